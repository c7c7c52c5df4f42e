namespace NoiseGeo.Mapping.Tracing;

internal enum PointKind : byte
{
    /// <summary>On an isophone, inside the mapped area.</summary>
    Crossing,

    /// <summary>As <see cref="Crossing"/>, beside a node whose level is exactly the isophone's.</summary>
    Tie,

    /// <summary>Where an isophone leaves the rim of the mapped area.</summary>
    LineStart,

    /// <summary>Where an isophone reaches the rim.</summary>
    LineEnd,

    /// <summary>On a straight stretch of the rim; not a vertex of the result.</summary>
    Straight,

    /// <summary>A corner of the rim.</summary>
    Corner,

    /// <summary>The first of two corners at one place, where two pixels touch diagonally. The next point is the other.</summary>
    FirstPinch,

    /// <summary>The second of them.</summary>
    SecondPinch,
}

/// <summary>A point of the borders between bands, in node units: (0, 0) is the south-west node.</summary>
internal struct BorderPoint
{
    public double U;
    public double V;

    /// <summary>The side that follows this point's lower side.</summary>
    public int NextLower;

    /// <summary>The side that follows this point's upper side; −1 on the rim, away from isophones.</summary>
    public int NextUpper;

    /// <summary>The class on the lower side, which is also the index of the isophone's level.</summary>
    public byte Band;

    public PointKind Kind;
}

/// <summary>
/// The borders of all bands as linked points. Point p has a lower side 2p and, on an isophone, an upper side 2p + 1. Following the
/// links from a side walks round its band with the band on the left. Two bands use the very same points, so their edges match exactly.
/// </summary>
internal sealed class BorderGraph
{
    private BorderPoint[] _points;

    public BorderGraph(int capacity) => _points = GC.AllocateUninitializedArray<BorderPoint>(capacity + 16);

    public int Count { get; private set; }

    /// <summary>Pairs of sides, one after the other, that face each other along a row of nodes and so bound the same polygon.</summary>
    public List<int> Facing { get; } = [];

    public ref BorderPoint this[int point] => ref _points[point];

    public int Add(double u, double v, int band, PointKind kind)
    {
        if (Count == _points.Length)
        {
            Array.Resize(ref _points, checked(Count * 2));
        }

        _points[Count] = new BorderPoint { U = u, V = v, NextLower = -1, NextUpper = -1, Band = (byte)band, Kind = kind };
        return Count++;
    }

    public int Next(int side) => (side & 1) == 0 ? _points[side >> 1].NextLower : _points[side >> 1].NextUpper;

    public void Link(int side, int next) => ((side & 1) == 0 ? ref _points[side >> 1].NextLower : ref _points[side >> 1].NextUpper) = next;

    /// <summary>Adds a piece of isophone that has the louder band on its left.</summary>
    public void AddChord(int from, int to)
    {
        _points[from].NextUpper = 2 * to + 1;
        _points[to].NextLower = 2 * from;
    }
}
