using System.Runtime.CompilerServices;
using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Tracing;

/// <summary>
/// Cuts sources into pieces that are points as the receiver, or its image, sees them (CNOSSOS-EU 2.4.1, ISO 9613-2 clause 4).
/// </summary>
internal sealed class SourceSplitter(
    SceneIndex scene, SourceIndex sources, PropagationSettings settings, Horizon horizon, Buffer<Mirror> mirrors, CandidateList candidates)
{
    // No piece is cut smaller than this, in metres.
    private const double Smallest = 0.05;

    // The longest piece as a share of its distance, and the widest in radians, in the open and behind a wall or in a mirror.
    private readonly double _longest = 1 / (3 * settings.Fineness);
    private readonly double _widestOpen = 1 / (16 * settings.Fineness);
    private readonly double _widestHidden = 1 / (8 * settings.Fineness);
    private readonly double _wallDistance = settings.MaxReflectionDistance;
    private readonly double _wallReach = settings.MaxReflectionDistance * settings.MaxReflectionDistance;
    private readonly Buffer<double> _shadowEdges = new();
    private Point2 _receiver;
    private Point2 _viewpoint;
    private double _altitude;
    private double _range;
    private int _mirror;
    private int _shapeIndex;
    private float _weight;

    public void StartAt(Point2 place, double receiverAltitude) =>
        (_receiver, _altitude, _range) = (place, receiverAltitude, settings.MaxDistance);

    /// <summary>Adds the direct paths. Lines are cut first where they pass behind a corner.</summary>
    public void AddDirect(in Sector disc, ReadOnlySpan<int> shapes)
    {
        (_viewpoint, _mirror, _weight) = (_receiver, -1, 1);
        foreach (var index in shapes)
        {
            ref var shape = ref sources.Shapes[_shapeIndex = index];
            double from = 0, to = 1;
            if (shape.Kind != ShapeKind.Segment)
            {
                AddPointOrArea(disc, shape);
            }
            else if (disc.ClipToDisc(shape.A, shape.B, ref from, ref to))
            {
                Point2 a = shape.A.Toward(shape.B, from) - _receiver, b = shape.A.Toward(shape.B, to) - _receiver;
                var hidden = horizon.FindShadowEdges(a, b, _shadowEdges);
                _shadowEdges.Add(2);
                var start = from;
                foreach (var edge in _shadowEdges.Span)
                {
                    var end = double.MinNative(to, from + (to - from) * Math.Abs(edge));
                    if (end > start)
                    {
                        AddLine(shape, start, end, hidden ? _widestHidden : _widestOpen);
                        start = end;
                    }

                    hidden ^= double.IsNegative(edge);
                }
            }
        }
    }

    /// <summary>Adds the paths from what lies in a mirror's beam.</summary>
    public void AddReflected(in Sector beam, ReadOnlySpan<int> shapes, int mirrorIndex)
    {
        (_viewpoint, _mirror, _weight) = (beam.Centre, mirrorIndex, mirrors[mirrorIndex].Weight);
        foreach (var index in shapes)
        {
            ref var shape = ref sources.Shapes[_shapeIndex = index];
            if (shape.Kind != ShapeKind.Segment)
            {
                AddPointOrArea(beam, shape);
            }
            else if (beam.Clip(shape.A, shape.B, out var from, out var to))
            {
                AddLine(shape, from, to, _widestHidden);
            }
        }
    }

    private static int Clip(in HalfPlane half, ReadOnlySpan<Point2> polygon, Span<Point2> clipped)
    {
        var count = 0;
        for (var i = 0; i < polygon.Length; i++)
        {
            Point2 a = polygon[i], b = polygon[(i + 1) % polygon.Length];
            double start = half.Depth(a), end = half.Depth(b);
            if (start >= 0)
            {
                clipped[count++] = a;
            }

            if (start >= 0 != end >= 0)
            {
                clipped[count++] = a.Toward(b, start / (start - end));
            }
        }

        return count;
    }

    private void AddPointOrArea(in Sector sector, in SourceShape shape)
    {
        if (shape.Kind == ShapeKind.Point)
        {
            if (sector.Contains(shape.A))
            {
                Add(shape, shape.A, shape.AltitudeA - _altitude, 1, 0);
            }

            return;
        }

        Span<Point2> corners = stackalloc Point2[16], spare = stackalloc Point2[16];
        var count = Clip(sector.Left, [shape.A, shape.B, shape.C], spare);
        count = Clip(sector.Right, spare[..count], corners);
        count = Clip(sector.Near, corners[..count], spare);
        count = Clip(sector.Far, spare[..count], corners);
        for (var i = 2; i < count; i++)
        {
            AddTriangle(shape, corners[0], corners[i - 1], corners[i]);
        }
    }

    /// <summary>Halves a triangle across its longest side until it is small for its distance.</summary>
    private void AddTriangle(in SourceShape shape, Point2 a, Point2 b, Point2 c)
    {
        for (var turn = 0; turn < 2 && (b - a).LengthSquared < Math.Max((c - b).LengthSquared, (a - c).LengthSquared); turn++)
        {
            (a, b, c) = (b, c, a);
        }

        var centre = a + (b - a + (c - a)) * (1.0 / 3);
        double side = (b - a).Length, inPlan = (centre - _viewpoint).Length;
        var rise = shape.Between(centre, shape.AltitudeA, shape.AltitudeB, shape.AltitudeC) - _altitude;
        if (inPlan - side > _range)
        {
            return;
        }

        if (side > Smallest * 4 && side > _widestHidden * Math.Sqrt(inPlan * inPlan + rise * rise))
        {
            AddTriangle(shape, a, a.Toward(b, 0.5), c);
            AddTriangle(shape, a.Toward(b, 0.5), b, c);
        }
        else if (inPlan <= _range)
        {
            Add(shape, centre, rise, Math.Abs((b - a).Cross(c - a)) / 2, 0);
        }
    }

    /// <summary>Halves a piece of line until it is short for its distance and narrow as the viewpoint sees it.</summary>
    private void AddLine(in SourceShape shape, double from, double to, double widest)
    {
        double middle = (from + to) / 2, climb = shape.AltitudeB - shape.AltitudeA;
        Point2 place = shape.A.Toward(shape.B, middle), offset = place - _viewpoint, along = (shape.B - shape.A) * (to - from);
        var rise = shape.AltitudeA + climb * middle - _altitude;
        climb *= to - from;
        double length2 = along.LengthSquared + climb * climb, distance2 = offset.LengthSquared + rise * rise;
        if (length2 > Smallest * Smallest
            && (length2 > _longest * _longest * distance2 || Math.Abs(offset.Cross(along)) > widest * distance2))
        {
            AddLine(shape, from, middle, widest);
            AddLine(shape, middle, to, widest);
            return;
        }

        // The mean of 1/d² over the piece, to second order, relative to its value in the middle.
        var perDistance2 = 1 / double.MaxNative(distance2, SoundPath.LeastDistance * SoundPath.LeastDistance);
        var radial = offset.Dot(along) + rise * climb;
        Add(shape, place, rise, Math.Sqrt(length2) * (1 + (4 * radial * radial * perDistance2 - length2) * perDistance2 * (1.0 / 12)),
            middle);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(in SourceShape shape, Point2 place, double rise, double size, double along)
    {
        var (corner, top) = (place, double.PositiveInfinity);
        for (var at = _mirror; at >= 0; at = mirrors[at].Before)
        {
            // The middle of the wall settles nearly every case.
            ref var wall = ref scene.Walls[mirrors[at].Wall];
            double apart = wall.A.Toward(wall.B, 0.5).SquaredDistanceTo(_receiver, place), most = _wallDistance + wall.Width * 0.5001;
            if (apart > most * most || (apart > _wallReach && !IsNearDirectPath(wall, place)))
            {
                return;
            }

            corner = PathTracer.Meeting(wall, corner, mirrors[at].Image);
            top = double.MaxNative(wall.TopA, wall.TopB) - _altitude;
        }

        ref var candidate = ref candidates.Append(corner - _receiver, place - _viewpoint, rise, top);
        (candidate.Place, candidate.Shape, candidate.Source, candidate.Mirror) = (place, _shapeIndex, shape.Source, _mirror);
        (candidate.Size, candidate.Along) = ((float)size * _weight, (float)along);
    }

    private bool IsNearDirectPath(in Wall wall, Point2 source) =>
        wall.A.SquaredDistanceTo(_receiver, source) <= _wallReach || wall.B.SquaredDistanceTo(_receiver, source) <= _wallReach
        || source.SquaredDistanceTo(wall.A, wall.B) <= _wallReach || _receiver.SquaredDistanceTo(wall.A, wall.B) <= _wallReach
        || Point2.Crosses(wall.A, wall.B, _receiver, source);
}
