using System.Globalization;
using NetTopologySuite.Geometries;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Inputs;

/// <summary>
/// The map rises eastwards by 5 dB in 25 m: it is 55 dB at x = −15, 60 at 10, 65 at 35 and 70 at 60. The loudest nodes at the two houses
/// are at x = 20 and 40, with 62 and 66 dB, so their facades have 59 and 63.
/// </summary>
public class PublishedMapTests : TownFixture
{
    private static readonly double[] Eastings = [-40, -15, 10, 35, 60, 85];

    [TestCase("55-60", "55-60")]
    [TestCase("55 - 60 dB", "55-60")]
    [TestCase("55–60 dB(A)", "55-60")]
    [TestCase("]55,60]", "55-60")]
    [TestCase("(55, 60]", "55-60")]
    [TestCase("[55,0-59,9]", "55-59.9")]
    [TestCase("]55,5;60,25]", "55.5-60.25")]
    [TestCase("55 < Lden ≤ 60", "55-60")]
    [TestCase("60 >= Ln > 55", "55-60")]
    [TestCase(">55-60", "55-60")]
    [TestCase("entre 55 e 60", "55-60")]
    [TestCase("lden_55_60", "55-60")]
    [TestCase("Lden5559", "55-59")]
    [TestCase("http://dd.eionet.europa.eu/vocabulary/noise/NoiseIndicatorRangeValue/Lnight5054", "50-54")]
    [TestCase("LdenGreaterThan75", ">75")]
    [TestCase("LnightLowerThan40", "<=40")]
    [TestCase(">= 75,0", ">75")]
    [TestCase("75 < Lden", ">75")]
    [TestCase("75+", ">75")]
    [TestCase("75-999", ">75")]
    [TestCase("]75,+inf[", ">75")]
    [TestCase("Superior a 75 dB(A)", ">75")]
    [TestCase("75 ou mais", ">75")]
    [TestCase("Lden ≤ 55", "<=55")]
    [TestCase("Até 55", "<=55")]
    [TestCase("inferior a 55", "<=55")]
    [TestCase("0-55", "<=55")]
    [TestCase("-99 - 55", "<=55")]
    [TestCase("Lden55", "55")]
    [TestCase("57,5", "57.5")]
    [TestCase("5559", "55-59")]
    [TestCase("Lden-55-60", "55-60")]
    [TestCase("LAeq,16h 55-60", "55-60")]
    [TestCase("1: 55-60 dB", "55-60")]
    [TestCase("02 - 55-60", "55-60")]
    [TestCase("5: >75", ">75")]
    [TestCase("0-54.9", "<=54.9")]
    [TestCase("5570", null)]
    [TestCase("2021-03-04", null)]
    [TestCase("2020-21", null)]
    [TestCase("loud", null)]
    public void Labels_are_read(string label, string? band) => (BandLabel.Parse(label)?.ToString()).Should().Be(band);

    [TestCase("DB_LO", "DB_HI", null, null)]
    [TestCase("DB_Low", "DB_High", 0, 99)]
    [TestCase("min", "max", -99, 999)]
    [TestCase("db_lo", "db_hi", 0, 0)]
    [TestCase("amin", "amax", 0, 99)]
    [TestCase("ELEV_MIN", "ELEV_MAX", null, null)]
    [TestCase("MINVAL", "MAXVAL", 0, 999)]
    public void Bands_between_two_fields_give_the_slope_back(string low, string high, int? bottom, int? top)
    {
        int?[] edges = [bottom, 55, 60, 65, 70, top];
        var rows = Enumerable.Range(0, 5).Select(i => new object?[] { Strip(i), edges[i], edges[i + 1] });
        var map = Scene.Layer("map.shp", [low, high], [.. rows]);
        ShouldGiveTheSlope(map).ShouldWarn("map.shp", "rebuilt", "<=55, 55-60, 60-65, 65-70, >70");
        ((string?)Scene.Summary["rebuilt"]![map]!["from"]).Should().Be("bands");
    }

    [TestCase("category", "LdenLowerThan55|Lden5559|Lden6064|Lden6569|LdenGreaterThan70")]
    [TestCase("classe", "até 55|55 a 60|60 a 65|65 a 70|acima de 70")]
    [TestCase("NoiseClass", "<55|55.0-59.9|60.0-64.9|65.0-69.9|>=70.0")]
    [TestCase("band", "51-55|56-60|61-65|66-70|71-75")]
    [TestCase("legende", "50|55|60|65|70")]
    [TestCase("DB_HI", "55|60|65|70|75")]
    [TestCase("Obergrenze", "55|60|65|70|75")]
    [TestCase("gridcode", "50|55|60|65|70")]
    [TestCase("lden", "52.5|57.5|62.5|67.5|72.5")]
    public void Labels_and_single_numbers_give_the_same(string field, string labels) => ShouldGiveTheSlope(Labelled(field, labels));

    [Test]
    public void An_upper_edge_is_not_taken_for_a_lower_when_the_first_band_starts_at_the_least_level([Values] bool isNamed)
    {
        var rows = Enumerable.Range(0, 5).Select(i => new object?[] { Strip(i), i == 0 ? 48.3 : 50.0 + 5 * i, 55.0 + 5 * i });
        ShouldGiveTheSlope(Scene.Layer("map.gpkg", ["amin", "amax"], [.. rows]) + (isNamed ? "|field=amax" : ""));
    }

    [Test]
    public void A_name_with_two_numbers_is_not_taken_for_the_band()
    {
        string Map(string name) => Scene.Layer(
            name + ".gpkg", ["dB", "nome"], [.. Enumerable.Range(0, 5).Select(i => new object?[] { Strip(i), 50 + 5 * i, name })]);
        ShouldGiveTheSlope(Map("N13-55"));
        Scene.Expose("--lden", Map("Zona 30-40")).ShouldRefuse("nome, dB", "--level-field");
    }

    [Test]
    public void Numbers_of_classes_are_refused() =>
        Scene.Expose("--lden", Labelled("gridcode", "5|6|7|8|9") + "|field=gridcode").ShouldRefuse("gridcode", "class codes");

    [Test]
    public void French_maps_write_LD_for_Lden()
    {
        var rows = Enumerable.Range(0, 5).SelectMany(i => new object?[][] { [Strip(i), "LD", 50 + 5 * i], [Strip(i), "LN", 40 + 5 * i] });
        var map = Scene.Layer("map.gpkg", ["indicetype", "legende"], [.. rows]);
        ShouldGiveTheSlope(map, "--ln", map).Error.Should().NotContain("swapped");
        Scene.ShouldHave("ln", 49, 53);
    }

    [Test]
    public void Nested_polygons_give_the_same_as_rings()
    {
        var rows = Enumerable.Range(0, 5).Select(i => new object?[] { Workspace.Box(Eastings[i], -200, 85, 200), 50 + 5 * i, null });
        ShouldGiveTheSlope(Scene.Layer("map.gpkg", ["DB_LO", "DB_HI"], [.. rows.Reverse()])).Error.Should().NotContain("overlap");
    }

    // On the scene's slope of 0.2 dB a metre, 53, 55, 63 and 68 dB are at x = -25, -15, 25 and 50.
    [Test]
    public void The_numbers_of_nested_polygons_are_edges_however_they_rise()
    {
        int[] limits = [53, 55, 63, 68];
        var rows = limits.Select(level => new object?[] { Workspace.Box((level - 58) * 5, -200, 85, 200), level });
        ShouldGiveTheSlope(Scene.Layer("map.gpkg", ["lden"], [.. rows])).ShouldWarn("53-55, 55-63, 63-68, >68");
    }

    [Test]
    public void One_shape_in_two_bands_is_flagged()
    {
        var rows = Enumerable.Range(0, 5).SelectMany(i => new object?[][]
        {
            [Strip(i), 2022, 50 + 5 * i, 55 + 5 * i],
            [Strip(i), 2017, 55 + 5 * i, 60 + 5 * i],
        });
        Scene.Expose("--lden", Scene.Layer("map.gpkg", ["ano", "DB_LO", "DB_HI"], [.. rows])).ShouldWarn("overlap", "years");
    }

    [Test]
    public void Slivers_and_buildings_cut_out_change_nothing()
    {
        var houses = TownWorkspace.Low.Union(TownWorkspace.Tall);
        var rows = Enumerable.Range(0, 5).Select(i => new object?[] { Strip(i).Buffer(-0.2).Difference(houses), 50 + 5 * i, 55 + 5 * i });
        ShouldGiveTheSlope(Scene.Layer("map.gpkg", ["DB_LO", "DB_HI"], [.. rows]));
    }

    [Test]
    public void Ground_outside_every_band_has_no_level()
    {
        var map = Scene.Layer("map.gpkg", ["classe"], [Strip(3), "65-70"], [Strip(4), ">70"]);
        Scene.Expose("--lden", map).ShouldWarn("below 65 dB or not mapped");
        Scene.ShouldHave("lden", null, 63);
        Scene.Residents("no_level").Should().BeApproximately(25, 1e-6);
    }

    [Test]
    public void Open_lines_in_any_direction_give_the_same([Values] bool inZ)
    {
        object?[] Line(int i)
        {
            var north = i % 2 == 0 ? 200 : -200;
            var z = inZ ? 50 + 5 * i : 4;
            return [$"LINESTRING Z ({Eastings[i]} {north} {z}, {Eastings[i]} {-north} {z})", inZ ? i : 50 + 5 * i];
        }

        ShouldGiveTheSlope(Scene.Layer("map.gpkg", [inZ ? "troco" : "nivel"], Line(1), Line(2), Line(3), Line(4)))
            .ShouldWarn("isophone lines", "quiet side of the 55 dB line");
    }

    [Test]
    public void Roads_are_not_taken_for_isophones() => Scene
        .Expose("--lden", Scene.Layer(
            "roads.gpkg", ["velocidade"], ["LINESTRING (0 0, 0 9)", 30], ["LINESTRING (20 0, 20 9)", 50], ["LINESTRING (40 0, 40 9)", 70]))
        .ShouldRefuse("roads.gpkg", "no levels", "--level-field", "velocidade");

    [Test]
    public void One_open_line_is_refused() =>
        Scene.Expose("--lden", Scene.Layer("map.gpkg", ["db"], ["LINESTRING (5 -50, 5 50)", 55])).ShouldRefuse("map.gpkg", "which side");

    [Test]
    public void A_map_in_another_system_is_rebuilt_in_that_of_the_buildings([Values("EPSG:4326", "EPSG:3035", "EPSG:3857")] string crs)
    {
        Labelled("classe", "<55|55-60|60-65|65-70|>70");
        ShouldGiveTheSlope(Scene.Make("moved.gpkg", "ogr2ogr", "-t_srs", crs, "{}", "map.gpkg"));
        ((string?)Scene.Summary["crs"]).Should().Contain("3763");
    }

    [Test]
    public void A_map_in_degrees_with_nothing_else_works_in_its_UTM_zone()
    {
        Labelled("classe", "<55|55-60|60-65|65-70|>70");
        Scene.Job("isophones", "--lden", Scene.Make("map.geojson", "ogr2ogr", "-t_srs", "EPSG:4326", "{}", "map.gpkg")).ShouldSucceed();
        ((string?)Scene.Summary["crs"]).Should().Contain("32629");
    }

    [Test]
    public void Each_indicator_takes_its_own_features()
    {
        var rows = Enumerable.Range(0, 5).SelectMany(i => new object?[][]
        {
            [Strip(i), "Lden", 50 + 5 * i, 55 + 5 * i],
            [Strip(i), "Lnight", 40 + 5 * i, 45 + 5 * i],
        });
        var map = Scene.Layer("map.gpkg", ["indicador", "DB_LO", "DB_HI"], [.. rows]);
        ShouldGiveTheSlope(map, "--ln", map);
        Scene.ShouldHave("ln", 49, 53);
    }

    [Test]
    public void Several_sources_in_one_layer_need_a_choice()
    {
        var rows = Enumerable.Range(0, 5).Select(i => new object?[] { Strip(i), "majorRoads", $"{50 + 5 * i}-{55 + 5 * i}" })
            .Append([Workspace.Box(-40, -50, 85, 50), "majorRailways", "65-70"]).ToArray();
        var map = Scene.Layer("map.gpkg", ["source", "classe"], rows);
        Scene.Expose("--lden", map).ShouldRefuse("several sources", "|subset=source = 'majorRailways'");
        ShouldGiveTheSlope(map + "|subset=source = 'majorRoads'");

        var unnamed = Scene.Layer("unnamed.gpkg", ["classe"], [.. rows.Select(row => new[] { row[0], row[2] })]);
        Scene.Expose("--lden", unnamed).ShouldWarn("overlap in part");
    }

    [Test]
    public void A_bad_label_is_named()
    {
        Scene.Expose("--lden", Labelled("classe", "<55|55-60|sem dados|65-70|>70")).ShouldRefuse("feature 3", "classe", "'sem dados'");
        Scene.Expose("--lden", Labelled("classe", "<55|55-60|60-65|65-70|>70") + "|field=x").ShouldRefuse("no field 'x'");
    }

    // The scene's own grid is a plane, whose nodes of 62 and 71 dB come back to within the bend of its isophones at the map's edge.
    [TestCase("isophones", "isophones.gpkg")]
    [TestCase("isophones", "isophones.gpkg|layername=lden_lines")]
    [TestCase("layout", "rodoviario/Lden/vila_2025_rodoviario_Lden_areas.shp")]
    [TestCase("layout", "rodoviario/Lden/vila_2025_rodoviario_Lden_linhas.shp")]
    [TestCase("layout", "rodoviario/Lden/vila_2025_rodoviario_Lden.dxf")]
    [TestCase("end", "MajorRoads-StrategicNoiseMaps.gpkg")]
    public void Our_own_maps_are_read_back(string command, string file)
    {
        string[] facts = command == "isophones" ? [] : ["--name", "Vila", "--year", "2025", "--source", "road"];
        string[] kind = command == "end" ? ["--kind", "major"] : [];
        var ln = Scene.Raster("ln.tif", TownWorkspace.Levels.Map(level => level - 10));
        Workspace.Run([command, "--lden", Scene.PathOf("lden.tif"), "--ln", ln, .. facts, .. kind, "--out", Scene.PathOf("first")])
            .ShouldSucceed();
        Scene.Expose("--lden", Scene.PathOf("first/" + file), "--crs", "EPSG:3763").ShouldWarn("rebuilt");
        Scene.Column(TownWorkspace.Buildings, "lden").Cast<double>().Should().Equal([59, 68], (got, right) => Math.Abs(got - right) < 0.3);
    }

    [Test]
    public void Scattered_receivers_on_a_plane_give_the_planes_levels()
    {
        var random = new Random(5);
        var rows = Enumerable.Range(0, 200).Select(_ => (X: 90 * random.NextDouble() - 20, Y: 70 * random.NextDouble() - 20))
            .Select(point => string.Create(CultureInfo.InvariantCulture, $"{point.X},{point.Y},{50 + point.X / 2 + point.Y / 10}"));
        var points = Scene.Text("points.csv", string.Join('\n', rows.Prepend("x,y,lden")));
        Scene.ShouldGiveTheUsualResult("--lden", points).ShouldWarn("rebuilt", "200 scattered points");
        ((string?)Scene.Summary["rebuilt"]![points]!["from"]).Should().Be("points");
    }

    [Test]
    public void A_grid_saved_as_longitude_and_latitude_is_a_grid_again()
    {
        Scene.Text("nodes.csv", string.Join('\n', TownWorkspace.Nodes("{0},{1},{2}").Prepend("x,y,lden")));
        var moved = Scene.Make(
            "moved.csv", "ogr2ogr", "-oo", "X_POSSIBLE_NAMES=x", "-oo", "Y_POSSIBLE_NAMES=y", "-select", "lden", "-s_srs", "EPSG:3763",
            "-t_srs", "EPSG:4326", "-lco", "GEOMETRY=AS_XY", "{}", "nodes.csv");
        var table = Scene.Text("gps.csv", File.ReadAllText(moved).Replace("X,Y", "lon,lat", StringComparison.Ordinal));
        Scene.ShouldGiveTheUsualResult("--lden", table).Error.Should().NotContain("rebuilt");
    }

    [Test]
    public void A_delivery_claims_no_spacing_for_rebuilt_levels_and_adds_them_to_a_true_grid()
    {
        var bands = Labelled("classe", "<55|55-60|60-65|65-70|>70");
        Scene.Job("deliver", "--road-lden", Scene.PathOf("lden.tif"), "--rail-lden", bands, "--name", "Vila", "--year", "2025")
            .ShouldWarn("rebuilt");
        var item = Scene.Summary["checklist"]!.Single(row => (string?)row["item"] == "grid_spacing");
        ((string?)item["status"]).Should().Be("not stated");
        ((string?)item["evidence"]).Should().Contain("rebuilt");

        // 62 dB from each at (20, 20).
        Scene.ResultGrid("combined/lden.tif").Interpolate(20, 20).Should().BeApproximately(65.01, 0.005);
        File.Move(Scene.PathOf("out/combined/lden.tif"), Scene.PathOf("sum.tif"));
        Scene.Expose("--lden", Scene.PathOf("sum.tif")).ShouldWarn("earlier run rebuilt");
    }

    private static Geometry Strip(int index) => Workspace.Box(Eastings[index], -200, Eastings[index + 1], 200);

    private string Labelled(string field, string labels) =>
        Scene.Layer("map.gpkg", [field], [.. labels.Split('|').Select((label, i) => new object?[] { Strip(i), label })]);

    private Outcome ShouldGiveTheSlope(string map, params string[] more)
    {
        var outcome = Scene.Expose(["--lden", map, .. more]).ShouldSucceed();
        Scene.ShouldHave("lden", 59, 63);
        return outcome;
    }
}
