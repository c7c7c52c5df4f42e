using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NoiseGeo.Propagation.Spatial;

/// <summary>Lists the lanes that passed a SIMD test without a branch, which the processor could not predict.</summary>
internal static class LaneList
{
    private static readonly Vector256<int>[] Passed =
    [
        .. Enumerable.Range(0, 256).Select(mask =>
            Vector256.Create<int>([.. Enumerable.Range(0, 8).OrderByDescending(lane => (mask >> lane) & 1)])),
    ];

    /// <summary>Writes first + lane for each lane that passed, and gives their number. It needs room for eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(Vector256<float> passes, int first, Span<int> list)
    {
        var mask = passes.ExtractMostSignificantBits();
        (Passed[mask] + Vector256.Create(first)).CopyTo(list);
        return (int)uint.PopCount(mask);
    }
}
