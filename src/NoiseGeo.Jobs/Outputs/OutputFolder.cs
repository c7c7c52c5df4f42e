using Newtonsoft.Json.Linq;

namespace NoiseGeo.Jobs.Outputs;

/// <summary>
/// A job's --out folder. Files are written to a hidden folder inside it and renamed into place at the end, so a run that fails, is
/// killed or fills the disk leaves earlier results whole. Disposing without a commit throws the new files away.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string Prefix = ".noisegeo-tmp-";

    // Indexes, statistics and journals that other programs keep beside a file, and would apply to its replacement.
    private static readonly string[] StaleSuffixes = [".aux.xml", ".ovr", "-wal", "-shm", "-journal"];
    private static readonly string[] StaleShapefileExtensions = [".qix", ".sbn", ".sbx"];

    private static readonly StringComparison PathComparison =
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    private readonly JobContext _context;
    private readonly string _work;
    private readonly FileStream _alive;
    private readonly bool _created;

    /// <summary>Opens the folder at once, so that one that cannot be written fails before the work and not after.</summary>
    public OutputFolder(JobContext context)
    {
        _context = context;
        try
        {
            Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(context.Options.Out));
            _created = !Directory.Exists(Root);
            Directory.CreateDirectory(Root);
            RemoveAbandoned();
            _work = Path.Combine(Root, Prefix + Guid.NewGuid().ToString("N")[..12]);
            _alive = Hold(_work);
            Directory.CreateDirectory(Staging);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--out {context.Options.Out} cannot be used as a folder: {failure.Message} Choose another.", failure);
        }
    }

    /// <summary>The full path of --out.</summary>
    public string Root { get; }

    /// <summary>A folder for files that are no results. It goes with the run, or with the next run if this one is killed.</summary>
    public string Scratch => _work;

    private string Staging => Path.Combine(_work, "new");

    /// <summary>Where to write the result that will be at this path, with forward slashes, under --out.</summary>
    public string PathOf(string relative)
    {
        var path = Path.GetFullPath(Path.Combine(Staging, relative));
        if (!path.StartsWith(Staging + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            throw new InputException($"The output '{relative}' would lie outside --out. Use a plain name.");
        }

        RequireReplaceable(relative);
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
        var files = Directory.EnumerateFiles(Staging, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Staging, path).Replace('\\', '/')).Order(StringComparer.Ordinal).ToList();
        files.ForEach(RequireReplaceable);
        var stale = Summary.FilesOfEarlierRun(Path.Combine(Root, Summary.FileName), _context.Command).Except(files)
            .Concat(files.SelectMany(Sidecars).Except(files)).ToList();
        Summary.Write(PathOf(Summary.FileName), _context, results, files);
        files.Add(Summary.FileName);
        _context.Cancellation.ThrowIfCancellationRequested();
        MoveIntoPlace(files);
        stale.ForEach(RemoveStale);
        _context.Log?.Finished(files.Count, Root);
        return files.ConvertAll(Final);
    }

    public void Dispose()
    {
        Quietly(() => Directory.Delete(_work, true));
        _alive.Dispose();
        if (_created && Directory.Exists(Root) && !Directory.EnumerateFileSystemEntries(Root).Any())
        {
            Quietly(() => Directory.Delete(Root));
        }
    }

    // The lock lasts as long as the process, so a work folder whose lock can be had belongs to a run that was killed.
    private static FileStream Hold(string work) =>
        new(work + ".lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);

    private static IEnumerable<string> Sidecars(string file) => StaleSuffixes.Select(suffix => file + suffix).Concat(
        file.EndsWith(".shp", StringComparison.Ordinal)
            ? StaleShapefileExtensions.Select(extension => Path.ChangeExtension(file, extension)) : []);

    private static void Quietly(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Tidying must not hide the run's own outcome.
        }
    }

    // The path with every symbolic link on the way followed.
    private static string Resolved(string path)
    {
        var resolved = Path.GetDirectoryName(path) is { } parent ? Path.Combine(Resolved(parent), Path.GetFileName(path)) : path;
        return new FileInfo(resolved).LinkTarget is not null && Path.Exists(resolved)
            && File.ResolveLinkTarget(resolved, true) is { } target
            ? Resolved(target.FullName) : resolved;
    }

    private string Final(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    private string? InputAt(string path)
    {
        static string Whole(string file) => Path.GetExtension(file).ToLowerInvariant() is ".shp" or ".dbf" or ".shx" or ".prj" or ".cpg"
            ? Path.ChangeExtension(file, ".shp") : file;
        return !File.Exists(path) ? null : _context.Inputs.FirstOrDefault(
            input => File.Exists(input) && Whole(Resolved(Path.GetFullPath(input))).Equals(Whole(Resolved(path)), PathComparison));
    }

    private bool IsLogFile(string path) =>
        _context.LogFile is not null && Resolved(_context.LogFile).Equals(Resolved(path), PathComparison);

    private void RequireReplaceable(string relative)
    {
        if (InputAt(Final(relative)) is { } input)
        {
            throw new InputException($"The result {relative} would overwrite the input {input}. Choose another --out.");
        }

        if (IsLogFile(Final(relative)))
        {
            throw new InputException($"The result {relative} would overwrite --log-file {_context.LogFile}. Give the log another name.");
        }

        if (Directory.Exists(Final(relative)))
        {
            throw new InputException($"{Final(relative)} is a folder, and a result needs its name. Move it, or choose another --out.");
        }
    }

    private void RemoveAbandoned()
    {
        foreach (var work in Directory.GetDirectories(Root, Prefix + "*"))
        {
            Quietly(() =>
            {
                using var abandoned = Hold(work);
                Directory.Delete(work, true);
            });
        }
    }

    private void RemoveStale(string relative)
    {
        var path = Final(relative);
        if (path.StartsWith(Root + Path.DirectorySeparatorChar, StringComparison.Ordinal) && File.Exists(path) && InputAt(path) is null)
        {
            Quietly(() =>
            {
                File.Delete(path);
                for (var folder = Path.GetDirectoryName(path)!; folder != Root; folder = Path.GetDirectoryName(folder)!)
                {
                    Directory.Delete(folder);
                }
            });
        }
    }

    // Each rename is atomic. If one fails, as when Windows has the old file open, those before it are undone.
    private void MoveIntoPlace(List<string> files)
    {
        var undo = new Stack<Action>();
        foreach (var file in files)
        {
            string source = Path.Combine(Staging, file), target = Final(file), backup = Path.Combine(_work, $"old{undo.Count}");
            try
            {
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                if (File.Exists(target))
                {
                    File.Replace(source, target, backup);
                    undo.Push(() => File.Move(backup, target, true));
                }
                else
                {
                    File.Move(source, target, true);
                    undo.Push(() => File.Delete(target));
                }
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                undo.ToList().ForEach(Quietly);
                throw new IOException(
                    $"{target} cannot be replaced: {failure.Message} Close it in other programs, or choose another --out.", failure);
            }
        }
    }
}
