using System.Diagnostics;

namespace NoiseGeo.Jobs.Outputs;

/// <summary>All that stands in the way of a run's files, gathered so that one error can name it.</summary>
internal sealed class Obstacles(string root)
{
    // A program that was just told to close a file, or that only glances at it, lets go within this time.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private readonly List<string> _clashes = [];
    private readonly List<Blocked> _blocked = [];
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
        else if (File.Exists(path) && FileProbe.StateOf(path) is not FileState.Free and var state)
        {
            _blocked.Add(new Blocked(path, state));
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
        while (_blocked.Exists(file => file.State == FileState.Held) && clock.Elapsed < Patience)
        {
            Thread.Sleep(Pause);
            _blocked.RemoveAll(file => FileProbe.StateOf(file.Path) == FileState.Free);
        }

        if (_clashes.Count > 0 || _blocked.Count > 0)
        {
            var messages = _clashes.Concat(_blocked.GroupBy(file => file.State, file => file.Path, Describe));
            throw new InputException(string.Join(' ', messages) + " Earlier results are as they were.");
        }
    }

    private string Describe(FileState state, IEnumerable<string> blocked)
    {
        var paths = blocked.Order(StringComparer.Ordinal).ToList();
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

    private sealed record Blocked(string Path, FileState State);
}
