using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Paths;

/// <summary>Which obstacles a way round the side avoids, besides those that the direct ray pierces.</summary>
internal enum SideRule
{
    /// <summary>Those joined to them, which are one obstacle drawn as several (CNOSSOS-EU). It passes through any other.</summary>
    Joined,

    /// <summary>Every one that it would cut (ISO/TR 17534-3, 5.2).</summary>
    All,
}

/// <summary>Finds the ways round the left and the right of the obstacles on a direct path.</summary>
internal sealed class SideFinder(SceneIndex scene, SectionCutter cutter, double maxDistance)
{
    // Obstacles this close, in metres, are joined.
    private const double Joint = 0.05;

    // Of a barrier with more walls than this, only the run near the ray is taken, until a route cuts another.
    private const int FewWalls = 16;

    private readonly SidePath side = new();
    private readonly SoundPath section = new(scene);
    private readonly Silhouette silhouette = new();
    private readonly Buffer<int> group = new();
    private readonly Buffer<int> runWalls = new();
    private readonly CrossingList crossings = new();
    private readonly Buffer<Point2> route = new();
    private Point2 origin, along;
    private double altitude, slope;
    private double toSide, farthest, length;
    private int buildingsLeft;
    private bool isHopeless;

    /// <summary>The way round one side, or null if there is none. It is valid until the next call.</summary>
    /// <param name="path">A direct path.</param>
    /// <param name="ray">The path's straight or curved line, whose direct ray says which obstacles are in the way.</param>
    /// <param name="left">Which side, seen from the source.</param>
    /// <param name="rule">Which other obstacles to avoid.</param>
    /// <param name="maxOffset">A way that strays farther than this from the direct ray is given up.</param>
    /// <param name="mostBuildings">
    /// So is one that must go round more buildings than this. With a limit, intricate ways are not looked for.
    /// </param>
    public SidePath? Find(
        SoundPath path,
        TautLine ray,
        bool left,
        SideRule rule,
        double maxOffset = double.PositiveInfinity,
        int mostBuildings = int.MaxValue)
    {
        if (path.Length < 0.01)
        {
            return null;
        }

        (origin, altitude, slope) = (path.Plan[1], path.Source.Y, (path.Receiver.Y - path.Source.Y) / path.Length);
        along = (path.Plan[0] - origin).Unit;
        length = path.Length;
        group.Clear();
        runWalls.Clear();
        (buildingsLeft, isHopeless, toSide, farthest) = (mostBuildings, false, left ? 1 : -1, maxOffset);
        silhouette.Start(path.Length, left);
        foreach (ref var edge in path.Edges.Span)
        {
            if (!edge.IsTerrain && edge.At.Y > altitude + slope * edge.At.X + ray.Lift(edge.At.X))
            {
                Include(edge.Wall);
            }
        }

        var quickly = mostBuildings < int.MaxValue;
        while (group.Count > 0 && !isHopeless && silhouette.FindRoute(route, quickly) && Measure(path, left) && side.Offset <= maxOffset)
        {
            if (!IncludeWhatIsCut(rule))
            {
                return side;
            }
        }

        return null;
    }

    /// <summary>The ground under the way that was last found, unfolded. It is valid until the next call.</summary>
    public SoundPath SectionUnder(SoundPath path)
    {
        section.Plan.Clear();
        for (var corner = side.Plan.Count - 1; corner >= 0; corner--)
        {
            section.Plan.Add(side.Plan[corner]);
        }

        cutter.Survey(section, path.Source.Y, path.Receiver.Y);
        cutter.Cut(section, path.Stretches[0].StartGround);
        section.SourceG = path.SourceG;
        return section;
    }

    private Point2 Local(Point2 place) => new((place - origin).Dot(along), along.Cross(place - origin));

    /// <summary>
    /// Follows an outline from one of its walls while it is above the plane, near the direct ray and has not come back across it, and
    /// gives the last wall's position. If it leaves on the side in question, beyond the farthest offset, no way can go round it.
    /// </summary>
    private int Follow(ReadOnlySpan<int> outline, int at, int step, bool isRing)
    {
        var keptToSide = true;
        for (var count = 0; count < outline.Length; count++)
        {
            ref var wall = ref scene.Walls[outline[at]];
            var (end, top) = step > 0 ? (Local(wall.B), wall.TopB) : (Local(wall.A), wall.TopA);
            var isAcross = end.Y * toSide <= 0;
            if (top <= altitude + slope * end.X || (isAcross && (isRing || (keptToSide && end.X >= 0 && end.X <= length))))
            {
                break;
            }

            keptToSide &= !isAcross;
            if (Math.Abs(end.Y) > farthest || end.X < -farthest || end.X > length + farthest)
            {
                isHopeless |= keptToSide;
                break;
            }

            if (!isRing && (uint)(at + step) >= outline.Length)
            {
                break;
            }

            at = (at + step + outline.Length) % outline.Length;
        }

        return at;
    }

    /// <summary>Adds the part of a wall's obstacle that rises above the plane.</summary>
    private void Include(int cutWall)
    {
        var (obstacle, isBarrier) = (scene.Walls[cutWall].Area, scene.Walls[cutWall].Kind == WallKind.Barrier);
        var outline = scene.Outline(obstacle);
        var byRuns = isBarrier && outline.Length > FewWalls && double.IsFinite(farthest);
        if (isHopeless || (byRuns ? runWalls.Span.Contains(cutWall) : group.Span.Contains(obstacle)))
        {
            return;
        }

        group.Add(obstacle);
        isHopeless = !isBarrier && --buildingsLeft < 0;
        if (!isHopeless && double.IsFinite(farthest) && outline.IndexOf(cutWall) is >= 0 and var at)
        {
            int first = Follow(outline, at, -1, !isBarrier), last = Follow(outline, at, 1, !isBarrier);
            outline = byRuns ? outline[first..(last + 1)] : outline;
        }

        foreach (var index in byRuns && !isHopeless ? outline : [])
        {
            runWalls.Add(index);
        }

        foreach (var index in isHopeless ? [] : outline)
        {
            ref var wall = ref scene.Walls[index];
            Point2 a = Local(wall.A), b = Local(wall.B);
            double aboveA = wall.TopA - altitude - slope * a.X, aboveB = wall.TopB - altitude - slope * b.X;
            if (aboveA > 0 || aboveB > 0)
            {
                var level = a.Toward(b, aboveA / (aboveA - aboveB));
                silhouette.Add(aboveA > 0 ? a : level);
                silhouette.Add(aboveB > 0 ? b : level);
            }

            if (isBarrier && aboveB <= 0)
            {
                silhouette.EndChain(closed: false);
            }
        }

        silhouette.EndChain(closed: !isBarrier);
    }

    /// <summary>Turns the route into the side path. It fails beyond the longest distance, where the scene is not loaded.</summary>
    private bool Measure(SoundPath path, bool left)
    {
        side.Plan.Clear();
        side.Altitudes.Clear();
        (side.IsLeft, side.Length, side.Offset) = (left, 0, 0);
        var leg = 0.0;
        for (var i = 0; i < route.Count; i++)
        {
            var corner = route[i];
            side.Plan.Add(i == route.Count - 1 ? path.Plan[0] : origin + along * corner.X + along.Left * corner.Y);
            side.Altitudes.Add(altitude + slope * corner.X);
            if ((side.Plan[i] - path.Plan[0]).Length > maxDistance)
            {
                return false;
            }

            var step = corner - route[Math.Max(0, i - 1)];
            leg = Math.Sqrt(step.LengthSquared + step.X * slope * step.X * slope);
            side.FirstLeg = i == 1 ? leg : side.FirstLeg;
            side.Length += leg;
            side.Offset = Math.Max(side.Offset, Math.Abs(corner.Y));
        }

        side.Span = route.Count > 3 ? side.Length - side.FirstLeg - leg : 0;
        return route.Count > 2;
    }

    private bool IncludeWhatIsCut(SideRule rule)
    {
        var before = group.Count;
        for (var leg = 1; leg < side.Plan.Count && !isHopeless; leg++)
        {
            crossings.Clear();
            scene.Segments.Cross(side.Plan[leg - 1], side.Plan[leg], 0, crossings);
            foreach (ref var crossing in crossings.Span)
            {
                Meet(crossing.Segment, crossing.Fraction, rule);
            }

            // A corner can lie in the very line of the next piece of a barrier, which neither leg then crosses.
            var corner = side.Plan[leg];
            foreach (var index in leg < side.Plan.Count - 1 ? scene.Segments.Tree.Find(new Sector(corner, Joint), crossings.Groups) : [])
            {
                ref var wall = ref scene.Walls[index];
                if (corner.SquaredDistanceTo(wall.A, wall.B) <= Joint * Joint)
                {
                    Meet(index, corner.NearestOn(wall.A, wall.B), SideRule.All);
                }
            }
        }

        return group.Count > before;
    }

    /// <summary>
    /// Includes a wall's obstacle if it rises above the plane at a fraction along the wall, and the rule says to avoid it.
    /// </summary>
    private void Meet(int index, double fraction, SideRule rule)
    {
        ref var wall = ref scene.Walls[index];
        if (wall.Kind != WallKind.ZoneBorder && wall.TopAt(fraction) > altitude + slope * Local(wall.A.Toward(wall.B, fraction)).X
            && (rule == SideRule.All || IsJoined(wall.Area)))
        {
            Include(index);
        }
    }

    private bool IsJoined(int obstacle)
    {
        var shape = scene.Obstacles[obstacle].Geometry;
        foreach (var member in group.Span)
        {
            var other = scene.Obstacles[member].Geometry;
            if (member == obstacle
                || (shape.EnvelopeInternal.Distance(other.EnvelopeInternal) <= Joint && shape.IsWithinDistance(other, Joint)))
            {
                return true;
            }
        }

        return false;
    }
}
