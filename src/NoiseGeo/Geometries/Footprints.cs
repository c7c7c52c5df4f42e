using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;

namespace NoiseGeo.Geometries;

/// <summary>Turns the shapes that people draw into valid polygons.</summary>
public static class Footprints
{
    // CAD outlines often end a hair from where they began; metres.
    private const double ClosingGap = 0.01;

    // Up to this many points, testing every pair of sides is quicker than a general validity check.
    private const int SmallRing = 64;

    /// <summary>
    /// The valid polygon or multipolygon that a shape stands for: the same object if it is one already, null if it encloses nothing.
    /// A bow-tie keeps both halves, overlapping parts merge, and closed lines become polygons, an inner one a courtyard.
    /// </summary>
    public static Geometry? Repair(Geometry? shape)
    {
        if (shape is IPolygonal && !shape.IsEmpty && (IsPlainlyValid(shape) || shape.IsValid))
        {
            return shape;
        }

        var polygons = Planar.Parts<Polygon>(shape);
        var repaired =
            Planar.Polygonal(polygons.Count > 0 ? GeometryFixer.Fix(Planar.Factory.CreateMultiPolygon([.. polygons])) : Enclosed(shape));
        return repaired is { Area: > 0 } ? repaired : null;
    }

    private static Geometry? Enclosed(Geometry? shape)
    {
        Geometry? enclosed = null;
        foreach (var line in Planar.Parts<LineString>(shape).Distinct())
        {
            var points = line.Coordinates;
            if (points.Length >= 4 && points[0].Distance(points[^1]) <= ClosingGap
                && Planar.Polygonal(GeometryFixer.Fix(Planar.Factory.CreatePolygon([.. points[..^1], points[0].Copy()]))) is { } area)
            {
                var nested = enclosed is not null && (enclosed.Contains(area) || area.Contains(enclosed));
                var operation = nested ? OverlayNG.SYMDIFFERENCE : OverlayNG.UNION;
                enclosed = enclosed is null ? area : OverlayNGRobust.Overlay(enclosed, area, operation);
            }
        }

        return enclosed;
    }

    // True only for one small ring whose sides meet nowhere but at their ends. Anything else is left to the full check.
    private static bool IsPlainlyValid(Geometry shape)
    {
        if (shape.NumGeometries != 1
            || shape.GetGeometryN(0) is not Polygon { NumInteriorRings: 0, NumPoints: >= 4 and <= SmallRing } polygon)
        {
            return false;
        }

        var ring = polygon.Shell.Coordinates;
        var sides = ring.Length - 1;
        for (var i = 0; i < sides; i++)
        {
            for (var j = i + 2; j < (i == 0 ? sides - 1 : sides); j++)
            {
                if (Envelope.Intersects(ring[i], ring[i + 1], ring[j], ring[j + 1])
                    && Straddles(ring[i], ring[i + 1], ring[j], ring[j + 1]) && Straddles(ring[j], ring[j + 1], ring[i], ring[i + 1]))
                {
                    return false;
                }
            }
        }

        return polygon.Area is > 1e-6 and < double.PositiveInfinity;
    }

    private static bool Straddles(Coordinate a, Coordinate b, Coordinate p, Coordinate q) =>
        (int)Orientation.Index(a, b, p) * (int)Orientation.Index(a, b, q) <= 0;
}
