using System.Diagnostics;

namespace NoiseGeo.Jobs.Outputs;

/// <summary>All that stands in the way of a run's files, gathered so that one error can name it.</summary>
internal sealed class Obstacles(string root)
{
    // A program that was just told to close a file, or that only glances at it, lets go within this time.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private readonly List<string> _clashes = [];
    private readonly Dictionary<string, FileState> _files = [];
    private readonly HashSet<string> _folders = new(Paths.Comparer);

    public void Add(string message) => _clashes.Add(message);

    /// <summary>Looks at the place of a file that is to be written or removed.</summary>
    public void LookAt(string path)
    {
        LookAtFolder(Path.GetDirectoryName(path)!);
        if (Directory.Exists(path))
        {
            Add($"{path} is a folder, and a result needs its name. Move it, or choose another --out.");
        }
        else if (File.Exists(path))
        {
            _files[path] = FileProbe.StateOf(path);
        }
    }

    /// <summary>Looks at a folder that is to take files, or at the nearest above it that exists.</summary>
    public void LookAtFolder(string folder)
    {
        if (!_folders.Add(folder))
        {
            return;
        }

        if (File.Exists(folder))
        {
            Add($"{folder} is a file, and a folder of results needs its name. Move it, or choose another --out.");
        }
        else if (!Directory.Exists(folder))
        {
            LookAtFolder(Path.GetDirectoryName(folder) ?? folder);
        }
        else if (!FileProbe.CanWriteIn(folder))
        {
            Add($"The folder {folder} is read-only, or not yours to change. Make it writable, or choose another --out.");
        }
    }

    /// <exception cref="InputException">Something is in the way.</exception>
    public void RequireNone()
    {
        var clock = Stopwatch.StartNew();
        while (_files.ContainsValue(FileState.Held) && clock.Elapsed < Patience)
        {
            Thread.Sleep(Pause);
            FilesThatAre(FileState.Held).ForEach(path => _files[path] = FileProbe.StateOf(path));
        }

        List<string> messages = [.. _clashes];
        foreach (var state in new[] { FileState.Held, FileState.ReadOnly, FileState.AnotherUsers })
        {
            if (_files.ContainsValue(state))
            {
                messages.Add(Describe(state));
            }
        }

        if (messages.Count > 0)
        {
            throw new InputException(string.Join(' ', messages) + " Earlier results are as they were.");
        }
    }

    private List<string> FilesThatAre(FileState state) =>
        [.. _files.Keys.Where(path => _files[path] == state).Order(StringComparer.Ordinal)];

    private string Describe(FileState state)
    {
        var paths = FilesThatAre(state);
        var names = string.Join(", ", paths.Select(path => Paths.Relative(root, path)));
        var (files, them) = paths.Count == 1 ? ($"{paths[0]} is", "it") : ($"In {root}, the files {names} are", "them");
        var (cause, cure) = state switch
        {
            FileState.Held => ("open in another program, such as QGIS, Excel or a PDF viewer", $"Close {them} there"),
            FileState.ReadOnly => ("read-only", $"Make {them} writable"),
            _ => ("another user's", $"Ask the owner to remove {them}"),
        };
        return $"{files} {cause}, and cannot be replaced. {cure}, or choose another --out.";
    }
}
