namespace NoiseGeo.Jobs.Outputs;

/// <summary>A result that a job names before it computes. The files that go with a shapefile or a GeoTIFF need not be named.</summary>
/// <param name="Name">Its path under --out, with forward slashes.</param>
/// <param name="IsCertain">False where only the data tell whether it is written. A * in its name stands for numbers, as in 01-04.</param>
internal sealed record PlannedFile(string Name, bool IsCertain = true)
{
    private static readonly string[] ShapefileParts = [".shp", ".shx", ".dbf", ".prj", ".cpg", ".qml"];
    private static readonly string[] RasterParts = [".tif", ".qml"];

    public static implicit operator PlannedFile(string name) => new(name);

    public static PlannedFile Perhaps(string name) => new(name, IsCertain: false);

    /// <summary>The files if a condition holds, and otherwise none.</summary>
    public static IEnumerable<PlannedFile> If(bool condition, params IEnumerable<PlannedFile> files) => condition ? files : [];

    public static IEnumerable<PlannedFile> In(string folder, params IEnumerable<PlannedFile> files) =>
        files.Select(file => file with { Name = $"{folder}/{file.Name}" });

    /// <summary>The names that it stands for in a folder.</summary>
    public IEnumerable<string> NamesUnder(string root)
    {
        if (!IsCertain && Name.Split('*') is [var start, var end])
        {
            var folder = Path.Combine(root, Path.GetDirectoryName(Name)!);
            var pattern = Path.GetFileName(Name);
            var found = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder, pattern, new EnumerationOptions()) : [];
            var names = found.Select(path => Paths.Relative(root, path));
            return names.Where(name => name[start.Length..^end.Length].All(letter => char.IsAsciiDigit(letter) || letter == '-'));
        }

        return Path.GetExtension(Name) switch
        {
            ".shp" => ShapefileParts.Select(extension => Path.ChangeExtension(Name, extension)),
            ".tif" => RasterParts.Select(extension => Path.ChangeExtension(Name, extension)),
            _ => [Name],
        };
    }
}
