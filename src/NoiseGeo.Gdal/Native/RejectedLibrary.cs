using System.Runtime.InteropServices;

namespace NoiseGeo.Gdal.Native;

/// <summary>A library that the search passed over.</summary>
/// <param name="Name">Its path, or its name among the system's libraries.</param>
/// <param name="Reason">Gives the reason; null for a name that the system does not have.</param>
internal sealed record RejectedLibrary(string Name, Func<string?> Reason)
{
    public static RejectedLibrary ThatDoesNotLoad(string name)
    {
        // Only an exception carries the loader's message. The system's names are many and mostly absent, so theirs wait until asked for.
        if (!Path.IsPathRooted(name))
        {
            return new RejectedLibrary(name, () => LoadFault(name));
        }

        var fault = LoadFault(name);
        return new RejectedLibrary(name, () => fault);
    }

    /// <summary>A line for each library that is there, with its reason.</summary>
    public static List<string> Describe(IEnumerable<RejectedLibrary> libraries) =>
        [.. libraries.Select(library => library.Reason() is { } reason ? $"{library.Name}: {reason}" : null).OfType<string>()];

    private static string? LoadFault(string name)
    {
        try
        {
            NativeLibrary.Free(NativeLibrary.Load(name));
            return "it did not load at the first try";
        }
        catch (Exception failure) when (failure is DllNotFoundException or BadImageFormatException)
        {
            // On Linux and macOS the first line is .NET's advice to programmers, and the loader's own words follow.
            var lines = failure.Message.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            var message = string.Join(' ', lines.Length > 1 ? lines[1..] : lines);
            var isAbsent = !Path.IsPathRooted(name) && message.StartsWith($"{name}: cannot open", StringComparison.Ordinal);
            return isAbsent ? null : $"it does not load ({message})";
        }
    }
}
