using System.Runtime.CompilerServices;

namespace NoiseGeo.Propagation.Spatial;

/// <summary>The part of a disc that lies within four half-planes: what can be seen in a mirror, or the whole disc.</summary>
internal struct Sector(Point2 centre, double radius)
{
    public readonly Point2 Centre = centre;
    public readonly double Radius = radius;
    public HalfPlane Left, Right, Near, Far;

    public readonly bool Contains(Point2 point) =>
        Left.Depth(point) >= 0 && Right.Depth(point) >= 0 && Near.Depth(point) >= 0 && Far.Depth(point) >= 0
        && (point - Centre).LengthSquared <= Radius * Radius;

    /// <summary>The range of fractions along a segment that lies inside, if any does.</summary>
    public readonly bool Clip(Point2 a, Point2 b, out double from, out double to)
    {
        (from, to) = (0, 1);
        Left.Clip(a, b, ref from, ref to);
        Right.Clip(a, b, ref from, ref to);
        Near.Clip(a, b, ref from, ref to);
        Far.Clip(a, b, ref from, ref to);
        return from < to && ClipToDisc(a, b, ref from, ref to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool ClipToDisc(Point2 a, Point2 b, ref double from, ref double to)
    {
        Point2 start = a - Centre, along = b - a;
        var limit = Radius * Radius;
        if (start.LengthSquared <= limit && (b - Centre).LengthSquared <= limit)
        {
            return true;
        }

        var nearest = -start.Dot(along) / along.LengthSquared;
        var half = Math.Sqrt((limit - (start + along * nearest).LengthSquared) / along.LengthSquared);
        (from, to) = (Math.Max(from, nearest - half), Math.Min(to, nearest + half));
        return from < to;
    }
}
