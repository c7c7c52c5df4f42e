namespace NoiseGeo.Jobs.Outputs;

/// <summary>
/// Keeps the user's own files that happen to have a result's name, as when a map goes into the folder that holds another program's
/// lden.tif. A file is taken for a result only if the folder's summary.json lists it.
/// </summary>
internal sealed class UsersFiles
{
    private const string FolderName = "replaced-files";

    private readonly string _root;
    private readonly JobContext _context;
    private readonly List<string> _results;

    /// <param name="root">The full path of --out.</param>
    /// <param name="context">The run.</param>
    public UsersFiles(string root, JobContext context)
    {
        _root = root;
        _context = context;
        _results = Summary.FilesOfAnyRun(SummaryPath);
    }

    private string SummaryPath => Path.Combine(_root, Summary.FileName);

    /// <summary>The results of other commands that stay in the folder. The new summary lists them, so that they remain known.</summary>
    public List<string> OtherResults(IReadOnlyList<string> files)
    {
        var leaving = Summary.FilesOfEarlierRun(SummaryPath, _context.Command).Concat(files).Append(Summary.FileName);
        return [.. _results.Except(leaving, Paths.Comparer).Where(name => File.Exists(Path.Combine(_root, name)))];
    }

    /// <summary>Copies those that these results would replace into a new folder among the results, and warns of it.</summary>
    /// <param name="files">The results.</param>
    /// <param name="stage">Gives the path at which to write a file of this run.</param>
    /// <returns>The copies, as paths under --out.</returns>
    public List<string> Keep(IEnumerable<string> files, Func<string, string> stage)
    {
        var own = files.Except(_results, Paths.Comparer).Where(HoldsData).ToList();
        if (own.Count == 0)
        {
            return [];
        }

        var folder = FolderName;
        for (var number = 2; Path.Exists(Path.Combine(_root, folder)); number++)
        {
            folder = $"{FolderName}-{number}";
        }

        var copies = new List<string>();
        foreach (var name in own.Concat(own.SelectMany(Destination.Sidecars).Where(HoldsData)))
        {
            copies.Add($"{folder}/{name}");
            File.Copy(Path.Combine(_root, name), stage(copies[^1]), overwrite: true);
        }

        _context.Warn($"Results took the names of files that no earlier run is known to have written: {Names.Some(own)}. They are kept in "
            + $"{Path.Combine(_root, folder)}. Give results a folder of their own.");
        return copies;
    }

    // Replacing a link leaves the file that it leads to alone.
    private bool HoldsData(string name) => new FileInfo(Path.Combine(_root, name)) is { Exists: true, LinkTarget: null };
}
