using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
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
    private readonly List<string> _passed;
    private readonly IReadOnlyList<string> _program;

    public SlurmSubmitter(MapOptions options, string outFolder, JobContext context)
    {
        (_options, _context, _folder) = (options, context, Path.Combine(outFolder, FolderName));
        _program = Invocation.Program ?? throw new InputException(
            "--slurm starts the noisegeo command on the nodes, so only that command can submit. From a library, run the parts yourself.");
        _passed = [.. options.LongRun.Sbatch.SelectMany(Split)];
        if (_passed.Find(option => Regex.IsMatch(option, "^(-a|--array|--wrap)")) is { } taken)
        {
            throw new InputException(
                $"--sbatch {taken}: NoiseGeo sets the array and the script itself. Leave it out; --slurm gives the parts.");
        }
    }

    /// <summary>Takes "--time=2:00:00 -p short" apart into arguments. The value of an option may hold spaces.</summary>
    public static List<string> Split(string text)
    {
        var arguments = new List<string>();
        foreach (var option in Regex.Split(text.Trim(), @"\s+(?=--?[A-Za-z])"))
        {
            if (!option.StartsWith('-'))
            {
                throw new InputException($"--sbatch is '{text}', and must be options of sbatch, as in --sbatch=--time=2:00:00.");
            }

            var pair = Regex.Match(option, @"^([^=\s]+)\s+(.+)$");
            arguments.AddRange(pair.Success ? [pair.Groups[1].Value, pair.Groups[2].Value] : [option]);
        }

        return arguments;
    }

    /// <summary>A text as one word of the shell, in which nothing is expanded.</summary>
    public static string Quote(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>Part numbers as sbatch's ranges, such as 1-3,7.</summary>
    public static string Ranges(IEnumerable<int> parts) =>
        string.Join(',', parts.Index().GroupBy(part => part.Item - part.Index, part => part.Item)
        .Select(run =>
            run.Count() == 1 ? FormattableString.Invariant($"{run.First()}") : FormattableString.Invariant($"{run.First()}-{run.Last()}")));

    /// <summary>Submits the parts that have tiles missing, and gives the ids of the array, if any, and of the job that assembles.</summary>
    public (string? Array, string Assembly) Submit(List<int> parts, int count)
    {
        var array = parts.Count == 0 ? null
            : Sbatch("part", "part-%a.log", $"--part=\"$SLURM_ARRAY_TASK_ID\"/{count}", [$"--array={Ranges(parts)}"]);

        // It runs after the array whatever became of it, so that it can name the parts that failed.
        List<string> after = [.. array is null ? Array.Empty<string>() : [$"--dependency=afterany:{array}"],
            .. _options.LongRun.Wait ? ["--wait"] : Array.Empty<string>()];
        if (_options.LongRun.Wait)
        {
            _context.Step($"Waiting for Slurm{(array is null ? "" : $", job {array}")}. Stopping now leaves the jobs running", 0.02);
        }

        try
        {
            return (array, Sbatch("assemble", "assemble.log", $"--assemble={count}", after));
        }
        catch (InputException refusal) when (array is not null)
        {
            throw new InputException(
                $"{refusal.Message} The parts were submitted, as job {array}; when they end, run the command without --slurm.", refusal);
        }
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

    /// <summary>
    /// The user's options come after the name and the log, so that they can change those, and before what must not change.
    /// </summary>
    private string Sbatch(string name, string log, string mode, List<string> fixedOptions)
    {
        var script = Path.Combine(_folder, name + ".sh");
        TileStore.Replace(script, path => File.WriteAllText(path, Script(mode)));
        var logs = _folder.Replace("%", "%%", StringComparison.Ordinal);
        string[] arguments = [$"--job-name=noisegeo-{name}", $"--output={logs}/{log}", .. _passed, .. fixedOptions, "--parsable", script];
        using var process =
            Start(new ProcessStartInfo("sbatch", arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        using (_context.Cancellation.Register(process.Kill))
        {
            process.WaitForExit();
        }

        // With --wait the exit code is the job's own, so the id is what shows that the job was taken.
        _context.Cancellation.ThrowIfCancellationRequested();
        return Regex.Match(output.Result, @"^([0-9]+)(;.*)?$", RegexOptions.Multiline) is { Success: true } id ? id.Groups[1].Value
            : throw new InputException(
                $"sbatch did not take {script}: {error.Result.Trim().ReplaceLineEndings(" ")} Check --sbatch and --slurm.");
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new InputException("--slurm needs Slurm's sbatch on the PATH. Run it on a cluster's login node, or use --part K/N.",
                failure);
        }
    }
}
