using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Released;

/// <summary>The frozen records in testdata/released, one folder a release.</summary>
internal static class Releases
{
    private static readonly string Root = Path.Combine(SharedData.Repository, "testdata", "released");

    public static IEnumerable<string> Versions => Directory.GetDirectories(Root).Select(folder => new DirectoryInfo(folder).Name).Order();

    public static string PathOf(string version, string name = "") => Path.GetFullPath(Path.Combine(Root, version, name));
}
