using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NoiseGeo.Propagation.Spatial;

/// <summary>
/// Eight segments, for SIMD. Their ends are whole numbers of a quarter of a millimetre, so that their offsets from a point are exact
/// before they become floats, and do not depend on any origin.
/// </summary>
internal struct SegmentBlock
{
    public const int Lanes = 8;
    public const double PerMetre = 4096;

    public Vector256<int> Ax, Ay, Bx, By;

    /// <summary>A number of the owner's for each segment.</summary>
    public Vector256<int> Tag;

    /// <summary>Blocks whose lanes are all unused: both ends at one point, and the tag -1.</summary>
    public static SegmentBlock[] Empty(int count)
    {
        var blocks = new SegmentBlock[count];
        MemoryMarshal.Cast<SegmentBlock, int>(blocks.AsSpan()).Fill(-1);
        return blocks;
    }

    public static void Put(SegmentBlock[] blocks, int slot, Point2 a, Point2 b, int tag)
    {
        var lane = MemoryMarshal.Cast<SegmentBlock, int>(blocks.AsSpan(slot / Lanes, 1))[(slot % Lanes)..];
        (lane[0], lane[Lanes], lane[2 * Lanes], lane[3 * Lanes], lane[4 * Lanes]) = (Whole(a.X), Whole(a.Y), Whole(b.X), Whole(b.Y), tag);
    }

    /// <summary>A coordinate in these units. Only the low bits are kept: differences are right up to 500 km.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Whole(double metres) => unchecked((int)double.ConvertToIntegerNative<long>(Math.Round(metres * PerMetre)));
}
