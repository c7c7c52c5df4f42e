using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Index.Strtree;
using NoiseGeo.Geometries;

namespace NoiseGeo.Jobs.Maps;

/// <summary>The polygons of --area. Only the nodes of tiles on their border are tested one by one.</summary>
internal sealed class GridMask
{
    private readonly STRtree<(IPreparedGeometry Shape, IndexedPointInAreaLocator Locator)> _parts = new();

    public GridMask(List<Polygon> polygons) => polygons.ForEach(polygon =>
        _parts.Insert(polygon.EnvelopeInternal, (PreparedGeometryFactory.Prepare(polygon), new IndexedPointInAreaLocator(polygon))));

    public bool Meets(Geometry shape) => _parts.Query(shape.EnvelopeInternal).Any(part => part.Shape.Intersects(shape));

    public bool Covers(Envelope box) => _parts.Query(box).Any(part => part.Shape.Covers(Planar.Factory.ToGeometry(box)));

    /// <summary>Tells whether a place within a rectangle is in the area or on its border.</summary>
    public Func<Coordinate, bool> Within(Envelope box)
    {
        var near = _parts.Query(box);
        return place => near.Any(part => part.Locator.Locate(place) != Location.Exterior);
    }
}
