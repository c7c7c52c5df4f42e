using System.IO.Compression;
using NetTopologySuite.Geometries;
using NoiseGeo.Exposure;
using NoiseGeo.Grids;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Inputs;

public class BuildingInputTests : TownFixture
{
    private static readonly Geometry Low = TownWorkspace.Low, Tall = TownWorkspace.Tall;

    // Each stands for the low house: 16 m² inside the same cell.
    [TestCase("POLYGON((11 12, 19 16, 19 12, 11 16, 11 12))", true)]
    [TestCase("MULTIPOLYGON(((11 12, 13 12, 13 16, 11 16, 11 12)), ((15 12, 17 12, 17 16, 15 16, 15 12)))", false)]
    [TestCase("MULTIPOLYGON(((12 12, 15 12, 15 16, 12 16, 12 12)), ((13 12, 16 12, 16 16, 13 16, 13 12)))", true)]
    [TestCase("POLYGON ZM((12 12 5 1, 16 12 5 2, 16 16 5 3, 12 16 5 4, 12 12 5 1))", false)]
    [TestCase("POLYGON M((12 12 1, 16 12 2, 16 16 3, 12 16 4, 12 12 1))", false)]
    [TestCase("POLYGON((12 12, 16 12, 16 16, 12 16))", false)]
    [TestCase("LINESTRING(12 12, 16 12, 16 16, 12 16, 12 12)", true)]
    [TestCase("MULTILINESTRING((12 12, 17 12, 17 17, 12 17, 12 12), (13 13, 16 13, 16 16, 13 16, 13 13))", true)]
    [TestCase("GEOMETRYCOLLECTION(POINT(0 0), POLYGON((12 12, 16 12, 16 16, 12 16, 12 12)))", true)]
    [TestCase("CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(12 13, 14 11, 16 13), (16 13, 16 16), CIRCULARSTRING(16 16, 14 14, 12 16), (12 "
        + "16, 12 13)))", false, 12)]
    public void Odd_shapes_are_read_or_repaired(string shape, bool repaired, double area = 16)
    {
        Scene.Text("odd.csv", $"WKT,h\n\"{shape}\",{48 / area}\n\"{Tall}\",9\n");
        var outcome = Scene.ShouldGiveTheUsualResult(
            "--buildings", Scene.PathOf("odd.csv"), "--crs", "3763", "--height-field", "h", "--floors-field", null);
        outcome.Error.Contains("repaired. Ids: 1.", StringComparison.Ordinal).Should().Be(repaired);
    }

    [Test]
    public void A_field_of_floors_that_the_default_overrides_is_named() =>
        Scene.Expose("--floors-field", null, "--default-floors", "2").ShouldWarn("'pisos' looks like the number of floors");

    [Test]
    public void A_building_with_no_shape_is_listed_and_loses_no_resident()
    {
        var buildings = Scene.Layer("b.gpkg", ["pisos"], [Low, 1], [null, 5], [Tall, 3], ["LINESTRING(0 0, 5 5)", 2]);
        Scene.Expose("--buildings", buildings).ShouldWarn("2 features have no geometry", "Ids: 2, 4");
        Scene.ShouldHave("residents", 25, 0, 75, 0);
        Scene.Column(TownWorkspace.Buildings, "status")[1].Should().Be("no_geometry");
        Scene.Expose("--building-residents-field", "pisos").ShouldSucceed();
        Scene.Residents("no_level").Should().Be(7);
    }

    [Test]
    public void Duplicates_count_and_are_reported()
    {
        Scene.Expose("--buildings", Scene.Layer("b.gpkg", ["pisos"], [Low, 1], [Low.Reverse(), 1], [Workspace.Box(13, 13, 17, 17), 2]))
            .ShouldWarn("1 footprints are exact duplicates");
        Scene.ShouldHave("residents", 25, 25, 50);
    }

    [TestCase("7,5", 7.5)]
    [TestCase(" 7.5 m", 7.5)]
    [TestCase(null, 3)]
    [TestCase("0", 3)]
    [TestCase("-1", 3)]
    [TestCase("alto", 3)]
    public void A_height_is_parsed_or_falls_to_the_next_source(string? text, double height)
    {
        var outcome = Scene.Expose("--height-field", "h", "--buildings",
            Scene.Layer("b.gpkg", ["pisos", "h"], [Low, 1, text], [Tall, 3, "10"])).ShouldSucceed();
        Scene.ShouldHave("height_m", height, 10);
        outcome.Error.Contains("1 from floors_field", StringComparison.Ordinal).Should().Be(height == 3);
    }

    [Test]
    public void Buildings_with_no_height_are_counted_and_named()
    {
        Scene.Expose("--buildings", Scene.Layer("b.gpkg", ["pisos"], [Low, null], [Tall, 3]))
            .ShouldRefuse("1 of 2 buildings have no height. Ids: 1.", "--default-floors");
        Scene.ShouldGiveTheUsualResult("--default-floors", "1");
    }

    [Test]
    public void Altitudes_given_as_heights_are_suspected() =>
        Scene.Expose("--height-field", "pisos", "--buildings", Scene.Layer("b.gpkg", ["pisos"], [Low, 940], [Tall, 946]))
            .ShouldWarn("altitude");

    // The ground is at 100 + x/2: 107 m under the low house and 117 m under the tall one.
    [Test]
    public void Roof_altitudes_stand_on_any_kind_of_terrain([Values("raster", "contours", "3d", "spots", "laea")] string kind)
    {
        static string Line(int x, string z = "") => $"LINESTRING({x} -20{z}, {x} 50{z})";
        var dem = Scene.Raster("dem.tif", Grid.FromFunction(new Lattice(-40, -40, 2, 2, 70, 60), (x, _) => 100 + x / 2));
        Scene.Options["--dem"] = kind switch
        {
            "contours" => Scene.Layer("c.shp", ["COTA"], [Line(0), 100], [Line(20), 110], [Line(60), 130]),
            "3d" => Scene.Layer("c.gpkg", ["n"], [Line(0, " 100"), 1], [Line(60, " 130"), 2], ["POINT(20 10 110)", 3]),
            "spots" => Scene.Layer("c.shp", ["elev"], [Line(0), 100]),
            "laea" => Scene.Make("laea.tif", "gdalwarp", "-t_srs", "EPSG:3035", "-r", "cubic", "-et", "0", "dem.tif", "{}"),
            _ => dem,
        };
        Scene.Expose("--floors-field", null, "--roof-field", "cota", "--crs", "3763", "--spot-heights",
            kind == "spots" ? Scene.Text("p.csv", "x;y;cota\n100;-20;150\n100;50;150") : null,
            "--buildings", Scene.Layer("b.gpkg", ["cota"], [Low, 110], [Tall, 126])).ShouldSucceed();
        Scene.Column(TownWorkspace.Buildings, "height_m").Cast<double>().Should().Equal([3, 9], (a, b) => Math.Abs(a - b) < 0.01);
    }

    [Test]
    public void A_footprints_Z_is_its_roof_and_a_hole_in_the_terrain_falls_to_floors()
    {
        var dem = Scene.Raster("dem.tif", Grid.FromFunction(new Lattice(0, 0, 2, 2, 30, 20), (x, _) => x > 25 ? -32768 : 100));
        var buildings = Scene.Layer("b.gpkg", ["pisos"],
            ["POLYGON((12 12 103, 16 12 103, 16 16 103, 12 16 103, 12 12 103))", 7],
            ["POLYGON((32 2 150, 36 2 150, 36 6 150, 32 6 150, 32 2 150))", 3]);
        Scene.ShouldGiveTheUsualResult("--dem", dem, "--buildings", buildings).ShouldWarn("1 from floors_field");
    }

    [Test]
    public void A_solids_roof_is_its_top() => BuildingHeights.RoofAltitude(Workspace.Wkt(
        "MULTIPOLYGON(((0 0 100, 4 0 100, 4 4 100, 0 0 100)), ((0 0 112, 4 0 112, 4 4 112, 0 0 112)), ((0 0 100, 4 0 100, 4 0 112, 0 0 "
        + "112, 0 0 100)))"))
        .Should().BeApproximately(112, 1e-9);

    [Test]
    public void Terrain_in_feet_or_with_zeros_is_not_misread()
    {
        var lattice = new Lattice(0, 0, 2, 2, 30, 20);
        Scene.Raster("feet.tif", Grid.FromFunction(lattice, (_, _) => 100 / 0.3048));
        var feet = Scene.Make("feet.vrt", "gdal_translate", "feet.tif", "{}");
        File.WriteAllText(
            feet, File.ReadAllText(feet).Replace("<NoDataValue>", "<UnitType>ft</UnitType><NoDataValue>", StringComparison.Ordinal));
        Scene.ShouldGiveTheUsualResult("--floors-field", null, "--roof-field", "topo", "--dem",
            feet, "--buildings", Scene.Layer("b.gpkg", ["topo"], [Low, 103], [Tall, 109]));
        Scene.ShouldGiveTheUsualResult("--dem", Scene.Layer("c.gpkg", ["cota"],
            ["LINESTRING(0 -9 100, 0 40 100)", 100], ["LINESTRING(20 -9 0, 20 40 0)", 100], ["LINESTRING(50 -9 100, 50 40 100)", 100]));
        Scene.Expose("--dem", Scene.Raster("zeros.tif", Grid.FromFunction(lattice, (x, _) => x > 25 ? 0 : 100)))
            .ShouldWarn("drops to exactly 0");
    }

    [Test]
    public void A_surface_model_gives_heights_above_the_terrain()
    {
        var lattice = new Lattice(0.5, 0.5, 1, 1, 50, 30);
        double Roof(double x, double y) => Low.EnvelopeInternal.Contains(x, y) ? 3 : Tall.EnvelopeInternal.Contains(x, y) ? 9 : 0;
        Scene.Expose("--dsm", Scene.Raster("dsm.tif",
            Grid.FromFunction(lattice, (x, y) => 100 + Roof(x, y) + ((x, y) == (13.5, 13.5) ? 20 : 0)))).ShouldRefuse("--dem");
        Scene.ShouldGiveTheUsualResult("--floors-field", null, "--dem", Scene.Raster("dem.tif", Grid.FromFunction(lattice, (_, _) => 100)));
    }

    [Test]
    public void Residential_values_match_in_any_encoding_case_and_spacing(
        [Values("CP1252", "UTF-8")] string encoding, [Values(0, 87)] byte languageDriver)
    {
        Scene.Layer(
            "b.gpkg", ["pisos", "uso"], [Low, 1, "Habitação"], [Tall, 3, " HABITAÇÃO "], [Workspace.Box(2, 2, 6, 6), null, "Indústria"]);
        var buildings = Scene.Make("b.shp", "ogr2ogr", "-lco", $"ENCODING={encoding}", "{}", "b.gpkg");
        File.Delete(Scene.PathOf("b.cpg"));
        var table = File.ReadAllBytes(Scene.PathOf("b.dbf"));
        table[29] = languageDriver;
        File.WriteAllBytes(Scene.PathOf("b.dbf"), table);
        Scene.Expose("--buildings", buildings, "--residential", "USO=habitação, Misto")
            .ShouldWarn("'Misto' matches no building", "'Indústria'");
        Scene.ShouldHave("residents", 25, 75, 0);
        Scene.ShouldHave("lden", 59, 68, 53);
        Scene.Expose("--residential", "uso=Casa").ShouldRefuse("'Casa'", "'Habitação'");
    }

    [Test]
    public void No_feature_or_attribute_is_lost_to_a_name()
    {
        Scene.ShouldGiveTheUsualResult(
            "--buildings", Scene.Layer("b.shp", ["pisos", "fid", "LDEN", "geom"], [Low, 1, 7, "a", "=1+1"], [Tall, 3, 7, "b", "'; DROP"]));
        Scene.Column(TownWorkspace.Buildings, "fid").Should().Equal(7L, 7L);
        Scene.Column(TownWorkspace.Buildings, "LDEN_in").Should().Equal("a", "b");
        Scene.Column(TownWorkspace.Buildings, "geom").Should().Equal("=1+1", "'; DROP");
    }

    [Test]
    public void Attributes_keep_their_types_and_keys()
    {
        Scene.Text("b.csv", $"WKT,fid,pisos,dia,hora,sim\n\"{Low}\",40,1,2024-03-01,2024-03-01 10:20:30,1\n\"{Tall}\",90,3,,,0\n");
        Scene.Text("b.csvt", "WKT,Integer,Integer,Date,DateTime,Integer(Boolean)");
        Scene.ShouldGiveTheUsualResult(
            "--buildings", Scene.Make("b.gpkg", "ogr2ogr", "-a_srs", "EPSG:3763", "-oo", "KEEP_GEOM_COLUMNS=NO", "{}", "b.csv"));
        Scene.Result(TownWorkspace.Buildings).Features[0].Values[..5].Should().Equal(40L, 1L, "2024/03/01", "2024/03/01 10:20:30", true);
    }

    [Test]
    public void Wrong_names_list_the_right_ones()
    {
        var both = Scene.Make("houses.gpkg", "ogr2ogr", "-update", "{}", "bgri.gpkg");
        Scene.Expose().ShouldRefuse("several layers: houses, bgri", "|layername=");
        Scene.Expose("--buildings", both + "|layername=casas").ShouldRefuse("'casas'", "houses, bgri");
        Scene.ShouldGiveTheUsualResult("--buildings", both + "|layername=HOUSES");
        Scene.Expose("--buildings", both + "|layername=houses|subset=andares > 1").ShouldRefuse("filter 'andares > 1'");
        Scene.Options["--buildings"] = both + "|layername=houses";
        Scene.Expose("--floors-field", "andares").ShouldRefuse("'andares'", "--floors-field", "pisos");
    }

    [Test]
    public void A_zipped_shapefile_is_read_and_one_cut_short_is_refused()
    {
        Directory.CreateDirectory(Scene.PathOf("dados"));
        var shapes = Scene.Layer("dados/b.shp", ["pisos"], [Low, 1], [Tall, 3]);
        ZipFile.CreateFromDirectory(Scene.PathOf("dados"), Scene.PathOf("b.zip"), CompressionLevel.Fastest, includeBaseDirectory: true);
        Scene.ShouldGiveTheUsualResult("--buildings", Scene.PathOf("b.zip"));
        File.WriteAllBytes(shapes, File.ReadAllBytes(shapes)[..^40]);
        Scene.Expose("--buildings", shapes).ShouldRefuse("b.shp", "cut short");
    }

    [Test]
    public void A_shapefile_that_claims_a_billion_rows_is_refused()
    {
        var shapes = Scene.Layer("b.shp", ["pisos"], [Low, 1], [Tall, 3]);
        var table = File.ReadAllBytes(Scene.PathOf("b.dbf"));
        BitConverter.GetBytes(1_000_000_000).CopyTo(table, 4);
        File.WriteAllBytes(Scene.PathOf("b.dbf"), table);
        Scene.Expose("--buildings", shapes).ShouldRefuse("b.shp", "1,000,000,000");
    }
}
