using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;
using NoiseGeo.Propagation.Tracing;

namespace NoiseGeo.Propagation;

/// <summary>Sources in a scene, and a method: computes the levels at any receivers.</summary>
/// <remarks>
/// A receiver's levels are the same to the last bit whatever other receivers are computed with it, on however many threads, and whether
/// or not the scene has features out of reach.
/// </remarks>
public sealed class NoiseModel
{
    // Receivers are computed by squares of this size, in metres, so that only one square's surroundings are indexed at a time.
    private const double SquareSize = 1280;

    private readonly Scene _scene;
    private readonly IReadOnlyList<NoiseSource> _sources;
    private readonly PropagationMethod _method;
    private readonly PropagationSettings _settings;
    private (Envelope Area, (SceneIndex, SourceIndex) Index)? _ready;

    /// <summary>Creates a model. Without settings, the defaults hold.</summary>
    public NoiseModel(Scene scene, IReadOnlyList<NoiseSource> sources, PropagationMethod method, PropagationSettings? settings = null)
    {
        (_sources, _method, _settings) = (sources, method, settings ?? new PropagationSettings());
        _scene = method.Prepare(scene, sources);
        _settings.Validate();
    }

    /// <summary>Computes the levels of every period.</summary>
    /// <param name="receivers">Where to compute.</param>
    /// <param name="bands">Whether to keep the octave bands as well as the totals.</param>
    /// <param name="threads">The most threads to use; 0 for all cores.</param>
    /// <param name="progress">Told from time to time, on any thread, how many receivers are done.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ReceiverLevels Compute(
        IReadOnlyList<Receiver> receivers,
        bool bands = false,
        int threads = 0,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default)
    {
        var levels = new ReceiverLevels(receivers.Count, _settings.Favourable.Count, bands);
        var (done, paths) = (0, 0L);
        var squares = Enumerable.Range(0, receivers.Count).GroupBy(i => SquareOf(receivers[i], receivers[0]));
        foreach (var square in squares.Select(square => square.ToArray()))
        {
            var (sceneIndex, sourceIndex) = Index(square.Select(i => receivers[i]), threads, cancellation);
            var taken = -1;
            Parallelism.For(Math.Min(square.Length, threads > 0 ? threads : Environment.ProcessorCount), threads, _ =>
            {
                var tracer = new PathTracer(sceneIndex, sourceIndex, _method, _settings);
                var summer = new PathSummer(tracer, sourceIndex, _settings);
                for (int next; (next = Interlocked.Increment(ref taken)) < square.Length;)
                {
                    cancellation.ThrowIfCancellationRequested();
                    var status = tracer.MoveTo(receivers[square[next]]);
                    var energies = status == ReceiverStatus.Computed ? summer.Sum() : [];
                    levels.Set(square[next], status == ReceiverStatus.Computed && IsSilent(energies) ? ReceiverStatus.OutOfRange : status,
                        energies);
                    if (Interlocked.Increment(ref done) is var count && (count % 64 == 0 || count == receivers.Count))
                    {
                        progress?.Report(count);
                    }
                }

                Interlocked.Add(ref paths, summer.Paths);
            }, cancellation);
        }

        levels.Paths = paths;
        return levels;
    }

    /// <summary>Every path to one receiver, none merged, with its terms. Empty for a receiver without a level.</summary>
    public IReadOnlyList<ExplainedPath> Explain(Receiver receiver)
    {
        var (sceneIndex, sourceIndex) = Index([receiver], 1, default);
        var tracer = new PathTracer(sceneIndex, sourceIndex, _method, _settings);
        return tracer.MoveTo(receiver) == ReceiverStatus.Computed ? new PathExplainer(tracer, sourceIndex, _settings).Explain() : [];
    }

    /// <summary>This model with the surroundings of an area indexed once, for many small lists of receivers within it.</summary>
    internal NoiseModel ReadyFor(Envelope area, int threads, CancellationToken cancellation)
    {
        var copy = (NoiseModel)MemberwiseClone();
        copy._ready = (area, Index([new(area.MinX, area.MinY), new(area.MaxX, area.MaxY)], threads, cancellation));
        return copy;
    }

    /// <summary>The rectangle round some receivers. Only what is within <see cref="PropagationSettings.Reach"/> of it matters.</summary>
    internal static Envelope ExtentOf(IEnumerable<Receiver> receivers)
    {
        var window = new Envelope();
        foreach (var receiver in receivers)
        {
            window.ExpandToInclude(receiver.X, receiver.Y);
        }

        return window;
    }

    private static (double, double) SquareOf(Receiver receiver, Receiver first) =>
        (Math.Floor((receiver.X - first.X) / SquareSize), Math.Floor((receiver.Y - first.Y) / SquareSize));

    private static bool IsSilent(ReadOnlySpan<Bands> energies) => !MemoryMarshal.Cast<Bands, float>(energies).ContainsAnyExcept(0);

    private (SceneIndex, SourceIndex) Index(IEnumerable<Receiver> receivers, int threads, CancellationToken cancellation)
    {
        var window = ExtentOf(receivers);
        if (_ready is var (area, built) && area.Covers(window))
        {
            return built;
        }

        window.ExpandBy(_settings.Reach);
        (SceneIndex Scene, SourceIndex Sources) index = default;
        Parallelism.Invoke(
            threads,
            cancellation,
            () => index.Scene = new SceneIndex(_scene, window),
            () => index.Sources = new SourceIndex(_sources, _scene.Terrain, window, _settings.Favourable.Count));
        return index;
    }
}
