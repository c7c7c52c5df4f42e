namespace NoiseGeo.Jobs.Options;

/// <summary>
/// Names each option that was given and has no effect on a run, once and always in the same words. Rules that follow from the options
/// alone go in <see cref="JobOptions.CheckUse"/>; a job states the others when it has read the file that decides them.
/// An option is named by its property, as in <c>nameof(options.MaxDistance)</c>, or as it is typed, without the dashes in front.
/// </summary>
internal sealed class OptionUse(JobOptions options, IReadOnlyList<JobOption> described, Action<string> warn)
{
    private readonly HashSet<string> _named = [];
    private readonly Lock _gate = new();
    private readonly object _defaults = Activator.CreateInstance(options.GetType())!;

    /// <summary>The options that only some files need. Those that no reader takes are named when the job ends.</summary>
    public Fallbacks Fallbacks { get; } = new();

    /// <summary>The names of all the options of a group, such as RailOptions.</summary>
    public static string[] AllOf<TGroup>() => [.. JobOption.AllOf(typeof(TGroup)).Select(option => option.Name)];

    /// <summary>
    /// Whether the option was typed, or differs from its default. A flag that is off asks for nothing, and so is never given; nor is an
    /// option that this job does not offer.
    /// </summary>
    public bool IsGiven(string option) => IsSet(option, orTyped: true);

    /// <summary>As <see cref="IsGiven"/>, but an option that was typed with its default value does not count.</summary>
    public bool IsChanged(string option) => IsSet(option, orTyped: false);

    /// <summary>Warns of those of the options that were given. The first reason given for an option is the one that is told.</summary>
    /// <param name="why">What follows "--x has no effect on this run: ", with no full stop, such as "only iso9613 uses it".</param>
    /// <param name="unused">The options.</param>
    public void NoEffect(string why, params string[] unused)
    {
        foreach (var name in unused.Where(IsGiven).Select(JobOption.Kebab))
        {
            lock (_gate)
            {
                if (_named.Add(name))
                {
                    warn($"--{name} has no effect on this run: {why}.");
                }
            }
        }
    }

    /// <summary>Names the options that were given an empty text, as by a script whose variable is not set.</summary>
    public void NameEmptyTexts()
    {
        foreach (var option in described)
        {
            if (option.ItemType == typeof(string) && option.ItemsIn(options) is [""])
            {
                NoEffect("it is empty", option.Name);
            }
        }
    }

    /// <summary>As <see cref="NoEffect"/>, unless the options are used.</summary>
    public void OnlyIf(bool areUsed, string why, params string[] dependent)
    {
        if (!areUsed)
        {
            NoEffect(why, dependent);
        }
    }

    /// <summary>The options have no effect unless <paramref name="needed"/> is given.</summary>
    public void OnlyWith(string needed, params string[] dependent) => OnlyWithAny([needed], dependent);

    /// <summary>The options have no effect unless one of <paramref name="needed"/> is given.</summary>
    public void OnlyWithAny(string[] needed, params string[] dependent)
    {
        if (!needed.Any(IsGiven))
        {
            NoEffect($"it needs {string.Join(" or ", needed.Select(name => "--" + JobOption.Kebab(name)))}", dependent);
        }
    }

    private bool IsSet(string option, bool orTyped)
    {
        var name = JobOption.Kebab(option);
        var found = described.FirstOrDefault(candidate => candidate.Name == name);
        if (found is null)
        {
            return false;
        }

        var items = found.ItemsIn(options);
        if (items is [] or [false])
        {
            return false;
        }

        return (orTyped && options.Typed.Contains(name)) || !items.SequenceEqual(found.ItemsIn(_defaults));
    }
}
