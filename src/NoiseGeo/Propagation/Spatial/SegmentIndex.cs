using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NoiseGeo.Propagation.Spatial;

/// <summary>A straight piece of line in plan.</summary>
internal readonly record struct Segment(Point2 A, Point2 B);

/// <summary>
/// Finds the segments that a ray crosses. A tree leads to blocks of eight, which are measured at once. What is found for a segment does
/// not depend on which other segments there are.
/// </summary>
internal sealed class SegmentIndex
{
    private const int Lanes = SegmentBlock.Lanes;

    private readonly Segment[] _segments;

    /// <summary>Indexes segments that are sorted so that neighbours are together, each with a tag.</summary>
    public SegmentIndex(Segment[] segments, Func<int, int> tagOf)
    {
        _segments = segments;
        Tree = new ShapeTree(Array.ConvertAll(segments, segment => new Capsule(segment.A, segment.B)));
        Blocks = SegmentBlock.Empty((segments.Length + Lanes - 1) / Lanes);
        for (var i = 0; i < segments.Length; i++)
        {
            SegmentBlock.Put(Blocks, i, segments[i].A, segments[i].B, tagOf(i));
        }
    }

    public ShapeTree Tree { get; }

    /// <summary>The segments in the tree's groups of eight.</summary>
    public SegmentBlock[] Blocks { get; }

    /// <summary>
    /// Adds the crossings from a to b in order of distance, good to a fraction of a millimetre. A ray through a vertex crosses just one of
    /// the segments that meet there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(Point2 a, Point2 b, double offset, CrossingList list)
    {
        var length = (b - a).Length;
        var passed = Tree.GroupsAlong(a, b, list.Groups);
        if (passed.IsEmpty || length == 0)
        {
            return;
        }

        var measures = list.Start(passed.Length);
        var hits = list.Hits.Reserve(passed.Length * Lanes);
        var direction = (b - a) * (1 / (length * SegmentBlock.PerMetre));
        Vector256<float> dx = Vector256.Create((float)direction.X), dy = Vector256.Create((float)direction.Y);
        Vector256<float> limit = Vector256.Create((float)length), sign = Vector256.Create(-0f);
        Vector256<int> x = Vector256.Create(SegmentBlock.Whole(a.X)), y = Vector256.Create(SegmentBlock.Whole(a.Y));
        var count = 0;
        for (var i = 0; i < passed.Length; i++)
        {
            ref var block = ref Blocks[passed[i]];
            Vector256<float> ax = Vector256.ConvertToSingle(block.Ax - x), ay = Vector256.ConvertToSingle(block.Ay - y);
            Vector256<float> bx = Vector256.ConvertToSingle(block.Bx - x), by = Vector256.ConvertToSingle(block.By - y);
            Vector256<float> startSide = dx * ay - dy * ax, endSide = dx * by - dy * bx, fraction = startSide / (startSide - endSide);
            Vector256<float> start = dx * ax + dy * ay, distance = start + (dx * bx + dy * by - start) * fraction;
            var leftward = Vector256.GreaterThan(startSide, default);
            ref var measured = ref measures[i];
            measured.Distance = Vector256.Abs(distance);
            measured.Fraction = Vector256.Abs(fraction) | Vector256.AndNot(sign, leftward);
            measured.Segment = Vector256<int>.Indices + Vector256.Create(passed[i] * Lanes);
            var crosses = (leftward ^ Vector256.GreaterThan(endSide, default))
                & Vector256.GreaterThanOrEqual(distance, default) & Vector256.LessThan(distance, limit);
            count += LaneList.Write(crosses, i * CrossingList.Measured.Size, hits[count..]);
        }

        list.Hits.Count = count;
        list.AddHits(offset);
    }

    /// <summary>The same in double precision, one segment at a time, for a ray that starts almost on a segment.</summary>
    public void CrossExactly(Point2 a, Point2 b, double offset, CrossingList list)
    {
        var (length, direction) = ((b - a).Length, (b - a).Unit);
        var passed = Tree.GroupsAlong(a, b, list.Groups);
        var measures = list.Start(passed.Length);
        var lanes = MemoryMarshal.Cast<CrossingList.Measured, float>(measures);
        for (var i = 0; i < passed.Length; i++)
        {
            var first = passed[i] * Lanes;
            measures[i].Segment = Vector256<int>.Indices + Vector256.Create(first);
            for (var lane = 0; lane < Lanes && first + lane < _segments.Length; lane++)
            {
                Point2 start = _segments[first + lane].A - a, end = _segments[first + lane].B - a;
                double startSide = direction.Cross(start), endSide = direction.Cross(end), fraction = startSide / (startSide - endSide);
                var distance = direction.Dot(start.Toward(end, fraction));
                if (startSide > 0 != endSide > 0 && distance >= 0 && distance < length)
                {
                    var at = i * CrossingList.Measured.Size + lane;
                    lanes[at] = (float)Math.Abs(distance);
                    lanes[at + CrossingList.Measured.FractionAt] = (float)Math.CopySign(fraction, startSide - endSide);
                    list.Hits.Add(at);
                }
            }
        }

        list.AddHits(offset);
    }
}
