using NetTopologySuite.Geometries;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;

namespace NoiseGeo.Rebuilding;

/// <summary>
/// Reads isophone polygons along a lattice's rows and columns. They need not be valid, nor share their edges exactly. Where they overlap
/// the loudest holds, so rings and nested "above X" polygons give the same map.
/// </summary>
internal sealed class PolygonBands
{
    // A narrower gap between polygons is a fault of drawing, and is closed; metres.
    private const double Sliver = 1;

    // A narrower gap may be a building that was cut out, so it is not taken for quieter ground; metres.
    private const double BuildingWidth = 30;

    // Stretches shorter than this come of rounding; metres.
    private const double Negligible = 1e-6;

    private readonly List<int> _bandOfShape = [];
    private readonly bool _quietestHolds;

    // For each band, the length of scanline in it, and of that the length that a quieter band covers too.
    private readonly double[] _length;
    private readonly double[] _lengthOverQuieter;

    public PolygonBands(IReadOnlyList<(Geometry Shape, LevelBand Band)> polygons, Lattice lattice, CancellationToken cancellation)
    {
        var given = polygons.Select(polygon => polygon.Band).Distinct().OrderBy(band => band.Low).ThenBy(band => band.High).ToList();
        var indexOf = given.Index().ToDictionary(band => band.Item, band => band.Index);
        _quietestHolds = given.TrueForAll(band => !band.HasLow);
        _length = new double[given.Count];
        _lengthOverQuieter = new double[given.Count];
        Map = new BandMap(lattice, Closed(given));

        var axes = Scanlines.Both(lattice);
        foreach (var (shape, band) in polygons)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var part in Planar.Parts<Polygon>(shape))
            {
                foreach (var ring in Planar.Rings(part))
                {
                    Array.ForEach(axes, axis => axis.Add(ring, _bandOfShape.Count));
                }

                _bandOfShape.Add(indexOf[band]);
            }
        }

        foreach (var axis in axes)
        {
            axis.Sort(crossing => crossing.Position);
            for (var line = 0; line < axis.Count; line++)
            {
                cancellation.ThrowIfCancellationRequested();
                Record(axis, line, Stretches(axis[line]));
            }
        }
    }

    public BandMap Map { get; }

    /// <summary>Whether the polygons are neither side by side nor nested, as when the layer holds more than one map.</summary>
    public bool OverlapsInPart
    {
        get
        {
            const double Tolerance = 0.05;
            var share = _lengthOverQuieter.Sum() / _length.Skip(1).Sum();
            return share is > Tolerance and < 1 - Tolerance;
        }
    }

    // Of nested "above X" or "below X" polygons, what shows of each ends where the next begins.
    private static List<LevelBand> Closed(List<LevelBand> bands)
    {
        var closed = new List<LevelBand>();
        for (var i = 0; i < bands.Count; i++)
        {
            var band = bands[i];
            if (!band.HasHigh && i + 1 < bands.Count && bands[i + 1].Low > band.Low)
            {
                band = band with { High = bands[i + 1].Low };
            }

            if (!band.HasLow && i > 0)
            {
                band = band with { Low = bands[i - 1].High };
            }

            closed.Add(band);
        }

        return closed;
    }

    private List<Stretch> Stretches(List<ScanCrossing> crossings)
    {
        var stretches = new List<Stretch>();
        var inside = new List<int>();
        for (var i = 0; i + 1 < crossings.Count; i++)
        {
            if (!inside.Remove(crossings[i].Shape))
            {
                inside.Add(crossings[i].Shape);
            }

            var from = crossings[i].Position;
            var to = crossings[i + 1].Position;
            if (inside.Count > 0 && to - from > Negligible)
            {
                Append(stretches, new Stretch(from, to, BandAmong(inside, to - from)));
            }
        }

        return stretches;
    }

    private int BandAmong(List<int> shapes, double length)
    {
        var quietest = int.MaxValue;
        var loudest = 0;
        foreach (var shape in shapes)
        {
            quietest = Math.Min(quietest, _bandOfShape[shape]);
            loudest = Math.Max(loudest, _bandOfShape[shape]);
        }

        _length[loudest] += length;
        _lengthOverQuieter[loudest] += quietest < loudest ? length : 0;
        return _quietestHolds ? quietest : loudest;
    }

    private static void Append(List<Stretch> stretches, Stretch next)
    {
        if (stretches.Count == 0 || next.From - stretches[^1].To > Sliver)
        {
            stretches.Add(next);
        }
        else if (next.Band == stretches[^1].Band)
        {
            stretches[^1] = stretches[^1] with { To = next.To };
        }
        else
        {
            var border = (stretches[^1].To + next.From) / 2;
            stretches[^1] = stretches[^1] with { To = border };
            stretches.Add(next with { From = border });
        }
    }

    private void Record(Scanlines axis, int line, List<Stretch> stretches)
    {
        for (var i = 0; i < stretches.Count; i++)
        {
            var (from, to, band) = stretches[i];
            axis.Fill(Map.Nodes, line, from, to, band);
            var gapBefore = i == 0 ? double.PositiveInfinity : from - stretches[i - 1].To;
            var gapAfter = i + 1 == stretches.Count ? double.PositiveInfinity : stretches[i + 1].From - to;
            if (gapBefore == 0)
            {
                var quieter = Map.Bands[Math.Min(band, stretches[i - 1].Band)];
                var louder = Map.Bands[Math.Max(band, stretches[i - 1].Band)];
                AddEdge(quieter.High, quieter, from);
                if (louder.Low != quieter.High)
                {
                    AddEdge(louder.Low, louder, from);
                }
            }

            // Published maps leave out the ground below their quietest band. Any other band ends only at a wall or the map's limit.
            if (band == 0 && gapBefore > BuildingWidth)
            {
                AddEdge(Map.Bands[0].Low, Map.Bands[0], from);
            }

            if (band == 0 && gapAfter > BuildingWidth)
            {
                AddEdge(Map.Bands[0].Low, Map.Bands[0], to);
            }
        }

        void AddEdge(double level, LevelBand owner, double position)
        {
            if (double.IsFinite(level) && !owner.IsSingleLevel)
            {
                Map.AddEdge(level, axis.PlaceOf(line, position));
            }
        }
    }

    private readonly record struct Stretch(double From, double To, int Band);
}
