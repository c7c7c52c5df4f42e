using System.Runtime.Intrinsics;
using NoiseGeo.Acoustics;
using NoiseGeo.Grids;

namespace NoiseGeo.Mapping.Tracing;

/// <summary>
/// Marching squares for all levels in one pass. The mapped area is the pixels of the nodes that have a level: a cell with missing
/// nodes keeps the quarter around each of the others. Every piece of a cell is convex and no isophone passes through a node, so
/// isophones never touch, and the bands are valid by construction.
/// </summary>
internal sealed class CellMarcher
{
    /// <summary>How far an isophone keeps from a node, as a share of the spacing: 0.1 mm at 10 m.</summary>
    public const double Clearance = 1e-5;

    /// <summary>The most classes that can be traced.</summary>
    public const int MaxClasses = 250;

    private const int Unmapped = byte.MaxValue;

    private readonly Grid _grid;
    private readonly float[] _levels;
    private readonly BorderGraph _graph;

    // The cell in hand, anticlockwise from the south-west. Side s runs from corner s to corner s + 1. A side between two levels is
    // known by the number that, added to a level's index, gives its crossing; a side with one level, by its midpoint.
    private readonly Corner[] _corners = new Corner[4];
    private readonly int[] _sides = new int[4];

    private CellMarcher(Grid grid, LevelClasses classes)
    {
        _grid = grid;
        _graph = new BorderGraph(Math.Min(grid.Lattice.Count, 1 << 20));

        // In single precision like the nodes, so that a node of 52.3 dB equals an edge of 52.3 dB.
        _levels = new float[classes.Edges.Count];
        for (var level = 0; level < _levels.Length; level++)
        {
            _levels[level] = (float)classes.Edges[level];
        }
    }

    public static BorderGraph March(Grid grid, LevelClasses classes, CancellationToken cancellation)
    {
        var marcher = new CellMarcher(grid, classes);
        var width = (grid.Lattice.Columns + 2 + 3) & ~3;
        Row south = new(width), north = new(width);
        for (var row = 0; row <= grid.Lattice.Rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            marcher.Load(north, row);
            marcher.MarchBetween(south, north, row);
            (south, north) = (north, south);
        }

        return marcher._graph;
    }

    private int BandOf(double value)
    {
        var band = 0;
        while (band < _levels.Length && value > _levels[band])
        {
            band++;
        }

        return band;
    }

    /// <summary><see cref="BandOf"/> for a whole row, four nodes at a time and without branches.</summary>
    private void Classify(float[] values, int[] bands)
    {
        for (var at = 0; at < values.Length; at += Vector128<float>.Count)
        {
            var (nodes, band) = (Vector128.Create(values, at), Vector128<int>.Zero);
            foreach (var level in _levels)
            {
                band -= Vector128.GreaterThan(nodes, Vector128.Create(level)).AsInt32();
            }

            var isFinite = Vector128.LessThan(Vector128.Abs(nodes), Vector128.Create(float.PositiveInfinity)).AsInt32();
            Vector128.ConditionalSelect(isFinite, band, Vector128.Create(Unmapped)).CopyTo(bands, at);
        }
    }

    /// <summary>Classes a row of nodes and adds the points between them.</summary>
    private void Load(Row nodes, int row)
    {
        var (values, bands, columns) = (nodes.Values, nodes.Bands, _grid.Lattice.Columns);
        if (row == _grid.Lattice.Rows)
        {
            bands.AsSpan().Fill(Unmapped);
            return;
        }

        Array.Copy(_grid.Values, row * columns, values, 1, columns);
        Classify(values, bands);

        var facingEast = -1;
        for (var at = 0; at <= columns; at++)
        {
            int west = bands[at], east = bands[at + 1];
            if (west == east)
            {
                continue;
            }

            var side = nodes.Sides[at] = AddSide(nodes.At(at, row), nodes.At(at + 1, row));
            if (west != Unmapped)
            {
                _graph.Facing.Add(facingEast);
                _graph.Facing.Add(east == Unmapped ? 2 * side : SideTowards(side, west, east));
            }

            // A band that both begins and ends between the two nodes.
            for (var band = Math.Min(west, east) + 1; band < Math.Max(west, east) && west != Unmapped && east != Unmapped; band++)
            {
                _graph.Facing.Add(2 * (side + band - 1) + 1);
                _graph.Facing.Add(2 * (side + band));
            }

            facingEast = (east, west) switch
            {
                (Unmapped, _) => -1,
                (_, Unmapped) => 2 * side,
                _ => SideTowards(side, east, west),
            };
        }
    }

    /// <summary>Of the crossings between two nodes, the side that is nearest to the one in <paramref name="band"/>.</summary>
    private static int SideTowards(int side, int band, int other) => band < other ? 2 * (side + band) : 2 * (side + band - 1) + 1;

    private void MarchBetween(Row south, Row north, int row)
    {
        var (below, above, westSide) = (south.Bands, north.Bands, 0);
        for (var at = 0; at < below.Length - 1; at++)
        {
            if (below[at] == below[at + 1] && above[at] == above[at + 1] && below[at] == above[at])
            {
                continue;
            }

            (_corners[0], _corners[1]) = (south.At(at, row - 1), south.At(at + 1, row - 1));
            (_corners[2], _corners[3]) = (north.At(at + 1, row), north.At(at, row));
            var eastSide = below[at + 1] == above[at + 1] ? 0 : AddSide(_corners[1], _corners[2]);
            (_sides[0], _sides[1], _sides[2], _sides[3]) = (south.Sides[at], eastSide, north.Sides[at], westSide);
            westSide = eastSide;
            if (below[at] != Unmapped && below[at + 1] != Unmapped && above[at] != Unmapped && above[at + 1] != Unmapped)
            {
                MarchWholeCell();
            }
            else
            {
                MarchRimCell(at - 0.5, row - 0.5);
            }
        }
    }

    private void MarchWholeCell()
    {
        var c = _corners;
        var quietest = Math.Min(Math.Min(c[0].Band, c[1].Band), Math.Min(c[2].Band, c[3].Band));
        var loudest = Math.Max(Math.Max(c[0].Band, c[1].Band), Math.Max(c[2].Band, c[3].Band));
        for (var level = quietest; level < loudest; level++)
        {
            // With two loud corners opposite each other, they are joined if the bilinear surface's saddle is above the level.
            var isSaddle = c[0].Band > level == c[2].Band > level && c[1].Band > level == c[3].Band > level;
            var turn = isSaddle && (c[0].Value * c[2].Value - c[1].Value * c[3].Value)
                / (c[0].Value + c[2].Value - c[1].Value - c[3].Value) > _levels[level] ? 1 : 3;
            for (var from = 0; from < 4; from++)
            {
                if (c[from].Band > level && c[(from + 1) & 3].Band <= level)
                {
                    var to = (from + turn) & 3;
                    while (c[to].Band > level || c[(to + 1) & 3].Band <= level)
                    {
                        to = (to + turn) & 3;
                    }

                    _graph.AddChord(_sides[from] + level, _sides[to] + level);
                }
            }
        }
    }

    /// <summary>
    /// For each run of corners that have a level, the rim goes from the midpoint after the run, by the cell's centre, to the midpoint
    /// before it. A midpoint has the level of its node.
    /// </summary>
    private void MarchRimCell(double u, double v)
    {
        for (var start = 0; start < 4; start++)
        {
            if (_corners[start].Band == Unmapped || _corners[(start + 3) & 3].Band != Unmapped)
            {
                continue;
            }

            Corner first = _corners[start], second = _corners[(start + 1) & 3], third = _corners[(start + 2) & 3];
            var before = _sides[(start + 3) & 3];
            if (second.Band == Unmapped)
            {
                var pinch = start < 2 ? PointKind.FirstPinch : PointKind.SecondPinch;
                var kind = third.Band == Unmapped ? PointKind.Corner : pinch;
                var corner = _graph.Add(u, v, first.Band, kind);
                _graph.Link(2 * _sides[start], 2 * corner);
                _graph.Link(2 * corner, 2 * before);
            }
            else if (third.Band == Unmapped)
            {
                var rim = AddRim(_sides[(start + 1) & 3], second, before, first);
                MarchTriangle(first.Band, _sides[start], second.Band, 0, second.Band, rim);
            }
            else
            {
                // An L, cut into two convex halves from its elbow to the centre, which lies in the plane of the three nodes.
                var value = (first.Value + third.Value) / 2;
                var centre = new Corner(u, v, value, BandOf(value));
                var corner = _graph.Add(u, v, centre.Band, PointKind.Corner);
                var cut = AddSide(second, centre);
                MarchTriangle(first.Band, _sides[start], second.Band, cut, centre.Band, AddRim(corner, centre, before, first));
                var rim = AddRim(_sides[(start + 2) & 3], third, corner, centre);
                MarchTriangle(second.Band, _sides[(start + 1) & 3], third.Band, rim, centre.Band, cut);
            }
        }
    }

    /// <summary>A piece with three levels round it, anticlockwise: the band of each, and the side that follows it.</summary>
    private void MarchTriangle(int a, int ab, int b, int bc, int c, int ca)
    {
        for (var level = Math.Min(a, Math.Min(b, c)); level < Math.Max(a, Math.Max(b, c)); level++)
        {
            // From the side along which the bands fall past the level, to that along which they rise past it.
            var from = (a > level, b > level, c > level) switch
            {
                (true, false, _) => ab,
                (_, true, false) => bc,
                _ => ca,
            };
            var to = (a > level, b > level, c > level) switch
            {
                (false, true, _) => ab,
                (_, false, true) => bc,
                _ => ca,
            };
            _graph.AddChord(from + level, to + level);
        }
    }

    /// <summary>Links a stretch of rim between two points, which have the levels of two corners, through the crossings on it.</summary>
    private int AddRim(int from, in Corner start, int to, in Corner end)
    {
        var crossings = start.Band == end.Band ? 0 : AddSide(
            new Corner(_graph[from].U, _graph[from].V, start.Value, start.Band),
            new Corner(_graph[to].U, _graph[to].V, end.Value, end.Band));
        var side = 2 * from;
        for (var level = start.Band; level < end.Band; level++)
        {
            _graph[crossings + level].Kind = PointKind.LineEnd;
            _graph.Link(side, 2 * (crossings + level));
            side = 2 * (crossings + level) + 1;
        }

        for (var level = start.Band - 1; level >= end.Band; level--)
        {
            _graph[crossings + level].Kind = PointKind.LineStart;
            _graph.Link(side, 2 * (crossings + level) + 1);
            side = 2 * (crossings + level);
        }

        _graph.Link(side, 2 * to);
        return crossings;
    }

    private int AddSide(in Corner a, in Corner b)
    {
        if (a.Band == Unmapped || b.Band == Unmapped)
        {
            return _graph.Add((a.U + b.U) / 2, (a.V + b.V) / 2, Math.Min(a.Band, b.Band), PointKind.Straight);
        }

        ref readonly var low = ref a.Band < b.Band ? ref a : ref b;
        ref readonly var high = ref a.Band < b.Band ? ref b : ref a;
        var side = _graph.Count - low.Band;
        for (var level = low.Band; level < high.Band; level++)
        {
            var exact = (_levels[level] - low.Value) / (high.Value - low.Value);
            var share = Math.Clamp(exact, Clearance * (level - low.Band + 1), 1 - Clearance * (high.Band - level));
            var kind = exact == 0 ? PointKind.Tie : PointKind.Crossing;
            _graph.Add(low.U + share * (high.U - low.U), low.V + share * (high.V - low.V), level, kind);
        }

        return side;
    }

    private readonly record struct Corner(double U, double V, double Value, int Band);

    /// <summary>
    /// A row of nodes with unmapped ones added at each end, up to a multiple of four, and the side that follows each node.
    /// </summary>
    private sealed class Row
    {
        public Row(int width)
        {
            (Values, Bands, Sides) = (new float[width], new int[width], new int[width]);
            Values.AsSpan().Fill(float.NaN);
            Bands.AsSpan().Fill(Unmapped);
        }

        public float[] Values { get; }

        public int[] Bands { get; }

        public int[] Sides { get; }

        public Corner At(int at, int row) => new(at - 1, row, Values[at], Bands[at]);
    }
}
