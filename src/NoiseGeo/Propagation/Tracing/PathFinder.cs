using System.Runtime.CompilerServices;
using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Tracing;

/// <summary>Lists a receiver's direct and reflected paths, by following beams from its mirror images. One thread uses it.</summary>
internal sealed class PathFinder
{
    // A source or a wall must be this far in front of a mirror, in metres, to be seen in it.
    private const double InFront = 0.01;

    // What a further reflection is guessed to keep, on the whole: most walls in a beam are hidden behind others.
    private const float FurtherShare = 0.25f;

    private readonly SceneIndex _scene;
    private readonly SourceIndex _sources;
    private readonly PropagationSettings _settings;
    private readonly Horizon _horizon = new();
    private readonly SourceSplitter _splitter;
    private readonly MirrorSampler _sampler;
    private readonly Buffer<int> _shapes = new();
    private readonly Buffer<int>[] _wallsByOrder;
    private readonly WallView _view;
    private Point2 _receiver;
    private int _direct;

    public PathFinder(SceneIndex scene, SourceIndex sources, PropagationSettings settings)
    {
        (_scene, _sources, _settings) = (scene, sources, settings);
        (Candidates, _view) = (new CandidateList(_horizon), new WallView(scene, _horizon, settings.Reflections > 0));
        _splitter = new SourceSplitter(scene, sources, settings, _horizon, Mirrors, Candidates);
        _sampler = new MirrorSampler(sources, settings);
        _wallsByOrder = [.. Enumerable.Range(0, settings.Reflections + 1).Select(_ => new Buffer<int>())];
    }

    public CandidateList Candidates { get; }

    public Buffer<Mirror> Mirrors { get; } = new();

    /// <summary>Whether few walls face the receiver. Every beam is then followed.</summary>
    public bool IsOpen => _view.IsOpen;

    /// <summary>Starts <see cref="Candidates"/> afresh with the direct paths.</summary>
    /// <param name="place">The receiver in plan.</param>
    /// <param name="altitude">Its altitude.</param>
    /// <param name="facadeDistance">Walls this near do not reflect toward it.</param>
    public void FindDirect(Point2 place, double altitude, double facadeDistance)
    {
        _receiver = place;
        Candidates.Keep(0);
        Mirrors.Clear();
        var range = new Sector(place, _settings.MaxDistance);
        var near = _sources.Tree.Find(range, _shapes);
        if (!near.IsEmpty)
        {
            _view.Look(range, altitude, facadeDistance > 0 ? facadeDistance + InFront : 0);
            _splitter.StartAt(place, altitude);
            _splitter.AddDirect(range, near);
            Candidates.Guess();
        }
    }

    /// <summary>Adds the reflected paths. The arguments are those of <see cref="MirrorSampler.Start"/>.</summary>
    public void FindReflected(ReadOnlySpan<float> scales, float largestRun)
    {
        _direct = Candidates.Count;
        _sampler.Start(Candidates, scales, IsOpen || _view.Mirrors.Count == 0 ? 0 : largestRun);
        FollowMirrors();
    }

    /// <summary>Replaces the reflected paths by those of more mirrors.</summary>
    public void FindMoreReflected()
    {
        Candidates.Keep(_direct);
        Mirrors.Clear();
        _sampler.Refine();
        FollowMirrors();
    }

    private void FollowMirrors()
    {
        var seen = _view.Mirrors.Span;
        var densities = _sampler.Densities(seen, _horizon);
        for (var i = 0; i < seen.Length; i++)
        {
            if (_sampler.Weight(densities[i] * (seen[i].Stop - seen[i].Start)) is > 0 and var weight)
            {
                ref var wall = ref _scene.Walls[seen[i].Wall];
                Reflect(_receiver, wall.A, wall.B, new Mirror(default, seen[i].Wall, -1, weight), 1, densities[i]);
            }
        }

        Candidates.Guess();
    }

    private static bool Faces(in Wall wall, Point2 viewpoint) =>
        (wall.B - wall.A).Cross(viewpoint - wall.A) is var side && (wall.Kind == WallKind.Facade ? side < -1e-9 : Math.Abs(side) > 1e-9);

    /// <summary>Follows the beam that a viewpoint sees in the part of a mirror's wall from a to b.</summary>
    private void Reflect(Point2 viewpoint, Point2 a, Point2 b, Mirror mirror, int order, float density)
    {
        if ((b - a).Cross(viewpoint - a) < 0)
        {
            (a, b) = (b, a);
        }

        var normal = (b - a).Left.Unit;
        var image = viewpoint - normal * (2 * normal.Dot(viewpoint - a));
        var beam = new Sector(image, _settings.MaxDistance)
        {
            Left = new(image, (image - a).Left.Unit),
            Right = new(image, (b - image).Left.Unit),
            Near = new(a + normal * InFront, normal),
            Far = NearDirectPath(_scene.Walls[mirror.Wall], a - image),
        };
        var (index, found) = (Mirrors.Count, Candidates.Count);
        Mirrors.Add(mirror with { Image = image });
        _splitter.AddReflected(beam, _sources.Tree.Find(beam, _shapes), index);

        if (order < _settings.Reflections)
        {
            beam.Far = default;
            foreach (var next in _scene.Segments.Tree.Find(beam, _wallsByOrder[order]))
            {
                ref var other = ref _scene.Walls[next];
                if (other.Reflects && Faces(other, image) && beam.Clip(other.A, other.B, out var from, out var to) && to - from > 1e-6)
                {
                    Point2 start = other.A.Toward(other.B, from), end = other.A.Toward(other.B, to);
                    var (fainter, width) = (density * FurtherShare, Horizon.Width(start - image, end - image));
                    if (_sampler.Weight(fainter * width * mirror.Weight) is > 0 and var weight)
                    {
                        Reflect(image, start, end, new Mirror(default, next, index, weight * mirror.Weight), order + 1, fainter);
                    }
                }
            }
        }

        Mirrors.Count = Candidates.Count > found ? Mirrors.Count : index;
    }

    /// <summary>
    /// A direct path can pass near a wall only between the receiver's two tangents to a circle round it. This is the inside of the one
    /// that a beam leaves through, which ends most beams soon after their wall.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private HalfPlane NearDirectPath(in Wall wall, Point2 heading)
    {
        var toWall = wall.A.Toward(wall.B, 0.5) - _receiver;
        double radius = _settings.MaxReflectionDistance + wall.Width / 2 + InFront, squared = toWall.LengthSquared;
        if (squared <= radius * radius)
        {
            return default;
        }

        var across = Math.CopySign(Math.Sqrt(squared - radius * radius), toWall.Cross(heading));
        return new HalfPlane(_receiver, (toWall * radius - toWall.Left * across) * (1 / squared));
    }
}
