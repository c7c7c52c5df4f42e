using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace NoiseGeo.Gdal.Native;

internal enum HostSystem
{
    Linux,
    Windows,
    MacOS,
}

/// <summary>
/// Lists where GDAL may be, in the order of preference. It loads nothing, so any system's search can be tested on any other.
/// </summary>
internal sealed partial class GdalSearch(HostSystem system, string applicationFolder, string runtimeId, Func<string, string?> variable)
{
    public const string Variable = "NOISEGEO_GDAL";

    // GDAL 3.2 is libgdal.so.28, and each minor release adds one. Those from GDAL 2's are tried only to say that they are too old.
    private const int OldestAbi = 20;
    private const int NewestAbi = 45;

    /// <summary>The places tried so far, for the error when none holds a GDAL that loads.</summary>
    public List<string> Looked { get; } = [];

    public static GdalSearch ForThisMachine()
    {
        var (system, name) = (HostSystem.Linux, "linux");
        if (OperatingSystem.IsWindows())
        {
            (system, name) = (HostSystem.Windows, "win");
        }
        else if (OperatingSystem.IsMacOS())
        {
            (system, name) = (HostSystem.MacOS, "osx");
        }

        var processor = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "arm64" : "x64";
        return new GdalSearch(system, AppContext.BaseDirectory, $"{name}-{processor}", Environment.GetEnvironmentVariable);
    }

    public string Cure => system switch
    {
        HostSystem.Windows => $"Install QGIS or OSGeo4W, or set {Variable} to the full path of its gdal DLL.",
        HostSystem.MacOS => $"Install QGIS, or run 'brew install gdal', or set {Variable} to the full path of libgdal.",
        _ => $"Install GDAL 3.2 or later (Debian, Ubuntu: 'apt-get install gdal-bin'), or set {Variable} to the full path of libgdal.",
    };

    /// <summary>The libraries to try: full paths, and then the names that the system's loader looks up.</summary>
    public IEnumerable<string> Candidates()
    {
        // A GDAL that the user named is the only one tried: falling back to another would hide the mistake.
        if (variable(Variable) is { Length: > 0 } chosen)
        {
            Looked.Add($"{Variable}={chosen} (while this is set, no other place is tried)");
            return File.Exists(chosen) ? [Path.GetFullPath(chosen)] : InFolder(chosen);
        }

        string[] beside = [applicationFolder, Path.Combine(applicationFolder, "runtimes", runtimeId, "native")];
        return beside.Concat(InstallFolders()).Distinct().SelectMany(InFolder).Concat(SystemNames());
    }

    private static IEnumerable<string> NewestFirst(IEnumerable<string> paths) =>
        paths.OrderByDescending(
            path => Digits().Replace(Path.GetFileName(path), number => number.Value.PadLeft(6, '0')), StringComparer.Ordinal);

    private static IEnumerable<string> Subfolders(string? parent, string pattern) =>
        Entries(parent, pattern).Where(Directory.Exists);

    /// <summary>What a folder holds, newest first. One that cannot be read, such as a lost network drive, holds nothing.</summary>
    private static IEnumerable<string> Entries(string? folder, string pattern)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        try
        {
            return NewestFirst(Directory.GetFileSystemEntries(Path.GetFullPath(folder), pattern, new EnumerationOptions()));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();

    private IEnumerable<string> InstallFolders()
    {
        if (system == HostSystem.Windows)
        {
            var drive = (variable("SystemDrive") ?? "C:") + Path.DirectorySeparatorChar;
            string?[] roots =
            [
                variable("OSGEO4W_ROOT"), Path.Combine(drive, "OSGeo4W"), Path.Combine(drive, "OSGeo4W64"),
                variable("LOCALAPPDATA") is { } local ? Path.Combine(local, "Programs", "OSGeo4W") : null,
                .. Subfolders(variable("ProgramFiles"), "QGIS*"),
            ];
            var path = (variable("PATH") ?? "").Split(';', StringSplitOptions.RemoveEmptyEntries).Select(folder => folder.Trim('"'));
            return roots.OfType<string>().Select(root => Path.Combine(root, "bin")).Concat(path);
        }

        return system == HostSystem.Linux ? [] : Subfolders("/Applications", "QGIS*.app")
            .SelectMany(bundle => new[] { $"{bundle}/Contents/MacOS/lib", $"{bundle}/Contents/Frameworks" })
            .Concat(["/opt/homebrew/lib", "/usr/local/lib"]);
    }

    private IEnumerable<string> InFolder(string folder)
    {
        Looked.Add(folder);
        string[] patterns = system switch
        {
            HostSystem.Windows => ["gdal*.dll", "libgdal*.dll"],
            HostSystem.MacOS => ["libgdal*.dylib"],
            _ => ["libgdal.so*"],
        };

        // gdal_wrap.dll and gdalconst_wrap.dll are language bindings, not the library.
        return patterns.SelectMany(pattern => Entries(folder, pattern)).Where(file => !Path.GetFileName(file).Contains('_'));
    }

    private IEnumerable<string> SystemNames()
    {
        if (system != HostSystem.Linux)
        {
            yield break;
        }

        Looked.Add($"the system's libraries (libgdal.so.{OldestAbi} to libgdal.so.{NewestAbi}, libgdal.so)");
        for (var abi = NewestAbi; abi >= OldestAbi; abi--)
        {
            yield return $"libgdal.so.{abi}";
        }

        yield return "libgdal.so";
    }
}
