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

    private readonly Buffer<Point2> _chain = new();
    private readonly Buffer<Point2> _corners = new();
    private readonly Buffer<Segment> _neighbours = new();
    private readonly Buffer<Segment> _walls = new();
    private readonly Buffer<Visit> _visits = new();
    private readonly PriorityQueue<int, double> _frontier = new();
    private Point2 _receiver;
    private bool _left;
    private bool _wraps;

    public void Start(double length, bool onLeft)
    {
        (_receiver, _left, _wraps) = (new(length, 0), onLeft, false);
        _walls.Clear();
        _corners.Clear();
        _corners.Add(default);
        _corners.Add(_receiver);
        _neighbours.Clear();
        _neighbours.Add(default);
        _neighbours.Add(new(_receiver, _receiver));
    }

    /// <summary>Continues the current chain of walls.</summary>
    public void Add(Point2 vertex)
    {
        if (_chain.Count == 0 || (_chain[_chain.Count - 1] - vertex).LengthSquared > 1e-12)
        {
            _chain.Add(vertex);
        }
    }

    public void EndChain(bool closed)
    {
        var points = _chain.Span;
        if (points.Length > 2 && (points[0] - points[^1]).LengthSquared <= 1e-12)
        {
            points = points[..^1];
            closed = true;
        }

        for (var i = 0; i < points.Length && points.Length > 1; i++)
        {
            bool isFirst = i == 0, isLast = i == points.Length - 1;
            var beforeFirst = closed ? points.Length - 1 : 1;
            var afterLast = closed ? 0 : points.Length - 2;
            var vertex = points[i];
            var before = points[isFirst ? beforeFirst : i - 1];
            var after = points[isLast ? afterLast : i + 1];
            var outward = (vertex - before).Unit + (vertex - after).Unit;
            if (outward.LengthSquared > 1e-12)
            {
                _corners.Add(vertex + outward.Unit * Clearance);
                _neighbours.Add(new(before, after));
            }

            if (closed || !isLast)
            {
                _walls.Add(new(vertex, after));
                _wraps |= AxisCrossing(vertex, after) is var x && (x < -0.01 || x > _receiver.X + 0.01);
            }
        }

        _chain.Clear();
    }

    /// <summary>Finds the corners from source to receiver, both included.</summary>
    public bool FindRoute(Buffer<Point2> route, bool quickly)
    {
        route.Clear();
        if (_wraps && quickly && _corners.Count > FewCorners)
        {
            var isClear = Wrap(route);
            for (var leg = 1; leg < route.Count && isClear; leg++)
            {
                isClear = IsClear(route[leg - 1], route[leg]);
            }

            return isClear;
        }

        return _wraps ? _corners.Count <= MostCorners && Search(route) : Wrap(route);
    }

    /// <summary>Where a segment crosses the X axis, or NaN.</summary>
    private static double AxisCrossing(Point2 a, Point2 b) => a.Y > 0 == b.Y > 0 ? double.NaN : a.X + (b.X - a.X) * a.Y / (a.Y - b.Y);

    /// <summary>The convex hull of one side, by gift wrapping.</summary>
    private bool Wrap(Buffer<Point2> route)
    {
        var sign = _left ? 1 : -1;
        route.Add(default);
        for (Point2 here = default; here != _receiver && route.Count <= _corners.Count;)
        {
            var next = _receiver;
            foreach (var corner in _corners.Span)
            {
                var turn = sign * (next - here).Cross(corner - here);
                if (sign * corner.Y > 0 && (turn > 0 || (turn == 0 && (corner - next).Dot(next - here) > 0)))
                {
                    next = corner;
                }
            }

            route.Add(here = next);
        }

        return route[route.Count - 1] == _receiver;
    }

    /// <summary>
    /// Where an obstacle reaches behind the source or the receiver, a hull would cut it: A* among the corners goes round.
    /// </summary>
    private bool Search(Buffer<Point2> route)
    {
        _visits.Clear();
        var states = _visits.Reserve(_corners.Count * Windings);
        states.Fill(new(double.PositiveInfinity, -1, false));
        const int Start = 1;
        var goal = Windings + (_left ? 2 : 1);
        states[Start].Length = 0;
        _frontier.Clear();
        _frontier.Enqueue(Start, 0);
        while (_frontier.TryDequeue(out var state, out _) && state != goal)
        {
            if (states[state].IsDone || state / Windings == 1)
            {
                continue;
            }

            states[state].IsDone = true;
            var here = _corners[state / Windings];
            for (var corner = 1; corner < _corners.Count; corner++)
            {
                var there = _corners[corner];
                if (!Grazes(corner, there - here) || !Grazes(state / Windings, there - here))
                {
                    continue;
                }

                var winding = state % Windings + Winding(here, there);
                var (next, length) = (corner * Windings + winding, states[state].Length + (there - here).Length);
                var crossesRay = state != Start && corner != 1 && AxisCrossing(here, there) is var x && x > 0 && x < _receiver.X;
                if (winding is >= 0 and < Windings && length < states[next].Length && !crossesRay && IsClear(here, there))
                {
                    states[next] = new(length, state, false);
                    _frontier.Enqueue(next, length + (_receiver - there).Length);
                }
            }
        }

        for (var state = goal; state >= 0; state = states[state].Previous)
        {
            route.Add(_corners[state / Windings]);
        }

        route.Span.Reverse();
        return route.Count > 1;
    }

    /// <summary>Whether a line through a corner leaves both its walls on one side, as every leg of a taut route does.</summary>
    private bool Grazes(int corner, Point2 direction) =>
        direction.Cross(_neighbours[corner].A - _corners[corner]) * direction.Cross(_neighbours[corner].B - _corners[corner]) >= 0;

    private int Winding(Point2 a, Point2 b)
    {
        var middle = _receiver.X / 2;
        if (a.X > middle == b.X > middle || a.Y + (b.Y - a.Y) * (middle - a.X) / (b.X - a.X) <= 0)
        {
            return 0;
        }

        return b.X > a.X ? 1 : -1;
    }

    private bool IsClear(Point2 a, Point2 b)
    {
        var step = b - a;
        var candidates = _walls.Span;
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
