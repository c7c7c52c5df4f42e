using System.Diagnostics;
using NoiseGeo.Grids;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.LongRuns;

/// <summary>A road, some houses and a hill, and the ways to look at a map's tiles.</summary>
internal sealed class TiledScene : Workspace
{
    public TiledScene()
    {
        Roads(900);
        Layer("houses.shp", ["height"],
            [.. Enumerable.Range(0, 12).Select(i => new object?[] { Box(25 * i, 20 + 9 * i, 25 * i + 15, 35 + 9 * i), 6 + i })]);
        Raster("dem.tif", Grid.FromFunction(new Lattice(-333.3, -333.3, 25, 25, 50, 40), (x, y) => 50 + 4 * Math.Sin(x / 70) + y / 50));
        Text("receivers.csv", "x,y\n5,15\n120,110\n290,190");
    }

    /// <summary>The command without --out.</summary>
    public string[] Command(int spacing = 10) =>
    [
        "map", "--roads", PathOf("roads.gpkg"), "--buildings", PathOf("houses.shp"), "--dem", PathOf("dem.tif"), "--extent=0,-40,310,190",
        "--spacing", $"{spacing}", "--receivers", PathOf("receivers.csv"), "--bands", "--max-distance", "300",
    ];

    public static List<string> Tiles(string folder) => Directory.Exists(Path.Combine(folder, "tiles"))
        ? [.. Directory.EnumerateFiles(Path.Combine(folder, "tiles"), "*.tile", SearchOption.AllDirectories).Order(StringComparer.Ordinal)]
        : [];

    /// <summary>Waits for something that another process does. The limit only keeps a fault from hanging the tests.</summary>
    public static void WaitUntil(Func<bool> done, Func<string> state)
    {
        for (var clock = Stopwatch.StartNew(); !done(); Thread.Sleep(50))
        {
            if (clock.Elapsed > TimeSpan.FromMinutes(5))
            {
                Assert.Fail("Gave up waiting. " + state());
            }
        }
    }

    public void Roads(int cars) =>
        Layer("roads.gpkg", ["LV_D", "LV_E", "LV_N", "SPEED"], ["LINESTRING (-100 0, 200 5, 400 -30)", cars, 300, 80, 50]);

    /// <summary>Holds a folder's map against one computed whole, byte for byte.</summary>
    public void ShouldHaveTheWholeMap(string folder, params string[] command)
    {
        var whole = PathOf($"whole-{Guid.NewGuid():N}");
        Run([.. command, "--out", whole]).ShouldSucceed();
        var files = Directory.GetFiles(whole).Where(file => Path.GetExtension(file) is ".tif" or ".csv").ToList();
        files.Should().HaveCountGreaterThan(3);
        foreach (var file in files)
        {
            File.ReadAllBytes(Path.Combine(folder, Path.GetFileName(file))).SequenceEqual(File.ReadAllBytes(file)).Should()
                .BeTrue($"{file} should be the same");
        }
    }
}
