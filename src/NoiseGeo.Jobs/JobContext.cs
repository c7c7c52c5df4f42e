using Newtonsoft.Json.Linq;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs;

/// <summary>One run of a job: its checked options, its progress, its warnings and the files it must not touch.</summary>
internal sealed class JobContext : IReadContext
{
    private readonly IProgress<JobProgress>? _progress;
    private readonly SortedSet<string> _warnings = new(StringComparer.Ordinal), _notes = new(StringComparer.Ordinal);
    private readonly List<string> _inputs = [];
    private readonly List<(string Key, string Input, JToken Value)> _told = [];
    private readonly InputUse _inputUse;
    private readonly Lock _gate = new();
    private double _fraction;

    public JobContext(string command, JobOptions options, IProgress<JobProgress>? progress, CancellationToken cancellation)
    {
        (Command, Options, _progress, Cancellation) = (command, options, progress, cancellation);
        _inputUse = new InputUse(Warn);
        Described = JobOption.AllOf(options.GetType());
        foreach (var option in Described)
        {
            option.Validate(options);
            foreach (var input in option.IsInput ? option.ItemsIn(options) : [])
            {
                AddInput((string)input);
            }
        }

        Use = new OptionUse(options, Described, Warn);
        Log = progress is ILogOwner owner ? owner.LogOf(command) : JobLog.OfHost(command);
        LogFile = (progress as ILogOwner)?.LogFile;
        Wishes = (progress as IOutputHost)?.Wishes ?? new OutputWishes();
        LogOptions();
        Use.NameEmptyTexts();
        options.CheckUse(Use);
    }

    public string Command { get; }

    public JobOptions Options { get; }

    public IReadOnlyList<JobOption> Described { get; }

    /// <summary>Where the job names an option that was given and has no effect.</summary>
    public OptionUse Use { get; }

    /// <summary>Where the steps, notes and warnings are logged; null when the caller keeps no log.</summary>
    public JobLog? Log { get; }

    /// <summary>The full path of --log-file; null without one.</summary>
    public string? LogFile { get; }

    public OutputWishes Wishes { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The warnings, sorted so that threads cannot change their order.</summary>
    public IReadOnlyList<string> Warnings => Snapshot(_warnings);

    public IReadOnlyList<string> Notes => Snapshot(_notes);

    /// <summary>The paths of the inputs, which no output may replace.</summary>
    public IReadOnlyList<string> Inputs => Snapshot(_inputs);

    /// <summary>Protects an input that no option names, such as one in a project file.</summary>
    public void AddInput(string source)
    {
        lock (_gate)
        {
            _inputs.Add(File.Exists(source) ? source : source.Split('|')[0]);
        }
    }

    public DataSource Open(string text) => _inputUse.Open(text);

    public bool IsPolygonInput(string text) =>
        Described.Any(option => option.About.Kind == OptionKind.Polygons && option.ItemsIn(Options).Contains(text));

    /// <summary>Names the options, files and choices that were given and not used. It is for the end of a run.</summary>
    public void ReportUnusedInputs()
    {
        Use.Fallbacks.NameUnused(Use);
        _inputUse.Report(Described, Options, Use);
    }

    /// <summary>Announces a step and how much of the job is done before it, and stops here if the job is cancelled.</summary>
    public void Step(string message, double fraction)
    {
        Cancellation.ThrowIfCancellationRequested();
        _fraction = Math.Max(_fraction, fraction);
        Log?.Step(message);
        _progress?.Report(new JobProgress(ProgressKind.Step, message, _fraction));
    }

    public void Note(string message) => Record(_notes, ProgressKind.Note, message);

    public void Warn(string message) => Record(_warnings, ProgressKind.Warning, message);

    /// <summary>Keeps a fact about one input for summary.json, where it stands under the key and then the input's name.</summary>
    public void Tell(string key, string input, JToken value)
    {
        lock (_gate)
        {
            _told.Add((key, input, value));
        }
    }

    /// <summary>The facts kept by <see cref="Tell"/>, sorted so that threads cannot change their order.</summary>
    public JObject Told()
    {
        lock (_gate)
        {
            var facts = new JObject();
            foreach (var (key, input, value) in _told.OrderBy(fact => $"{fact.Key} {fact.Input}", StringComparer.Ordinal))
            {
                facts[key] ??= new JObject();
                facts[key]![input] = value;
            }

            return facts;
        }
    }

    public void For(int count, Action<int> body) => Parallelism.For(count, Options.Threads, body, Cancellation);

    /// <summary>Runs independent steps side by side.</summary>
    public void Invoke(params Action[] steps) => Parallelism.Invoke(Options.Threads, Cancellation, steps);

    private List<string> Snapshot(IEnumerable<string> items)
    {
        lock (_gate)
        {
            return [.. items];
        }
    }

    private void Record(SortedSet<string> messages, ProgressKind kind, string message)
    {
        lock (_gate)
        {
            if (!messages.Add(message))
            {
                return;
            }

            if (kind == ProgressKind.Warning)
            {
                Log?.Warn(message);
            }
            else
            {
                Log?.Info(message);
            }

            _progress?.Report(new JobProgress(kind, message, _fraction));
        }
    }

    private void LogOptions()
    {
        if (Log is null)
        {
            return;
        }

        foreach (var option in Described.Where(option => Use.IsGiven(option.Name)))
        {
            var texts = option.TextsIn(Options);
            if (option.IsInput)
            {
                texts.ForEach(source => Log.Input(option.Name, source));
            }
            else
            {
                Log.Setting(option.Name, string.Join(", ", texts));
            }
        }
    }
}
