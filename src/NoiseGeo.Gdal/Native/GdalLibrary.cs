using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;

namespace NoiseGeo.Gdal.Native;

/// <summary>A loaded library that is GDAL, is new enough, and has every function of the binding.</summary>
/// <param name="Name">Its path, or the name by which the system found it.</param>
/// <param name="Handle">The loader's handle.</param>
/// <param name="Number">Its version: 3060200 for 3.6.2.</param>
internal sealed unsafe record GdalLibrary(string Name, nint Handle, int Number)
{
    private const int OldestVersion = 3_02_00_00;
    private const string VersionFunction = nameof(GdalApi.GDALVersionInfo);

    /// <summary>Loads the first library that will do; null if none will.</summary>
    /// <param name="names">The libraries, in the order of preference.</param>
    /// <param name="rejected">Receives those that were tried before it.</param>
    public static GdalLibrary? First(IEnumerable<string> names, List<RejectedLibrary> rejected)
    {
        foreach (var name in names)
        {
            if (!NativeLibrary.TryLoad(name, out var handle))
            {
                rejected.Add(RejectedLibrary.ThatDoesNotLoad(name));
                continue;
            }

            if (Fault(handle, out var number) is not { } fault)
            {
                return new GdalLibrary(name, handle, number);
            }

            // Loaders go by name, so the next GDAL would otherwise be given this one's PROJ and SQLite.
            NativeLibrary.Free(handle);
            rejected.Add(new RejectedLibrary(name, () => fault));
        }

        return null;
    }

    /// <summary>The file that was loaded, with its links followed; null where the system does not tell.</summary>
    public string? RealPath()
    {
        var function = NativeLibrary.GetExport(Handle, VersionFunction);
        using var process = Process.GetCurrentProcess();
        return process.Modules.Cast<ProcessModule>()
            .FirstOrDefault(module => function >= module.BaseAddress && function < module.BaseAddress + module.ModuleMemorySize)?.FileName;
    }

    private static string? Fault(nint handle, out int number)
    {
        number = 0;
        if (!NativeLibrary.TryGetExport(handle, VersionFunction, out var function))
        {
            return $"it is not GDAL, for it has no function {VersionFunction}";
        }

        if (!int.TryParse(VersionInfo(function, "VERSION_NUM\0"u8), CultureInfo.InvariantCulture, out number))
        {
            return "it does not tell its version";
        }

        var version = VersionInfo(function, "RELEASE_NAME\0"u8);
        if (number < OldestVersion)
        {
            return $"it is GDAL {version}, and 3.2 or later is needed";
        }

        var missing = Functions().Where(name => !NativeLibrary.TryGetExport(handle, name, out _)).ToList();
        return missing.Count == 0 ? null : $"it is GDAL {version}, but lacks these functions: {Names.Some(missing, 3)}";
    }

    private static string VersionInfo(nint function, ReadOnlySpan<byte> request)
    {
        fixed (byte* text = request)
        {
            return NativeText.Read(((delegate* unmanaged<byte*, nint>)function)(text));
        }
    }

    private static IEnumerable<string> Functions() => new[] { typeof(GdalApi), typeof(OgrApi), typeof(OsrApi) }
        .SelectMany(api => api.GetMethods(BindingFlags.Public | BindingFlags.Static))
        .Select(method => method.Name);
}
