using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Paths;

/// <summary>
/// Obstacles as a tilted plane cuts them, and the shortest route round one side of them all. The source is at the origin, the receiver
/// on the X axis, and the left is positive Y.
/// </summary>
internal sealed class Silhouette
{
    // Routes pass this far outside a corner, in metres, so that they do not touch its walls.
    private const double Clearance = 0.001;

    // Beyond this many corners, a route out of a group that encloses the source or the receiver is not looked for.
    private const int MostCorners = 256;

    // The same for a quick search, which beyond it takes the hull if that happens to be clear.
    private const int FewCorners = 24;

    // A route's winding is how often it crosses the line that runs left from the middle of the direct ray: -1 to 2.
    private const int Windings = 4;

    private readonly Buffer<Point2> chain = new();
    private readonly Buffer<Point2> corners = new();
    private readonly Buffer<Segment> neighbours = new();
    private readonly Buffer<Segment> walls = new();
    private readonly Buffer<Visit> visits = new();
    private readonly PriorityQueue<int, double> frontier = new();
    private Point2 receiver;
    private bool left, wraps;

    public void Start(double length, bool onLeft)
    {
        (receiver, left, wraps) = (new(length, 0), onLeft, false);
        walls.Clear();
        corners.Clear();
        corners.Add(default);
        corners.Add(receiver);
        neighbours.Clear();
        neighbours.Add(default);
        neighbours.Add(new(receiver, receiver));
    }

    /// <summary>Continues the current chain of walls.</summary>
    public void Add(Point2 vertex)
    {
        if (chain.Count == 0 || (chain[chain.Count - 1] - vertex).LengthSquared > 1e-12)
        {
            chain.Add(vertex);
        }
    }

    public void EndChain(bool closed)
    {
        var points = chain.Span;
        if (points.Length > 2 && (points[0] - points[^1]).LengthSquared <= 1e-12)
        {
            points = points[..^1];
            closed = true;
        }

        for (var i = 0; i < points.Length && points.Length > 1; i++)
        {
            bool isFirst = i == 0, isLast = i == points.Length - 1;
            Point2 vertex = points[i], before = points[!isFirst ? i - 1 : closed ? ^1 : 1],
                after = points[!isLast ? i + 1 : closed ? 0 : ^2];
            var outward = (vertex - before).Unit + (vertex - after).Unit;
            if (outward.LengthSquared > 1e-12)
            {
                corners.Add(vertex + outward.Unit * Clearance);
                neighbours.Add(new(before, after));
            }

            if (closed || !isLast)
            {
                walls.Add(new(vertex, after));
                wraps |= AxisCrossing(vertex, after) is var x && (x < -0.01 || x > receiver.X + 0.01);
            }
        }

        chain.Clear();
    }

    /// <summary>Finds the corners from source to receiver, both included.</summary>
    public bool FindRoute(Buffer<Point2> route, bool quickly)
    {
        route.Clear();
        if (wraps && quickly && corners.Count > FewCorners)
        {
            var isClear = Wrap(route);
            for (var leg = 1; leg < route.Count && isClear; leg++)
            {
                isClear = IsClear(route[leg - 1], route[leg]);
            }

            return isClear;
        }

        return wraps ? corners.Count <= MostCorners && Search(route) : Wrap(route);
    }

    /// <summary>Where a segment crosses the X axis, or NaN.</summary>
    private static double AxisCrossing(Point2 a, Point2 b) => a.Y > 0 == b.Y > 0 ? double.NaN : a.X + (b.X - a.X) * a.Y / (a.Y - b.Y);

    /// <summary>The convex hull of one side, by gift wrapping.</summary>
    private bool Wrap(Buffer<Point2> route)
    {
        var sign = left ? 1 : -1;
        route.Add(default);
        for (Point2 here = default; here != receiver && route.Count <= corners.Count;)
        {
            var next = receiver;
            foreach (var corner in corners.Span)
            {
                var turn = sign * (next - here).Cross(corner - here);
                if (sign * corner.Y > 0 && (turn > 0 || (turn == 0 && (corner - next).Dot(next - here) > 0)))
                {
                    next = corner;
                }
            }

            route.Add(here = next);
        }

        return route[route.Count - 1] == receiver;
    }

    /// <summary>
    /// Where an obstacle reaches behind the source or the receiver, a hull would cut it: A* among the corners goes round.
    /// </summary>
    private bool Search(Buffer<Point2> route)
    {
        visits.Clear();
        var states = visits.Reserve(corners.Count * Windings);
        states.Fill(new(double.PositiveInfinity, -1, false));
        const int Start = 1;
        var goal = Windings + (left ? 2 : 1);
        states[Start].Length = 0;
        frontier.Clear();
        frontier.Enqueue(Start, 0);
        while (frontier.TryDequeue(out var state, out _) && state != goal)
        {
            if (states[state].IsDone || state / Windings == 1)
            {
                continue;
            }

            states[state].IsDone = true;
            var here = corners[state / Windings];
            for (var corner = 1; corner < corners.Count; corner++)
            {
                var there = corners[corner];
                if (!Grazes(corner, there - here) || !Grazes(state / Windings, there - here))
                {
                    continue;
                }

                var winding = state % Windings + Winding(here, there);
                var (next, length) = (corner * Windings + winding, states[state].Length + (there - here).Length);
                var crossesRay = state != Start && corner != 1 && AxisCrossing(here, there) is var x && x > 0 && x < receiver.X;
                if (winding is >= 0 and < Windings && length < states[next].Length && !crossesRay && IsClear(here, there))
                {
                    states[next] = new(length, state, false);
                    frontier.Enqueue(next, length + (receiver - there).Length);
                }
            }
        }

        for (var state = goal; state >= 0; state = states[state].Previous)
        {
            route.Add(corners[state / Windings]);
        }

        route.Span.Reverse();
        return route.Count > 1;
    }

    /// <summary>Whether a line through a corner leaves both its walls on one side, as every leg of a taut route does.</summary>
    private bool Grazes(int corner, Point2 direction) =>
        direction.Cross(neighbours[corner].A - corners[corner]) * direction.Cross(neighbours[corner].B - corners[corner]) >= 0;

    private int Winding(Point2 a, Point2 b)
    {
        var middle = receiver.X / 2;
        return a.X > middle == b.X > middle || a.Y + (b.Y - a.Y) * (middle - a.X) / (b.X - a.X) <= 0 ? 0 : b.X > a.X ? 1 : -1;
    }

    private bool IsClear(Point2 a, Point2 b)
    {
        var step = b - a;
        var candidates = walls.Span;
        foreach (ref var wall in candidates)
        {
            if (step.Cross(wall.A - a) > 0 != step.Cross(wall.B - a) > 0 && Point2.Crosses(a, b, wall.A, wall.B))
            {
                // The wall that hid one corner is the likeliest to hide the next, so it is tried first.
                (candidates[0], wall) = (wall, candidates[0]);
                return false;
            }
        }

        return true;
    }

    private record struct Visit(double Length, int Previous, bool IsDone);
}
