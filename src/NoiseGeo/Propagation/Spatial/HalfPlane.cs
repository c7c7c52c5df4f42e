using System.Runtime.CompilerServices;

namespace NoiseGeo.Propagation.Spatial;

/// <summary>The points on one side of a line. The default value is the whole plane.</summary>
/// <param name="Through">A point of the line.</param>
/// <param name="Normal">The unit vector that points inside.</param>
internal readonly record struct HalfPlane(Point2 Through, Point2 Normal)
{
    /// <summary>How far inside a point is, in metres; negative outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Depth(Point2 point) => (point - Through).Dot(Normal);

    /// <summary>Narrows a range of fractions along a segment to what lies inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clip(Point2 a, Point2 b, ref double from, ref double to)
    {
        // Without branches: a segment that goes deeper is cut at its start, and one that comes out at its end.
        double start = Depth(a), change = Depth(b) - start + 1e-200, crossing = -(start + 1e-100) / change;
        var never = Math.CopySign(double.MaxValue, change);
        from = double.MaxNative(from, double.MinNative(crossing, never));
        to = double.MinNative(to, double.MaxNative(crossing, never));
    }
}
