using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Native;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Gdal;

/// <summary>Compiles shared libraries that pass for a GDAL, or that change a little of the real one.</summary>
internal static class SmallLibrary
{
    /// <summary>The category of the tests that need a C compiler.</summary>
    public const string Category = "Compiler";

    private const string Compiler = "/usr/bin/gcc";

    /// <summary>The file of the GDAL that the tests run on.</summary>
    public static string RealGdal => GdalLibrary.First([GdalRuntime.Library], [])!.RealPath()!;

    /// <summary>C for a library that tells this version.</summary>
    public static string Version(string name, int number) =>
        $$"""const char *GDALVersionInfo(const char *request) { return request[0] == 'V' ? "{{number}}" : "{{name}}"; }""";

    /// <summary>Makes a library. The functions that it lacks are looked for in those that it needs.</summary>
    public static string Compile(string path, string source, params string[] needs)
    {
        if (!OperatingSystem.IsLinux() || !File.Exists(Compiler))
        {
            Assert.Ignore("This needs Linux and gcc.");
        }

        var file = Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName, "source.c");
        File.WriteAllText(file, source);
        Workspace.Tool(Compiler, ["-shared", "-fPIC", "-o", path, file, "-Wl,--no-as-needed", .. needs]).ShouldSucceed();
        return path;
    }
}
