using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Tracing;

/// <summary>A wall that faces the receiver and may reflect.</summary>
internal struct SeenWall
{
    /// <summary>The index in <see cref="SceneIndex.Walls"/>.</summary>
    public int Wall;

    /// <summary>The bearings of its ends, anticlockwise.</summary>
    public float Start, Stop;

    /// <summary>Its least distance, its length, and its top above the receiver, in metres.</summary>
    public float Distance, Width, Top;
}

/// <summary>Looks round from a receiver: draws the walls in range that face it on its horizon, and lists those that may reflect.</summary>
internal sealed class WallView(SceneIndex scene, Horizon horizon, bool listsMirrors)
{
    private const int Lanes = SegmentBlock.Lanes, Few = 64;

    // A wall whose plane passes this close to the receiver, in metres, is seen edge on.
    private const float EdgeOn = 0.001f;

    private readonly Buffer<int> _room = new();
    private readonly Buffer<int> _facing = new();
    private readonly Buffer<Vector256<float>> _measures = new();

    public Buffer<SeenWall> Mirrors { get; } = new();

    /// <summary>Whether so few walls face the receiver that its paths are few and cheap.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>Looks from the centre of a disc. Walls within <paramref name="ownWall"/> metres do not reflect toward it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Look(in Sector range, double altitude, double ownWall)
    {
        const int Columns = 6;
        var groups = scene.Segments.Tree.FindGroups(range, _room);
        _facing.Clear();
        var columns = _measures.Reserve(groups.Length * Columns);
        var lanes = _facing.Reserve(groups.Length * Lanes);
        var count = 0;
        for (var i = 0; i < groups.Length; i++)
        {
            count += LaneList.Write(
                Measure(scene.Segments.Blocks[groups[i]], range, columns.Slice(i * Columns, Columns)), i * Lanes, lanes[count..]);
        }

        IsOpen = count <= Few;
        horizon.Clear();
        Mirrors.Clear();
        var values = MemoryMarshal.Cast<Vector256<float>, float>(columns);
        var walls = scene.Crests;
        foreach (var slot in lanes[..count])
        {
            int group = slot >>> 3, lane = slot & (Lanes - 1), index = groups[group] * Lanes + lane;
            var own = values.Slice(group * Columns * Lanes + lane, 5 * Lanes + 1);
            ref var wall = ref walls[index];
            var top = (float)(wall.Top - altitude);
            horizon.Draw(own[0], own[Lanes], own[2 * Lanes], own[3 * Lanes], top + float.MinNative(0, wall.Rise));
            if (listsMirrors && wall.Reflects && own[4 * Lanes] > ownWall)
            {
                ref var seen = ref Mirrors.Append();
                seen.Wall = index;
                seen.Start = own[0];
                seen.Stop = own[Lanes];
                seen.Distance = own[4 * Lanes];
                seen.Width = own[5 * Lanes];
                seen.Top = top + float.MaxNative(0, wall.Rise);
            }
        }

        horizon.Close();
    }

    /// <summary>
    /// Writes eight walls' arguments for <see cref="Horizon.Draw"/>, distances and lengths, and tells which are in range and face us.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Measure(in SegmentBlock block, in Sector range, Span<Vector256<float>> columns)
    {
        const float Metres = (float)(1 / SegmentBlock.PerMetre);
        Vector256<int> x = Vector256.Create(SegmentBlock.Whole(range.Centre.X)), y = Vector256.Create(SegmentBlock.Whole(range.Centre.Y));
        Vector256<float> ax = Vector256.ConvertToSingle(block.Ax - x) * Metres, ay = Vector256.ConvertToSingle(block.Ay - y) * Metres;
        Vector256<float> bx = Vector256.ConvertToSingle(block.Bx - x) * Metres, by = Vector256.ConvertToSingle(block.By - y) * Metres;
        Vector256<float> dx = bx - ax, dy = by - ay, area = ax * dy - ay * dx, length2 = dx * dx + dy * dy;
        var clockwise = Vector256.LessThan(area, default);
        Vector256<float> first = Horizon.Bearing(ax, ay), second = Horizon.Bearing(bx, by);
        Vector256<float> start = Vector256.ConditionalSelect(clockwise, second, first), stop = first + second - start;
        var wraps = Vector256.LessThan(stop, start - Vector256.Create((float)Horizon.Directions / 4));
        var perArea = Vector256<float>.One / area;
        var along = Vector256.ClampNative(-(ax * dx + ay * dy) / length2, default, Vector256<float>.One);
        Vector256<float> nearX = ax + dx * along, nearY = ay + dy * along, distance = Vector256.Sqrt(nearX * nearX + nearY * nearY);
        (columns[5], columns[4]) = (Vector256.Sqrt(length2), distance);
        (columns[2], columns[3]) = (dy * perArea, -dx * perArea);
        (columns[0], columns[1]) = (start, Vector256.MaxNative(start, stop + (wraps & Vector256.Create((float)Horizon.Directions))));

        var isFacade = Vector256.Equals(block.Tag, Vector256.Create((int)WallKind.Facade)).AsSingle();
        var isBarrier = Vector256.Equals(block.Tag, Vector256.Create((int)WallKind.Barrier)).AsSingle();
        return ((isFacade & clockwise) | isBarrier) & Vector256.GreaterThan(area * area, length2 * (EdgeOn * EdgeOn))
            & Vector256.LessThan(distance, Vector256.Create((float)range.Radius));
    }
}
