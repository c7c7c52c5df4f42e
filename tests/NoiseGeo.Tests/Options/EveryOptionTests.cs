using System.Collections.Concurrent;
using NoiseGeo.Cli;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Tests.Options;

/// <summary>What the user gives is used, or reported. A new option or command needs an entry in <see cref="Probes"/>.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class EveryOptionTests : IDisposable
{
    private static readonly List<Setting> CommonValues = [.. Probes.Common.SelectMany(Setting.AllIn)];

    private readonly ProbeScene _scene = new();
    private readonly ConcurrentQueue<string> _faults = [];
    private readonly ConcurrentDictionary<string, bool> _hasChanged = [];

    public void Dispose() => _scene.Dispose();

    [Test]
    public void Every_option_in_every_mode_changes_the_results_or_is_refused_or_is_named()
    {
        var commands = CommandLine.Commands().OfType<JobCommand>().ToDictionary(command => command.Name);
        var modes = Probes.Modes.Select(mode => mode.Split(' ', 2)).ToList();
        modes.Select(mode => mode[0]).Distinct().Should().BeEquivalentTo(commands.Keys);

        Parallel.ForEach(
            Partitioner.Create(modes, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            mode => TryMode(commands[mode[0]], Setting.AllIn(mode[1])));

        // A value that is only ever refused or named would prove nothing.
        var idle = _hasChanged.Where(option => !option.Value).Select(option => option.Key).Except(Probes.NeverChange.Keys);
        var faults = _faults.Concat(idle.Select(option => $"--{option} changes the results in no mode"));
        string.Join('\n', faults.Order()).Should().BeEmpty();
    }

    private static List<Setting> ValuesToTry(string command, string option, List<Setting> mode)
    {
        var own = Probes.Own.TryGetValue(command, out var settings) ? Setting.AllIn(settings) : [];
        var values = own.Concat(CommonValues).FirstOrDefault(setting => setting.Name == option)?.Value.Split('|') ?? [];
        return [.. values.Select(value => new Setting(option, value)).Except(mode)];
    }

    // A setting replaces the mode's own, but --sum gains a grid.
    private static List<Setting> With(List<Setting> mode, List<Setting> changes) =>
        [.. mode.Where(setting => setting.Name == "sum" || !changes.Exists(change => change.Name == setting.Name)), .. changes];

    private void TryMode(JobCommand command, List<Setting> settings)
    {
        var mode = new Mode(command.Name, settings, new ProbeRun(_scene, command.Name, settings));
        if (mode.Plain.ExitCode != CommandLine.Done || settings.Exists(setting => mode.Plain.SaysNoEffect(setting.Name)))
        {
            Fault(mode, string.Join(' ', mode.Plain.Messages));
            return;
        }

        foreach (var option in JobOption.AllOf(command.OptionsType).Select(option => option.Name).Except(Probes.Exempt.Keys))
        {
            var values = ValuesToTry(command.Name, option, settings);
            if (values.Count == 0)
            {
                Fault(mode, $"--{option} has no value to try");
            }
            else if (!values.Exists(value => IsUsedOrReported(mode, value)) && !Probes.Unmoved.ContainsKey($"{command.Name} --{option}"))
            {
                Fault(mode, $"--{option} is ignored in silence");
            }
        }

        CheckIdle(mode, mode.Named.FindAll(setting => !settings.Exists(given => given.Name == setting.Name)));
    }

    private bool IsUsedOrReported(Mode mode, Setting tried)
    {
        var run = new ProbeRun(_scene, mode.Command, With(mode.Settings, [tried]), tried.Name);
        var isIdle = run.SaysNoEffect(tried.Name);
        var differences = run.Differences(mode.Plain, withReport: Probes.OfReport.Contains(tried.Name));
        var hasChanged = run.ExitCode == CommandLine.Done && !isIdle && differences.Count > 0;
        _hasChanged.AddOrUpdate(tried.Name, hasChanged, (_, before) => before || hasChanged);
        if (isIdle)
        {
            mode.Named.Add(tried);
        }

        var isNamed = run.Messages.Except(mode.Plain.Messages).Any(message => ProbeRun.Names(message, tried.Name));
        return hasChanged || isNamed || run.ExitCode == CommandLine.WrongInput;
    }

    // What is said to have no effect must have none. This also shows that like runs have like digests. The options are given together,
    // and by halves where they refuse or need each other.
    private void CheckIdle(Mode mode, List<Setting> named)
    {
        var run = new ProbeRun(_scene, mode.Command, With(mode.Settings, named));
        var differences = run.Differences(mode.Plain, withReport: false);
        if (named.Count > 1 && differences.Count > 0)
        {
            CheckIdle(mode, named[..(named.Count / 2)]);
            CheckIdle(mode, named[(named.Count / 2)..]);
        }
        else if (run.ExitCode != CommandLine.WrongInput && differences.Count > 0)
        {
            Fault(mode, $"{string.Join(' ', named)} should have no effect, and changes {string.Join(", ", differences)}");
        }
    }

    private void Fault(Mode mode, string what) => _faults.Enqueue($"{mode.Command} {string.Join(' ', mode.Settings)}: {what}");

    // A mode, its run with nothing added, and the settings that were said to have no effect in it.
    private sealed record Mode(string Command, List<Setting> Settings, ProbeRun Plain)
    {
        public List<Setting> Named { get; } = [];
    }
}
