using System.Diagnostics;

namespace NoiseGeo.Jobs.Outputs;

/// <summary>All that stands in the way of a run's files, gathered so that one error can name it.</summary>
internal sealed class Obstacles(string root)
{
    // A program that was just told to close a file, or that only glances at it, lets go within this time.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private readonly List<string> _clashes = [];
    private readonly SortedSet<string> _held = new(StringComparer.Ordinal);
    private readonly SortedSet<string> _readOnly = new(StringComparer.Ordinal);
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
            var state = FileProbe.StateOf(path);
            if (state != FileState.Free)
            {
                (state == FileState.Held ? _held : _readOnly).Add(path);
            }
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
        while (_held.Count > 0 && clock.Elapsed < Patience)
        {
            Thread.Sleep(Pause);
            _held.RemoveWhere(path => FileProbe.StateOf(path) != FileState.Held);
        }

        List<string> messages = [.. _clashes];
        if (_held.Count > 0)
        {
            var (files, them) = Named(_held);
            messages.Add($"{files} open in another program, such as QGIS, Excel or a PDF viewer, and cannot be replaced. "
                + $"Close {them} there, or choose another --out.");
        }

        if (_readOnly.Count > 0)
        {
            var (files, them) = Named(_readOnly);
            messages.Add($"{files} read-only, and cannot be replaced. Make {them} writable, or choose another --out.");
        }

        if (messages.Count > 0)
        {
            throw new InputException(string.Join(' ', messages) + " Earlier results are as they were.");
        }
    }

    private (string Subject, string Pronoun) Named(SortedSet<string> paths) => paths.Count == 1
        ? ($"{paths.Min} is", "it")
        : ($"In {root}, the files {string.Join(", ", paths.Select(path => Paths.Relative(root, path)))} are", "them");
}
