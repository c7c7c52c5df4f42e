using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Linemerge;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;

namespace NoiseGeo.Rebuilding;

/// <summary>
/// Reads isophone lines, open or closed and drawn in any direction, along a lattice's rows and columns. The louder side of each is found
/// from its neighbours, and a node lies in the band on its own side of the nearest line.
/// </summary>
internal sealed class LineBands
{
    /// <summary>How far a band reaches from a line where no other line bounds it, in metres.</summary>
    public const double Reach = 50;

    // Lines nearer each other than this coincide, as at a barrier, and their order tells nothing; metres.
    private const double Coincident = 0.01;

    private const int NoBand = -1;

    private readonly List<(int Level, Coordinate[] Points)> _lines = [];
    private readonly Scanlines[] _axes;

    // For each line: above 0 if its left side is the louder, below 0 if its right, and 0 while that is not known.
    private readonly double[] _leftIsLouder;

    public LineBands(IReadOnlyList<(Geometry Shape, double Level)> lines, Lattice lattice, int threads, CancellationToken cancellation)
    {
        var byLevel = lines.GroupBy(line => line.Level, line => line.Shape).OrderBy(group => group.Key).ToList();
        var bands = byLevel.Zip(byLevel.Skip(1), (low, high) => new LevelBand(low.Key, high.Key)).Append(LevelBand.Above(byLevel[^1].Key));
        Map = new BandMap(lattice, [.. bands]);
        _axes = Scanlines.Both(lattice);
        for (var level = 0; level < byLevel.Count; level++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var points in Joined(byLevel[level]))
            {
                Array.ForEach(_axes, axis => axis.Add(points, _lines.Count));
                _lines.Add((level, points));
            }
        }

        _leftIsLouder = new double[_lines.Count];
        Array.ForEach(_axes, axis => axis.Sort(crossing => crossing.Position));
        FindLouderSides(cancellation);
        foreach (var axis in _axes)
        {
            Record(axis);
        }

        const double BrokenShare = 0.1;
        var contradictions = Neighbours().Count(pair => BandAfter(pair.First) != BandBefore(pair.Second));
        AreBroken = contradictions > BrokenShare * Neighbours().Count();
        Map.Nodes.Update((column, row, _) => BandAt(column, row), threads, cancellation);
    }

    public BandMap Map { get; }

    /// <summary>How many lines are left out, because nothing tells which of their sides is the louder.</summary>
    public int Undecided { get; private set; }

    /// <summary>Whether many lines stop short inside the map, which leaves the band of the ground behind them in doubt.</summary>
    public bool AreBroken { get; }

    // Drawings cut their lines into short pieces, and a long line has more neighbours to be judged by.
    private static List<Coordinate[]> Joined(IEnumerable<Geometry> shapes)
    {
        var chains = new List<Coordinate[]>();
        var merger = new LineMerger();
        foreach (var line in shapes.SelectMany(Planar.Parts<LineString>))
        {
            if (line.IsClosed)
            {
                chains.Add(line.Coordinates);
            }
            else
            {
                merger.Add(line);
            }
        }

        chains.AddRange(merger.GetMergedLineStrings().Select(line => line.Coordinates));
        return chains;
    }

    private int LevelOf(ScanCrossing crossing) => _lines[crossing.Shape].Level;

    private bool IsKnown(ScanCrossing crossing) => _leftIsLouder[crossing.Shape] != 0;

    private bool Rises(ScanCrossing crossing) => _leftIsLouder[crossing.Shape] > 0 == crossing.IsLeftAhead;

    private int BandAfter(ScanCrossing crossing) => Rises(crossing) ? LevelOf(crossing) : LevelOf(crossing) - 1;

    private int BandBefore(ScanCrossing crossing) => Rises(crossing) ? LevelOf(crossing) - 1 : LevelOf(crossing);

    private void FindLouderSides(CancellationToken cancellation)
    {
        var alike = new List<(ScanCrossing First, ScanCrossing Second)>();
        foreach (var (first, second) in Neighbours())
        {
            if (LevelOf(first) == LevelOf(second))
            {
                alike.Add((first, second));
                continue;
            }

            var rises = LevelOf(second) > LevelOf(first);
            Vote(_leftIsLouder, first, rises, second);
            Vote(_leftIsLouder, second, rises, first);
        }

        Spread(alike, cancellation);

        // With no line of another level to go by, the outermost rings enclose the noise.
        foreach (var axis in _axes)
        {
            for (var line = 0; line < axis.Count; line++)
            {
                foreach (var crossing in axis[line].Take(1).Where(crossing => !IsKnown(crossing)))
                {
                    var points = _lines[crossing.Shape].Points;
                    if (CoordinateArrays.IsRing(points))
                    {
                        _leftIsLouder[crossing.Shape] = Orientation.IsCCW(points) ? 1 : -1;
                    }
                }
            }
        }

        Spread(alike, cancellation);
        var crossed = _axes.SelectMany(axis => Enumerable.Range(0, axis.Count).SelectMany(line => axis[line]));
        Undecided = crossed.Where(crossing => !IsKnown(crossing)).DistinctBy(crossing => crossing.Shape).Count();
    }

    private IEnumerable<(ScanCrossing First, ScanCrossing Second)> Neighbours() =>
        from axis in _axes
        from line in Enumerable.Range(0, axis.Count)
        from pair in axis[line].Zip(axis[line].Skip(1))
        where pair.Second.Position - pair.First.Position > Coincident
        select pair;

    // A near neighbour counts for most, since a far one may lie beyond the end of an open line.
    private static void Vote(double[] votes, ScanCrossing crossing, bool rises, ScanCrossing neighbour)
    {
        var weight = 1 / (1 + Math.Abs(neighbour.Position - crossing.Position));
        votes[crossing.Shape] += rises == crossing.IsLeftAhead ? weight : -weight;
    }

    // Between two lines of one level, what rose at the first falls at the second.
    private void Spread(List<(ScanCrossing First, ScanCrossing Second)> alike, CancellationToken cancellation)
    {
        var hasSpread = true;
        while (hasSpread)
        {
            cancellation.ThrowIfCancellationRequested();
            alike.RemoveAll(pair => IsKnown(pair.First) && IsKnown(pair.Second));
            var votes = new double[_lines.Count];
            foreach (var (first, second) in alike)
            {
                if (IsKnown(first))
                {
                    Vote(votes, second, !Rises(first), first);
                }
                else if (IsKnown(second))
                {
                    Vote(votes, first, !Rises(second), second);
                }
            }

            hasSpread = Array.Exists(votes, vote => vote != 0);
            for (var shape = 0; shape < votes.Length; shape++)
            {
                _leftIsLouder[shape] += votes[shape];
            }
        }
    }

    // Marks the nodes that may lie in a band, and keeps the edges.
    private void Record(Scanlines axis)
    {
        // Lines that coincide are put in the order in which the level passes them.
        const double Nudge = 1e-6;
        axis.Sort(crossing => crossing.Position + LevelOf(crossing) * (Rises(crossing) ? Nudge : -Nudge));
        for (var line = 0; line < axis.Count; line++)
        {
            var crossings = axis[line];
            crossings.RemoveAll(crossing => !IsKnown(crossing));
            for (var i = 0; i < crossings.Count; i++)
            {
                var crossing = crossings[i];
                Map.AddEdge(Map.Bands[LevelOf(crossing)].Low, axis.PlaceOf(line, crossing.Position));
                if (BandBefore(crossing) != NoBand)
                {
                    axis.Fill(Map.Nodes, line, crossing.Position - Reach, crossing.Position, 0);
                }

                if (BandAfter(crossing) != NoBand)
                {
                    var isBounded = i + 1 < crossings.Count && BandBefore(crossings[i + 1]) == BandAfter(crossing);
                    axis.Fill(Map.Nodes, line, crossing.Position, isBounded ? crossings[i + 1].Position : crossing.Position + Reach, 0);
                }
            }
        }
    }

    // The lines to the west, east, south and north agree unless some stop short, as at a building. The loud side of a line does not
    // reach behind a wall, so of the near ones the quietest is believed.
    private float BandAt(int column, int row)
    {
        const double NearAsWell = 4;
        Span<(double Distance, int Band)> seen = stackalloc (double, int)[4];
        var count = 0;
        foreach (var axis in _axes)
        {
            var (line, position) = axis.Through(column, row);
            var crossings = axis[line];
            var next = CountBefore(crossings, position);
            if (next > 0)
            {
                seen[count++] = (position - crossings[next - 1].Position, BandAfter(crossings[next - 1]));
            }

            if (next < crossings.Count)
            {
                seen[count++] = (crossings[next].Position - position, BandBefore(crossings[next]));
            }
        }

        seen[..count].Sort();
        var quietest = seen[0].Band;
        foreach (var (distance, band) in seen[..count])
        {
            quietest = distance <= NearAsWell * seen[0].Distance ? Math.Min(quietest, band) : quietest;
        }

        return quietest == NoBand ? float.NaN : quietest;
    }

    private static int CountBefore(List<ScanCrossing> crossings, double position)
    {
        var low = 0;
        var high = crossings.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = crossings[middle].Position < position ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
