using System.Runtime.CompilerServices;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Paths;

/// <summary>The shortest line from source to receiver over the edges of a section, of straight pieces or of arcs of one radius.</summary>
internal sealed class TautLine
{
    private readonly Buffer<Edge> _edges = new();
    private Point2 _source;
    private Point2 _receiver;

    // 1/(2Γ), and the same as it acts on altitudes of a sloping ray. Both are 0 for straight rays.
    private double _bend;
    private double _sag;

    /// <summary>Whether an edge rises above the direct ray.</summary>
    public bool IsBlocked { get; private set; }

    /// <summary>The edges that the line rests on; for a clear ray, none, or the one that <see cref="TakeNearestEdge"/> chose.</summary>
    public ReadOnlySpan<Edge> Edges => _edges.Span;

    public Point2 First => _edges[0].At;

    public Point2 Last => _edges[_edges.Count - 1].At;

    /// <summary>e: the length from the first edge to the last.</summary>
    public double Span { get; private set; }

    /// <summary>Stretches straight pieces over the path's edges.</summary>
    public void Stretch(SoundPath path)
    {
        (_bend, _sag) = (0, 0);
        Wrap(path, path.Edges.Span);
    }

    /// <summary>Stretches arcs that bulge upward. They can rest only on edges that the straight line rests on.</summary>
    public void Stretch(SoundPath path, double radius)
    {
        var secant = double.MinNative(2, path.Distance / path.Length);
        _bend = 0.5 / radius;
        _sag = _bend * secant * secant * secant;
        Wrap(path, path.Straight.IsBlocked ? path.Straight.Edges : []);
    }

    /// <summary>For a clear ray, takes the edge with the largest (least negative) path difference, if there is an edge.</summary>
    public bool TakeNearestEdge(SoundPath path, bool includeTerrain = true)
    {
        var best = double.NegativeInfinity;
        _edges.Clear();
        foreach (ref var edge in path.Edges.Span)
        {
            if ((includeTerrain || !edge.IsTerrain) && Over(_source, edge.At, _receiver) is var difference && difference > best)
            {
                best = difference;
                _edges.Clear();
                _edges.Add(edge);
            }
        }

        return _edges.Count > 0;
    }

    /// <summary>δ between two points over this line's edges; negative when the ray between them passes above.</summary>
    public double PathDifference(Point2 from, Point2 to) => _edges.Count == 1
        ? Over(from, First, to)
        : Length(from, First) + Span + Length(Last, to) - Length(from, to);

    /// <summary>The length of the ray between two points: 2Γ asin(c/2Γ) for an arc, by its series, as c is under Γ/8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Length(Point2 a, Point2 b)
    {
        double squared = (b - a).LengthSquared, x2 = squared * _bend * _bend;
        return Math.Sqrt(squared) * (1 + x2 * (1.0 / 6 + x2 * (3.0 / 40 + x2 * (15.0 / 336))));
    }

    /// <summary>How far the direct ray is above its chord at a distance from the source.</summary>
    public double Lift(double distance) => _sag * distance * (_receiver.X - distance);

    /// <summary>The corners of the line on each side of a distance from the source: edges, or else its ends.</summary>
    public (Point2 Before, Point2 After) Around(double distance)
    {
        var before = _source;
        foreach (ref readonly var edge in IsBlocked ? Edges : [])
        {
            if (edge.At.X > distance)
            {
                return (before, edge.At);
            }

            before = edge.At;
        }

        return (before, _receiver);
    }

    /// <summary>The altitude of the line at a distance from the source.</summary>
    public double AltitudeAt(double distance)
    {
        var (before, after) = Around(distance);
        double gone = distance - before.X, left = after.X - distance;
        return gone + left > 0 ? before.Y + (after.Y - before.Y) * gone / (gone + left) + _sag * gone * left : before.Y;
    }

    /// <summary>δ over one edge (CNOSSOS-EU 2.5.26 and 2.5.27; with straight rays both give ± the detour).</summary>
    private double Over(Point2 from, Point2 edge, Point2 to)
    {
        double around = Length(from, edge) + Length(edge, to), direct = Length(from, to);
        // An image in a steep mean plane can land on the wrong side of the edge. The way over the edge is then a detour too.
        if ((to - from).Cross(edge - from) >= 0 || edge.X < from.X || edge.X > to.X)
        {
            return around - direct;
        }

        if (_bend == 0 || to.X == from.X)
        {
            return direct - around;
        }

        var onChord = from.Toward(to, (edge.X - from.X) / (to.X - from.X));
        return 2 * (Length(from, onChord) + Length(onChord, to)) - around - direct;
    }

    /// <summary>The upper convex hull, in a section bent so that the arcs are straight.</summary>
    private void Wrap(SoundPath path, ReadOnlySpan<Edge> candidates)
    {
        (_source, _receiver) = (path.Source, path.Receiver);
        _edges.Clear();
        var hull = _edges.Reserve(candidates.Length);
        var count = 0;
        foreach (ref readonly var edge in candidates)
        {
            // Only what rises above the line from the last corner to the receiver can be a corner.
            Point2 point = Lowered(edge.At), corner = count == 0 ? _source : Lowered(hull[count - 1].At);
            if ((_receiver - corner).Cross(point - corner) <= 1e-7)
            {
                continue;
            }

            while (count > 0)
            {
                var before = count == 1 ? _source : Lowered(hull[count - 2].At);
                if ((point - before).Cross(corner - before) > 1e-7)
                {
                    break;
                }

                (corner, count) = (before, count - 1);
            }

            hull[count++] = edge;
        }

        var span = 0.0;
        for (var i = 1; i < count; i++)
        {
            span += Length(hull[i - 1].At, hull[i].At);
        }

        (_edges.Count, IsBlocked, Span) = (count, count > 0, span);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point2 Lowered(Point2 point) => new(point.X, point.Y - Lift(point.X));
}
