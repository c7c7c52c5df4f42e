using System.Collections.Concurrent;

namespace NoiseGeo.Jobs.Options;

/// <summary>
/// Tracks the options that count only for some features, such as those with no height of their own. Readers on any thread say when one
/// counts. A large map is read a window at a time, so the others can be named only after the last window.
/// </summary>
internal sealed class Fallbacks
{
    private readonly ConcurrentDictionary<string, string> _offered = new();
    private readonly ConcurrentDictionary<string, bool> _taken = new();

    /// <summary>Says that an option may count, and why it has no effect if it is never taken.</summary>
    public void Offer(string option, string whyUnused) => _offered.TryAdd(JobOption.Kebab(option), whyUnused);

    /// <summary>Says that an option counts for a feature, if it does.</summary>
    public void Take(string option, bool counts = true)
    {
        if (counts && !_taken.ContainsKey(option))
        {
            _taken[option] = true;
        }
    }

    public void NameUnused(OptionUse use)
    {
        var taken = _taken.Keys.Select(JobOption.Kebab).ToHashSet();
        foreach (var (option, why) in _offered)
        {
            use.OnlyIf(taken.Contains(option), why, option);
        }
    }
}
