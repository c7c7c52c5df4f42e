using System.Numerics;
using System.Runtime.CompilerServices;
using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Tracing;

/// <summary>Computes the paths of one receiver at a time: cuts each one's section and hands it to the method. One thread uses it.</summary>
internal sealed class PathTracer
{
    // A reflection is placed this far in front of its wall, in metres, so that the legs do not cross that wall.
    private const double StandOff = 0.002;

    // Receivers are moved by a micrometre in an odd direction, so that none lies exactly on a wall or a border.
    private static readonly Point2 Nudge = new(0.7548777e-6, 0.5698403e-6);

    private readonly SceneIndex _scene;
    private readonly SourceIndex _sources;
    private readonly PropagationMethod _method;
    private readonly PathFinder _finder;
    private readonly SectionCutter _cutter;
    private readonly SideFinder? _sides;
    private Point2 _place;
    private double _altitude;

    public PathTracer(SceneIndex scene, SourceIndex sources, PropagationMethod method, PropagationSettings settings)
    {
        (_scene, _sources, _method) = (scene, sources, method);
        _finder = new PathFinder(scene, sources, settings);
        _cutter = new SectionCutter(scene);
        _sides = settings.Lateral ? new SideFinder(scene, _cutter, settings.MaxDistance) : null;
        Path = new SoundPath(scene);
    }

    /// <summary>The path that was computed last.</summary>
    public SoundPath Path { get; }

    public double ScatterShare => _method.ScatterShare;

    public Span<Candidate> Candidates => _finder.Candidates.Span;

    /// <summary>Whether few walls face the receiver.</summary>
    public bool IsOpen => _finder.IsOpen;

    /// <summary>Where the line from a point to a mirror image meets the mirror's wall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point2 Meeting(in Wall wall, Point2 from, Point2 image) =>
        from.Toward(image, (wall.B - wall.A).Cross(wall.A - from) / (wall.B - wall.A).Cross(image - from));

    /// <summary>
    /// Adds the reflected paths to <see cref="Candidates"/>: by default all, else as <see cref="MirrorSampler.Start"/> says.
    /// </summary>
    public void FindReflected(ReadOnlySpan<float> scales = default, float largestRun = 0) => _finder.FindReflected(scales, largestRun);

    /// <summary>Replaces the reflected paths by those of more mirrors, each of which stands for fewer.</summary>
    public void FindMoreReflected() => _finder.FindMoreReflected();

    /// <summary>How many mirrors a reflected path's mirror stands for.</summary>
    public float MirrorWeight(in Candidate candidate) => _finder.Mirrors[candidate.Mirror].Weight;

    /// <summary>Moves to a receiver, and starts <see cref="Candidates"/> with its direct paths.</summary>
    public ReceiverStatus MoveTo(Receiver receiver)
    {
        if (!double.IsFinite(receiver.X + receiver.Y + receiver.Z))
        {
            throw new InputException("A receiver needs finite coordinates and a finite height.");
        }

        _place = new Point2(receiver.X, receiver.Y) + Nudge;
        var ground = _scene.Terrain.Altitude(_place.X, _place.Y);
        _altitude = receiver.IsAltitude ? receiver.Z : ground + receiver.Z;
        if (_altitude < ground - 0.001)
        {
            return ReceiverStatus.Underground;
        }

        if (_altitude < _cutter.StartAt(_place, ground))
        {
            return ReceiverStatus.InsideBuilding;
        }

        _finder.FindDirect(_place, _altitude, receiver.FacadeDistance);
        return _finder.Candidates.Count > 0 ? ReceiverStatus.Computed : ReceiverStatus.OutOfRange;
    }

    /// <summary>
    /// What arrives of a unit power at the candidate's place, before its size and directivity; false if there is no such path.
    /// </summary>
    public bool Trace(in Candidate candidate, out Transfer transfer)
    {
        transfer = default;
        ref var shape = ref _sources.Shapes[candidate.Shape];
        var path = Path;
        var ground = _scene.IsFlat ? 0 : _scene.Terrain.Altitude(candidate.Place.X, candidate.Place.Y);
        path.Emitter = _sources.Sources[candidate.Source];

        // A source whose Z is below the terrain is lifted onto it, and keeps its own height.
        var source = double.MaxNative(ground + Math.Max(0, path.Emitter.Height), AltitudeOf(shape, candidate, ground));
        LayOut(candidate);
        _cutter.Survey(path, source, _altitude);
        if (candidate.Mirror >= 0)
        {
            ref var mirror = ref _scene.Walls[_finder.Mirrors[candidate.Mirror].Wall];
            var distance = (path.Plan[path.Plan.Count - 2] - candidate.Place).Length;
            if (_cutter.IsLiftedOver(path, new(distance, double.MaxNative(mirror.TopA, mirror.TopB))))
            {
                return false;
            }
        }

        _cutter.Cut(path, ground);

        // A source below a roof is indoors, and is not heard.
        ref var under = ref path.Stretches[0];
        if (source < under.Roof - 0.01)
        {
            return false;
        }

        path.Straight.Stretch(path);
        if (!MeetsItsMirrors(candidate.Mirror))
        {
            return false;
        }

        path.FromPoint = shape.Kind == ShapeKind.Point;
        path.Axis = shape.B - shape.A;
        path.SourceG = path.Emitter.GroundFactor ?? (under.IsRoofed ? 0 : under.G);
        path.Sides = candidate.Mirror < 0 ? _sides : null;
        transfer = _method.Attenuate(path);
        return true;
    }

    /// <summary>The directivity along the first leg of the path that was just traced: toward the receiver, or the first mirror.</summary>
    public Bands Directivity(in Candidate candidate)
    {
        if (Path.Emitter.Directivity is not { } directivity)
        {
            return 1f;
        }

        ref var shape = ref _sources.Shapes[candidate.Shape];
        var leg = Path.Plan[Path.Plan.Count - 2] - candidate.Place;
        var climb = (Path.Receiver.Y - Path.Source.Y) * (Path.Length > 0 ? leg.Length / Path.Length : 1);
        var axis = shape.Kind == ShapeKind.Segment ? Unit(shape.B - shape.A, shape.AltitudeB - shape.AltitudeA) : Vector3.UnitY;
        return directivity.Factor(Unit(leg, climb), axis);
    }

    private static Vector3 Unit(Point2 plan, double climb) => Math.Sqrt(plan.LengthSquared + climb * climb) is > 0 and var length
        ? new((float)(plan.X / length), (float)(plan.Y / length), (float)(climb / length))
        : Vector3.UnitZ;

    private static double AltitudeOf(in SourceShape shape, in Candidate candidate, double ground)
    {
        var (altitude, chord) = shape.Kind == ShapeKind.Triangle
            ? (shape.Between(candidate.Place, shape.AltitudeA, shape.AltitudeB, shape.AltitudeC),
                shape.Between(candidate.Place, shape.GroundA, shape.GroundB, shape.GroundC))
            : (shape.AltitudeA + (shape.AltitudeB - shape.AltitudeA) * candidate.Along,
                shape.GroundA + (shape.GroundB - shape.GroundA) * candidate.Along);
        return double.IsNaN(chord) ? altitude : altitude - chord + ground;
    }

    /// <summary>Puts the corners of the path in its plan, from the receiver to the source.</summary>
    private void LayOut(in Candidate candidate)
    {
        var plan = Path.Plan;
        plan.Clear();
        plan.Add(candidate.Place);
        var corner = candidate.Place;
        for (var at = candidate.Mirror; at >= 0; at = _finder.Mirrors[at].Before)
        {
            ref var mirror = ref _finder.Mirrors[at];
            ref var wall = ref _scene.Walls[mirror.Wall];
            var normal = (wall.B - wall.A).Left.Unit;
            corner = Meeting(wall, corner, mirror.Image);
            plan.Add(corner + normal * Math.CopySign(StandOff, normal.Dot(wall.A - mirror.Image)));
        }

        plan.Add(_place);
        plan.Span.Reverse();
    }

    /// <summary>Describes the reflections. False if the path passes over the top of a mirror.</summary>
    private bool MeetsItsMirrors(int last)
    {
        var path = Path;
        path.Reflections.Clear();
        var (distance, stretch) = (0.0, 0);
        for (int at = last, corner = path.Plan.Count - 2; at >= 0; at = _finder.Mirrors[at].Before, corner--)
        {
            var index = _finder.Mirrors[at].Wall;
            ref var wall = ref _scene.Walls[index];
            Point2 point = path.Plan[corner], leg = point - path.Plan[corner + 1], face = wall.B - wall.A;
            distance += leg.Length;
            var top = wall.TopAt(point.NearestOn(wall.A, wall.B));
            if (path.Straight.AltitudeAt(distance) >= top)
            {
                return false;
            }

            while (stretch < path.Stretches.Count - 1 && path.Stretches[stretch].End < distance)
            {
                stretch++;
            }

            ref var under = ref path.Stretches[stretch];
            var ground = under.StartGround + (under.EndGround - under.StartGround) * (distance - under.Start) / (under.End - under.Start);
            var cosine = Math.Abs(face.Cross(leg)) / Math.Sqrt(face.LengthSquared * leg.LengthSquared);
            path.Reflections.Add(new Reflection(new(distance, top), Math.Max(ground, under.Roof), cosine, index));
        }

        return true;
    }
}
