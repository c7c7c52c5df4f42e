using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using NLog;
using NLog.Targets;
using NoiseGeo.Jobs;

namespace NoiseGeo.Cli;

/// <summary>Standard output for results, and standard error for progress, warnings and errors.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, string progress, bool verbose) : IProgress<JobProgress>
{
    private readonly Lock _gate = new();

    // NLog is loaded only when its log is asked for, since that takes a tenth of a city's run.
    private readonly Action<string, string, Exception?>? _log = verbose && progress != "json" ? OpenLog(error) : null;

    public TextWriter Output => output;

    public TextWriter Log => error;

    /// <summary>The arguments that make another command report as this one does.</summary>
    public string[] Flags => [$"--progress={progress}", $"--verbose={verbose}"];

    public void Report(JobProgress value)
    {
        if (progress != "none" || value.Kind == ProgressKind.Warning)
        {
            Write(value.Kind switch { ProgressKind.Step => "progress", ProgressKind.Note => "note", _ => "warning" },
                value.Message, value.Fraction, null);
        }
    }

    public void Error(string message, Exception failure) => Write("error", message, null, verbose ? failure : null);

    private static Action<string, string, Exception?> OpenLog(TextWriter writer)
    {
        var factory = new LogFactory();
        var layout = NLog.Layouts.Layout.FromString(
            "${processtime} ${level:lowercase=true}: ${message}${onexception:${newline}${exception:format=ToString}}");
        factory.Setup().LoadConfiguration(
            rules => rules.ForLogger().WriteTo(new MethodCallTarget("stderr", (entry, _) => writer.WriteLine(layout.Render(entry)))));
        var logger = factory.GetLogger("noisegeo");
        return (kind, message, failure) =>
            logger.Log(
                kind switch { "error" => LogLevel.Error, "warning" => LogLevel.Warn, _ => LogLevel.Info }, failure, "{0:l}", message);
    }

    private static string Json(string kind, string message, double? fraction, Exception? failure) =>
        new JObject
        {
            ["type"] = kind,
            ["message"] = failure is null ? message : $"{message}\n{failure}",
            ["fraction"] = fraction
        }.ToString(Formatting.None);

    private void Write(string kind, string message, double? fraction, Exception? failure)
    {
        lock (_gate)
        {
            if (_log is not null)
            {
                _log(kind, message, failure);
                return;
            }

            error.WriteLine(progress == "json" ? Json(kind, message, fraction, failure)
                : kind == "progress" ? FormattableString.Invariant($"[{fraction * 100,3:0}%] {message}") : $"{kind}: {message}");
        }
    }
}
