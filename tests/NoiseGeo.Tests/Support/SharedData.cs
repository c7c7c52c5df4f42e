namespace NoiseGeo.Tests.Support;

/// <summary>The checkout, and the real data and conformance cases that lie beside it on developers' machines.</summary>
internal static class SharedData
{
    public static string Repository { get; } = FindRepository();

    public static string Root { get; } = Path.GetFullPath(Path.Combine(Repository, "..", "shared"));

    /// <summary>A file or folder of the reference data. The test is skipped where that data is absent.</summary>
    public static string PathOf(string relative)
    {
        if (!Directory.Exists(Root))
        {
            Assert.Ignore("The reference data folder ../shared is not beside this checkout.");
        }

        return Path.Combine(Root, relative);
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "NoiseGeo.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
