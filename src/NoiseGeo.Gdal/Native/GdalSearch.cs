using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace NoiseGeo.Gdal.Native;

internal enum HostSystem
{
    Linux,
    Windows,
    MacOS,
}

/// <summary>A GDAL library to try, with the data folders of the install that it belongs to.</summary>
internal sealed record GdalCandidate(string Library, string? ProjData = null, string? GdalData = null);

/// <summary>
/// Lists where GDAL may be, in the order of preference. It loads nothing, so any system's search can be tested on any other.
/// </summary>
internal sealed partial class GdalSearch(HostSystem system, string applicationFolder, string runtimeId, Func<string, string?> variable)
{
    public const string Variable = "NOISEGEO_GDAL";

    // GDAL 3.2 is libgdal.so.28, and each minor release adds one.
    private const int OldestAbi = 28;
    private const int NewestAbi = 45;

    /// <summary>The places tried so far, for the error when none holds a GDAL that loads.</summary>
    public List<string> Looked { get; } = [];

    public static GdalSearch ForThisMachine()
    {
        var (system, name) = OperatingSystem.IsWindows() ? (HostSystem.Windows, "win")
            : OperatingSystem.IsMacOS() ? (HostSystem.MacOS, "osx") : (HostSystem.Linux, "linux");
        var processor = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "arm64" : "x64";
        return new GdalSearch(system, AppContext.BaseDirectory, $"{name}-{processor}", Environment.GetEnvironmentVariable);
    }

    public string Cure => system switch
    {
        HostSystem.Windows => $"Install QGIS or OSGeo4W, or set {Variable} to the full path of its gdal DLL.",
        HostSystem.MacOS => $"Install QGIS, or run 'brew install gdal', or set {Variable} to the full path of libgdal.",
        _ => $"Install GDAL 3.2 or later (Debian, Ubuntu: 'apt-get install gdal-bin'), or set {Variable} to the full path of libgdal.",
    };

    public IEnumerable<GdalCandidate> Candidates()
    {
        // A GDAL that the user named is the only one tried: falling back to another would hide the mistake.
        if (variable(Variable) is { Length: > 0 } chosen)
        {
            Looked.Add($"{Variable}={chosen}");
            return File.Exists(chosen) ? [Describe(Path.GetFullPath(chosen))] : InFolder(chosen);
        }

        string[] beside = [applicationFolder, Path.Combine(applicationFolder, "runtimes", runtimeId, "native")];
        return beside.Concat(InstallFolders()).SelectMany(InFolder).Concat(SystemNames());
    }

    private static GdalCandidate Describe(string library)
    {
        var folder = Path.GetDirectoryName(library)!;
        string? Holding(string file, params string[] places) =>
            places.Select(place => Path.GetFullPath(Path.Combine(folder, place)))
                .FirstOrDefault(path => File.Exists(Path.Combine(path, file)));
        return new GdalCandidate(
            library,
            Holding("proj.db", ".", "maxrev.gdal.core.libshared", "../share/proj", "../../Resources/proj", "../Resources/qgis/proj"),
            Holding("header.dxf", "gdal-data", "../apps/gdal/share/gdal", "../share/gdal", "../../Resources/gdal"));
    }

    private static IEnumerable<string> NewestFirst(IEnumerable<string> paths) =>
        paths.OrderByDescending(
            path => Digits().Replace(Path.GetFileName(path), number => number.Value.PadLeft(6, '0')), StringComparer.Ordinal);

    private static IEnumerable<string> Subfolders(string? parent, string pattern) =>
        Directory.Exists(parent) ? NewestFirst(Directory.EnumerateDirectories(parent, pattern)) : [];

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
            var path = (variable("PATH") ?? "").Split(';', StringSplitOptions.RemoveEmptyEntries);
            return roots.OfType<string>().Select(root => Path.Combine(root, "bin")).Concat(path);
        }

        return system == HostSystem.Linux ? [] : Subfolders("/Applications", "QGIS*.app")
            .SelectMany(bundle => new[] { $"{bundle}/Contents/MacOS/lib", $"{bundle}/Contents/Frameworks" })
            .Concat(["/opt/homebrew/lib", "/usr/local/lib"]);
    }

    private IEnumerable<GdalCandidate> InFolder(string folder)
    {
        Looked.Add(folder);
        var pattern = system switch { HostSystem.Windows => "gdal*.dll", HostSystem.MacOS => "libgdal*.dylib", _ => "libgdal.so*" };
        var files = Directory.Exists(folder) ? Directory.GetFiles(folder, pattern, new EnumerationOptions()) : [];

        // gdal_wrap.dll and gdalconst_wrap.dll are language bindings, not the library.
        return files.Length == 0 ? [] : NewestFirst(files.Where(file => !Path.GetFileName(file).Contains('_'))).Select(Describe);
    }

    private IEnumerable<GdalCandidate> SystemNames()
    {
        if (system != HostSystem.Linux)
        {
            yield break;
        }

        Looked.Add($"the system's libraries (libgdal.so.{OldestAbi} to libgdal.so.{NewestAbi}, libgdal.so)");
        for (var abi = NewestAbi; abi >= OldestAbi; abi--)
        {
            yield return new GdalCandidate($"libgdal.so.{abi}");
        }

        yield return new GdalCandidate("libgdal.so");
    }
}
