namespace NoiseGeo.Jobs.Outputs;

/// <summary>What is in --out already: which files a run would replace or remove there, and whether it can.</summary>
/// <param name="root">The full path of --out.</param>
/// <param name="context">The run.</param>
internal sealed class Destination(string root, JobContext context)
{
    // Indexes, statistics and journals that other programs keep beside a file, and would apply to its replacement.
    private static readonly string[] SidecarSuffixes = [".aux.xml", ".ovr", "-wal", "-shm", "-journal"];
    private static readonly string[] ShapefileIndexes = [".qix", ".sbn", ".sbx"];

    public string Root => root;

    public string PathOf(string relative) => Path.GetFullPath(Path.Combine(root, relative));

    /// <summary>Checks, before any computing, that a run could put its results in place.</summary>
    /// <param name="plan">The results, without summary.json.</param>
    /// <param name="folders">The full paths of other folders that the run writes in.</param>
    public void Check(IEnumerable<PlannedFile> plan, params string[] folders)
    {
        var names = new List<string>();
        foreach (var file in plan)
        {
            // An input that is named like a result is refused only when that result is known to come.
            names.AddRange(file.NamesUnder(root).Where(name => file.IsCertain || !IsUsers(PathOf(name))));
        }

        names.Add(Summary.FileName);
        WhileReleased(names, folders, replace: null);
        if (context.Wishes.OnlyCheck)
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>Checks again, and calls back with the files to remove while the program that started the run keeps off them.</summary>
    public void Replace(IReadOnlyList<string> names, Action<List<string>> replace) => WhileReleased(names, [], replace);

    /// <summary>The files that other programs may keep beside one.</summary>
    public static IEnumerable<string> Sidecars(string name)
    {
        var indexes = name.EndsWith(".shp", StringComparison.Ordinal) ? ShapefileIndexes : [];
        return SidecarSuffixes.Select(suffix => name + suffix).Concat(indexes.Select(extension => Path.ChangeExtension(name, extension)));
    }

    private void WhileReleased(IReadOnlyList<string> names, string[] folders, Action<List<string>>? replace)
    {
        var obstacles = new Obstacles(root);
        var results = new List<string>();
        foreach (var name in names.Distinct(Paths.Comparer))
        {
            if (ClashWithUsers(name) is { } clash)
            {
                obstacles.Add(clash);
            }
            else
            {
                results.Add(name);
            }
        }

        var stale = Removable(Summary.FilesOfEarlierRun(PathOf(Summary.FileName), context.Command), names);
        var holder = context.Wishes.Holder;
        var areReplaced = false;
        holder?.Release([.. results.Concat(stale).Select(PathOf)], toReplace: replace is not null);
        try
        {
            context.Cancellation.ThrowIfCancellationRequested();

            // Sidecars come and go as their files are closed, so they are looked for only now.
            stale.InsertRange(0, Removable(results.Concat(stale).SelectMany(Sidecars), [.. names, .. stale]));
            Array.ForEach(folders, obstacles.LookAtFolder);
            results.Concat(stale).Select(PathOf).ToList().ForEach(obstacles.LookAt);
            obstacles.RequireNone();
            replace?.Invoke(stale);
            areReplaced = replace is not null;
        }
        finally
        {
            holder?.Resume(areReplaced);
        }
    }

    private List<string> Removable(IEnumerable<string> names, IReadOnlyList<string> kept) =>
    [
        .. names.Where(name => File.Exists(Path.Combine(root, name))).Select(PathOf)
            .Where(path => Paths.IsInside(root, path) && !IsUsers(path))
            .Select(path => Paths.Relative(root, path))
            .Except(kept, Paths.Comparer),
    ];

    private string? ClashWithUsers(string name)
    {
        var path = PathOf(name);
        if (InputAt(path) is { } input)
        {
            return $"The result {name} would overwrite the input {input}. Choose another --out.";
        }

        return IsLogFile(path) ? $"The result {name} would overwrite --log-file {context.LogFile}. Give the log another name." : null;
    }

    private bool IsUsers(string path) => InputAt(path) is not null || IsLogFile(path);

    private string? InputAt(string path) =>
        File.Exists(path) ? context.Inputs.FirstOrDefault(input => File.Exists(input) && Paths.AreOneDataset(input, path)) : null;

    private bool IsLogFile(string path) => context.LogFile is not null && Paths.AreOneDataset(context.LogFile, path);
}
