namespace NoiseGeo.Jobs.Outputs;

/// <summary>
/// Puts a run's files in the place of the earlier ones, all or none. Every earlier file leaves before the first new one arrives, so the
/// folder never mixes two runs. Meanwhile a journal lists the new files, so that another run can undo the swap if this one is killed.
/// </summary>
/// <param name="root">The full path of --out.</param>
/// <param name="work">The run's hidden folder in it.</param>
internal sealed class FileSwap(string root, string work)
{
    /// <summary>The folder of the new files.</summary>
    public string Staging => Path.Combine(work, "new");

    /// <summary>Whether the swap was begun, and neither finished nor undone. The hidden folder then holds earlier results.</summary>
    public bool IsUnfinished => File.Exists(Leaving) || File.Exists(Arriving);

    private string Backup => Path.Combine(work, "old");

    // The journal's name tells which files are on the move.
    private string Leaving => Path.Combine(work, "leaving");

    private string Arriving => Path.Combine(work, "arriving");

    /// <param name="files">The new files, with the summary last. It is the first to leave too, and so marks a whole run.</param>
    /// <param name="stale">The earlier files that nothing replaces.</param>
    /// <exception cref="IOException">A file could not be moved. The message says what became of the earlier results.</exception>
    public void Run(IReadOnlyList<string> files, IReadOnlyList<string> stale)
    {
        Attempt(root, () => File.WriteAllLines(Leaving, files));
        foreach (var name in files.Reverse().Concat(stale))
        {
            Attempt(Target(name), () => SetAside(name));
        }

        Attempt(root, () => File.Move(Leaving, Arriving));
        foreach (var name in files)
        {
            Attempt(Target(name), () => Move(name, Staging, root));
        }

        Attempt(root, () => File.Delete(Arriving));
        foreach (var name in stale)
        {
            Tidy.Try(() => RemoveEmptyFolders(name));
        }
    }

    /// <summary>Takes the new files out and puts the earlier ones back. If that fails or is killed, it can be done again.</summary>
    public void Undo()
    {
        if (File.Exists(Arriving))
        {
            var arrivals = File.ReadAllLines(Arriving).Reverse().Select(Target);
            foreach (var path in arrivals.Where(path => Paths.IsInside(root, path) && File.Exists(path)))
            {
                File.Delete(path);
            }

            File.Move(Arriving, Leaving);
        }

        // A file that is still in its place never left, and its backup is at most the start of a copy from another disk.
        var earlier = Directory.Exists(Backup) ? Paths.FilesUnder(Backup) : [];
        foreach (var name in earlier.Where(name => !File.Exists(Target(name))).OrderBy(name => name == Summary.FileName))
        {
            Move(name, Backup, root);
        }

        File.Delete(Leaving);
    }

    private static void Move(string name, string from, string to)
    {
        var target = Path.GetFullPath(Path.Combine(to, name));
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        File.Move(Path.Combine(from, name), target, overwrite: true);
    }

    private string Target(string name) => Path.GetFullPath(Path.Combine(root, name));

    private void Attempt(string path, Action step)
    {
        try
        {
            step();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var outcome = Tidy.Try(Undo)
                ? "Earlier results are as they were."
                : $"Earlier results are in {Backup}, and the next run into this folder puts them back.";
            throw new IOException(
                $"{path} cannot be replaced: {failure.Message} Close it in other programs, check that the disk has room, or choose another "
                + $"--out. {outcome}", failure);
        }
    }

    private void SetAside(string name)
    {
        try
        {
            if (File.Exists(Target(name)))
            {
                Move(name, root, Backup);
            }
        }
        catch (FileNotFoundException)
        {
            // Another command that shares the folder has just taken its summary away.
        }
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
