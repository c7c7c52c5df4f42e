using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NetTopologySuite.Geometries;

namespace NoiseGeo.Propagation.Spatial;

/// <summary>A segment and everything within a distance of it.</summary>
internal readonly record struct Capsule(Point2 A, Point2 B, double Radius = 0);

/// <summary>
/// A bounding volume hierarchy with eight children a node, tested at once, over shapes that are already sorted so that neighbours are
/// together. It lists the shapes that may meet a sector, in their own order; the caller decides exactly.
/// </summary>
internal sealed class ShapeTree
{
    private const int Lanes = 8;

    private readonly Node[][] levels;
    private readonly Point2 origin;
    private readonly float slack;

    public ShapeTree(IReadOnlyList<Capsule> shapes)
    {
        var boxes = shapes.Select(BoxOf).ToArray();
        var whole = Union(boxes);
        origin = whole.IsNull ? default : Point2.Of(whole.Centre);
        slack = (float)(0.05 + whole.Diameter * 2e-6);
        var built = new List<Node[]>
        {
            Pack(shapes.Count, i => (shapes[i].A.Toward(shapes[i].B, 0.5), (shapes[i].B - shapes[i].A) * 0.5, shapes[i].Radius)),
        };
        while (built[^1].Length > 1)
        {
            var parents = boxes = [.. boxes.Chunk(Lanes).Select(Union)];
            built.Add(Pack(parents.Length, i => (Point2.Of(parents[i].Centre), new Point2(parents[i].Width, parents[i].Height) * 0.5, 0)));
        }

        levels = [.. built];
    }

    /// <summary>Replaces the contents of <paramref name="found"/>.</summary>
    public void Find(in Sector sector, Buffer<int> found)
    {
        found.Clear();
        if (levels[0].Length == 0)
        {
            return;
        }

        Line left = LineOf(sector.Left), right = LineOf(sector.Right), near = LineOf(sector.Near), far = LineOf(sector.Far);
        Vector256<float> x = All(sector.Centre.X - origin.X), y = All(sector.Centre.Y - origin.Y), reach = All(sector.Radius + slack);

        // Breadth first: the nodes of one level are replaced by their children that pass.
        found.Add(0);
        var first = 0;
        for (var level = levels.Length - 1; level >= 0; level--)
        {
            var count = found.Count - first;
            var children = found.Reserve(count * Lanes);
            var nodes = levels[level];
            var added = 0;
            foreach (var index in found.Span[first..])
            {
                ref var node = ref nodes[index];
                var depth = level == 0
                    ? Vector256.MinNative(
                        Vector256.MinNative(left.Capsules(node), right.Capsules(node)),
                        Vector256.MinNative(near.Capsules(node), far.Capsules(node))) + node.Pad
                    : Vector256.MinNative(
                        Vector256.MinNative(left.Boxes(node), right.Boxes(node)),
                        Vector256.MinNative(near.Boxes(node), far.Boxes(node)));
                Vector256<float> dx = node.X - x, dy = node.Y - y, limit = reach + node.Radius;
                var passes = Vector256.GreaterThan(depth, default) & Vector256.LessThan(dx * dx + dy * dy, limit * limit);
                for (var lanes = passes.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
                {
                    children[added++] = index * Lanes + BitOperations.TrailingZeroCount(lanes);
                }
            }

            first = found.Count;
            found.Count += added;
        }

        found.Span[first..].CopyTo(found.Span);
        found.Count -= first;
    }

    private static Vector256<float> All(double value) => Vector256.Create((float)value);

    private static Envelope BoxOf(Capsule shape)
    {
        var box = new Envelope(shape.A.X, shape.B.X, shape.A.Y, shape.B.Y);
        box.ExpandBy(shape.Radius);
        return box;
    }

    private static Envelope Union(Envelope[] boxes)
    {
        var union = new Envelope();
        Array.ForEach(boxes, union.ExpandToInclude);
        return union;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Line LineOf(in HalfPlane half) => new(All(half.Normal.X), All(half.Normal.Y), All(half.Depth(origin) + slack));

    private Node[] Pack(int count, Func<int, (Point2 Centre, Point2 Half, double Pad)> shapeAt)
    {
        // NaN in the unused lanes fails every comparison.
        var nodes = new Node[(count + Lanes - 1) / Lanes];
        MemoryMarshal.Cast<Node, float>(nodes.AsSpan()).Fill(float.NaN);
        for (var i = 0; i < count; i++)
        {
            var (centre, half, pad) = shapeAt(i);
            var lane = MemoryMarshal.Cast<Node, float>(nodes.AsSpan(i / Lanes, 1))[(i % Lanes)..];
            (lane[0], lane[Lanes]) = ((float)(centre.X - origin.X), (float)(centre.Y - origin.Y));
            (lane[2 * Lanes], lane[3 * Lanes]) = ((float)half.X, (float)half.Y);
            (lane[4 * Lanes], lane[5 * Lanes]) = ((float)pad, (float)(half.Length + pad));
        }

        return nodes;
    }

    /// <summary>Eight boxes by centre and half size, or eight capsules by centre, half of their axis and thickness.</summary>
    private readonly record struct Node(
        Vector256<float> X, Vector256<float> Y, Vector256<float> HalfX, Vector256<float> HalfY, Vector256<float> Pad, Vector256<float> Radius);

    /// <summary>A half-plane, which gives the depth of each shape's deepest point.</summary>
    private readonly record struct Line(Vector256<float> X, Vector256<float> Y, Vector256<float> Offset)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<float> Boxes(in Node node) =>
            X * node.X + Y * node.Y + Offset + (Vector256.Abs(X * node.HalfX) + Vector256.Abs(Y * node.HalfY));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<float> Capsules(in Node node) => X * node.X + Y * node.Y + Offset + Vector256.Abs(X * node.HalfX + Y * node.HalfY);
    }
}
