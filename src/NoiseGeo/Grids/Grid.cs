namespace NoiseGeo.Grids;

/// <summary>A value at each node of a lattice: a level in dB or an altitude in metres. NaN is no value.</summary>
public sealed class Grid
{
    // A rebuilt grid of a long corridor is mostly empty. It stays in tiles until its values are asked for as one array.
    private volatile NodeTiles? _tiles;
    private float[] _values = [];

    /// <summary>Wraps values without copying them. They run west to east, from the southmost row.</summary>
    public Grid(Lattice lattice, float[] values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, lattice.Count);
        Lattice = lattice;
        _values = values;
    }

    /// <summary>Creates a grid with no value anywhere.</summary>
    public Grid(Lattice lattice)
        : this(lattice, GC.AllocateUninitializedArray<float>(lattice.Count)) => Array.Fill(Values, float.NaN);

    private Grid(NodeTiles tiles)
    {
        Lattice = tiles.Lattice;
        _tiles = tiles;
    }

    /// <summary>Where the nodes are.</summary>
    public Lattice Lattice { get; }

    /// <summary>The values, west to east, from the southmost row.</summary>
    public float[] Values
    {
        get
        {
            if (_tiles is { } tiles)
            {
                Unpack(tiles);
            }

            return _values;
        }
    }

    /// <summary>All the values in no set order, perhaps with more NaN among them. It never unpacks a grid that is in tiles.</summary>
    internal IEnumerable<float[]> Blocks => _tiles?.Blocks ?? [_values];

    /// <summary>The value at a node.</summary>
    public float this[int column, int row]
    {
        get => _tiles is { } tiles ? tiles[column, row] : _values[row * Lattice.Columns + column];
        set => Values[row * Lattice.Columns + column] = value;
    }

    /// <summary>Creates a grid from a function of easting and northing.</summary>
    public static Grid FromFunction(Lattice lattice, Func<double, double, double> valueAt)
    {
        var grid = new Grid(lattice);
        for (var row = 0; row < lattice.Rows; row++)
        {
            for (var column = 0; column < lattice.Columns; column++)
            {
                grid[column, row] = (float)valueAt(lattice.X(column), lattice.Y(row));
            }
        }

        return grid;
    }

    /// <summary>A new grid with a function applied to every node that has a value.</summary>
    public Grid Map(Func<float, float> change)
    {
        var changed = GC.AllocateUninitializedArray<float>(Values.Length);
        for (var i = 0; i < changed.Length; i++)
        {
            changed[i] = float.IsNaN(Values[i]) ? float.NaN : change(Values[i]);
        }

        return new Grid(Lattice, changed);
    }

    /// <summary>
    /// The bilinear value at a place, from those of the four nodes around it that have one. The outermost nodes hold for half a spacing
    /// further, as a raster's pixels do. NaN outside that, or where no node around has a value.
    /// </summary>
    public double Interpolate(double x, double y)
    {
        double u = (x - Lattice.X0) / Lattice.Dx, v = (y - Lattice.Y0) / Lattice.Dy;
        if (!(u >= -0.5 && v >= -0.5 && u <= Lattice.Columns - 0.5 && v <= Lattice.Rows - 0.5))
        {
            return double.NaN;
        }

        (u, v) = (Math.Clamp(u, 0, Lattice.Columns - 1), Math.Clamp(v, 0, Lattice.Rows - 1));
        int column = (int)u, row = (int)v;
        double east = u - column, north = v - row, sum = 0, weights = 0;
        for (var corner = 0; corner < 4; corner++)
        {
            var weight = ((corner & 1) == 0 ? 1 - east : east) * (corner < 2 ? 1 - north : north);
            if (weight > 0 && this[column + (corner & 1), row + (corner >> 1)] is var value && !float.IsNaN(value))
            {
                sum += weight * value;
                weights += weight;
            }
        }

        return weights > 0 ? sum / weights : double.NaN;
    }

    /// <summary>Wraps tiles without copying them.</summary>
    internal static Grid FromTiles(NodeTiles tiles) => new(tiles);

    /// <summary>Copies one row's values, west to east. It never unpacks a grid that is in tiles.</summary>
    internal void CopyRow(int row, Span<float> target)
    {
        if (_tiles is { } tiles)
        {
            tiles.CopyRow(row, target);
        }
        else
        {
            _values.AsSpan(row * Lattice.Columns, Lattice.Columns).CopyTo(target);
        }
    }

    private void Unpack(NodeTiles tiles)
    {
        lock (tiles)
        {
            if (_tiles is null)
            {
                return;
            }

            var values = GC.AllocateUninitializedArray<float>(Lattice.Count);
            for (var row = 0; row < Lattice.Rows; row++)
            {
                tiles.CopyRow(row, values.AsSpan(row * Lattice.Columns, Lattice.Columns));
            }

            _values = values;
            _tiles = null;
        }
    }
}
