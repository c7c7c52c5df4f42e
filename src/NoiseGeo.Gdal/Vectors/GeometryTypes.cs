using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>The <c>|geometrytype=</c> that QGIS adds to one part of a layer of mixed shapes.</summary>
internal static class GeometryTypes
{
    /// <summary>Which shapes the source asks for; null for all. As in QGIS, single and multiple, flat and 3D shapes go together.</summary>
    public static Func<Geometry?, bool>? Chosen(DataSource source)
    {
        if (source["geometrytype"] is not { } written)
        {
            return null;
        }

        return Regex.Replace(written.ToLowerInvariant(), @"^multi|(25d|zm|z|m)$|\s", "") switch
        {
            "point" => shape => shape is IPuntal,
            "linestring" or "line" or "curve" or "compoundcurve" or "circularstring" => shape => shape is ILineal,
            "polygon" or "surface" or "curvepolygon" or "polyhedralsurface" or "triangle" or "tin" => shape => shape is IPolygonal,
            "geometrycollection" => shape => shape is not (null or IPuntal or ILineal or IPolygonal),
            "none" or "nogeometry" => shape => shape is null,
            "unknown" => null,
            _ => throw new InputException($"{source.Name}: |geometrytype={written} is not known. Use Point, LineString or Polygon."),
        };
    }
}
