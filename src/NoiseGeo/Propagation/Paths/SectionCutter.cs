using System.Runtime.CompilerServices;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Paths;

/// <summary>Cuts the scene along a path in plan. It works from the receiver, where it knows which roofs and zones it starts in.</summary>
internal sealed class SectionCutter(SceneIndex scene)
{
    // A source this close to a wall, in metres, stands on the outside of it.
    private const double OnWall = 0.005;

    private readonly Buffer<Crossing> crossings = new();
    private readonly Buffer<Point2> ground = new();
    private readonly Buffer<int> scratch = new();
    private readonly Buffer<int> atReceiver = new();
    private readonly Buffer<int> inside = new();
    private Cover startCover;
    private double receiverGround;

    /// <summary>Sets the receiver of the paths that follow, and gives the altitude of the roof there, or negative infinity.</summary>
    public double StartAt(Point2 receiver, double groundAltitude)
    {
        scene.FindAreasAt(receiver, atReceiver);
        (startCover, receiverGround) = (CoverOf(atReceiver.Span), groundAltitude);
        return startCover.Roof;
    }

    /// <summary>Fills the path's stretches, edges, ends and distance from its plan.</summary>
    public void Cut(SoundPath path, double sourceGround, double sourceAltitude, double receiverAltitude)
    {
        var length = Gather(path.Plan.Span, sourceGround);
        path.Source = new(0, sourceAltitude);
        path.Receiver = new(length, receiverAltitude);
        path.Distance = double.MaxNative(SoundPath.LeastDistance, (path.Receiver - path.Source).Length);

        path.Stretches.Clear();
        path.Edges.Clear();
        var stretches = path.Stretches.Reserve(crossings.Count + ground.Count);
        var edges = path.Edges.Reserve(crossings.Count + ground.Count);
        int stretchCount = 0, edgeCount = 0, next = 0;
        inside.Clear();
        foreach (var area in atReceiver.Span)
        {
            inside.Add(area);
        }

        var cover = startCover;
        var terrain = ground.Span;
        var events = crossings.Span;
        var walls = scene.Walls;
        var here = terrain[0];
        for (var i = 1; i < terrain.Length; i++)
        {
            Point2 from = terrain[i - 1], to = terrain[i];
            var slope = to.X > from.X ? (to.Y - from.Y) / (to.X - from.X) : 0;
            var isLast = i == terrain.Length - 1;
            for (; next < events.Length && (events[next].Distance < to.X || isLast); next++)
            {
                ref var crossing = ref events[next];
                ref var wall = ref walls[crossing.Segment];
                var distance = crossing.Distance;
                if (distance > length - OnWall)
                {
                    if (wall.Kind != WallKind.Facade || crossing.Leftward)
                    {
                        continue;
                    }

                    distance = double.MaxNative(here.X, length - OnWall);
                }

                var there = new Point2(distance, from.Y + slope * (distance - from.X));
                if (there.X > here.X)
                {
                    Fill(ref stretches[stretchCount++], length, here, there, cover);
                    here = there;
                }

                var top = wall.TopAt(crossing.Fraction);
                if (wall.Kind != WallKind.ZoneBorder && top > here.Y && top >= cover.Roof)
                {
                    edges[edgeCount++] = new Edge(new(length - here.X, top), crossing.Segment);
                }

                if (wall.Kind != WallKind.Barrier)
                {
                    cover = Pass(wall.Area, crossing.Leftward);
                }
            }

            if (to.X > here.X || stretchCount == 0)
            {
                Fill(ref stretches[stretchCount++], length, here, to, cover);
                here = to;
            }

            if (!isLast && to.Y > cover.Roof && terrain[i + 1].Y - to.Y < (slope - 1e-5) * (terrain[i + 1].X - to.X))
            {
                edges[edgeCount++] = new Edge(new(length - to.X, to.Y), -1);
            }
        }

        stretches[..stretchCount].Reverse();
        edges[..edgeCount].Reverse();
        (path.Stretches.Count, path.Edges.Count) = (stretchCount, edgeCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fill(ref Stretch stretch, double length, Point2 nearer, Point2 farther, in Cover cover)
    {
        (stretch.Start, stretch.End) = (length - farther.X, length - nearer.X);
        (stretch.StartGround, stretch.EndGround) = (farther.Y, nearer.Y);
        (stretch.Roof, stretch.G, stretch.IsWater) = (cover.Roof, cover.G, cover.IsWater);
    }

    /// <summary>Collects the walls crossed and the terrain's profile, by distance from the receiver. Gives the length.</summary>
    private double Gather(ReadOnlySpan<Point2> plan, double sourceGround)
    {
        crossings.Clear();
        ground.Clear();
        ground.Add(new(0, receiverGround));
        var length = 0.0;
        for (var leg = 1; leg < plan.Length; leg++)
        {
            Point2 from = plan[leg - 1], to = plan[leg];
            var legLength = (to - from).Length;
            var isLast = leg == plan.Length - 1;
            if (legLength > 0)
            {
                scene.Grid.Cross(from, isLast ? from.Toward(to, 1 + OnWall / legLength) : to, length, crossings, scratch);
                scene.Terrain.Cut(from, to, length, ground);
            }

            length += legLength;
            if (isLast || !scene.IsFlat)
            {
                ground.Add(new(length, isLast ? sourceGround : scene.Terrain.Altitude(to.X, to.Y)));
            }
        }

        return length;
    }

    /// <summary>
    /// Enters or leaves a building or zone. Rounding can put the exit from a sharp corner before the entry, so an exit from an area that
    /// was not entered is kept, as the area's complement, to cancel the entry.
    /// </summary>
    private Cover Pass(int area, bool entering)
    {
        var opposite = entering ? ~area : area;
        var areas = inside.Span;
        for (var i = 0; i < areas.Length; i++)
        {
            if (areas[i] == opposite)
            {
                areas[i] = areas[^1];
                inside.Count--;
                return CoverOf(areas[..^1]);
            }
        }

        inside.Add(~opposite);
        return CoverOf(inside.Span);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Cover CoverOf(ReadOnlySpan<int> areas)
    {
        var (roof, zone) = (double.NegativeInfinity, int.MaxValue);
        var roofs = scene.Roofs;
        foreach (var area in areas)
        {
            if (area >= roofs.Length)
            {
                zone = Math.Min(zone, area - roofs.Length);
            }
            else if (area >= 0)
            {
                roof = double.MaxNative(roof, roofs[area]);
            }
        }

        return zone == int.MaxValue ? new(roof, scene.GroundFactor, false) : new(roof, (float)scene.Zones[zone].Factor, scene.Zones[zone].IsWater);
    }

    private readonly record struct Cover(double Roof, float G, bool IsWater);
}
