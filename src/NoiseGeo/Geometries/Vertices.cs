using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;

namespace NoiseGeo.Geometries;

/// <summary>Vertices as plain numbers, for code that goes through millions of them.</summary>
internal static class Vertices
{
    /// <summary>The x and y of each vertex in turn. A packed line gives its own storage, without a copy.</summary>
    public static ReadOnlySpan<double> Of(LineString line)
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
