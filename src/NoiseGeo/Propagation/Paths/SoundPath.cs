using NoiseGeo.Propagation.Sources;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Paths;

/// <summary>A piece of a path's section with one slope and one kind of surface. Distances are in plan, from the source.</summary>
internal struct Stretch
{
    public double Start, End;

    /// <summary>The altitude of the bare terrain at each end.</summary>
    public double StartGround, EndGround;

    /// <summary>The altitude of the roof over it, or negative infinity in the open.</summary>
    public double Roof;

    /// <summary>The ground factor of the terrain, also under a roof.</summary>
    public float G;

    public bool IsWater;

    public readonly bool IsRoofed => Roof > double.NegativeInfinity;
}

/// <summary>A point of the section that may diffract: the top of a wall, or a convex break of the terrain.</summary>
/// <param name="At">The distance from the source in plan, and the altitude.</param>
/// <param name="Wall">The index in <see cref="SceneIndex.Walls"/>, or -1 for terrain.</param>
internal readonly record struct Edge(Point2 At, int Wall)
{
    public bool IsTerrain => Wall < 0;
}

/// <summary>Where a path meets a reflecting wall.</summary>
/// <param name="Top">The distance from the source in plan, and the altitude of the wall's top there.</param>
/// <param name="Foot">The altitude of the ground or roof in front of the wall.</param>
/// <param name="CosIncidence">The cosine of the angle between the ray and the wall's normal, in plan.</param>
/// <param name="Wall">The index in <see cref="SceneIndex.Walls"/>.</param>
internal readonly record struct Reflection(Point2 Top, double Foot, double CosIncidence, int Wall);

/// <summary>
/// One way from a source to a receiver, unfolded into a vertical section: all that a method's formulas need. Each thread fills the same
/// object again for every path.
/// </summary>
internal sealed class SoundPath(SceneIndex scene)
{
    /// <summary>Formulas that divide by the distance treat a receiver as at least this far from a source, in metres.</summary>
    public const double LeastDistance = 0.1;

    public SceneIndex Scene { get; } = scene;

    /// <summary>The source that this path starts from a piece of.</summary>
    public NoiseSource Emitter { get; set; } = null!;

    /// <summary>Whether the source is a real point, not a piece of a line or an area.</summary>
    public bool FromPoint { get; set; }

    /// <summary>For a piece of a line, the line's direction in plan, of any length.</summary>
    public Point2 Axis { get; set; }

    /// <summary>The source in the section: X is 0 and Y its altitude.</summary>
    public Point2 Source { get; set; }

    /// <summary>The receiver in the section: X is the path's length in plan and Y its altitude.</summary>
    public Point2 Receiver { get; set; }

    /// <summary>The straight distance in the section from source to receiver.</summary>
    public double Distance { get; set; }

    /// <summary>Gs: the source's own ground factor, else that of the ground or roof under it.</summary>
    public double SourceG { get; set; }

    /// <summary>The corners in plan, from the receiver to the source.</summary>
    public Buffer<Point2> Plan { get; } = new();

    /// <summary>The ground from source to receiver, without gaps. Every edge lies at the end of a stretch.</summary>
    public Buffer<Stretch> Stretches { get; } = new();

    /// <summary>The edges from source to receiver, whether or not they reach the ray.</summary>
    public Buffer<Edge> Edges { get; } = new();

    /// <summary>The reflections from source to receiver; none on a direct path.</summary>
    public Buffer<Reflection> Reflections { get; } = new();

    /// <summary>The straight rubber band over the edges, already stretched. It passes below the top of every reflector.</summary>
    public TautLine Straight { get; } = new();

    /// <summary>A second line, for a method to stretch with curved rays.</summary>
    public TautLine Curved { get; } = new();

    /// <summary>Finds the ways round the sides. Null on a reflected path, and when lateral diffraction is switched off.</summary>
    public SideFinder? Sides { get; set; }

    /// <summary>Where the method notes its terms. Null unless the path is being explained.</summary>
    public PathAudit? Audit { get; set; }

    /// <summary>The length in plan.</summary>
    public double Length => Receiver.X;

    /// <summary>The source's height above the bare terrain.</summary>
    public double SourceHeight => Math.Max(0, Source.Y - Stretches[0].StartGround);

    /// <summary>The receiver's height above the bare terrain.</summary>
    public double ReceiverHeight => Math.Max(0, Receiver.Y - Stretches[Stretches.Count - 1].EndGround);

    /// <summary>The product of 1 - α over the reflections.</summary>
    public Bands Reflectance()
    {
        Bands product = 1f;
        foreach (ref var reflection in Reflections.Span)
        {
            product *= Scene.Reflectances[Scene.Walls[reflection.Wall].Area];
        }

        return product;
    }

    /// <summary>The mean ground factor of the terrain between two distances from the source; for no length, the factor there.</summary>
    public double MeanG(double from, double to)
    {
        double sum = 0, there = Stretches[0].G;
        foreach (ref var stretch in Stretches.Span)
        {
            sum += stretch.G * double.MaxNative(0, double.MinNative(to, stretch.End) - double.MaxNative(from, stretch.Start));
            there = stretch.Start <= from ? stretch.G : there;
        }

        return to - from > 1e-6 ? sum / (to - from) : there;
    }

    /// <summary>The area between the straight ray and the bare terrain, in m². Terrain above the ray counts against it.</summary>
    public double AreaUnderRay()
    {
        var area = (Source.Y + Receiver.Y) * Length;
        foreach (ref var stretch in Stretches.Span)
        {
            area -= (stretch.StartGround + stretch.EndGround) * (stretch.End - stretch.Start);
        }

        return area / 2;
    }

    /// <summary>The length in plan that lies over water.</summary>
    public double WaterLength()
    {
        var length = 0.0;
        foreach (ref var stretch in Stretches.Span)
        {
            length += stretch.IsWater ? stretch.End - stretch.Start : 0;
        }

        return length;
    }

    /// <summary>Whether the terrain itself rises above the straight ray.</summary>
    public bool TerrainCutsRay()
    {
        foreach (ref var stretch in Stretches.Span[1..])
        {
            if ((Receiver - Source).Cross(new Point2(stretch.Start, stretch.StartGround) - Source) > 1e-6)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The place in plan at a distance from the source.</summary>
    public Point2 PlaceAt(double distance)
    {
        for (var corner = Plan.Count - 1; corner > 0; corner--)
        {
            var leg = (Plan[corner - 1] - Plan[corner]).Length;
            if (distance < leg)
            {
                return Plan[corner].Toward(Plan[corner - 1], distance / leg);
            }

            distance -= leg;
        }

        return Plan[0];
    }
}
