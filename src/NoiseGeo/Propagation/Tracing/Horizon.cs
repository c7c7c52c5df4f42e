using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Tracing;

/// <summary>
/// The nearest wall in each direction from a receiver, once for walls that rise above it and once for lower ones. It tells where a line
/// source passes behind a corner, and roughly how screened a path is. No level is taken from it.
/// </summary>
internal sealed class Horizon
{
    /// <summary>The number of directions, which are 0.22° to 0.45° apart.</summary>
    public const int Directions = 1024;

    private const int Lanes = 8;

    // The tables run on past a full turn, so that a range of directions never has to wrap.
    private static readonly Point2[] Borders = [.. Enumerable.Range(0, 2 * Directions).Select(at => DirectionAt(at))];
    private static readonly float[] East = [.. Enumerable.Range(0, 2 * Directions).Select(at => (float)DirectionAt(at + 0.5).X)];
    private static readonly float[] North = [.. Enumerable.Range(0, 2 * Directions).Select(at => (float)DirectionAt(at + 0.5).Y)];

    private readonly Layer tall = new(), low = new();

    /// <summary>A number from 0 to <see cref="Directions"/> that grows with the angle from east, without trigonometry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Bearing(Point2 offset)
    {
        var east = offset.X / (Math.Abs(offset.X) + Math.Abs(offset.Y) + 1e-300);
        return (2 - Math.CopySign(1 + east, offset.Y)) * (Directions / 4);
    }

    public void Clear()
    {
        tall.Clear();
        low.Clear();
    }

    /// <summary>Draws a wall. Its ends, anticlockwise, and its top are relative to the receiver.</summary>
    public void Draw(Point2 a, Point2 b, double top)
    {
        var (first, end) = Range(a, b);
        var layer = top >= 0 ? tall : low;
        var (east, north) = Closeness(a, b);
        for (var at = first; at < end; at += Lanes)
        {
            var closeness = Load(East, at) * east + Load(North, at) * north;
            var before = Load(layer.Closeness, at);
            var wins = Vector256.GreaterThan(closeness, before) & Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(end - at)).AsSingle();
            Vector256.ConditionalSelect(wins, closeness, before).CopyTo(layer.Closeness, at);
            Vector256.ConditionalSelect(wins, Vector256.Create((float)top), Load(layer.Top, at)).CopyTo(layer.Top, at);
        }
    }

    /// <summary>Ends the drawing.</summary>
    public void Close()
    {
        tall.Fold();
        low.Fold();
    }

    /// <summary>Lists, in order, the fractions along a segment where it passes behind a wall or comes out. Ends are relative to the receiver.</summary>
    public void FindShadowEdges(Point2 a, Point2 b, Buffer<double> fractions)
    {
        fractions.Clear();
        var clockwise = a.Cross(b) < 0;
        var (first, end) = clockwise ? Range(b, a) : Range(a, b);
        var (east, north) = Closeness(a, b);
        for (var at = first; at < end - 1; at += Lanes - 1)
        {
            var closeness = Load(East, at) * east + Load(North, at) * north;
            var hidden = Vector256.GreaterThan(Load(tall.Closeness, at), closeness).ExtractMostSignificantBits();
            var covered = hidden | Vector256.GreaterThan(Load(low.Closeness, at), closeness).ExtractMostSignificantBits();
            var changes = ((hidden ^ (hidden >> 1)) | (covered ^ (covered >> 1))) & ((1u << Math.Min(Lanes - 1, end - 1 - at)) - 1);
            for (; changes != 0; changes &= changes - 1)
            {
                var border = Borders[at + 1 + (int)uint.TrailingZeroCount(changes)];
                fractions.Add(border.Cross(a) / border.Cross(a - b));
            }
        }

        if (clockwise)
        {
            fractions.Span.Reverse();
        }
    }

    /// <summary>Whether a point, relative to the receiver, is behind a wall that rises above the receiver.</summary>
    public bool Hides(Point2 offset) => tall.Closeness[IndexOf(offset)] is var closeness && closeness * closeness * offset.LengthSquared > 1;

    /// <summary>A generous guess of the share of energy that passes the nearest wall in a direction, 1 if none is in the way.</summary>
    /// <param name="direction">The direction in which the path leaves the receiver.</param>
    /// <param name="reach">How far it goes in that direction.</param>
    /// <param name="length">Its whole length in plan.</param>
    /// <param name="rise">The source's altitude above the receiver.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Screening(int direction, float reach, float length, float rise)
    {
        var layer = tall.Closeness[direction] * reach > 1 ? tall : low;
        var closeness = layer.Closeness[direction];
        if (closeness * reach <= 1)
        {
            return 1;
        }

        // The path difference over that wall alone, for a ray curved by the weather, in the screening formula at about 400 Hz.
        float near = 1 / closeness, far = length - near;
        var height = layer.Top[direction] - near * (rise / length + far / (2 * float.MaxNative(1000, 8 * length)));
        var detour = MathF.Sqrt(near * near + height * height) + MathF.Sqrt(far * far + height * height) - length;
        return height > 0 ? 1 / float.MinNative(2 + 50 * detour, 200) : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf(Point2 offset) => double.ConvertToIntegerNative<int>(Bearing(offset));

    private static Point2 DirectionAt(double bearing)
    {
        var quarters = bearing % Directions / (Directions / 4);
        var east = Math.Abs(quarters - 2) - 1;
        return new Point2(east, Math.CopySign(1 - Math.Abs(east), 2 - quarters)).Unit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Load(float[] values, int at) => Vector256.Create(values, at);

    /// <summary>The directions whose middles lie between two points, anticlockwise and less than half a turn apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int First, int End) Range(Point2 a, Point2 b)
    {
        int first = double.ConvertToIntegerNative<int>(Bearing(a) + 0.5), end = double.ConvertToIntegerNative<int>(Bearing(b) + 0.5);
        return (first, end < first - Directions / 4 ? end + Directions : end);
    }

    /// <summary>The vector whose product with a direction is 1 over the distance to the line through two points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (float East, float North) Closeness(Point2 a, Point2 b)
    {
        var scale = 1 / a.Cross(b);
        return ((float)((b.Y - a.Y) * scale), (float)((a.X - b.X) * scale));
    }

    private sealed class Layer
    {
        /// <summary>1 over the distance to the nearest wall; 0 for none.</summary>
        public float[] Closeness { get; } = new float[2 * Directions];

        public float[] Top { get; } = new float[2 * Directions];

        public void Clear() => Array.Clear(Closeness);

        /// <summary>Makes the two turns of the tables alike.</summary>
        public void Fold()
        {
            for (var at = 0; at < Directions; at += Lanes)
            {
                Vector256<float> once = Load(Closeness, at), again = Load(Closeness, at + Directions);
                Vector256.ConditionalSelect(Vector256.GreaterThan(again, once), Load(Top, at + Directions), Load(Top, at)).CopyTo(Top, at);
                Vector256.MaxNative(once, again).CopyTo(Closeness, at);
            }

            Array.Copy(Closeness, 0, Closeness, Directions, Directions);
            Top[Directions] = Top[0];
        }
    }
}
