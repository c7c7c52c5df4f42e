using System.Numerics;
using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Schall03;

/// <summary>
/// The lengths of the way over the edges, in metres. For one edge or parallel ones they are taken at right angles to the edges
/// (Gl. 25). Otherwise, and over terrain, they are taken in the vertical plane through source and receiver (Gl. 26).
/// </summary>
internal readonly struct WayOverTop
{
    // Edges within 2° of each other are parallel: this is the cosine.
    private const float Parallel = 0.99939f;

    public WayOverTop(SoundPath path)
    {
        var line = path.Straight;
        var edges = line.Edges;
        var direction = Direction(path, edges[0]);
        for (var i = 1; i < edges.Length && direction != Vector3.Zero; i++)
        {
            direction = Math.Abs(Vector3.Dot(direction, Direction(path, edges[i]))) >= Parallel ? direction : Vector3.Zero;
        }

        // With no direction nothing is projected out, and Gl. 25 becomes Gl. 26.
        var inSection = new Point2(direction.X, direction.Z);
        double Across(Point2 step) => Math.Sqrt(double.MaxNative(0, step.LengthSquared - step.Dot(inSection) * step.Dot(inSection)));
        (ToFirst, FromLast) = (Across(line.First - path.Source), Across(path.Receiver - line.Last));
        for (var i = 1; i < edges.Length; i++)
        {
            Span += Across(edges[i].At - edges[i - 1].At);
        }

        var direct = path.Receiver - path.Source;
        var detour = double.MaxNative(0, new Point2(ToFirst + Span + FromLast, direct.Dot(inSection)).Length - direct.Length);
        Z = line.IsBlocked ? detour : -detour;
    }

    /// <summary>d_s.</summary>
    public double ToFirst { get; }

    /// <summary>e.</summary>
    public double Span { get; }

    /// <summary>d_r.</summary>
    public double FromLast { get; }

    /// <summary>The path difference; negative when the receiver sees the source.</summary>
    public double Z { get; }

    /// <summary>The direction in plan of the path at a distance from the source, and whether unfolding mirrors it there.</summary>
    public static (Point2 Along, bool Mirrored) LegAt(SoundPath path, double distance)
    {
        var leg = 0;
        while (leg < path.Reflections.Count && path.Reflections[leg].Top.X < distance)
        {
            leg++;
        }

        var step = path.Plan[path.Plan.Count - 2 - leg] - path.Plan[path.Plan.Count - 1 - leg];
        return (step.LengthSquared > 0 ? step.Unit : new Point2(1, 0), leg % 2 == 1);
    }

    /// <summary>A wall's top edge as a unit vector: along the unfolded path, to its left, and up. Zero for terrain.</summary>
    private static Vector3 Direction(SoundPath path, in Edge edge)
    {
        if (edge.IsTerrain)
        {
            return Vector3.Zero;
        }

        ref var wall = ref path.Scene.Walls[edge.Wall];
        var (along, mirrored) = LegAt(path, edge.At.X);
        var face = wall.B - wall.A;
        return Vector3.Normalize(
            new((float)along.Dot(face), (float)along.Cross(face) * (mirrored ? -1 : 1), (float)(wall.TopB - wall.TopA)));
    }
}
