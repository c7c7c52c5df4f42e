using System.Text;

namespace NoiseGeo.Gdal.Native;

/// <summary>
/// Tells GDAL and PROJ where their data is. Both obey their variables blindly, and an uninstalled program often leaves one behind that
/// leads nowhere; the install's own folder then takes its place.
/// </summary>
internal static class DataSetup
{
    private const string GdalVariable = "GDAL_DATA";
    private const string ProjVariable = "PROJ_DATA";
    private const string OldProjVariable = "PROJ_LIB";

    /// <returns>A line for each variable that was passed over.</returns>
    public static List<string> Apply(GdalLibrary library) => [.. new[] { SetGdal(library), SetProj(library) }.OfType<string>()];

    private static string? SetGdal(GdalLibrary library)
    {
        var given = Environment.GetEnvironmentVariable(GdalVariable);
        var isStale = given is not null && !InstallData.IsGdalFolder(given);
        var folder = isStale ? null : given;
        folder ??= InstallData.GdalFolder(library.Name);
        if (isStale)
        {
            folder ??= InstallData.GdalFolder(library.RealPath());
        }

        // A good variable is passed on too: GDAL takes this as UTF-8, which the environment on Windows is not.
        if (folder is not null)
        {
            GdalApi.CPLSetConfigOption(GdalVariable, folder);
        }

        return isStale ? $"{GdalVariable}={given}: it does not hold header.dxf and trailer.dxf" : null;
    }

    private static string? SetProj(GdalLibrary library)
    {
        var variable = Environment.GetEnvironmentVariable(ProjVariable) is null ? OldProjVariable : ProjVariable;
        var given = Environment.GetEnvironmentVariable(variable);
        var folders = given?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) ?? [];
        var isStale = given is not null && !Array.Exists(folders, InstallData.IsProjFolder);
        if (variable == ProjVariable && !isStale)
        {
            RespellProjFolders(folders);
            return null;
        }

        // An install's own proj.db comes before PROJ_LIB's: the one that other programs leave there is often of another version.
        var own = InstallData.ProjFolder(library.Name);
        if (isStale)
        {
            own ??= InstallData.ProjFolder(library.RealPath());
        }

        if (own is not null)
        {
            // A folder with no database may still hold the user's datum grids.
            var grids = isStale ? folders.Where(Directory.Exists) : [];
            OsrApi.OSRSetPROJSearchPaths([.. grids, own, null]);
        }
        else if (!isStale)
        {
            RespellProjFolders(folders);
        }

        return isStale ? $"{variable}={given}: it does not hold proj.db" : null;
    }

    // On Windows PROJ reads its variable in the system's code page, which spoils the letters that it lacks: Łódź becomes Lódz.
    private static void RespellProjFolders(string[] folders)
    {
        if (!OperatingSystem.IsWindows() || Array.TrueForAll(folders, folder => Ascii.IsValid(folder)))
        {
            return;
        }

        // PROJ also looks in the user's own folder of datum grids, and does so first.
        var others = NativeText.TakeList(OsrApi.OSRGetPROJSearchPaths()).Where(Directory.Exists).Except(folders);
        OsrApi.OSRSetPROJSearchPaths([.. others, .. folders, null]);
    }
}
