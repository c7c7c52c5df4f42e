using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NoiseGeo.Propagation.Spatial;

/// <summary>Where a ray crosses a segment.</summary>
/// <param name="Distance">From the start of the ray, plus the caller's offset.</param>
/// <param name="Fraction">Along the segment, from 0 to 1.</param>
/// <param name="Segment">The segment's index.</param>
/// <param name="Leftward">Whether the ray passes from the segment's right to its left.</param>
internal record struct Crossing(double Distance, float Fraction, int Segment, bool Leftward);

/// <summary>The crossings of one or more rays in order, and the room in which a <see cref="SegmentIndex"/> finds them.</summary>
internal sealed class CrossingList
{
    private const int Few = 96;

    private readonly Buffer<Crossing> _crossings = new();
    private readonly Buffer<Measured> _measures = new();
    private readonly Buffer<long> _room = new();

    public Span<Crossing> Span => _crossings.Span;

    public int Count => _crossings.Count;

    /// <summary>Room for the search of the tree.</summary>
    public Buffer<int> Groups { get; } = new();

    /// <summary>Where in the measures, counted in floats, are the distances of the segments that the ray crosses. They ascend.</summary>
    public Buffer<int> Hits { get; } = new();

    public void Clear() => _crossings.Clear();

    /// <summary>Starts a ray, and gives room for the measures of some blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Measured> Start(int blocks)
    {
        Hits.Clear();
        _measures.Clear();
        _measures.Count = _measures.Reserve(blocks).Length;
        return _measures.Span;
    }

    /// <summary>Adds the hits by distance and then by segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddHits(double offset)
    {
        var hits = Hits.Span;
        var lanes = MemoryMarshal.Cast<Measured, int>(_measures.Span);
        var both = _room.Reserve(2 * hits.Length + 16);
        Span<long> keys = both[..(hits.Length + 8)], places = both[(hits.Length + 8)..];
        for (var i = 0; i < hits.Length; i++)
        {
            // The bits of floats that are not negative are in the order of their values.
            keys[i] = ((long)lanes[hits[i]] << 32) | (uint)i;
        }

        Rank(keys, hits.Length, places);
        var found = _crossings.Reserve(hits.Length);
        for (var i = 0; i < hits.Length; i++)
        {
            var own = lanes.Slice(hits[i], Measured.SegmentAt + 1);
            ref var crossing = ref found[(int)places[i]];
            crossing.Distance = offset + BitConverter.Int32BitsToSingle(own[0]);
            crossing.Fraction = BitConverter.Int32BitsToSingle(own[Measured.FractionAt] & int.MaxValue);
            crossing.Segment = own[Measured.SegmentAt];
            crossing.Leftward = own[Measured.FractionAt] >= 0;
        }

        _crossings.Count += hits.Length;
    }

    /// <summary>A key's place is the number of smaller keys. For a few, counting them in SIMD beats a sort's branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rank(Span<long> keys, int count, Span<long> places)
    {
        if (count > Few)
        {
            keys[..count].Sort();
            for (var place = 0; place < count; place++)
            {
                places[(int)keys[place]] = place;
            }

            return;
        }

        for (var first = 0; first < count; first += 8)
        {
            Vector256<long> low = Vector256.Create<long>(keys[first..]), high = Vector256.Create<long>(keys[(first + 4)..]);
            Vector256<long> belowLow = default, belowHigh = default;
            foreach (var key in keys[..count])
            {
                var other = Vector256.Create(key);
                belowLow -= Vector256.LessThan(other, low);
                belowHigh -= Vector256.LessThan(other, high);
            }

            belowLow.CopyTo(places[first..]);
            belowHigh.CopyTo(places[(first + 4)..]);
        }
    }

    /// <summary>Eight segments' distances, their fractions with the sign bit set for a rightward crossing, and their indexes.</summary>
    internal struct Measured
    {
        public const int FractionAt = 8, SegmentAt = 16, Size = 24;

        public Vector256<float> Distance, Fraction;
        public Vector256<int> Segment;
    }
}
