using System.Runtime.InteropServices;
using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal;

/// <summary>The GDAL library in use. It is found and loaded on first use.</summary>
public static class GdalRuntime
{
    private static readonly Lazy<GdalLibrary> Loaded = new(Load);
    private static readonly List<RejectedLibrary> Rejected = [];
    private static List<string> _staleVariables = [];

    /// <summary>The path or the name of the library.</summary>
    public static string Library => Loaded.Value.Name;

    /// <summary>GDAL's version, such as 3.6.2.</summary>
    public static string Version
    {
        get
        {
            EnsureLoaded();
            return NativeText.Read(GdalApi.GDALVersionInfo("RELEASE_NAME"));
        }
    }

    /// <summary>The version as a number: 3060200 for 3.6.2.</summary>
    internal static int Number => Loaded.Value.Number;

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

    /// <summary>The libraries and the variables that were passed over, each with its reason.</summary>
    internal static List<string> PassedOver()
    {
        EnsureLoaded();
        return [.. RejectedLibrary.Describe(Rejected), .. _staleVariables];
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

    private static GdalLibrary Load()
    {
        var search = GdalSearch.ForThisMachine();
        var library = GdalLibrary.First(search.Candidates(), Rejected) ?? throw NotFound(search);
        Initialise(library);
        return library;
    }

    private static GdalException NotFound(GdalSearch search)
    {
        static string Listed(IEnumerable<string> lines) => string.Concat(lines.Select(line => $"\n  {line}"));
        var rejected = RejectedLibrary.Describe(Rejected);
        var unusable = rejected.Count == 0 ? "" : $"\nThese cannot be used:{Listed(rejected)}";
        return new GdalException($"GDAL was not found. Looked in:{Listed(search.Looked)}{unusable}\n{search.Cure}");
    }

    private static void Initialise(GdalLibrary library)
    {
        NativeLibrary.SetDllImportResolver(typeof(GdalRuntime).Assembly, (name, _, _) => name == GdalApi.Name ? library.Handle : 0);
        GdalErrors.Install();
        _staleVariables = DataSetup.Apply(library);

        // GDAL would otherwise leave a .properties file beside a gzipped input.
        GdalApi.CPLSetConfigOption("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO");
        GdalApi.GDALAllRegister();
    }
}
