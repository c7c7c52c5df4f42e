using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;

namespace NoiseGeo.Geometries;

/// <summary>Vertices as plain numbers, for code that goes through millions of them.</summary>
internal static class Vertices
{
    /// <summary>The x and y of each vertex in turn. A packed line gives its own storage, without a copy.</summary>
    public static ReadOnlySpan<double> Of(LineString line) => ArrayOf(line);

    /// <summary>As <see cref="Of"/>, for a caller that keeps them and does not change them.</summary>
    public static double[] ArrayOf(LineString line)
    {
        var sequence = line.CoordinateSequence;
        if (sequence is PackedDoubleCoordinateSequence { Dimension: 2 } packed)
        {
            return packed.GetRawCoordinates();
        }

        var xy = new double[2 * sequence.Count];
        for (var at = 0; at < sequence.Count; at++)
        {
            (xy[2 * at], xy[2 * at + 1]) = (sequence.GetX(at), sequence.GetY(at));
        }

        return xy;
    }

    /// <summary>A flat copy of a polygon or multipolygon in 16 bytes a vertex, where the usual form takes 40.</summary>
    public static Geometry? Packed(Geometry? shape)
    {
        static LinearRing Pack(LinearRing ring) => Planar.Factory.CreateLinearRing(new PackedDoubleCoordinateSequence(ArrayOf(ring), 2, 0));

        var polygons = Planar.Parts<Polygon>(shape)
            .ConvertAll(polygon => Planar.Factory.CreatePolygon(Pack(polygon.Shell), Array.ConvertAll(polygon.Holes, Pack)));
        return polygons.Count > 1 ? Planar.Factory.CreateMultiPolygon([.. polygons]) : polygons.FirstOrDefault();
    }

    /// <summary>The area of a closed ring, positive if it runs anticlockwise.</summary>
    public static double SignedArea(ReadOnlySpan<double> xy)
    {
        var twice = 0.0;
        for (var at = 2; at < xy.Length - 2; at += 2)
        {
            twice += (xy[at] - xy[0]) * (xy[at + 3] - xy[at - 1]);
        }

        return twice / 2;
    }
}
