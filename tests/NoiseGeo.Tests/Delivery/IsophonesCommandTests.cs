using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Grids;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Delivery;

public class IsophonesCommandTests : DeliveryFixture
{
    private const string Areas = "isophones.gpkg|layername=lden_areas";

    [Test]
    public void Areas_carry_their_edges_label_and_area_and_lines_their_level()
    {
        // 52 + x/2 dB on a strip from x = −5 to 55 and 20 m wide: 55 dB at x = 6, and a class every 10 m from there.
        var ramp = Scene.Raster("ramp.tif", Grid.FromFunction(new Lattice(0, 0, 10, 10, 6, 2), (x, _) => 52 + x / 2));

        Scene.Job("isophones", "--lden", ramp, "--ln", Ln).ShouldSucceed();

        Rows(Areas, "DB_LO", "DB_HI", "class", "area_m2").Should().Equal(
            "|55|<=55|220", "55|60|55-60|200", "60|65|60-65|200", "65|70|65-70|200", "70||>70|380");
        Rows("isophones.gpkg|layername=lden_lines", "level").Should().Equal("55", "60", "65", "70");
        Rows("isophones.gpkg|layername=ln_areas", "class").Should().Equal("<=45", "45-50", "50-55", "55-60", ">60");
        Rows("isophones.gpkg|layername=ln_lines", "level").Should().Equal("45", "50", "55", "60");
    }

    [TestCase("exposure", "<=55 55-60 60-65 65-70 70-75 >75")]
    [TestCase("52.5,63", "<=52.5 52.5-63 >63")]
    [TestCase("52,5;63", "<=52.5 52.5-63 >63")]
    public void Classes_can_be_chosen(string classes, string labels)
    {
        Scene.Job("isophones", "--lden", Lden, "--classes", classes).ShouldSucceed();

        Rows(Areas, "class").Should().Equal(labels.Split(' '));
    }

    [TestCase("60,55", "rising order")]
    [TestCase("loud", "--classes")]
    public void Wrong_classes_are_refused(string classes, string message) =>
        Scene.Job("isophones", "--lden", Lden, "--classes", classes).ShouldRefuse(message);

    [Test]
    public void Buildings_close_holes_and_an_area_clips()
    {
        var levels = TownWorkspace.Levels;
        levels[2, 1] = float.NaN;
        string holed = Scene.Raster("holed.tif", levels), block = Scene.Layer("block.gpkg", ["id"], [Workspace.Box(17, 7, 23, 13), 1]);

        Scene.Job("isophones", "--lden", holed).ShouldSucceed();
        Number("lden.mapped_area_m2").Should().Be(2300);
        Scene.Job("isophones", "--lden", holed, "--buildings", block).ShouldSucceed();
        Number("lden.mapped_area_m2").Should().Be(2400);
        Scene.Job("isophones", "--lden", holed, "--buildings", block, "--area", Region("west.gpkg", -20, 22)).ShouldSucceed();
        Number("lden.mapped_area_m2").Should().Be(27 * 40);
    }

    [Test]
    public void An_area_elsewhere_is_refused() =>
        Scene.Job("isophones", "--lden", Lden, "--area", Region("far.gpkg", 500, 600)).ShouldRefuse("do not overlap", "far.gpkg");

    [Test]
    public void Portos_bands_are_valid_and_cover_every_pixel_that_has_a_level()
    {
        var porto = SharedData.PathOf("data/porto/lden.tif");

        Scene.Job("isophones", "--lden", porto).ShouldSucceed();

        using var raster = RasterFile.Open(porto);
        var bands = Scene.Result(Areas).Features.Select(feature => feature.Geometry!).ToList();
        bands.Should().HaveCount(5);
        bands.Count(band => !band.IsValid).Should().Be(0);
        bands.Sum(band => band.Area).Should().BeApproximately(100.0 * raster.Read().Values.Count(float.IsFinite), 0.01);
    }
}
