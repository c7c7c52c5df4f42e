using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NetTopologySuite.Geometries;

namespace NoiseGeo.Propagation.Spatial;

/// <summary>A segment and everything within a distance of it.</summary>
internal readonly record struct Capsule(Point2 A, Point2 B, double Radius = 0);

/// <summary>
/// A bounding volume hierarchy with eight children a node, tested at once, over shapes that are already sorted so that neighbours are
/// together. It lists the shapes that may meet a sector or a segment, in their own order; the caller decides exactly.
/// </summary>
internal sealed class ShapeTree
{
    private const int Lanes = 8;

    private readonly Node[][] _levels;
    private readonly Point2 _origin;
    private readonly float _slack;
    private readonly int _mostListed;

    public ShapeTree(IReadOnlyList<Capsule> shapes)
    {
        var boxes = shapes.Select(BoxOf).ToArray();
        var whole = Union(boxes);
        _origin = whole.IsNull ? default : Point2.Of(whole.Centre);
        _slack = (float)(0.05 + whole.Diameter * 2e-6);
        var built = new List<Node[]>
        {
            Pack(shapes.Count, i => (shapes[i].A.Toward(shapes[i].B, 0.5), (shapes[i].B - shapes[i].A) * 0.5, shapes[i].Radius)),
        };
        while (built[^1].Length > 1)
        {
            var parents = boxes = [.. boxes.Chunk(Lanes).Select(Union)];
            built.Add(Pack(parents.Length, i => (Point2.Of(parents[i].Centre), new Point2(parents[i].Width, parents[i].Height) * 0.5, 0)));
        }

        _levels = [.. built];
        _mostListed = 1 + Lanes * (1 + built.Sum(level => level.Length));
    }

    /// <summary>The shapes that may meet a sector. The list is valid until the room is used again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Find(in Sector sector, Buffer<int> room) => Descend(new SectorTest(this, sector), room, 0);

    /// <summary>The same for whole groups: group g is the shapes 8g to 8g + 7.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> FindGroups(in Sector sector, Buffer<int> room) => Descend(new SectorTest(this, sector), room, 1);

    /// <summary>The groups that may meet a segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> GroupsAlong(Point2 a, Point2 b, Buffer<int> room) => Descend(new SegmentTest(this, a, b), room, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    /// <summary>Breadth first: the nodes of one level are followed by their children that pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Descend<T>(T test, Buffer<int> room, int lowest)
        where T : struct, ITest
    {
        room.Clear();
        var list = room.Reserve(_mostListed);
        int first = 0, end = _levels[0].Length > 0 ? 1 : 0;
        list[0] = 0;
        for (var level = _levels.Length - 1; level >= lowest; level--)
        {
            var nodes = _levels[level];
            var count = end;
            foreach (var index in list[first..end])
            {
                count += LaneList.Write(test.Passes(nodes[index], level == 0), index * Lanes, list[count..]);
            }

            (first, end) = (end, count);
        }

        return list[first..end];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Line LineOf(in HalfPlane half) => new(All(half.Normal.X), All(half.Normal.Y), All(half.Depth(_origin) + _slack));

    private Node[] Pack(int count, Func<int, (Point2 Centre, Point2 Half, double Pad)> shapeAt)
    {
        // NaN in the unused lanes fails every comparison.
        var nodes = new Node[(count + Lanes - 1) / Lanes];
        MemoryMarshal.Cast<Node, float>(nodes.AsSpan()).Fill(float.NaN);
        for (var i = 0; i < count; i++)
        {
            var (centre, half, pad) = shapeAt(i);
            var lane = MemoryMarshal.Cast<Node, float>(nodes.AsSpan(i / Lanes, 1))[(i % Lanes)..];
            (lane[0], lane[Lanes]) = ((float)(centre.X - _origin.X), (float)(centre.Y - _origin.Y));
            (lane[2 * Lanes], lane[3 * Lanes]) = ((float)half.X, (float)half.Y);
            (lane[4 * Lanes], lane[5 * Lanes]) = ((float)pad, (float)(half.Length + pad));
        }

        return nodes;
    }

    /// <summary>Eight boxes by centre and half size, or eight capsules by centre, half of their axis and thickness.</summary>
    private readonly record struct Node(
        Vector256<float> X, Vector256<float> Y, Vector256<float> HalfX, Vector256<float> HalfY, Vector256<float> Pad,
            Vector256<float> Radius);

    private interface ITest
    {
        /// <summary>Which of a node's eight boxes, or capsules, may meet what is looked for.</summary>
        Vector256<float> Passes(in Node node, bool holdsCapsules);
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct SectorTest(ShapeTree tree, in Sector sector) : ITest
    {
        private readonly Line _left = tree.LineOf(sector.Left);
        private readonly Line _right = tree.LineOf(sector.Right);
        private readonly Line _near = tree.LineOf(sector.Near);
        private readonly Line _far = tree.LineOf(sector.Far);
        private readonly Vector256<float> _x = All(sector.Centre.X - tree._origin.X);
        private readonly Vector256<float> _y = All(sector.Centre.Y - tree._origin.Y);
        private readonly Vector256<float> _reach = All(sector.Radius + tree._slack);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<float> Passes(in Node node, bool holdsCapsules)
        {
            var depth = holdsCapsules
                ? Least(_left.Capsules(node), _right.Capsules(node), _near.Capsules(node), _far.Capsules(node)) + node.Pad
                : Least(_left.Boxes(node), _right.Boxes(node), _near.Boxes(node), _far.Boxes(node));
            Vector256<float> dx = node.X - _x, dy = node.Y - _y, limit = _reach + node.Radius;
            return Vector256.GreaterThan(depth, default) & Vector256.LessThan(dx * dx + dy * dy, limit * limit);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector256<float> Least(Vector256<float> a, Vector256<float> b, Vector256<float> c, Vector256<float> d) =>
            Vector256.MinNative(Vector256.MinNative(a, b), Vector256.MinNative(c, d));
    }

    /// <summary>A segment meets a box unless they are apart along X, along Y, or across the segment.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct SegmentTest(ShapeTree tree, Point2 a, Point2 b) : ITest
    {
        private readonly Vector256<float> _x = All((a.X + b.X) / 2 - tree._origin.X);
        private readonly Vector256<float> _y = All((a.Y + b.Y) / 2 - tree._origin.Y);
        private readonly Vector256<float> _halfX = All((b.X - a.X) / 2);
        private readonly Vector256<float> _halfY = All((b.Y - a.Y) / 2);
        private readonly Vector256<float> _slack = Vector256.Create(tree._slack);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<float> Passes(in Node node, bool holdsCapsules)
        {
            Vector256<float> dx = node.X - _x, dy = node.Y - _y, width = node.HalfX + _slack, height = node.HalfY + _slack;
            Vector256<float> alongX = Vector256.Abs(_halfX), alongY = Vector256.Abs(_halfY);
            return Vector256.LessThan(Vector256.Abs(dx), width + alongX) & Vector256.LessThan(Vector256.Abs(dy), height + alongY)
                & Vector256.LessThanOrEqual(Vector256.Abs(dx * _halfY - dy * _halfX), width * alongY + height * alongX);
        }
    }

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
