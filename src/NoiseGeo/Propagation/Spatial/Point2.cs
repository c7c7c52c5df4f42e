using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;

namespace NoiseGeo.Propagation.Spatial;

/// <summary>A point or a vector in a plane, in metres. In a section X is the distance along the path and Y the altitude.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly record struct Point2(double X, double Y)
{
    // The kernels use these so often that the compiler's own budget for inlining runs out.
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public double X { [MethodImpl(Inline)] get; init; } = X;

    public double Y { [MethodImpl(Inline)] get; init; } = Y;

    public double Length { [MethodImpl(Inline)] get => Math.Sqrt(X * X + Y * Y); }

    public double LengthSquared { [MethodImpl(Inline)] get => X * X + Y * Y; }

    /// <summary>The vector turned a quarter to the left.</summary>
    public Point2 Left { [MethodImpl(Inline)] get => new(-Y, X); }

    public Point2 Unit { [MethodImpl(Inline)] get => this * (1 / Length); }

    [MethodImpl(Inline)]
    public static Point2 operator +(Point2 a, Point2 b) => new(a.X + b.X, a.Y + b.Y);

    [MethodImpl(Inline)]
    public static Point2 operator -(Point2 a, Point2 b) => new(a.X - b.X, a.Y - b.Y);

    [MethodImpl(Inline)]
    public static Point2 operator *(Point2 a, double scale) => new(a.X * scale, a.Y * scale);

    public static Point2 Of(Coordinate place) => new(place.X, place.Y);

    [MethodImpl(Inline)]
    public double Dot(Point2 other) => X * other.X + Y * other.Y;

    /// <summary>Positive when the other vector points to the left of this one.</summary>
    [MethodImpl(Inline)]
    public double Cross(Point2 other) => X * other.Y - Y * other.X;

    /// <summary>The point a fraction of the way to another.</summary>
    [MethodImpl(Inline)]
    public Point2 Toward(Point2 other, double fraction) => new(X + (other.X - X) * fraction, Y + (other.Y - Y) * fraction);

    /// <summary>The fraction along a segment of its point nearest to this one.</summary>
    [MethodImpl(Inline)]
    public double NearestOn(Point2 a, Point2 b) =>
        double.MinNative(double.MaxNative((this - a).Dot(b - a) / ((b - a).LengthSquared + 1e-300), 0), 1);

    [MethodImpl(Inline)]
    public double SquaredDistanceTo(Point2 a, Point2 b) => (a.Toward(b, NearestOn(a, b)) - this).LengthSquared;

    /// <summary>Whether the segments ab and cd cross. An end on the other's line counts as being on its right.</summary>
    public static bool Crosses(Point2 a, Point2 b, Point2 c, Point2 d) =>
        (b - a).Cross(c - a) > 0 != (b - a).Cross(d - a) > 0 && (d - c).Cross(a - c) > 0 != (d - c).Cross(b - c) > 0;

    /// <summary>The place along a Hilbert curve through a fixed 4 m lattice. Sorting by it keeps neighbours together.</summary>
    public long CurveIndex()
    {
        const int Size = 1 << 24;
        int x = (int)Math.Floor(X / 4 + Size / 2) & (Size - 1), y = (int)Math.Floor(Y / 4 + Size / 2) & (Size - 1);
        var index = 0L;
        for (var half = Size / 2; half > 0; half /= 2)
        {
            int east = (x & half) != 0 ? 1 : 0, north = (y & half) != 0 ? 1 : 0;
            index = index * 4 + ((3 * east) ^ north);
            if (north == 0)
            {
                (x, y) = east == 1 ? (Size - 1 - y, Size - 1 - x) : (y, x);
            }
        }

        return index;
    }
}
