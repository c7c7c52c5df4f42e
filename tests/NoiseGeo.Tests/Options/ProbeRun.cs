using System.Text.RegularExpressions;
using NoiseGeo.Cli;

namespace NoiseGeo.Tests.Options;

/// <summary>An option and its value, written name=value.</summary>
internal sealed record Setting(string Name, string Value)
{
    public static List<Setting> AllIn(string text) =>
        [.. text.Split(' ').Select(pair => pair.Split('=', 2)).Select(pair => new Setting(pair[0], pair[1]))];

    public override string ToString() => $"--{Name}={Value}";
}

/// <summary>One run of a command in a <see cref="ProbeScene"/>: how it ended, what it said and what it wrote.</summary>
internal sealed class ProbeRun
{
    /// <summary>Runs the command. With <paramref name="probed"/>, it is stopped as soon as that option is said to have no effect.</summary>
    public ProbeRun(ProbeScene scene, string command, IEnumerable<Setting> settings, string? probed = null)
    {
        var folder = scene.PathOf(Guid.NewGuid().ToString("N"));
        var arguments = settings.Select(setting =>
            File.Exists(scene.PathOf(setting.Value)) ? setting with { Value = scene.PathOf(setting.Value) } : setting);
        using var cancellation = new CancellationTokenSource();
        using var error = new Listener(probed is null ? null : NoEffect(probed), cancellation);
        ExitCode = CommandLine.Run(
            [command, .. arguments.Select(setting => $"{setting}"), "--threads=1", "--progress=none", $"--out={folder}"],
            TextWriter.Null, error, cancellation.Token);
        Messages = error.Lines;
        if (Directory.Exists(folder))
        {
            Results = ResultDigest.Of(folder);
            Directory.Delete(folder, true);
        }
    }

    public int ExitCode { get; }

    /// <summary>The warnings, and then any error.</summary>
    public List<string> Messages { get; }

    public Dictionary<string, string> Results { get; } = [];

    public static bool Names(string message, string option) => Regex.IsMatch(message, $@"--{option}(?![\w-])");

    public bool SaysNoEffect(string option) => Messages.Exists(message => message.StartsWith(NoEffect(option), StringComparison.Ordinal));

    /// <summary>The files that only one of two runs wrote, or that differ.</summary>
    public List<string> Differences(ProbeRun other, bool withReport) =>
    [
        .. Results.Except(other.Results).Concat(other.Results.Except(Results)).Select(file => file.Key).Distinct()
            .Where(file => withReport || file != "report.pdf"),
    ];

    private static string NoEffect(string option) => $"warning: --{option} has no effect";

    private sealed class Listener(string? awaited, CancellationTokenSource cancellation) : StringWriter
    {
        public List<string> Lines { get; } = [];

        public override void WriteLine(string? value)
        {
            Lines.Add(value!);
            if (awaited is not null && value!.StartsWith(awaited, StringComparison.Ordinal))
            {
                cancellation.Cancel();
            }
        }
    }
}
