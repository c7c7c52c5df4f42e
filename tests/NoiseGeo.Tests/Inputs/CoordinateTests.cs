using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Grids;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Inputs;

public class CoordinateTests : TownFixture
{
    [Test]
    public void Layers_in_other_systems_are_brought_to_the_grids([Values("EPSG:3035", "EPSG:4326", "EPSG:3857", "EPSG:32629")] string crs)
    {
        Scene.ShouldGiveTheUsualResult(
            "--buildings", Scene.Make("b.gpkg", "ogr2ogr", "-t_srs", crs, "{}", "houses.gpkg"),
            "--subsections", Scene.Make("s.gpkg", "ogr2ogr", "-t_srs", crs, "{}", "bgri.gpkg"));
        Scene.ShouldHave("volume_m3", 48, 144);
    }

    // The origin of PT-TM06 in EPSG:3035 comes from GDAL's own program, easting first.
    [Test]
    public void A_north_first_grid_is_read_easting_first()
    {
        var house =
            VectorReader.Read(Scene.Make("b.gpkg", "ogr2ogr", "-t_srs", "EPSG:3035", "{}", "houses.gpkg")).Features[0].Geometry!.Centroid;
        var grid = Grid.FromFunction(new Lattice(house.X - 15, house.Y - 25, 10, 10, 6, 6), (x, _) => 60 + x - house.X);
        Scene.Expose("--lden", Scene.Raster("laea.tif", grid, Crs.Parse("EPSG:3035"))).ShouldSucceed();
        Scene.Column(TownWorkspace.Buildings, "lden")[0].Should().Be(62.0);
    }

    [Test]
    public void A_definition_with_no_code_is_judged_by_its_content()
    {
        var buildings = Scene.Make("b.shp", "ogr2ogr", "{}", "houses.gpkg");
        Scene.Text("b.prj",
            File.ReadAllText(Scene.PathOf("b.prj")).Replace("ETRS_1989_Portugal_TM06", "Sistema da Câmara", StringComparison.Ordinal));
        Scene.ShouldGiveTheUsualResult("--buildings", buildings).Error.Should().NotContain("warning");
    }

    [TestCase("EPSG:27493", false)]
    [TestCase("+proj=tmerc +lat_0=39.6682583333 +lon_0=-8.1331083333 +ellps=intl", true)]
    public void A_datum_with_no_known_shift_is_flagged(string crs, bool flagged) => Scene
        .Expose("--buildings", Scene.Make("b.gpkg", "ogr2ogr", "-t_srs", crs, "{}", "houses.gpkg")).ShouldSucceed()
        .Error.Contains("different datums", StringComparison.Ordinal).Should().Be(flagged);

    [Test]
    public void A_placeholder_is_no_system()
    {
        var buildings = Scene.Make("b.shp", "ogr2ogr", "{}", "houses.gpkg");
        Scene.Text("b.prj", """LOCAL_CS["Unknown",UNIT["Meter",1.0]]""");
        Scene.ShouldGiveTheUsualResult("--buildings", buildings).ShouldWarn("b.shp has no coordinate system");
    }

    [TestCase("EPSG:4326", "degrees")]
    [TestCase("EPSG:3857", "Web Mercator")]
    [TestCase("EPSG:2263", "not metres")]
    public void A_grid_that_is_not_in_true_metres_is_refused(string crs, string cause) =>
        Scene.Expose("--lden", Scene.Raster("odd.tif", TownWorkspace.Levels, Crs.Parse(crs))).ShouldRefuse("odd.tif", cause, "Reproject");

    [Test]
    public void A_Mercator_grid_far_from_the_equator_is_refused() => Scene
        .Expose("--lden",
            Scene.Raster("odd.tif", Grid.FromFunction(new Lattice(-9e5, 5e6, 10, 10, 2, 2), (_, _) => 60), Crs.Parse("EPSG:3395")))
        .ShouldRefuse("times their true size");

    [Test]
    public void A_missing_system_comes_from_the_option_or_the_other_inputs_or_is_refused()
    {
        var buildings = Scene.Make("b.shp", "ogr2ogr", "{}", "houses.gpkg");
        File.Delete(Scene.PathOf("b.prj"));
        Scene.ShouldGiveTheUsualResult("--buildings", buildings).ShouldWarn("b.shp has no coordinate system", "3763");
        Scene.Expose("--subsections", Scene.Make("s.gpkg", "ogr2ogr", "-t_srs", "EPSG:3035", "{}", "bgri.gpkg"))
            .ShouldRefuse("b.shp", "differ", "--crs");
        Scene.ShouldGiveTheUsualResult("--crs", "EPSG:3763").Error.Should().NotContain("warning");
        Scene.Expose("--crs", "EPSG:0").ShouldRefuse("EPSG:0");
    }

    [Test]
    public void A_missing_system_is_not_guessed_for_a_layer_somewhere_else()
    {
        var buildings = Scene.Layer("b.shp", ["pisos"], [Workspace.Box(5000, 5000, 5010, 5010), 1]);
        File.Delete(Scene.PathOf("b.prj"));
        Scene.Expose("--buildings", buildings).ShouldRefuse("does not overlap", "--crs");
    }

    [Test]
    public void GeoJSON_in_metres_with_no_system_is_not_taken_for_degrees() => Scene.Expose("--subsections", Scene.Text("s.geojson", """
        {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"BGRI2021": "1", "N_INDIVIDUOS": 100},
          "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [900, 0], [900, 900], [0, 900], [0, 0]]]}}]}
        """)).ShouldWarn("s.geojson has no coordinate system");

    [TestCase("--buildings")]
    [TestCase("--subsections")]
    public void Extents_that_lie_apart_are_refused_with_both(string option) => Scene
        .Expose(option, Scene.Layer("far.gpkg", ["pisos"], [Workspace.Box(5000, 7000, 5010, 7010), 1]))
        .ShouldRefuse(
            "do not overlap", "far.gpkg: (x 5000 to 5010, y 7000 to 7010)", option == "--buildings" ? "(x 0 to 50" : "(x 12 to 36");
}
