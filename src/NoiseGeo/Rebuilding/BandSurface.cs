using NoiseGeo.Grids;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Rebuilding;

/// <summary>
/// Rebuilds the levels inside bands from each node's distance to its band's two edges. The curve between them is a monotone rational
/// quadratic with the slopes of the neighbouring bands, so a street with no louder band in it still gets a ridge.
/// </summary>
internal sealed class BandSurface
{
    // A band is open below, so a rebuilt level stays this far above its lower edge; the precision of results, in dB.
    private const double Margin = 0.01;

    // The most that an open band is taken to reach beyond its one edge, in dB.
    private const double OpenDepth = 10;

    // How far beyond its edge an open band is put where the map shows no slope at all, in dB.
    private const double HalfBand = 2.5;

    // A node this near an edge is on it; metres.
    private const double OnEdge = 1e-3;

    // Edges that touch, as at a wall, give no usable slope, so they count as this far apart; metres.
    private const double LeastWidth = 1;

    private readonly IReadOnlyList<LevelBand> _bands;
    private readonly Dictionary<double, Edge> _edges = [];

    private BandSurface(BandMap map, int threads, CancellationToken cancellation)
    {
        _bands = map.Bands;
        var levels = map.Edges.Keys.ToList();
        var edges = new Edge[levels.Count];
        Parallelism.For(edges.Length, threads, i => edges[i] = new Edge(levels[i], new PointTree(map.Edges[levels[i]])), cancellation);
        for (var i = 0; i < edges.Length; i++)
        {
            edges[i].Quieter = i > 0 ? new Slopes(edges[i], edges[i - 1]) : null;
            edges[i].Louder = i + 1 < edges.Length ? new Slopes(edges[i], edges[i + 1]) : null;
            _edges.Add(levels[i], edges[i]);
        }
    }

    /// <summary>The levels of a map's nodes, each inside its band. The map's own nodes are used up.</summary>
    public static Grid Rebuild(BandMap map, int threads, CancellationToken cancellation)
    {
        var surface = new BandSurface(map, threads, cancellation);
        var lattice = map.Nodes.Lattice;
        float LevelAt(int column, int row, float band) => (float)surface.LevelAt(new Point2(lattice.X(column), lattice.Y(row)), (int)band);
        map.Nodes.Update(LevelAt, threads, cancellation);
        return Grid.FromTiles(map.Nodes);
    }

    // Rises from 0 with the given slope, and levels off towards the depth.
    private static double Saturating(double slope, double distance, double depth) => depth * slope * distance / (depth + slope * distance);

    private double LevelAt(Point2 place, int index)
    {
        var band = _bands[index];
        if (band.IsSingleLevel)
        {
            return band.Low;
        }

        var low = _edges.GetValueOrDefault(band.Low)?.FootOf(place);
        var high = _edges.GetValueOrDefault(band.High)?.FootOf(place);
        if (low?.Distance < OnEdge && low.Value.Edge.Quieter is not null)
        {
            return band.Low;
        }

        var level = low is not null && high is not null ? Between(low.Value, high.Value) : FromOneEdge(band, low, high);
        return Math.Min(Math.Max(level, band.Low + Margin), band.High);
    }

    private static double Between(Foot low, Foot high)
    {
        var rise = high.Edge.Level - low.Edge.Level;
        var width = low.Distance + high.Distance;
        if (width < OnEdge)
        {
            return high.Edge.Level;
        }

        // Each edge's slope, as a multiple of the band's mean one. Levels fall with the logarithm of distance, so that is about the
        // geometric mean of the two bands' slopes. A band that is flatter than the quieter one is a ridge, and keeps that one's slope.
        var mean = rise / width;
        var below = (low.Edge.Quieter?.At(low.Point) ?? mean) / mean;
        var above = (high.Edge.Louder?.At(high.Point) ?? mean) / mean;
        var lowSlope = Math.Max(below, Math.Sqrt(below));
        var highSlope = Math.Sqrt(above);

        var towardsHigh = low.Distance * (low.Distance + lowSlope * high.Distance);
        var towardsLow = high.Distance * (high.Distance + highSlope * low.Distance);
        return low.Edge.Level + rise * towardsHigh / (towardsHigh + towardsLow);
    }

    // The loudest band and the quietest go on with the slope of the band beside them.
    private static double FromOneEdge(LevelBand band, Foot? low, Foot? high)
    {
        var isClosed = band.HasLow && band.HasHigh;
        var depth = isClosed ? band.High - band.Low : OpenDepth;
        if (low?.Edge.Quieter is { } below)
        {
            return band.Low + Saturating(below.At(low.Value.Point), low.Value.Distance, depth);
        }

        if (high?.Edge.Louder is { } above)
        {
            return band.High - Saturating(above.At(high.Value.Point), high.Value.Distance, depth);
        }

        if (isClosed)
        {
            return (band.Low + band.High) / 2;
        }

        return band.HasLow ? band.Low + HalfBand : band.High - HalfBand;
    }

    /// <summary>The point of an edge that is nearest to a node.</summary>
    private readonly record struct Foot(Edge Edge, int Point, double Distance);

    /// <summary>The places that have one level, and the slopes from there to the next edges.</summary>
    private sealed class Edge(double level, PointTree places)
    {
        public double Level => level;

        public PointTree Places => places;

        public Slopes? Quieter { get; set; }

        public Slopes? Louder { get; set; }

        public Foot FootOf(Point2 place)
        {
            var (point, distance) = places.Nearest(place);
            return new Foot(this, point, distance);
        }
    }

    /// <summary>The slope from each point of an edge to another edge, in dB/m. Threads that race for one get the same number.</summary>
    private sealed class Slopes(Edge from, Edge to)
    {
        private readonly float[] _known = new float[from.Places.Points.Count];

        public double At(int point)
        {
            if (_known[point] == 0)
            {
                var width = Math.Max(LeastWidth, to.Places.Nearest(from.Places.Points[point]).Distance);
                _known[point] = (float)(Math.Abs(to.Level - from.Level) / width);
            }

            return _known[point];
        }
    }
}
