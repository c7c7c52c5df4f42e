using NLog;
using NLog.Config;
using NLog.Layouts;
using NLog.Targets;
using NoiseGeo.Jobs;

namespace NoiseGeo.Cli;

/// <summary>NLog, set up for one run. No other class of the command line names NLog, so it is loaded only with this one.</summary>
internal sealed class LogTargets : IDisposable
{
    private const string ScreenLayout =
        "${processtime} ${level:lowercase=true}: ${message}${onexception:${newline}${exception:format=ToString}}";

    private readonly LogFactory _factory = new();

    /// <summary>Sends the log to a file, to the screen, or to both.</summary>
    /// <param name="file">The file, which gets every entry; null for none.</param>
    /// <param name="screen">What prints an entry; null for none.</param>
    /// <param name="isQuiet">Whether the screen gets only warnings and errors.</param>
    public LogTargets(LogFile? file, Action<string>? screen, bool isQuiet)
    {
        var configuration = new LoggingConfiguration(_factory);
        if (file is not null)
        {
            configuration.AddRule(LogLevel.Info, LogLevel.Fatal, Target("file", LogFile.Layout, file.Add));
        }

        if (screen is not null)
        {
            configuration.AddRule(isQuiet ? LogLevel.Warn : LogLevel.Info, LogLevel.Fatal, Target("screen", ScreenLayout, screen));
        }

        _factory.Configuration = configuration;
    }

    public JobLog LogOf(string command) => new(command, _factory);

    public void Dispose() => _factory.Dispose();

    // NLog's own file target would read the path as a layout.
    private static MethodCallTarget Target(string name, string layoutText, Action<string> write)
    {
        var layout = Layout.FromString(layoutText);
        return new MethodCallTarget(name, (entry, _) => write(layout.Render(entry)));
    }
}
