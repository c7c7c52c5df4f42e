using System.Diagnostics;
using System.Globalization;
using NLog;

namespace NoiseGeo.Jobs;

/// <summary>
/// A receiver of progress that also decides where a job logs, in place of the process's NLog configuration. The command line is one:
/// loading NLog takes a tenth of a city's run, so it keeps no log unless one is asked for.
/// </summary>
internal interface ILogOwner
{
    /// <summary>The full path of the log's file, which no result may replace; null if there is none.</summary>
    string? LogFile { get; }

    /// <summary>The log of one run of a command; null for none.</summary>
    JobLog? LogOf(string command);
}

/// <summary>One run's entries in an NLog logger, such as NoiseGeo.Exposure. Users' text is only ever a template's argument.</summary>
internal sealed class JobLog
{
    private readonly Logger _logger;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _gate = new();
    private string? _step;
    private TimeSpan _stepStart;

    public JobLog(string command, LogFactory factory) =>
        _logger = factory.GetLogger($"NoiseGeo.{char.ToUpperInvariant(command[0])}{command[1..]}");

    /// <summary>A log that follows the host program's own configuration.</summary>
    public static JobLog OfHost(string command) => new(command, LogManager.LogFactory);

    public void Input(string option, string source) =>
        _logger.Info(CultureInfo.InvariantCulture, "Input --{Option:l}: {Source:l}", option, source);

    public void Setting(string option, string value) =>
        _logger.Info(CultureInfo.InvariantCulture, "Setting --{Option:l}: {Value:l}", option, value);

    /// <summary>Logs how long the last step took, and the start of the next. A step that only reports again is not a new one.</summary>
    public void Step(string step)
    {
        lock (_gate)
        {
            if (step != _step)
            {
                EndStep();
                _step = step;
                Info(step);
            }
        }
    }

    /// <summary>Logs the end of a run whose results are in place.</summary>
    public void Finished(int files, string folder)
    {
        lock (_gate)
        {
            EndStep();
            _logger.Info(
                CultureInfo.InvariantCulture, "Wrote {Files} files to {Folder:l}, in {Seconds:0.000} s in all", files, folder,
                _clock.Elapsed.TotalSeconds);
        }
    }

    public void Info(string text) => _logger.Info(CultureInfo.InvariantCulture, "{Text:l}", text);

    public void Warn(string text) => _logger.Warn(CultureInfo.InvariantCulture, "{Text:l}", text);

    public void Error(string text, Exception? failure) => _logger.Error(failure, CultureInfo.InvariantCulture, "{Text:l}", text);

    private void EndStep()
    {
        var now = _clock.Elapsed;
        if (_step is not null)
        {
            _logger.Info(CultureInfo.InvariantCulture, "{Step:l}: {Seconds:0.000} s", _step, (now - _stepStart).TotalSeconds);
        }

        _step = null;
        _stepStart = now;
    }
}
