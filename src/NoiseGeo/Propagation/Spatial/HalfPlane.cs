using System.Runtime.CompilerServices;

namespace NoiseGeo.Propagation.Spatial;

/// <summary>The points on one side of a line. The default value is the whole plane.</summary>
/// <param name="Through">A point of the line.</param>
/// <param name="Normal">The unit vector that points inside.</param>
internal readonly record struct HalfPlane(Point2 Through, Point2 Normal)
{
    /// <summary>How far inside a point is, in metres; negative outside.</summary>
    public double Depth(Point2 point) => (point - Through).Dot(Normal);

    /// <summary>Narrows a range of fractions along a segment to what lies inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clip(Point2 a, Point2 b, ref double from, ref double to)
    {
        double start = Depth(a), end = Depth(b), crossing = start / (start - end);
        from = start >= 0 ? from : end < 0 ? 2 : double.MaxNative(from, crossing);
        to = end >= 0 | start < 0 ? to : double.MinNative(to, crossing);
    }
}
