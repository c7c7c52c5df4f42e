using System.Globalization;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Mapping;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Rebuilding;

/// <summary>The right numbers for Porto are those that an independent program finds on its grid.</summary>
public class RealMapTests : TownFixture
{
    [Test]
    public void Porto_comes_back_from_its_isophones()
    {
        Workspace.Run(
            "isophones", "--lden", Porto("lden.tif"), "--ln", Porto("ln.tif"), "--classes", "exposure",
            "--buildings", Porto("edificios.gpkg"), "--out", Scene.PathOf("traced")).ShouldSucceed();
        var map = Scene.PathOf("traced/isophones.gpkg");

        ExposePorto(map, map);
        ShouldBeNear(Indicator.Lden, 55, 65);
        ShouldBeNear(Indicator.Ln, 45, 55);

        ExposePorto(map + "|layername=lden_lines", null);
        ShouldBeNear(Indicator.Lden, 55, 65);
    }

    [Test]
    public void Porto_comes_back_from_half_of_its_nodes()
    {
        using var raster = RasterFile.Open(Porto("lden.tif"));
        var grid = raster.Read();
        var random = new Random(1);
        var rows = NodeWindow.Around(grid.Lattice, grid.Lattice.Extent).Nodes()
            .Where(node => grid.Values[node.Node] > 0 && random.NextDouble() < 0.5)
            .Select(node => string.Create(CultureInfo.InvariantCulture, $"{node.Place.X},{node.Place.Y},{grid.Values[node.Node]}"));

        ExposePorto(Scene.Text("half.csv", string.Join('\n', rows.Prepend("x,y,lden"))), null);

        ShouldBeNear(Indicator.Lden, 55, 65);
    }

    [Test]
    public void The_Helsinki_bands_keep_their_areas()
    {
        var bands = SharedData.PathOf("data/isophones/koskela_noises.shp");
        Scene.Job("isophones", "--lden", bands, "--classes", "50,55,60,65,70", "--rebuild-spacing", "5").ShouldWarn("rebuilt", "45-50");

        var layer = VectorReader.Read(bands);
        var low = layer.Find("DB_LO");
        foreach (var edge in new[] { 50, 55, 60, 65 })
        {
            var published = layer.Features.Where(band => (double)band.Values[low]! == edge).Sum(band => band.Geometry!.Area);
            ((double)Scene.Summary["lden"]!["area_m2"]![$"{edge}-{edge + 5}"]!).Should().BeApproximately(published, 0.03 * published);
        }
    }

    private static string Porto(string file) => SharedData.PathOf($"data/porto/{file}");

    private void ExposePorto(string lden, string? ln) => Scene
        .Expose("--lden", lden, "--ln", ln, "--buildings", Porto("edificios.gpkg"), "--subsections", Porto("BGRI2021_1312.gpkg"))
        .ShouldWarn("rebuilt");

    // Within 3 % above the lower level, and 8 % above the higher.
    private void ShouldBeNear(Indicator indicator, int lower, int higher)
    {
        var classes = LevelClasses.ForExposure(indicator);
        var rows = File.ReadLines(Porto("expected_exposure.csv")).Select(line => line.Split(',')).Where(row => row[0] == indicator.Key());
        var residents = rows.Take(classes.Count).Select(row => double.Parse(row[4], CultureInfo.InvariantCulture)).ToList();
        foreach (var (level, tolerance) in new[] { (lower, 0.03), (higher, 0.08) })
        {
            var right = residents.Skip(classes.IndexOf(level) + 1).Sum();
            ((double)Scene.Summary[indicator.Key()]!["residents_above"]![$"{level}"]!).Should().BeApproximately(right, tolerance * right);
        }
    }
}
