using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Maps.Tiles;

/// <summary>Hands a map's parts to Slurm as a job array, with a job after it that assembles. Slurm does all the scheduling.</summary>
internal sealed class SlurmSubmitter
{
    /// <summary>Where the scripts and the logs go, under --out.</summary>
    public const string FolderName = "slurm";

    private static readonly string[] OwnOptions = ["slurm", "sbatch", "wait", "part", "assemble"];

    private readonly MapOptions _options;
    private readonly JobContext _context;
    private readonly string _folder;
    private readonly int _count;
    private readonly SbatchOptions _sbatch;
    private readonly IReadOnlyList<string> _program;

    public SlurmSubmitter(MapOptions options, int count, string outFolder, JobContext context)
    {
        _options = options;
        _count = count;
        _context = context;
        _folder = Path.Combine(outFolder, FolderName);
        _program = Invocation.Program ?? throw new InputException(
            "--slurm starts the noisegeo command on the nodes, so only that command can submit. From a library, run the parts yourself.");
        _sbatch = new SbatchOptions(options.LongRun.Sbatch, count, Environment.GetEnvironmentVariable);
        foreach (var warning in _sbatch.Warnings)
        {
            context.Warn(warning);
        }
    }

    /// <summary>Whether <see cref="Submit"/> returns only when the jobs have ended.</summary>
    public bool Waits => _options.LongRun.Wait || _sbatch.Wait;

    /// <summary>A text as one word of the shell, in which nothing is expanded.</summary>
    public static string Quote(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>Part numbers as sbatch's ranges, such as 1-3,7.</summary>
    public static string Ranges(IEnumerable<int> parts) =>
        string.Join(',', parts.Index().GroupBy(part => part.Item - part.Index, part => part.Item)
        .Select(run =>
            run.Count() == 1 ? FormattableString.Invariant($"{run.First()}") : FormattableString.Invariant($"{run.First()}-{run.Last()}")));

    /// <summary>Submits the parts that have tiles missing, and gives the ids of the array, if any, and of the job that assembles.</summary>
    public (string? Array, string Assembly) Submit(List<int> parts)
    {
        // Both are written first, so that nothing but sbatch can fail between the two submissions.
        var partScript = WriteScript("part", $"--part=\"$SLURM_ARRAY_TASK_ID\"/{_count}");
        var assemblyScript = WriteScript("assemble", $"--assemble={_count}");
        _context.Cancellation.ThrowIfCancellationRequested();

        var array = parts.Count == 0 ? null : SubmitParts(partScript, parts);
        var assembly = SubmitAssembly(assemblyScript, array);
        _context.Cancellation.ThrowIfCancellationRequested();
        return (array?.Id, assembly.Id);
    }

    private static string? Option(string name, string? value) => value is null ? null : $"--{name}={value}";

    private static string Refusal(string script, SlurmReply reply) =>
        $"sbatch did not take {script}: {reply.Error} Check --sbatch and --slurm.";

    private SlurmJob SubmitParts(string script, List<int> parts)
    {
        var reply = Sbatch(script, "part-%a.log",
            Option("array", Ranges(parts) + _sbatch.Throttle),
            Option("dependency", _sbatch.Dependency),
            Option("clusters", _sbatch.Clusters));
        if (reply.Job is not null)
        {
            return reply.Job;
        }

        _context.Cancellation.ThrowIfCancellationRequested();
        throw new InputException(reply.Succeeded
            ? "sbatch printed no job id, so no assembly can follow the parts. If 'squeue --me' shows them, run the command without --slurm "
                + "when they end."
            : Refusal(script, reply));
    }

    private SlurmJob SubmitAssembly(string script, SlurmJob? array)
    {
        if (Waits)
        {
            _context.Note($"Waiting for Slurm{(array is null ? "" : $", job {array.Id}")}. Stopping now leaves the jobs running.");
        }

        // It runs after the array whatever became of it, so that it can name the parts that failed. An id holds on one cluster only.
        var dependency = array is null ? _sbatch.Dependency : $"afterany:{array.Id}";
        var clusters = _sbatch.Clusters is null ? null : Option("clusters", array?.Cluster ?? _sbatch.Clusters);
        var reply = Sbatch(script, "assemble.log", Option("dependency", dependency), clusters, Waits ? "--wait" : null);
        if (reply.Job is not null)
        {
            return reply.Job;
        }

        if (array is null)
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            throw new InputException(Refusal(script, reply));
        }

        throw new InputException($"{Refusal(script, reply)} {Withdraw(array, clusters)}");
    }

    /// <summary>Cancels parts that nothing would assemble, and says what became of them.</summary>
    private static string Withdraw(SlurmJob array, string? clusters)
    {
        var stillRunning = $"The parts were submitted, as job {array.Id}; when they end, run the command without --slurm.";
        try
        {
            var reply = SlurmCommand.Run("scancel", new[] { clusters, array.Id }.OfType<string>(), CancellationToken.None);
            return reply.Succeeded ? $"The parts, job {array.Id}, were cancelled, since nothing would assemble them." : stillRunning;
        }
        catch (InputException)
        {
            return stillRunning;
        }
    }

    private string WriteScript(string name, string mode)
    {
        var script = Path.Combine(_folder, name + ".sh");
        TileStore.Replace(script, path => File.WriteAllText(path, Script(mode)));
        return script;
    }

    private string Script(string mode)
    {
        var arguments = Invocation.Arguments(_options, option => !OwnOptions.Contains(option.Name));
        if (_context.LogFile is not null)
        {
            arguments = arguments.Append($"--log-file={_context.LogFile}");
        }

        var threads = _options.Threads == 0 ? " \\\n    --threads=\"${SLURM_CPUS_PER_TASK:-0}\"" : "";
        return $"#!/bin/sh\nexec {string.Join(' ', _program.Select(Quote))} map \\\n    "
            + $"{string.Join(" \\\n    ", arguments.Select(Quote))}{threads} \\\n    {mode}\n";
    }

    /// <summary>The user's options come last: they can change the name and the log, and one with no value cannot swallow ours.</summary>
    private SlurmReply Sbatch(string script, string log, params string?[] own)
    {
        var name = Path.GetFileNameWithoutExtension(script);
        var logs = _folder.Replace("%", "%%", StringComparison.Ordinal);
        string[] arguments =
            ["--parsable", $"--job-name=noisegeo-{name}", $"--output={logs}/{log}", .. own.OfType<string>(), .. _sbatch.Passed, script];
        return SlurmCommand.Run("sbatch", arguments, _context.Cancellation);
    }
}
