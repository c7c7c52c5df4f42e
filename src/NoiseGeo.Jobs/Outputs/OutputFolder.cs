using Newtonsoft.Json.Linq;

namespace NoiseGeo.Jobs.Outputs;

/// <summary>
/// A job's --out folder. Files are written to a hidden folder inside it and renamed into place at the end, so a run that fails, is
/// killed or fills the disk leaves earlier results whole. Disposing without a commit throws the new files away.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string Prefix = ".noisegeo-tmp-";

    private readonly JobContext _context;
    private readonly Destination _destination;
    private readonly FileSwap _swap;
    private readonly FileStream _alive;
    private readonly bool _created;

    private OutputFolder(JobContext context)
    {
        _context = context;
        try
        {
            _destination = new Destination(Path.TrimEndingDirectorySeparator(Path.GetFullPath(context.Options.Out)), context);
            _created = !Directory.Exists(Root);
            Directory.CreateDirectory(Root);
            RemoveAbandoned();
            Scratch = Path.Combine(Root, Prefix + Guid.NewGuid().ToString("N")[..12]);
            _alive = Hold(Scratch);
            _swap = new FileSwap(Root, Scratch);
            Directory.CreateDirectory(_swap.Staging);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--out {context.Options.Out} cannot be used as a folder: {failure.Message} Choose another.", failure);
        }
    }

    /// <summary>The full path of --out.</summary>
    public string Root => _destination.Root;

    /// <summary>A folder for files that are no results. It goes with the run, or with the next run if this one is killed.</summary>
    public string Scratch { get; }

    /// <summary>Opens the folder and checks that these results can be put there, so that a run fails before its work.</summary>
    public static OutputFolder Open(JobContext context, params IEnumerable<PlannedFile> plan)
    {
        var output = new OutputFolder(context);
        try
        {
            output._destination.Check(plan);
            return output;
        }
        catch
        {
            output.Dispose();
            throw;
        }
    }

    /// <summary>For a job that must read its inputs to name its results. It then calls <see cref="Destination.Check"/> itself.</summary>
    public static OutputFolder OpenUnchecked(JobContext context) => new(context);

    /// <summary>Where to write the result that will be at this path, with forward slashes, under --out.</summary>
    public string PathOf(string relative)
    {
        var path = Path.GetFullPath(Path.Combine(_swap.Staging, relative));
        if (!Paths.IsInside(_swap.Staging, path))
        {
            throw new InputException($"The output '{relative}' would lie outside --out. Use a plain name.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    /// <summary>
    /// Writes summary.json with these results and moves every file into place. What an earlier run of the same command wrote here and this
    /// one did not is removed, so that the folder never mixes two runs.
    /// </summary>
    /// <returns>The full paths of the files.</returns>
    public IReadOnlyList<string> Commit(JObject results)
    {
        _context.ReportUnusedInputs();
        var files = Paths.FilesUnder(_swap.Staging);
        var users = new UsersFiles(Root, _context);
        var kept = users.Keep([.. files, Summary.FileName], PathOf);
        Summary.Write(PathOf(Summary.FileName), _context, results, files, users.OtherResults(files));
        files.Add(Summary.FileName);
        _context.Cancellation.ThrowIfCancellationRequested();
        _destination.Replace(files, stale => _swap.Run([.. kept, .. files], stale));
        _context.Log?.Finished(files.Count, Root);
        return files.ConvertAll(_destination.PathOf);
    }

    public void Dispose()
    {
        if (!_swap.IsUnfinished)
        {
            Tidy.Try(() => Directory.Delete(Scratch, true));
        }

        _alive.Dispose();
        if (_created && Directory.Exists(Root) && !Directory.EnumerateFileSystemEntries(Root).Any())
        {
            Tidy.Try(() => Directory.Delete(Root));
        }
    }

    // The lock lasts as long as the process, so a work folder whose lock can be had belongs to a run that was killed.
    private static FileStream Hold(string work) =>
        new(work + ".lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);

    private void RemoveAbandoned()
    {
        foreach (var work in Directory.GetDirectories(Root, Prefix + "*"))
        {
            Tidy.Try(() =>
            {
                using var abandoned = Hold(work);
                Recover(work);
                Directory.Delete(work, true);
            });
        }
    }

    private void Recover(string work)
    {
        // A summary in place shows that the folder holds a whole run, which may be a later one.
        var swap = new FileSwap(Root, work);
        if (!swap.IsUnfinished || File.Exists(_destination.PathOf(Summary.FileName)))
        {
            return;
        }

        var stopped = $"A run was stopped while it replaced the results in {Root}";
        if (!Tidy.Try(swap.Undo))
        {
            throw new InputException($"{stopped}, and the earlier ones cannot be put back from {work}. Close the folder's files in other "
                + "programs, or choose another --out.");
        }

        _context.Warn($"{stopped}. The results from before that run were put back.");
    }
}
