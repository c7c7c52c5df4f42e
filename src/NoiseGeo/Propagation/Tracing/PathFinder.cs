using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Tracing;

/// <summary>Lists a receiver's direct and reflected paths, by following beams from its mirror images. One thread uses it.</summary>
internal sealed class PathFinder
{
    // A source or a wall must be this far in front of a mirror, in metres, to be seen in it.
    private const double InFront = 0.01;

    private readonly SceneIndex scene;
    private readonly SourceIndex sources;
    private readonly PropagationSettings settings;
    private readonly Horizon horizon = new();
    private readonly SourceSplitter splitter;
    private readonly Buffer<int> shapes = new();
    private readonly Buffer<int>[] wallsByOrder;
    private readonly Buffer<int> facing = new();
    private Point2 receiver;

    public PathFinder(SceneIndex scene, SourceIndex sources, PropagationSettings settings)
    {
        (this.scene, this.sources, this.settings) = (scene, sources, settings);
        splitter = new SourceSplitter(scene, sources, settings, horizon, Mirrors, Candidates);
        wallsByOrder = [.. Enumerable.Range(0, settings.Reflections + 1).Select(_ => new Buffer<int>())];
    }

    public Buffer<Candidate> Candidates { get; } = new();

    public Buffer<Mirror> Mirrors { get; } = new();

    /// <summary>Fills <see cref="Candidates"/> and <see cref="Mirrors"/>.</summary>
    /// <param name="place">The receiver in plan.</param>
    /// <param name="altitude">Its altitude.</param>
    /// <param name="facadeDistance">Walls this near do not reflect toward it.</param>
    public void Find(Point2 place, double altitude, double facadeDistance)
    {
        receiver = place;
        Candidates.Clear();
        Mirrors.Clear();
        var range = new Sector(place, settings.MaxDistance);
        sources.Tree.Find(range, shapes);
        if (shapes.Count == 0)
        {
            return;
        }

        LookAround(range, altitude);
        splitter.StartAt(place, altitude);
        splitter.AddDirect(range, shapes.Span);
        if (settings.Reflections == 0 || Candidates.Count == 0)
        {
            return;
        }

        var own = facadeDistance > 0 ? Math.Pow(facadeDistance + InFront, 2) : 0;
        foreach (var index in facing.Span)
        {
            ref var wall = ref scene.Walls[index];
            if (wall.Reflects && (own == 0 || place.SquaredDistanceTo(wall.A, wall.B) > own))
            {
                Reflect(place, index, wall.A, wall.B, -1, 1);
            }
        }
    }

    private static bool Faces(in Wall wall, Point2 viewpoint) =>
        (wall.B - wall.A).Cross(viewpoint - wall.A) is var side && (wall.Kind == WallKind.Facade ? side < -1e-9 : Math.Abs(side) > 1e-9);

    /// <summary>Lists the walls in range that face the receiver, and draws them on its horizon.</summary>
    private void LookAround(in Sector range, double altitude)
    {
        scene.Tree.Find(range, wallsByOrder[0]);
        horizon.Clear();
        facing.Clear();
        foreach (var index in wallsByOrder[0].Span)
        {
            ref var wall = ref scene.Walls[index];
            if (wall.Kind != WallKind.ZoneBorder && Faces(wall, receiver) && receiver.SquaredDistanceTo(wall.A, wall.B) < range.Radius * range.Radius)
            {
                Point2 a = wall.A - receiver, b = wall.B - receiver;
                var clockwise = a.Cross(b) < 0;
                horizon.Draw(clockwise ? b : a, clockwise ? a : b, double.MinNative(wall.TopA, wall.TopB) - altitude);
                facing.Add(index);
            }
        }

        horizon.Close();
    }

    /// <summary>Follows the beam that a viewpoint sees in the part of a wall from a to b.</summary>
    private void Reflect(Point2 viewpoint, int index, Point2 a, Point2 b, int before, int order)
    {
        ref var wall = ref scene.Walls[index];
        if ((b - a).Cross(viewpoint - a) < 0)
        {
            (a, b) = (b, a);
        }

        var normal = (b - a).Left.Unit;
        var image = viewpoint - normal * (2 * normal.Dot(viewpoint - a));
        var beam = new Sector(image, settings.MaxDistance)
        {
            Left = new(image, (image - a).Left.Unit),
            Right = new(image, (b - image).Left.Unit),
            Near = new(a + normal * InFront, normal),
        };
        var mirror = Mirrors.Count;
        Mirrors.Add(new Mirror(image, index, before));
        var found = Candidates.Count;

        beam.Far = NearDirectPath(wall, a - image);
        sources.Tree.Find(beam, shapes);
        splitter.AddReflected(beam, shapes.Span, mirror);

        if (order < settings.Reflections)
        {
            beam.Far = default;
            scene.Tree.Find(beam, wallsByOrder[order]);
            foreach (var next in wallsByOrder[order].Span)
            {
                ref var other = ref scene.Walls[next];
                if (other.Reflects && Faces(other, image) && beam.Clip(other.A, other.B, out var from, out var to) && to - from > 1e-6)
                {
                    Reflect(image, next, other.A.Toward(other.B, from), other.A.Toward(other.B, to), mirror, order + 1);
                }
            }
        }

        Mirrors.Count = Candidates.Count > found ? Mirrors.Count : mirror;
    }

    /// <summary>
    /// A direct path can pass near a wall only between the receiver's two tangents to a circle round it. This is the inside of the one
    /// that a beam leaves through, which ends most beams soon after their wall.
    /// </summary>
    private HalfPlane NearDirectPath(in Wall wall, Point2 heading)
    {
        var toWall = wall.A.Toward(wall.B, 0.5) - receiver;
        double radius = settings.MaxReflectionDistance + wall.Width / 2 + InFront, squared = toWall.LengthSquared;
        if (squared <= radius * radius)
        {
            return default;
        }

        var across = Math.CopySign(Math.Sqrt(squared - radius * radius), toWall.Cross(heading));
        return new HalfPlane(receiver, (toWall * radius - toWall.Left * across) * (1 / squared));
    }
}
