using NetTopologySuite;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;

namespace NoiseGeo.Geometries;

/// <summary>The geometry factory that all of NoiseGeo uses, and ways to take geometries apart.</summary>
internal static class Planar
{
    /// <summary>Services with OverlayNG, since NetTopologySuite's default overlay is the less robust legacy one.</summary>
    public static NtsGeometryServices Services { get; } =
        new(CoordinateArraySequenceFactory.Instance, new PrecisionModel(), 0, GeometryOverlay.NG, new CoordinateEqualityComparer());

    public static GeometryFactory Factory { get; } = Services.CreateGeometryFactory();

    /// <summary>The non-empty parts of one type, however deeply collections nest them.</summary>
    public static List<T> Parts<T>(Geometry? geometry)
        where T : Geometry
    {
        var parts = new List<T>(1);
        Collect(geometry, parts);
        return parts;
    }

    /// <summary>Every ring of every polygon, courtyards too.</summary>
    public static List<Coordinate[]> Rings(Geometry? geometry)
    {
        if (geometry is Polygon { NumInteriorRings: 0 } plain)
        {
            return [plain.Shell.Coordinates];
        }

        var rings = new List<Coordinate[]>(1);
        foreach (var polygon in Parts<Polygon>(geometry))
        {
            rings.Add(polygon.Shell.Coordinates);
            foreach (var hole in polygon.Holes)
            {
                rings.Add(hole.Coordinates);
            }
        }

        return rings;
    }

    /// <summary>The polygons of a geometry as one polygon or multipolygon; null when it has none.</summary>
    public static Geometry? Polygonal(Geometry? geometry) => Parts<Polygon>(geometry) switch
    {
        [] => null,
        [var one] => one,
        var many => Factory.CreateMultiPolygon([.. many]),
    };

    private static void Collect<T>(Geometry? geometry, List<T> parts)
        where T : Geometry
    {
        if (geometry is T part && !part.IsEmpty)
        {
            parts.Add(part);
        }
        else if (geometry is GeometryCollection collection)
        {
            foreach (var member in collection.Geometries)
            {
                Collect(member, parts);
            }
        }
    }
}
