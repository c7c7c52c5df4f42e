using System.Runtime.CompilerServices;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Paths;

/// <summary>Cuts the scene along a path in plan. It works from the receiver, where it knows which roofs and zones it starts in.</summary>
internal sealed class SectionCutter(SceneIndex scene)
{
    // A source this close to a wall, in metres, stands on the outside of it.
    private const double OnWall = 0.005;

    // Rays from a receiver this close to a wall or a border, in metres, need double precision to start on the right side of it.
    private const double NearWall = 0.02;

    private readonly CrossingList _crossings = new();
    private readonly Buffer<Point2> _ground = new();
    private readonly Buffer<int> _atReceiver = new();
    private readonly AreaStack _buildings = new();
    private readonly AreaStack _zones = new();
    private double _receiverGround;
    private bool _isNearWall;

    /// <summary>Sets the receiver of the paths that follow, and gives the altitude of the roof there, or negative infinity.</summary>
    public double StartAt(Point2 receiver, double groundAltitude)
    {
        (_receiverGround, _isNearWall) = (groundAltitude, false);
        foreach (var wall in scene.Segments.Tree.Find(new Sector(receiver, NearWall), _crossings.Groups))
        {
            _isNearWall |= receiver.SquaredDistanceTo(scene.Walls[wall].A, scene.Walls[wall].B) < NearWall * NearWall;
        }

        scene.FindAreasAt(receiver, _atReceiver);
        ReturnToReceiver();
        return _buildings.Highest(scene.Roofs);
    }

    /// <summary>Starts a path from its plan: sets its ends and distance, and finds the walls that it crosses.</summary>
    public void Survey(SoundPath path, double sourceAltitude, double receiverAltitude)
    {
        _crossings.Clear();
        var plan = path.Plan.Span;
        var length = 0.0;
        for (var leg = 1; leg < plan.Length; leg++)
        {
            Point2 from = plan[leg - 1], to = plan[leg];
            var legLength = (to - from).Length;
            to = leg == plan.Length - 1 && legLength > 0 ? from.Toward(to, 1 + OnWall / legLength) : to;
            if (_isNearWall)
            {
                scene.Segments.CrossExactly(from, to, length, _crossings);
            }
            else
            {
                scene.Segments.Cross(from, to, length, _crossings);
            }

            length += legLength;
        }

        path.Source = new(0, sourceAltitude);
        path.Receiver = new(length, receiverAltitude);
        path.Distance = double.MaxNative(SoundPath.LeastDistance, (path.Receiver - path.Source).Length);
    }

    /// <summary>Whether the walls alone lift the surveyed path over a point of its section, which spares cutting it.</summary>
    public bool IsLiftedOver(SoundPath path, Point2 point)
    {
        // The path passes above if the steepest lines from the point to what lies on each side of it make a valley.
        var at = path.Length - point.X;
        double towardReceiver = (path.Receiver.Y - point.Y) / at, towardSource = (path.Source.Y - point.Y) / point.X;
        var crests = scene.Crests;
        foreach (ref var crossing in _crossings.Span)
        {
            ref var crest = ref crests[crossing.Segment];
            var away = crossing.Distance - at;
            if (crest.Kind != WallKind.ZoneBorder && crossing.Distance < path.Length - OnWall)
            {
                var slope = (crest.Top + crest.Rise * crossing.Fraction - point.Y) / Math.Abs(away);
                towardReceiver = away < 0 ? double.MaxNative(towardReceiver, slope) : towardReceiver;
                towardSource = away > 0 ? double.MaxNative(towardSource, slope) : towardSource;
            }
        }

        return towardReceiver + towardSource > 0;
    }

    /// <summary>Fills the surveyed path's stretches and edges.</summary>
    public void Cut(SoundPath path, double sourceGround)
    {
        var length = path.Length;
        FollowGround(path, sourceGround);

        // Both lists are filled backward from the end of their room, as the cut goes from the receiver to the source.
        path.Stretches.Clear();
        path.Edges.Clear();
        var stretches = path.Stretches.Reserve(_crossings.Count + _ground.Count);
        var edges = path.Edges.Reserve(stretches.Length);
        int firstStretch = stretches.Length, firstEdge = edges.Length, next = 0;
        ReturnToReceiver();
        var (roof, soil) = (_buildings.Highest(scene.Roofs), Soil());
        var terrain = _ground.Span;
        var events = _crossings.Span;
        var walls = scene.Crests;
        double here = 0, hereGround = _receiverGround;
        for (var i = 1; i < terrain.Length; i++)
        {
            Point2 from = terrain[i - 1], to = terrain[i];
            var slope = to.X > from.X ? (to.Y - from.Y) / (to.X - from.X) : 0;
            var isLast = i == terrain.Length - 1;
            for (; next < events.Length && (events[next].Distance < to.X || isLast); next++)
            {
                ref var crossing = ref events[next];
                ref var wall = ref walls[crossing.Segment];
                if (crossing.Distance > length - OnWall && (wall.Kind != WallKind.Facade || crossing.Leftward))
                {
                    continue;
                }

                var there = double.MinNative(crossing.Distance, length - OnWall);
                if (there > here)
                {
                    var thereGround = from.Y + slope * (there - from.X);
                    Fill(ref stretches[--firstStretch], length - there, thereGround, length - here, hereGround, roof, soil);
                    (here, hereGround) = (there, thereGround);
                }

                if (wall.Kind == WallKind.ZoneBorder)
                {
                    _zones.Pass(wall.Area, crossing.Leftward);
                    soil = Soil();
                    continue;
                }

                var top = (double)wall.Top + wall.Rise * crossing.Fraction;
                if (top > hereGround && top >= roof)
                {
                    edges[--firstEdge] = new Edge(new(length - here, top), crossing.Segment);
                }

                if (wall.Kind == WallKind.Facade)
                {
                    _buildings.Pass(wall.Area, crossing.Leftward);
                    roof = _buildings.Highest(scene.Roofs);
                }
            }

            if (to.X > here || firstStretch == stretches.Length)
            {
                Fill(ref stretches[--firstStretch], length - to.X, to.Y, length - here, hereGround, roof, soil);
                (here, hereGround) = (to.X, to.Y);
            }

            if (!isLast && to.Y > roof && terrain[i + 1].Y - to.Y < (slope - 1e-5) * (terrain[i + 1].X - to.X))
            {
                edges[--firstEdge] = new Edge(new(length - to.X, to.Y), -1);
            }
        }

        stretches[firstStretch..].CopyTo(stretches);
        edges[firstEdge..].CopyTo(edges);
        (path.Stretches.Count, path.Edges.Count) = (stretches.Length - firstStretch, edges.Length - firstEdge);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fill(
        ref Stretch stretch, double start, double startGround, double end, double endGround, double roof, (float G, bool IsWater) soil)
    {
        stretch.Start = start;
        stretch.End = end;
        stretch.StartGround = startGround;
        stretch.EndGround = endGround;
        stretch.Roof = roof;
        stretch.G = soil.G;
        stretch.IsWater = soil.IsWater;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReturnToReceiver()
    {
        _buildings.Clear();
        _zones.Clear();
        foreach (var area in _atReceiver.Span)
        {
            (area < scene.Roofs.Length ? _buildings : _zones).Pass(area, entering: true);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (float G, bool IsWater) Soil()
    {
        if (_zones.Areas.IsEmpty || _zones.First() is not (>= 0 and var area))
        {
            return (scene.GroundFactor, false);
        }

        var zone = scene.Zones[area - scene.Roofs.Length];
        return ((float)zone.Factor, zone.IsWater);
    }

    /// <summary>Lists the terrain's profile by distance from the receiver.</summary>
    private void FollowGround(SoundPath path, double sourceGround)
    {
        _ground.Clear();
        _ground.Add(new(0, _receiverGround));
        var plan = path.Plan.Span;
        var length = 0.0;
        for (var leg = 1; leg < plan.Length && !scene.IsFlat; leg++)
        {
            scene.Terrain.Cut(plan[leg - 1], plan[leg], length, _ground);
            length += (plan[leg] - plan[leg - 1]).Length;
            if (leg < plan.Length - 1)
            {
                _ground.Add(new(length, scene.Terrain.Altitude(plan[leg].X, plan[leg].Y)));
            }
        }

        _ground.Add(new(path.Length, sourceGround));
    }
}
