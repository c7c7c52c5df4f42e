using NetTopologySuite.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Rebuilding;

/// <summary>Where a line or a ring crosses a row or a column.</summary>
/// <param name="Position">The easting on a row, or the northing on a column.</param>
/// <param name="Shape">The number of the line or polygon.</param>
/// <param name="IsLeftAhead">Whether the shape's left side is the one at greater positions.</param>
internal readonly record struct ScanCrossing(double Position, int Shape, bool IsLeftAhead);

/// <summary>A lattice's rows, or its columns, with the places where shapes cross each. Its size follows the shapes' length.</summary>
internal sealed class Scanlines(Lattice lattice, bool areRows)
{
    // A node this near the end of a stretch is on it; in spacings.
    private const double Touch = 1e-7;

    private readonly List<ScanCrossing>?[] _lines = new List<ScanCrossing>?[areRows ? lattice.Rows : lattice.Columns];

    public int Count => _lines.Length;

    /// <summary>The crossings of a line, in order once <see cref="Sort"/> has run.</summary>
    public List<ScanCrossing> this[int line] => _lines[line] ??= [];

    /// <summary>The rows, then the columns.</summary>
    public static Scanlines[] Both(Lattice lattice) => [new(lattice, areRows: true), new(lattice, areRows: false)];

    public void Add(Coordinate[] chain, int shape)
    {
        for (var i = 1; i < chain.Length; i++)
        {
            var (fromPosition, from) = Split(chain[i - 1]);
            var (toPosition, to) = Split(chain[i]);

            // A segment holds its lower end and not its upper one, so a ring crosses each line an even number of times.
            var first = (int)Math.Max(0, Math.Ceiling(Math.Min(from, to)));
            var end = (int)Math.Min(Count, Math.Ceiling(Math.Max(from, to)));
            var isLeftAhead = areRows ? to < from : to > from;
            for (var line = first; line < end; line++)
            {
                var position = fromPosition + (toPosition - fromPosition) * (line - from) / (to - from);
                this[line].Add(new ScanCrossing(position, shape, isLeftAhead));
            }
        }
    }

    public void Sort(Func<ScanCrossing, double> key)
    {
        foreach (var line in _lines)
        {
            line?.Sort((a, b) => key(a).CompareTo(key(b)));
        }
    }

    public Point2 PlaceOf(int line, double position) => areRows ? new(position, lattice.Y(line)) : new(lattice.X(line), position);

    /// <summary>The line through a node, and the node's position on it.</summary>
    public (int Line, double Position) Through(int column, int row) => areRows ? (row, lattice.X(column)) : (column, lattice.Y(row));

    /// <summary>Gives a value to the nodes of a stretch of a line, its ends included, that have none yet.</summary>
    public void Fill(NodeTiles nodes, int line, double from, double to, float value)
    {
        var (origin, step, count) = areRows ? (lattice.X0, lattice.Dx, lattice.Columns) : (lattice.Y0, lattice.Dy, lattice.Rows);
        var first = (int)Math.Max(0, Math.Ceiling((from - origin) / step - Touch));
        var last = (int)Math.Min(count - 1, Math.Floor((to - origin) / step + Touch));
        for (var node = first; node <= last; node++)
        {
            var (column, row) = areRows ? (node, line) : (line, node);
            if (float.IsNaN(nodes[column, row]))
            {
                nodes[column, row] = value;
            }
        }
    }

    // The position along the lines in metres, and across them in spacings.
    private (double Position, double Across) Split(Coordinate place) =>
        areRows ? (place.X, (place.Y - lattice.Y0) / lattice.Dy) : (place.Y, (place.X - lattice.X0) / lattice.Dx);
}
