using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.OverlayNG;
using NoiseGeo.Geometries;

namespace NoiseGeo.Mapping;

/// <summary>Clips many shapes to one area. Only the rings and lines that come near its boundary go through an overlay.</summary>
internal sealed class AreaClipper
{
    private readonly STRtree<Polygon> _parts = new();
    private readonly IndexedPointInAreaLocator _locator;
    private readonly STRtree<LineSegment> _boundary = new();

    public AreaClipper(Geometry area)
    {
        _locator = new IndexedPointInAreaLocator(area);
        Planar.Parts<Polygon>(area).ForEach(part => _parts.Insert(part.EnvelopeInternal, part));
        foreach (var ring in Planar.Rings(area))
        {
            for (var at = 1; at < ring.Length; at++)
            {
                _boundary.Insert(new Envelope(ring[at - 1], ring[at]), new LineSegment(ring[at - 1], ring[at]));
            }
        }

        _parts.Build();
        _boundary.Build();
    }

    /// <summary>Whether a place is in the area or on its boundary.</summary>
    public bool Covers(Coordinate place) => _locator.Locate(place) != Location.Exterior;

    public MultiPolygon ClipPolygons(Geometry shape, CancellationToken cancellation) =>
        Planar.Factory.CreateMultiPolygon([.. ClipParts<Polygon>(shape, ClipPolygon, cancellation)]);

    public MultiLineString ClipLines(Geometry shape, CancellationToken cancellation) =>
        Planar.Factory.CreateMultiLineString([.. ClipParts<LineString>(shape, Intersect, cancellation)]);

    private IEnumerable<T> ClipParts<T>(Geometry shape, Func<T, List<T>> clip, CancellationToken cancellation)
        where T : Geometry
    {
        foreach (var part in Planar.Parts<T>(shape))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var piece in NearsBoundary(part) ? clip(part) : Covers(part.Coordinate) ? [part] : [])
            {
                yield return piece;
            }
        }
    }

    private List<T> Intersect<T>(T part)
        where T : Geometry => Planar.Parts<T>(
            OverlayNGRobust.Overlay(part, Planar.Factory.CreateMultiPolygon([.. _parts.Query(part.EnvelopeInternal)]), OverlayNG.INTERSECTION));

    // A city's quiet band has thousands of holes. Those outside the area, clear of its boundary, cannot matter.
    private List<Polygon> ClipPolygon(Polygon polygon) => Intersect(
        Planar.Factory.CreatePolygon(polygon.Shell, [.. polygon.Holes.Where(hole => NearsBoundary(hole) || Covers(hole.Coordinate))]));

    private bool NearsBoundary(Geometry part) => _boundary.Query(part.EnvelopeInternal).Count > 0;
}
