namespace NoiseGeo.Gdal.Native;

/// <summary>Finds the data folders of the install that a GDAL library belongs to.</summary>
internal static class InstallData
{
    // Each place is relative to the library's folder.
    private static readonly string[] GdalPlaces =
    [
        // MaxRev's packages, with the library in runtimes/RID/native or, once published, beside the program.
        "gdal-data", "../../any/native/gdal-data", "runtimes/any/native/gdal-data",

        // OSGeo4W; then conda, Homebrew and most Linux systems; then Debian's lib/ARCHITECTURE.
        "../apps/gdal/share/gdal", "../share/gdal", "../../share/gdal",

        // QGIS on macOS, with the library in Contents/Frameworks or in Contents/MacOS/lib.
        "../Resources/qgis/gdal", "../Resources/gdal", "../../Resources/qgis/gdal", "../../Resources/gdal",
    ];

    private static readonly string[] ProjPlaces =
    [
        ".", "maxrev.gdal.core.libshared", "../../any/native/maxrev.gdal.core.libshared", "runtimes/any/native/maxrev.gdal.core.libshared",
        "../share/proj", "../../share/proj",
        "../Resources/qgis/proj", "../Resources/proj", "../../Resources/qgis/proj", "../../Resources/proj",
    ];

    public static string? GdalFolder(string? library) => Around(library, GdalPlaces).FirstOrDefault(IsGdalFolder);

    public static string? ProjFolder(string? library) => Around(library, ProjPlaces).FirstOrDefault(IsProjFolder);

    /// <summary>Whether a folder has the two templates between which GDAL writes a DXF drawing.</summary>
    public static bool IsGdalFolder(string folder) =>
        File.Exists(Path.Combine(folder, "header.dxf")) && File.Exists(Path.Combine(folder, "trailer.dxf"));

    public static bool IsProjFolder(string folder) => File.Exists(Path.Combine(folder, "proj.db"));

    private static IEnumerable<string> Around(string? library, string[] places)
    {
        var folder = Path.GetDirectoryName(library);
        return string.IsNullOrEmpty(folder) ? [] : places.Select(place => Path.GetFullPath(place, folder));
    }
}
