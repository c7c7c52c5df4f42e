using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Outputs;

namespace NoiseGeo.Cli;

/// <summary>Standard output for results; standard error for progress, warnings and errors; and the log, if one is asked for.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, string progress, bool verbose)
    : IProgress<JobProgress>, ILogOwner, IOutputHost, IDisposable
{
    private readonly Lock _gate = new();
    private LogTargets? _targets;
    private JobLog? _log;

    public TextWriter Output => output;

    public TextWriter Log => error;

    public string? LogFile { get; private set; }

    public OutputWishes Wishes { get; init; } = new();

    /// <summary>The arguments that make another command report as this one does.</summary>
    public string[] Flags
    {
        get
        {
            string[] flags = [$"--progress={progress}", $"--verbose={verbose}"];
            return LogFile is null ? flags : [.. flags, $"--log-file={LogFile}"];
        }
    }

    // With --verbose the log takes the place of the plain lines, but never of the JSON that another program reads.
    private bool WantsLogOnScreen => verbose && progress != "json";

    private bool LogIsOnScreen => WantsLogOnScreen && _log is not null;

    /// <summary>Starts the log, if --verbose or a file asks for one, with what was typed.</summary>
    public void OpenLog(string? path, string[] arguments)
    {
        if (path is null && !WantsLogOnScreen)
        {
            return;
        }

        var file = path is null ? null : new LogFile(path, message => Print("warning", message, null));
        LogFile = file?.FullPath;
        _targets = new LogTargets(file, WantsLogOnScreen ? PrintLine : null, isQuiet: progress == "none");
        _log = _targets.LogOf("cli");
        _log.Info($"NoiseGeo {Summary.ProductVersion}, in {Environment.CurrentDirectory}: {CommandLine.Shown(arguments)}");
    }

    public JobLog? LogOf(string command) => _targets?.LogOf(command);

    /// <summary>Shows what a job reports. The job has logged it.</summary>
    public void Report(JobProgress value)
    {
        if (LogIsOnScreen || (progress == "none" && value.Kind != ProgressKind.Warning))
        {
            return;
        }

        var kind = value.Kind switch
        {
            ProgressKind.Step => "progress",
            ProgressKind.Note => "note",
            _ => "warning",
        };
        Print(kind, value.Message, value.Fraction);
    }

    /// <summary>Prints a line of the result, and keeps it in the log's file.</summary>
    public void Tell(string line)
    {
        output.WriteLine(line);
        if (LogFile is not null)
        {
            _log!.Info(line);
        }
    }

    public void Warn(string message)
    {
        _log?.Warn(message);
        Report(new JobProgress(ProgressKind.Warning, message, 0));
    }

    public void Done(string folder)
    {
        var message = $"Done: {folder}";
        _log?.Info(message);
        Report(new JobProgress(ProgressKind.Step, message, 1));
    }

    public void Error(string message, Exception failure)
    {
        _log?.Error(message, verbose ? failure : null);
        if (!LogIsOnScreen)
        {
            Print("error", verbose ? $"{message}\n{failure}" : message, null);
        }
    }

    public void Dispose() => _targets?.Dispose();

    private static string Json(string kind, string message, double? fraction) =>
        new JObject { ["type"] = kind, ["message"] = message, ["fraction"] = fraction }.ToString(Formatting.None);

    private void Print(string kind, string message, double? fraction)
    {
        if (progress == "json")
        {
            PrintLine(Json(kind, message, fraction));
            return;
        }

        PrintLine(kind == "progress" ? FormattableString.Invariant($"[{fraction * 100,3:0}%] {message}") : $"{kind}: {message}");
    }

    private void PrintLine(string line)
    {
        lock (_gate)
        {
            error.WriteLine(line);
        }
    }
}
