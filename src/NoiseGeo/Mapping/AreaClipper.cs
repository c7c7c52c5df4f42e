using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.OverlayNG;
using NoiseGeo.Geometries;

namespace NoiseGeo.Mapping;

/// <summary>
/// Clips many shapes to one area. An overlay costs as much as all the vertices that it is given, so only the shapes that meet the
/// area's boundary go through one, and with only the rings that matter.
/// </summary>
internal sealed class AreaClipper
{
    private readonly IndexedPointInAreaLocator _locator;
    private readonly STRtree<(int Part, LinearRing Ring)> _rings = new();
    private readonly STRtree<LineSegment> _boundary = new();
    private readonly List<Polygon> _parts;

    public AreaClipper(Geometry area)
    {
        (_locator, _parts) = (new IndexedPointInAreaLocator(area), Planar.Parts<Polygon>(area));
        for (var part = 0; part < _parts.Count; part++)
        {
            foreach (var ring in _parts[part].Holes.Prepend(_parts[part].Shell))
            {
                _rings.Insert(ring.EnvelopeInternal, (part, ring));
                var points = ring.Coordinates;
                for (var at = 1; at < points.Length; at++)
                {
                    _boundary.Insert(new Envelope(points[at - 1], points[at]), new LineSegment(points[at - 1], points[at]));
                }
            }
        }

        _rings.Build();
        _boundary.Build();
    }

    /// <summary>Whether a place is in the area or on its boundary.</summary>
    public bool Covers(Coordinate place) => _locator.Locate(place) != Location.Exterior;

    public MultiPolygon ClipPolygons(Geometry shape, CancellationToken cancellation)
    {
        var pieces = new List<Polygon>();
        foreach (var polygon in Planar.Parts<Polygon>(shape))
        {
            cancellation.ThrowIfCancellationRequested();
            var near = _boundary.Query(polygon.EnvelopeInternal);
            if (!Meets(polygon.Shell, near) && !Encloses(polygon.Shell, near))
            {
                pieces.AddRange(Covers(polygon.Coordinate) ? [polygon] : []);
                continue;
            }

            // A city's quiet band has thousands of holes. Those outside the area, clear of its boundary, cannot matter.
            var holes = polygon.Holes.Where(hole => _boundary.Query(hole.EnvelopeInternal).Count > 0 || Covers(hole.Coordinate));
            pieces.AddRange(Intersect(Planar.Factory.CreatePolygon(polygon.Shell, [.. holes])));
        }

        return Planar.Factory.CreateMultiPolygon([.. pieces]);
    }

    public MultiLineString ClipLines(Geometry shape, CancellationToken cancellation)
    {
        var pieces = new List<LineString>();
        foreach (var line in Planar.Parts<LineString>(shape))
        {
            cancellation.ThrowIfCancellationRequested();
            if (Meets(line, _boundary.Query(line.EnvelopeInternal)))
            {
                pieces.AddRange(Intersect(line));
            }
            else if (Covers(line.Coordinate))
            {
                pieces.Add(line);
            }
        }

        return Planar.Factory.CreateMultiLineString([.. pieces]);
    }

    // Where the boundary does not meet a ring, a piece of it inside the ring belongs to a whole ring that lies inside.
    private bool Encloses(LinearRing shell, IList<LineSegment> near) => near.Count > 0 && _rings.Query(shell.EnvelopeInternal).Any(
        other => shell.EnvelopeInternal.Covers(other.Ring.EnvelopeInternal)
            && PointLocation.IsInRing(other.Ring.Coordinate, shell.CoordinateSequence));

    private bool Meets(LineString line, IList<LineSegment> near)
    {
        const int FewSegments = 16;
        if (near.Count == 0)
        {
            return false;
        }

        var (points, intersector) = (line.Coordinates, new RobustLineIntersector());
        for (var at = 1; at < points.Length; at++)
        {
            foreach (var segment in near.Count <= FewSegments ? near : _boundary.Query(new Envelope(points[at - 1], points[at])))
            {
                intersector.ComputeIntersection(points[at - 1], points[at], segment.P0, segment.P1);
                if (intersector.HasIntersection)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private List<T> Intersect<T>(T shape)
        where T : Geometry
    {
        var nearby = _rings.Query(shape.EnvelopeInternal).GroupBy(ring => ring.Part, ring => ring.Ring).Select(rings =>
            Planar.Factory.CreatePolygon(
                _parts[rings.Key].Shell, [.. rings.Where(ring => !ReferenceEquals(ring, _parts[rings.Key].Shell))]));
        return Planar.Parts<T>(OverlayNGRobust.Overlay(shape, Planar.Factory.CreateMultiPolygon([.. nearby]), OverlayNG.INTERSECTION));
    }
}
