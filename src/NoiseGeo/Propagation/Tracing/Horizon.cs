using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Tracing;

/// <summary>
/// The nearest wall in each direction from a receiver, once for walls that rise above it and once for lower ones. It tells where a line
/// source passes behind a corner, and roughly how screened a path is. No level is taken from it.
/// </summary>
/// <remarks>
/// An entry is a closeness (1 over the distance) as a float, whose ten lowest bits hold the wall's top in quarters of a metre. The nearer
/// of two walls is then simply the larger whole number.
/// </remarks>
internal sealed class Horizon
{
    /// <summary>The number of directions, which are 0.22° to 0.45° apart.</summary>
    public const int Directions = 1024;

    private const int Lanes = 8, TopBits = 1023, LevelTop = 512;

    // The tables run on past a full turn, so that a range of directions never has to wrap.
    private static readonly Point2[] Borders = [.. Enumerable.Range(0, 2 * Directions).Select(at => DirectionAt(at))];
    private static readonly float[] East = [.. Enumerable.Range(0, 2 * Directions).Select(at => (float)DirectionAt(at + 0.5).X)];
    private static readonly float[] North = [.. Enumerable.Range(0, 2 * Directions).Select(at => (float)DirectionAt(at + 0.5).Y)];

    private readonly int[] _tall = new int[2 * Directions];
    private readonly int[] _low = new int[2 * Directions];

    // The farthest and lowest of each direction and its two neighbours, so that no ray past a corner counts as screened.
    private readonly int[] _surelyTall = new int[2 * Directions];
    private readonly int[] _surelyLow = new int[2 * Directions];

    /// <summary>A number from 0 to <see cref="Directions"/> that grows with the angle from east, without trigonometry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Bearing(Point2 offset) =>
        (2 - Math.CopySign(1 + offset.X / (Math.Abs(offset.X) + Math.Abs(offset.Y) + 1e-300), offset.Y)) * (Directions / 4);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Bearing(Vector256<float> x, Vector256<float> y)
    {
        var east = x / (Vector256.Abs(x) + Vector256.Abs(y) + Vector256.Create(1e-30f));
        return (Vector256.Create(2f) - Vector256.CopySign(Vector256<float>.One + east, y)) * (Directions / 4);
    }

    /// <summary>How many directions lie between two points.</summary>
    public static float Width(Point2 a, Point2 b) => (float)Math.Abs(Math.IEEERemainder(Bearing(a) - Bearing(b), Directions));

    public void Clear()
    {
        Array.Clear(_tall);
        Array.Clear(_low);
    }

    /// <summary>Draws a wall.</summary>
    /// <param name="start">The bearing of its first end.</param>
    /// <param name="stop">That of its other end, anticlockwise and perhaps past a full turn.</param>
    /// <param name="east">With <paramref name="north"/>, the vector whose product with a direction is the wall's closeness.</param>
    /// <param name="north">See <paramref name="east"/>.</param>
    /// <param name="top">Its top above the receiver.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Draw(float start, float stop, float east, float north, float top)
    {
        int first = Floor(start + 0.5f), end = Floor(stop + 0.5f), quarters = Floor(float.ClampNative(top * 4 + LevelTop, 0, TopBits));
        var layer = quarters >= LevelTop ? _tall : _low;
        for (var at = first & -Lanes; at < end; at += Lanes)
        {
            var direction = Vector256<int>.Indices + Vector256.Create(at);
            var within =
                Vector256.GreaterThanOrEqual(direction, Vector256.Create(first)) & Vector256.LessThan(direction, Vector256.Create(end));
            var entry = (ClosenessAt(at, east, north) & Vector256.Create(~TopBits)) | Vector256.Create(quarters);
            Vector256.Max(entry & within, Vector256.Create(layer, at)).CopyTo(layer, at);
        }
    }

    /// <summary>Ends the drawing.</summary>
    public void Close()
    {
        Fold(_tall, _surelyTall);
        Fold(_low, _surelyLow);
    }

    /// <summary>Lists in order the fractions along a segment, relative to the receiver, where it goes behind a wall or comes out.</summary>
    /// <returns>Whether it starts behind a wall that rises above the receiver. A fraction is negative where that changes.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool FindShadowEdges(Point2 a, Point2 b, Buffer<double> fractions)
    {
        fractions.Clear();
        var area = a.Cross(b);
        double start = Bearing(area < 0 ? b : a), stop = Bearing(area < 0 ? a : b);
        int first = Floor((float)start + 0.5f), end = Floor((float)stop + 0.5f) + (stop < start - Directions / 4 ? Directions : 0);
        if (end <= first)
        {
            var closeness = BitConverter.Int32BitsToSingle(_tall[first]);
            return closeness * closeness * a.Toward(b, 0.5).LengthSquared > 1;
        }

        float east = (float)((b.Y - a.Y) / area), north = (float)((a.X - b.X) / area);
        for (var at = first; at < end - 1; at += Lanes - 1)
        {
            var closeness = ClosenessAt(at, east, north) | Vector256.Create(TopBits);
            var hidden = Vector256.GreaterThan(Vector256.Create(_tall, at), closeness).ExtractMostSignificantBits();
            var covered = hidden | Vector256.GreaterThan(Vector256.Create(_low, at), closeness).ExtractMostSignificantBits();
            var flips = hidden ^ (hidden >> 1);
            for (var changes = (flips | (covered ^ (covered >> 1))) & ((1u << Math.Min(Lanes - 1, end - 1 - at)) - 1); changes != 0;)
            {
                var lane = (int)uint.TrailingZeroCount(changes);
                var border = Borders[at + 1 + lane];
                fractions.Add(Math.CopySign(border.Cross(a) / border.Cross(a - b), (flips >> lane & 1) == 0 ? 1 : -1));
                changes &= changes - 1;
            }
        }

        if (area < 0)
        {
            fractions.Span.Reverse();
        }

        var own = area < 0 ? end - 1 : first;
        return _tall[own] > (BitConverter.SingleToInt32Bits(East[own] * east + North[own] * north) | TopBits);
    }

    /// <summary>The entries of the nearest walls that surely stand in eight directions and within eight distances; 0 for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<int> Screens(Vector256<float> bearing, Vector256<float> reach)
    {
        var at = Vector256.ConvertToInt32Native(bearing) & Vector256.Create(Directions - 1);
        var first = Within(Gather(_surelyTall, at), reach);
        return Vector256.ConditionalSelect(Vector256.Equals(first, default), Within(Gather(_surelyLow, at), reach), first);
    }

    /// <summary>The entry of the farthest and lowest tall wall over a range of directions; 0 if one of them is open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ScreenOver(float start, float stop)
    {
        Vector256<int> closeness = Vector256.Create(int.MaxValue), top = Vector256.Create(TopBits);
        for (int at = Floor(start), last = Floor(stop); at <= last; at += Lanes)
        {
            var beyond = Vector256.GreaterThan(Vector256<int>.Indices, Vector256.Create(last - at)) >>> 1;
            var entries = Vector256.Create(_surelyTall, at) | beyond;
            (closeness, top) = (Vector256.Min(closeness, entries), Vector256.Min(top, entries & Vector256.Create(TopBits)));
        }

        return (Least(closeness) & ~TopBits) | Least(top);
    }

    /// <summary>The entries whose walls are nearer than some distances; 0 for the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Within(Vector256<int> entries, Vector256<float> reach) =>
        entries & Vector256.GreaterThan(ClosenessOf(entries) * reach, Vector256.Create(1.01f)).AsInt32();

    /// <summary>
    /// The distances of some entries' walls, and their tops above the receiver. No wall is one far below, at no distance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector256<float> Distance, Vector256<float> Top) Unpack(Vector256<int> entries) => (
        Vector256.AndNot(Vector256<float>.One / ClosenessOf(entries), Vector256.Equals(entries, default).AsSingle()),
        Vector256.ConvertToSingle((entries & Vector256.Create(TopBits)) - Vector256.Create(LevelTop)) * 0.25f);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> ClosenessOf(Vector256<int> entries) => (entries & Vector256.Create(~TopBits)).AsSingle();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Floor(float value) => float.ConvertToIntegerNative<int>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> ClosenessAt(int at, float east, float north) =>
        (Vector256.Create(East, at) * east + Vector256.Create(North, at) * north).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Gather(int[] table, Vector256<int> at) =>
        Vector256.Create(table[at[0]], table[at[1]], table[at[2]], table[at[3]], table[at[4]], table[at[5]], table[at[6]], table[at[7]]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Least(Vector256<int> values)
    {
        var four = Vector128.Min(values.GetLower(), values.GetUpper());
        var two = Vector128.Min(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Vector128.Min(two, Vector128.Shuffle(two, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    private static Point2 DirectionAt(double bearing)
    {
        var quarters = bearing % Directions / (Directions / 4);
        var east = Math.Abs(quarters - 2) - 1;
        return new Point2(east, Math.CopySign(1 - Math.Abs(east), 2 - quarters)).Unit;
    }

    /// <summary>Makes the two turns of a layer alike, and finds what is sure in each direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fold(int[] layer, int[] sure)
    {
        for (var at = 0; at < Directions; at += Lanes)
        {
            var nearest = Vector256.Max(Vector256.Create(layer, at), Vector256.Create(layer, at + Directions));
            nearest.CopyTo(layer, at);
            nearest.CopyTo(layer, at + Directions);
        }

        var tops = Vector256.Create(TopBits);
        for (var at = 0; at < Directions; at += Lanes)
        {
            Vector256<int> left = Vector256.Create(layer, at + Directions - 1), own = Vector256.Create(layer, at),
                right = Vector256.Create(layer, at + 1);
            var least = Vector256.ConditionalSelect(
                tops, Vector256.Min(left & tops, Vector256.Min(own & tops, right & tops)), Vector256.Min(left, Vector256.Min(own, right)));
            least.CopyTo(sure, at);
            least.CopyTo(sure, at + Directions);
        }
    }
}
