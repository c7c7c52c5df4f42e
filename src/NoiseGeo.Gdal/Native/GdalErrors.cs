using System.Runtime.InteropServices;

namespace NoiseGeo.Gdal.Native;

/// <summary>Keeps each thread's first GDAL failure. GDAL itself keeps only the last message, which a later warning replaces.</summary>
internal static unsafe class GdalErrors
{
    private const int Failure = 3;

    [ThreadStatic]
    private static string? _first;

    public static void Install() => GdalApi.CPLSetErrorHandler(&Record);

    /// <summary>The first failure on this thread since the last call, if any.</summary>
    public static string? Take()
    {
        var message = _first;
        _first = null;
        return message;
    }

    /// <summary>Throws if a step of writing failed, whether GDAL said so by its result or only by a message.</summary>
    public static void CheckWrite(string path, bool succeeded = true)
    {
        if (Take() is var message && (message is not null || !succeeded))
        {
            var reason = message ?? "GDAL gave no reason";
            throw new GdalException($"Could not write {Path.GetFileName(path)}: {reason}. {WriteCure(reason)}");
        }
    }

    /// <summary>Throws if a step of reading failed, so that a file cut short is never taken for a smaller one.</summary>
    public static void CheckRead(string source, bool succeeded = true)
    {
        if (Take() is var message && (message is not null || !succeeded))
        {
            throw new InputException($"{source} is damaged or cut short: {message ?? "GDAL gave no reason"}. Export or copy it again.");
        }
    }

    // Few of GDAL's drivers pass on the system's reason, so a full disk is the guess unless the message points elsewhere.
    private static string WriteCure(string reason)
    {
        bool Mentions(params string[] words) => Array.Exists(words, word => reason.Contains(word, StringComparison.Ordinal));
        if (Mentions("GDAL_DATA", "header.dxf", "trailer.dxf", "proj.db"))
        {
            return "Run 'noisegeo doctor', which checks the data folders of GDAL and PROJ.";
        }

        return Mentions("Permission denied", "Read-only file system") ? "Choose a folder that you may write to." : "Is the disk full?";
    }

    [UnmanagedCallersOnly]
    private static void Record(int severity, int number, nint message)
    {
        if (severity >= Failure)
        {
            _first ??= NativeText.Read(message).TrimEnd('.', '\n', ' ');
        }
    }
}
