namespace NoiseGeo.Jobs.Outputs;

/// <summary>Compares paths as the file system does.</summary>
internal static class Paths
{
    public static StringComparer Comparer { get; } = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>A path under a folder, with forward slashes.</summary>
    public static string Relative(string root, string path) => Path.GetRelativePath(root, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>All the files under a folder, by such paths and in order.</summary>
    public static List<string> FilesUnder(string root)
    {
        var files = Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories);
        return [.. files.Select(path => Relative(root, path)).Order(StringComparer.Ordinal)];
    }

    public static bool IsInside(string root, string fullPath) =>
        fullPath.StartsWith(Path.EndsInDirectorySeparator(root) ? root : root + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>Whether two paths lead to one file, or to parts of one shapefile.</summary>
    public static bool AreOneDataset(string first, string second) => Comparer.Equals(Dataset(first), Dataset(second));

    private static string Dataset(string path)
    {
        var file = Resolved(Path.GetFullPath(path));
        var isShapefile = Path.GetExtension(file).ToLowerInvariant() is ".shp" or ".dbf" or ".shx" or ".prj" or ".cpg";
        return isShapefile ? Path.ChangeExtension(file, ".shp") : file;
    }

    // The path with every symbolic link on the way followed.
    private static string Resolved(string path)
    {
        var resolved = Path.GetDirectoryName(path) is { } parent ? Path.Combine(Resolved(parent), Path.GetFileName(path)) : path;
        var isLink = new FileInfo(resolved).LinkTarget is not null && Path.Exists(resolved);
        return isLink && File.ResolveLinkTarget(resolved, true) is { } target ? Resolved(target.FullName) : resolved;
    }
}
