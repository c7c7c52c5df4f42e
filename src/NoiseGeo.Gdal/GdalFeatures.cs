using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal;

/// <summary>The parts that a GDAL may be installed without: its drivers and its data folder.</summary>
internal static class GdalFeatures
{
    public const string GeoTiff = "GTiff";
    public const string GeoPackage = "GPKG";
    public const string Shapefile = "ESRI Shapefile";
    public const string Dxf = "DXF";

    /// <summary>The driver of layers in memory. GDAL 3.11 merged Memory into MEM.</summary>
    public static string Memory => GdalRuntime.Number >= 3_11_00_00 ? "MEM" : "Memory";

    /// <summary>The drivers that the jobs need whatever the format of their inputs.</summary>
    public static string[] NeededDrivers => [GeoTiff, GeoPackage, Shapefile, Dxf, Memory];

    /// <exception cref="GdalException">This GDAL lacks the driver.</exception>
    public static nint Driver(string name)
    {
        RequireDrivers(name);
        return GdalApi.GDALGetDriverByName(name);
    }

    /// <exception cref="GdalException">This GDAL lacks some of them.</exception>
    public static void RequireDrivers(params string[] names)
    {
        GdalRuntime.EnsureLoaded();
        var missing = Array.FindAll(names, name => GdalApi.GDALGetDriverByName(name) == 0);
        if (missing.Length == 0)
        {
            return;
        }

        var skip = Array.Find(["GDAL_SKIP", "OGR_SKIP"], variable => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable)));
        var cure = skip is null
            ? $"Set {GdalSearch.Variable} to a complete GDAL, such as that of QGIS."
            : $"Unset {skip}, which turns drivers off.";
        throw new GdalException($"GDAL ({GdalRuntime.Library}) has no driver for {string.Join(", ", missing)}. {cure}");
    }

    /// <summary>GDAL's data folder; null if this GDAL has its data built in, as it may from 3.11.</summary>
    /// <exception cref="GdalException">It has neither, and so cannot write DXF.</exception>
    public static string? RequireDataFolder()
    {
        GdalRuntime.EnsureLoaded();
        var folder = Path.GetDirectoryName(NativeText.Read(GdalApi.CPLFindFile("gdal", "header.dxf")));
        if (folder is not null && InstallData.IsGdalFolder(folder))
        {
            return folder;
        }

        if (folder is null && CanStartDrawing())
        {
            return null;
        }

        var given = Environment.GetEnvironmentVariable("GDAL_DATA");
        throw new GdalException(
            $"GDAL's data folder was not found{(given is null ? "" : $" (GDAL_DATA is '{given}')")}, and DXF drawings cannot be written "
            + "without it. Set GDAL_DATA to the folder that holds header.dxf and trailer.dxf: apps\\gdal\\share\\gdal in QGIS or OSGeo4W "
            + "on Windows, and /usr/share/gdal on Linux (Debian's package gdal-data).");
    }

    private static bool CanStartDrawing()
    {
        var path = $"/vsimem/{Guid.NewGuid():N}.dxf";
        var drawing = GdalApi.GDALCreate(Driver(Dxf), path, 0, 0, 0, GdalApi.TypeUnknown, null);
        var hasStarted = !drawing.IsInvalid;
        drawing.Dispose();
        _ = GdalApi.VSIUnlink(path);
        return GdalErrors.Take() is null && hasStarted;
    }
}
