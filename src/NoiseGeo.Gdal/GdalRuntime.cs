using System.Globalization;
using System.Runtime.InteropServices;
using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal;

/// <summary>The GDAL library in use. It is found and loaded on first use.</summary>
public static class GdalRuntime
{
    private const int OldestVersion = 3_02_00_00;
    private static readonly Lazy<string> Loaded = new(Load);
    private static nint _handle;

    /// <summary>The path or the name of the library.</summary>
    public static string Library => Loaded.Value;

    /// <summary>GDAL's version, such as 3.6.2.</summary>
    public static string Version
    {
        get
        {
            EnsureLoaded();
            return NativeText.Read(GdalApi.GDALVersionInfo("RELEASE_NAME"));
        }
    }

    /// <summary>Once loaded, the version as a number: 3060200 for 3.6.2.</summary>
    internal static int Number { get; private set; }

    internal static bool IsLoaded => Loaded.IsValueCreated;

    /// <summary>Loads GDAL now.</summary>
    /// <exception cref="GdalException">No GDAL loads; the message says where it was sought and what to install.</exception>
    public static void EnsureLoaded() => _ = Loaded.Value;

    /// <summary>The folders in which PROJ looks for its database.</summary>
    internal static List<string> ProjSearchPaths()
    {
        EnsureLoaded();
        return NativeText.TakeList(OsrApi.OSRGetPROJSearchPaths());
    }

    /// <summary>Starts loading on another thread, so that it overlaps the caller's start-up. A failure shows on first use.</summary>
    internal static void Preload() => new Thread(() =>
    {
        try
        {
            EnsureLoaded();
        }
        catch (GdalException)
        {
        }
    })
    { IsBackground = true }.Start();

    private static string Load()
    {
        var search = GdalSearch.ForThisMachine();
        foreach (var candidate in search.Candidates())
        {
            if (NativeLibrary.TryLoad(candidate.Library, out _handle) && NativeLibrary.TryGetExport(_handle, "GDALAllRegister", out _))
            {
                Initialise(candidate);
                return candidate.Library;
            }

            if (Path.IsPathRooted(candidate.Library))
            {
                search.Looked.Add($"{candidate.Library} (there, but it does not load)");
            }
        }

        throw new GdalException($"GDAL was not found. Looked in:\n  {string.Join("\n  ", search.Looked)}\n{search.Cure}");
    }

    private static void Initialise(GdalCandidate found)
    {
        NativeLibrary.SetDllImportResolver(typeof(GdalRuntime).Assembly, (name, _, _) => name == GdalApi.Name ? _handle : 0);
        Number = int.Parse(NativeText.Read(GdalApi.GDALVersionInfo("VERSION_NUM")), CultureInfo.InvariantCulture);
        if (Number < OldestVersion)
        {
            throw new GdalException($"{found.Library} is older than GDAL 3.2. Set {GdalSearch.Variable} to a newer one.");
        }

        GdalErrors.Install();

        // An install's own proj.db comes first: the PROJ_LIB that other programs leave behind is often of another version.
        if (found.ProjData is not null && Environment.GetEnvironmentVariable("PROJ_DATA") is null)
        {
            OsrApi.OSRSetPROJSearchPaths([found.ProjData, null]);
        }

        if (found.GdalData is not null && Environment.GetEnvironmentVariable("GDAL_DATA") is null)
        {
            GdalApi.CPLSetConfigOption("GDAL_DATA", found.GdalData);
        }

        // GDAL would otherwise leave a .properties file beside a gzipped input.
        GdalApi.CPLSetConfigOption("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO");
        GdalApi.GDALAllRegister();
    }
}
