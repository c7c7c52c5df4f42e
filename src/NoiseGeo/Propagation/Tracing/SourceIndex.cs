using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate.Polygon;
using NoiseGeo.Acoustics;
using NoiseGeo.Geometries;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Tracing;

internal enum ShapeKind : byte
{
    Point,
    Segment,
    Triangle,
}

/// <summary>A point, a straight piece of a line source, or a triangle of an area source.</summary>
internal struct SourceShape
{
    /// <summary>The corners; those that the kind lacks repeat the last one.</summary>
    public Point2 A, B, C;

    /// <summary>The altitude of each corner.</summary>
    public double AltitudeA, AltitudeB, AltitudeC;

    /// <summary>For a source given by its height, the ground's altitude at each corner, else NaN.</summary>
    public double GroundA, GroundB, GroundC;

    /// <summary>The index in <see cref="SourceIndex.Sources"/>.</summary>
    public int Source;

    public ShapeKind Kind;

    /// <summary>The value at a place within the shape of something that is linear between its corners.</summary>
    public readonly double Between(Point2 place, double atA, double atB, double atC) => Kind switch
    {
        ShapeKind.Point => atA,
        ShapeKind.Segment => atA + (atB - atA) * (A == B ? 0.5 : place.NearestOn(A, B)),
        _ => atA + ((place - A).Cross(C - A) * (atB - atA) + (B - A).Cross(place - A) * (atC - atA)) / (B - A).Cross(C - A),
    };
}

/// <summary>The sources that meet a window, broken into shapes, in an order that depends on their places alone. Threads share it.</summary>
internal sealed class SourceIndex
{
    // A line that follows the ground is broken where it strays this far from straight, in metres. Its pieces are placed exactly.
    private const double DrapeTolerance = 0.5;

    public SourceIndex(IEnumerable<NoiseSource> sources, TerrainModel terrain, Envelope window, int periods)
    {
        Sources = [.. sources.Where(source => window.Intersects(source.Geometry.EnvelopeInternal))];
        Periods = periods;
        Powers = new Bands[Sources.Length * periods];
        Loudness = new float[Powers.Length];
        Compactness = Array.ConvertAll(Sources, source => (float)Math.Clamp(30 / source.Geometry.EnvelopeInternal.Diameter, 1, 100));
        var shapes = new List<SourceShape>();
        for (var index = 0; index < Sources.Length; index++)
        {
            var source = Sources[index];
            for (int period = 0, at = index * periods; period < periods; period++, at++)
            {
                Powers[at] = WeightedPower(source, period);
                Loudness[at] = Powers[at].Sum() * (source.Directivity?.Peak ?? 1);
            }

            if (Loudness.AsSpan(index * periods, periods).ContainsAnyExcept(0))
            {
                AddShapes(source, index, terrain, window, shapes);
            }
        }

        var order = CurveOrder.Of(shapes.Count, i => shapes[i].A.Toward(shapes[i].B, 0.5), (i, j) => Compare(shapes[i], shapes[j]));
        Shapes = Array.ConvertAll(order, i => shapes[i]);
        Tree = new ShapeTree(
            Array.ConvertAll(Shapes, shape => new Capsule(shape.A, shape.B, Math.Sqrt(shape.C.SquaredDistanceTo(shape.A, shape.B)))));
    }

    public NoiseSource[] Sources { get; }

    public int Periods { get; }

    /// <summary>The A-weighted power of each source in each period, in pW for a point, a metre or a square metre.</summary>
    public Bands[] Powers { get; }

    /// <summary>The sum of <see cref="Powers"/> over the bands, in the loudest direction.</summary>
    public float[] Loudness { get; }

    /// <summary>
    /// How many times smaller than a short street each source is, from 1 to 100. One narrow beam can hold all of a small one.
    /// </summary>
    public float[] Compactness { get; }

    public SourceShape[] Shapes { get; }

    public ShapeTree Tree { get; }

    /// <summary>A source's loudness times a scale for each period, in the period where that is most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Weight(int source, ReadOnlySpan<float> scales)
    {
        var weight = 0f;
        for (var period = 0; period < scales.Length; period++)
        {
            weight = float.MaxNative(weight, Loudness[source * scales.Length + period] * scales[period]);
        }

        return weight;
    }

    private static Bands WeightedPower(NoiseSource source, int period) => source.Power.ElementAtOrDefault(period) switch
    {
        null => 0f,
        { Length: OctaveBands.Count } levels when levels.All(level => level <= 250) =>
            Bands.From(band => Decibels.ToEnergy(levels[band] + OctaveBands.AWeighting[band])),
        _ => throw new InputException($"Source {source.Id} needs eight octave band powers of at most 250 dB in each period that it has."),
    };

    private static void AddShapes(NoiseSource source, int index, TerrainModel terrain, Envelope window, List<SourceShape> shapes)
    {
        foreach (var point in Planar.Parts<Point>(source.Geometry))
        {
            Add(ShapeKind.Point, point.Coordinate, point.Coordinate, point.Coordinate);
        }

        foreach (var line in Planar.Parts<LineString>(source.Geometry).Select(line => line.Coordinates))
        {
            for (var i = 1; i < line.Length; i++)
            {
                Coordinate a = line[i - 1], b = line[i], start = a;
                if (!window.Intersects(a, b) || (a.Equals2D(b) && !(Math.Abs(a.Z - b.Z) > 0)))
                {
                    continue;
                }

                foreach (var t in FollowsGround(a) && !a.Equals2D(b) ? terrain.Breaks(Point2.Of(a), Point2.Of(b), DrapeTolerance) : [1])
                {
                    var end = t == 1 ? b : new CoordinateZ(double.Lerp(a.X, b.X, t), double.Lerp(a.Y, b.Y, t), double.Lerp(a.Z, b.Z, t));
                    Add(ShapeKind.Segment, start, end, end);
                    start = end;
                }
            }
        }

        foreach (var polygon in Planar.Parts<Polygon>(source.Geometry))
        {
            foreach (var corners in Planar.Rings(ConstrainedDelaunayTriangulator.Triangulate(polygon)))
            {
                if (Math.Abs((Point2.Of(corners[1]) - Point2.Of(corners[0])).Cross(Point2.Of(corners[2]) - Point2.Of(corners[0]))) > 1e-9)
                {
                    Add(ShapeKind.Triangle, corners[0], corners[1], corners[2]);
                }
            }
        }

        bool FollowsGround(Coordinate vertex) => source.ZIs == ZMeaning.Height || double.IsNaN(vertex.Z);

        void Add(ShapeKind kind, Coordinate a, Coordinate b, Coordinate c)
        {
            var shape = new SourceShape { A = Point2.Of(a), B = Point2.Of(b), C = Point2.Of(c), Source = index, Kind = kind };
            (shape.AltitudeA, shape.GroundA) = Place(a);
            (shape.AltitudeB, shape.GroundB) = Place(b);
            (shape.AltitudeC, shape.GroundC) = Place(c);
            shapes.Add(shape);
        }

        (double Altitude, double Ground) Place(Coordinate vertex)
        {
            var ground = FollowsGround(vertex) ? terrain.Altitude(vertex.X, vertex.Y) : double.NaN;
            return ((double.IsNaN(ground) ? 0 : ground) + (double.IsNaN(vertex.Z) ? 0 : vertex.Z) + source.Height, ground);
        }
    }

    private int Compare(SourceShape a, SourceShape b)
    {
        var order = Rank(a).CompareTo(Rank(b));
        return order != 0
            ? order : Loudness.AsSpan(a.Source * Periods, Periods).SequenceCompareTo(Loudness.AsSpan(b.Source * Periods, Periods));

        static (double, double, double, double, double, double, double, double) Rank(SourceShape shape) =>
            (shape.A.X, shape.A.Y, shape.B.X, shape.B.Y, shape.C.X, shape.C.Y, Shuffle(shape), shape.AltitudeA);

        // Sources above one another, as a track's three are, change places from piece to piece. In a fixed order, the evenly spaced
        // sample of paths could keep meeting the same height.
        static double Shuffle(SourceShape shape) =>
            Math.Abs((shape.A.X * 12.9898 + shape.A.Y * 78.233) * (Math.Round(shape.AltitudeA, 1) + 1.618) * 43.758 % 1);
    }
}
