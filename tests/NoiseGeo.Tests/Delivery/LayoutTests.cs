using System.Text.RegularExpressions;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Grids;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Delivery;

public class LayoutTests : DeliveryFixture
{
    private const string Stem = "rodoviario/Lden/sao_joao_2021_rodoviario_Lden";

    [Test]
    public void Each_map_gets_shapefiles_a_drawing_a_raster_and_a_metadata_sheet()
    {
        Scene.Job(["layout", .. Grids, .. Titled, "--source", "road", "--method", "=CNOSSOS", "--height", "4"]).ShouldSucceed();

        Rows(Stem + "_areas.shp", "DB_LO", "DB_HI", "CLASSE").Should()
            .Equal("|55|<=55", "55|60|55-60", "60|65|60-65", "65|70|65-70", "70||>70");
        Rows(Stem + "_linhas.shp", "DB").Should().Equal("55", "60", "65", "70");
        Scene.ResultGrid(Stem + ".tif").Values.Should().Equal(TownWorkspace.Levels.Values);
        Lines(Stem + "_metadados.csv").Should().Contain(
        [
            "Área,São João", "Ano de referência,2021", "Fontes sonoras,Tráfego rodoviário", "Métodos de cálculo,'=CNOSSOS",
            "Altura de cálculo,4 m acima do solo", "Malha de cálculo,10 m × 10 m",
            "Sistema de coordenadas,ETRS89 / Portugal TM06 (EPSG:3763)",
        ]);
        File.Exists(OutPath("rodoviario/Ln/sao_joao_2021_rodoviario_Ln.dxf")).Should().BeTrue();
    }

    [Test]
    public void The_drawing_has_a_layer_in_Table_1s_colour_for_each_class()
    {
        Scene.Job(["layout", "--lden", Lden, .. Titled]).ShouldSucceed();

        var drawing = Workspace.Tool("ogrinfo", ["-al", "-q", "-geom=NO", OutPath(Stem + ".dxf")]).ShouldSucceed().Output;

        Regex.Matches(drawing, @"Layer \(String\) = (\w+).*?BRUSH\(fc:(#\w{6})", RegexOptions.Singleline)
            .Select(entity => $"{entity.Groups[1]} {entity.Groups[2]}")
            .Should()
            .Equal("Lden_ate_55 #ffd900", "Lden_55_60 #ffb300", "Lden_60_65 #ff0000", "Lden_65_70 #c41425", "Lden_acima_70 #ff00ff");
        drawing.Should().Contain("Lden_isofona_70");
        Lines(Stem + ".dxf").SkipWhile(line => line != "$INSUNITS").ElementAt(2).Should().Be("6", "that is the code for metres");
    }

    [TestCase("EPSG:25829", 532_000, 4_557_000, null, 3763)]
    [TestCase("EPSG:25829", 532_000, 4_557_000, "EPSG:25829", 25829)]
    [TestCase("EPSG:5015", 617_000, 4_178_000, null, 5015)]
    public void The_mainland_goes_to_PT_TM06_unless_told_otherwise(string crs, double x, double y, string? asked, int expected)
    {
        var grid = Scene.Raster("utm.tif", new Grid(new Lattice(x, y, 10, 10, 6, 4), TownWorkspace.Levels.Values), Crs.Parse(crs));

        Scene.Job(["layout", "--lden", grid, .. Titled, .. asked is null ? [] : new[] { "--layout-crs", asked }]).ShouldSucceed();

        using var raster = RasterFile.Open(OutPath(Stem + ".tif"));
        var areas = Scene.Result(Stem + "_areas.shp");
        (raster.Crs!.Epsg, areas.Crs!.SameAs(raster.Crs)).Should().Be((expected, true));
        areas.Features.Sum(feature => feature.Geometry!.Area).Should().BeApproximately(2400, 3);
        raster.Read().Interpolate(areas.Extent.Centre.X, areas.Extent.Centre.Y).Should().BeApproximately(64, 0.05);
    }

    [Test]
    public void A_profile_replaces_only_what_it_names()
    {
        var profile = Scene.Text("p.json", """
            { "folder": "", "files": { "areas": "MR_{indicator}" }, "fields": { "low": "MIN" }, "classes": { "lden": [63] } }
            """);

        Scene.Job(["layout", "--lden", Lden, .. Titled, "--layout", profile]).ShouldSucceed();

        Rows("MR_Lden.shp", "MIN", "DB_HI").Should().Equal("|63", "63|");
    }

    [TestCase("""{ "folder": "../elsewhere" }""", "not a plain name")]
    [TestCase("""{ "folder": "{fonte}" }""", "{fonte} is not known")]
    [TestCase("""{ "fields": { "low": "LIMITE_INFERIOR" } }""", "ten letters")]
    [TestCase("""{ "folder": "", "files": { "dxf": "mapa" } }""", "several files")]
    [TestCase("""{ "file": {} }""", "unknown key")]
    [TestCase("""{ "crs": "EPSG:4326" }""", "degrees")]
    [TestCase("""{ "version": 2 }""", "newer")]
    public void A_wrong_profile_is_refused(string profile, string message) =>
        Scene.Job(["layout", .. Grids, .. Titled, "--layout", Scene.Text("p.json", profile)]).ShouldRefuse(message);
}
