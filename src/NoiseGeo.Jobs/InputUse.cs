using System.Collections.Concurrent;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs;

/// <summary>The inputs that a run has opened, so that files and choices that had no effect can be named.</summary>
internal sealed class InputUse(Action<string> warn)
{
    private readonly ConcurrentDictionary<string, DataSource> _opened = [];

    public DataSource Open(string text) => _opened.GetOrAdd(text, _ => new DataSource(text, warn));

    /// <summary>Warns of what was given and not used.</summary>
    public void Report(IEnumerable<JobOption> described, JobOptions options, OptionUse use)
    {
        foreach (var source in _opened.Values)
        {
            foreach (var choice in source.UnusedChoices)
            {
                warn($"{source.Path}: {choice} has no effect on this run. Leave it out, or check the file.");
            }
        }

        // A plain file, such as a project, is read by its path and its code page.
        var plainFiles = described.Where(option => option.IsInput && option.About.Kind == OptionKind.File)
            .SelectMany(option => option.ItemsIn(options).Cast<string>())
            .Where(text => text.Contains('|', StringComparison.Ordinal) && !_opened.ContainsKey(text));
        foreach (var source in plainFiles.Select(text => new DataSource(text)))
        {
            var unused = source.UnusedChoices.Where(choice => !choice.StartsWith("|encoding=", StringComparison.OrdinalIgnoreCase));
            foreach (var choice in unused)
            {
                warn($"{source.Path}: {choice} has no effect on this run. Leave it out.");
            }
        }

        foreach (var option in described.Where(option => option.IsInput && option.About.Kind != OptionKind.File))
        {
            var unopened = option.ItemsIn(options).Cast<string>().Where(text => !_opened.ContainsKey(text)).ToList();
            use.OnlyIf(unopened.Count == 0, $"nothing is read from {Names.Some(unopened)}", option.Name);
        }
    }
}
