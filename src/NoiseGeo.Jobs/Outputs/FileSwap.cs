namespace NoiseGeo.Jobs.Outputs;

/// <summary>Puts a run's files in the place of the earlier ones, all or none. Each rename is atomic, and can be undone.</summary>
/// <param name="root">The full path of --out.</param>
/// <param name="staging">The folder of the new files.</param>
/// <param name="backup">A folder for the old files, on the same disk.</param>
internal sealed class FileSwap(string root, string staging, string backup)
{
    private readonly Stack<Action> _undo = new();

    /// <summary>Does a step whose failure must not hide the run's own outcome, and tells whether it worked.</summary>
    public static bool Quietly(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    public void Run(IReadOnlyList<string> files, IReadOnlyList<string> stale)
    {
        // These go first: SQLite would apply an old journal to the new GeoPackage beside it.
        foreach (var name in stale)
        {
            Attempt(name, "removed", Remove);
        }

        foreach (var name in files)
        {
            Attempt(name, "replaced", Put);
        }

        foreach (var name in stale)
        {
            Quietly(() => RemoveEmptyFolders(name));
        }
    }

    private static string Place(string folder, string name)
    {
        var path = Path.GetFullPath(Path.Combine(folder, name));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    private void Attempt(string name, string verb, Action<string> step)
    {
        try
        {
            step(name);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"{Path.GetFullPath(Path.Combine(root, name))} cannot be {verb}: {failure.Message} Close it in other programs, or choose "
                + $"another --out. {Undo()}", failure);
        }
    }

    private void Remove(string name)
    {
        var target = Place(root, name);
        if (File.Exists(target))
        {
            var old = Place(backup, name);
            File.Move(target, old);
            _undo.Push(() => File.Move(old, target, true));
        }
    }

    private void Put(string name)
    {
        var source = Path.Combine(staging, name);
        var target = Place(root, name);
        if (!File.Exists(target))
        {
            File.Move(source, target, true);
            _undo.Push(() => File.Delete(target));
            return;
        }

        var old = Place(backup, name);
        try
        {
            File.Replace(source, target, old);
        }
        catch (IOException) when (!File.Exists(target))
        {
            // Windows can fail between its two renames.
            _undo.Push(() => File.Move(old, target));
            throw;
        }

        _undo.Push(() => File.Move(old, target, true));
    }

    /// <returns>What became of the earlier results.</returns>
    private string Undo()
    {
        var isWhole = true;
        foreach (var step in _undo)
        {
            isWhole &= Quietly(step);
        }

        if (isWhole)
        {
            return "Earlier results are as they were.";
        }

        var rescue = Path.Combine(root, $"earlier-results-{Guid.NewGuid().ToString("N")[..8]}");
        var isRescued = Quietly(() => Directory.Move(backup, rescue));
        return "The folder now mixes two runs, so run again." + (isRescued ? $" What could not be put back is in {rescue}." : "");
    }

    // Deleting a folder fails unless it is empty.
    private void RemoveEmptyFolders(string name)
    {
        for (var folder = Path.GetDirectoryName(name); !string.IsNullOrEmpty(folder); folder = Path.GetDirectoryName(folder))
        {
            var path = Path.Combine(root, folder);
            if (new DirectoryInfo(path).LinkTarget is not null)
            {
                return;
            }

            Directory.Delete(path);
        }
    }
}
