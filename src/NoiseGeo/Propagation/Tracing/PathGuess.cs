using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace NoiseGeo.Propagation.Tracing;

/// <summary>
/// Cheap, generous guesses of what paths carry, eight at a time. They decide which paths are computed one by one, and never enter a level.
/// </summary>
internal static class PathGuess
{
    // No wall is trusted to divide the energy by more than this.
    private const float MostScreening = 100;

    /// <summary>Divergence and a little absorption, relative to a free field at 1 m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Spreading(Floats length, Floats rise) =>
        Floats.One / ((length * length + rise * rise + All(0.01f)) * (Floats.One + length * (1f / 300)));

    /// <summary>
    /// What gets past the nearest wall and meets the first mirror: the sum over a straight and a curved ray, so 2 at most.
    /// </summary>
    /// <param name="screens">That wall, as an entry of the <see cref="Horizon"/>.</param>
    /// <param name="length">The path's whole length in plan.</param>
    /// <param name="rise">The source's altitude above the receiver.</param>
    /// <param name="beyond">The length from the first mirror to the source.</param>
    /// <param name="mirrorTop">That mirror's top above the receiver; infinite for a direct path.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Screening(Vector256<int> screens, Floats length, Floats rise, Floats beyond, Floats mirrorTop)
    {
        var (near, top) = Horizon.Unpack(screens);
        Floats far = length - near + All(1e-3f), slope = rise / (length + All(1e-3f));
        var bend = All(0.5f) / Vector256.MaxNative(All(1000), length * 8);

        // The screening formula at about 400 Hz.
        Floats above = Vector256.MaxNative(default, top - near * slope),
            aboveCurved = Vector256.MaxNative(default, above - near * far * bend);
        var sharpness = length * 25 / (near * far + above * length + All(1e-3f));
        Floats straight = Loss(above * above * sharpness, MostScreening),
            curved = Loss(aboveCurved * aboveCurved * sharpness, MostScreening);

        // A ray that passes over the mirror is not reflected: trust in that grows over the first metre.
        Floats overChord = rise - beyond * slope - mirrorTop, over = overChord + above * beyond / far;
        straight *= Loss(over * 10, 10);
        curved *= Loss(Vector256.MaxNative(over, overChord + (length - beyond) * beyond * bend) * 20, 20);
        return (straight + curved) / (straight * curved);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats All(float value) => Vector256.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Loss(Floats excess, float most) => Vector256.ClampNative(Floats.One + excess, Floats.One, All(most));
}
