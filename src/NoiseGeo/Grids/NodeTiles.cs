namespace NoiseGeo.Grids;

/// <summary>The values of a lattice in square tiles, of which only those with a value take memory. NaN is no value.</summary>
internal sealed class NodeTiles
{
    private const int Shift = 6;
    private const int Side = 1 << Shift;
    private const int Mask = Side - 1;

    private readonly float[]?[] _tiles;
    private readonly int _tileColumns;

    public NodeTiles(Lattice lattice)
    {
        Lattice = lattice;
        _tileColumns = (lattice.Columns + Mask) >> Shift;
        _tiles = new float[]?[_tileColumns * ((lattice.Rows + Mask) >> Shift)];
    }

    public Lattice Lattice { get; }

    /// <summary>The value at a node. One thread at a time may set values.</summary>
    public float this[int column, int row]
    {
        get => _tiles[TileOf(column, row)]?[PlaceOf(column, row)] ?? float.NaN;
        set => (_tiles[TileOf(column, row)] ??= EmptyTile())[PlaceOf(column, row)] = value;
    }

    /// <summary>The tiles' own arrays. Their order of nodes is not a grid's, and they are padded with NaN.</summary>
    public IEnumerable<float[]> Blocks => _tiles.OfType<float[]>();

    /// <summary>Replaces every value by a function of its column, its row and itself. A thread count of 0 means all cores.</summary>
    public void Update(Func<int, int, float, float> change, int threads, CancellationToken cancellation) =>
        Parallelism.For(_tiles.Length, threads, index => UpdateTile(index, change), cancellation);

    /// <summary>Copies one row's values, west to east.</summary>
    public void CopyRow(int row, Span<float> target)
    {
        for (var column = 0; column < Lattice.Columns; column += Side)
        {
            var part = target.Slice(column, Math.Min(Side, Lattice.Columns - column));
            var tile = _tiles[TileOf(column, row)];
            if (tile is null)
            {
                part.Fill(float.NaN);
            }
            else
            {
                tile.AsSpan(PlaceOf(column, row), part.Length).CopyTo(part);
            }
        }
    }

    private static int PlaceOf(int column, int row) => ((row & Mask) << Shift) + (column & Mask);

    private static float[] EmptyTile()
    {
        var tile = new float[Side * Side];
        Array.Fill(tile, float.NaN);
        return tile;
    }

    private int TileOf(int column, int row) => (row >> Shift) * _tileColumns + (column >> Shift);

    private void UpdateTile(int index, Func<int, int, float, float> change)
    {
        var tile = _tiles[index] ?? [];
        var west = (index % _tileColumns) << Shift;
        var south = (index / _tileColumns) << Shift;
        for (var i = 0; i < tile.Length; i++)
        {
            if (!float.IsNaN(tile[i]))
            {
                tile[i] = change(west + (i & Mask), south + (i >> Shift), tile[i]);
            }
        }
    }
}
