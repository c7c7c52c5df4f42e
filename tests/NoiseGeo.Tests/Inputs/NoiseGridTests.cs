using System.Globalization;
using System.IO.Compression;
using System.Text;
using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Inputs;

public class NoiseGridTests : TownFixture
{
    private const string AsciiRows = "53 58 63 68 73 78\n52 57 62 67 72 77\n51 56 61 66 71 76\n50 55 60 65 70 75\n";

    [TestCase("-ot Byte")]
    [TestCase("-ot Float64")]
    [TestCase("-ot Int16 -scale 0 100 -400 600 -a_scale 0.1 -a_offset 40")]
    [TestCase("-mo AREA_OR_POINT=Point")]
    public void Any_GeoTIFF_gives_the_same_nodes(string options) =>
        ShouldReadAsUsual(Scene.Make("g.tif", "gdal_translate", [.. options.Split(' '), "-a_nodata", "none", "lden.tif", "{}"]));

    [Test]
    public void A_south_up_raster_gives_the_same_nodes()
    {
        Scene.Raster("flipped.tif", Grid.FromFunction(TownWorkspace.Levels.Lattice, (x, y) => 50 + x / 2 + (30 - y) / 10));
        ShouldReadAsUsual(Scene.Make("g.tif", "gdal_translate", "-a_ullr", "-5", "-5", "55", "35", "flipped.tif", "{}"));
    }

    [Test]
    public void A_mosaic_gives_the_same_nodes()
    {
        Scene.Make("w.tif", "gdal_translate", "-srcwin", "0", "0", "2", "4", "lden.tif", "{}");
        Scene.Make("e.tif", "gdal_translate", "-srcwin", "2", "0", "4", "4", "lden.tif", "{}");
        ShouldReadAsUsual(Scene.Make("g.vrt", "gdalbuildvrt", "{}", "w.tif", "e.tif"));
        File.Delete(Scene.PathOf("w.tif"));
        Scene.Expose().ShouldRefuse("g.vrt", "w.tif");
    }

    [Test]
    public void Masked_pixels_have_no_value()
    {
        Scene.Raster("mask.tif", TownWorkspace.Levels.Map(level => level == 62 ? 0 : 255));
        Scene.Make("both.vrt", "gdalbuildvrt", "-separate", "{}", "lden.tif", "mask.tif");
        Scene.Expose("--lden", Scene.Make("g.tif", "gdal_translate", "-b", "1", "-mask", "2", "-a_nodata", "none", "both.vrt", "{}"))
            .ShouldSucceed();
        Scene.ShouldHave("lden", 58, 68);
    }

    [Test]
    public void Several_bands_need_a_choice()
    {
        Scene.Raster("quiet.tif", TownWorkspace.Levels.Map(level => level - 9));
        var both = Scene.Make("both.vrt", "gdalbuildvrt", "-separate", "{}", "quiet.tif", "lden.tif");
        Scene.Expose("--lden", both).ShouldRefuse("several bands", "--band");
        Scene.Expose("--band", "3").ShouldRefuse("no band 3");
        Scene.ShouldGiveTheUsualResult("--band", "2", "--ln", both + "|band=1");
        Scene.ShouldHave("ln", 50, 59);
    }

    [Test]
    public void A_rotated_grid_is_refused_by_name() => Scene.Expose("--lden", Scene.Text("g.vrt",
        """<VRTDataset rasterXSize="6" rasterYSize="4"><GeoTransform>0, 10, 1, 40, 1, -10</GeoTransform><VRTRasterBand band="1"/></VRTDataset>"""))
        .ShouldRefuse("g.vrt", "rotated");

    [TestCase("g.asc", "ncols 6\nnrows 4\nxllcorner -5\nyllcorner -5\ncellsize 10\nNODATA_value -9999\n", " ", "utf-8")]
    [TestCase("G.ASC", "NCOLS 6\r\nNROWS 4\r\nXLLCENTER 0\r\nYLLCENTER 0\r\nCELLSIZE 10\r\n", "\t", "utf-16")]
    [TestCase("g.txt", "\nncols 6\nnrows 4\nxllcorner -5,0\nyllcorner -5,0\ncellsize 10,0\n", ",0 ", "utf-8")]
    public void Any_ASCII_grid_gives_the_same_nodes(string name, string header, string gap, string encoding) =>
        ShouldReadAsUsual(Scene.Text(name, header + AsciiRows.Replace(" ", gap, StringComparison.Ordinal), Encoding.GetEncoding(encoding)));

    [TestCase("nrows 5", "62", "header promises 30")]
    [TestCase("nrows 4", "6x", "line 7: '6x'")]
    [TestCase("nrows 1000000000", "62", "over the limit of 2,100,000,000")]
    public void A_damaged_ASCII_grid_is_refused(string rows, string value, string cause) => Scene
        .Expose("--lden", Scene.Text("g.asc",
            $"ncols 6\n{rows}\nxllcorner -5\nyllcorner -5\ncellsize 10\n{AsciiRows.Replace("62", value, StringComparison.Ordinal)}"))
        .ShouldRefuse("g.asc", cause);

    [Test]
    public void A_raster_that_claims_a_billion_rows_is_refused() => Scene.Expose("--lden", Scene.Text("g.vrt",
        """<VRTDataset rasterXSize="1000" rasterYSize="1000000000"><GeoTransform>0, 10, 0, 40, 0, -10</GeoTransform><VRTRasterBand band="1"/></VRTDataset>"""))
        .ShouldRefuse("g.vrt", "over the limit");

    [Test]
    public void What_cannot_fit_in_memory_is_refused() =>
        FluentActions.Invoking(() => SizeLimits.RequireMemory("a.tif", 1e15))
            .Should().Throw<InputException>().WithMessage("a.tif needs about*GB*limit*");

    [TestCase("x,y,lden", "{0},{1},{2}", "")]
    [TestCase("", "{0} {1} {2}", "")]
    [TestCase("X [m]  Y [m]  Ln (dB)  Lden [dB(A)]  Ld (dB)", "{0} {1} 1 {2} 2", "")]
    [TestCase("", "{0:0.0}  {1:0.0}  {2:0.0}", "pt-PT")]
    [TestCase("Mapa de ruído\n\nid;Y [m];X [m];Nível (dB)", "7;{1};{0};{2:0.00}", "pt-PT")]
    public void A_table_of_points_gives_the_same_nodes(string header, string format, string culture) => ShouldReadAsUsual(Scene.Text(
        "g.txt", string.Join("\r\n", TownWorkspace.Nodes(format, CultureInfo.GetCultureInfo(culture)).Reverse().Prepend(header))));

    [Test]
    public void A_point_layer_with_gaps_and_jitter_gives_the_lattice()
    {
        var random = new Random(3);
        var rows = (from x in new[] { 0, 10, 20, 40, 50 }
                    from y in new[] { 0, 10, 20, 30 }
                    where (x, y) != (10, 0)
                    select new object?[]
        {
            Planar.Factory.CreatePoint(new Coordinate(x + random.Next(-3, 4) / 1e3, y + random.Next(-3, 4) / 1e3)),
            4.0, 50 + x / 2.0 + y / 10.0,
        }).ToArray();
        random.Shuffle(rows);
        Scene.ShouldGiveTheUsualResult("--lden", Scene.Layer("g.shp", ["altura", "leq"], rows), "--level-field", "LEQ");
        Scene.ResultGrid("incident_lden.tif").Lattice.Should().Be(TownWorkspace.Levels.Lattice);
    }

    [TestCase("0,0,50\n13,13,55\n21,21,60\n44,44,65", "on one line")]
    [TestCase("0,0,50\n13,4,55\n14,17,60\n44,5,65\n13,4,60", "line 6 at (13, 4): the point has two values")]
    [TestCase("0,0,50\n10,0,55\n0,10,60\n10,10,65\n10,10,66", "line 6 at (10, 10): the point has two values")]
    [TestCase("0,0,50\n10,0,55\n20,0,55\n0,10,60\n10,10,65\n20,10,60\n25,10,60", "out of line")]
    [TestCase("0,0,50\n10,0,loud\n0,10,60\n10,10,65", "line 3, column lden: 'loud'")]
    [TestCase("0,0,50,5\n10,0,55\n0,10,60\n10,10,65", "line 2: 4 cells")]
    public void Points_that_are_no_grid_are_refused(string rows, string cause) =>
        Scene.Expose("--lden", Scene.Text("g.csv", "x,y,lden\n" + rows)).ShouldRefuse("g.csv", cause);

    [Test]
    public void Undeclared_no_data_is_no_value([Values("-99", "-9999", "3.4e38", "NaN", "0")] string value)
    {
        var outcome = Scene.Expose(
            "--nodata", "0", "--lden", Scene.Text("g.csv", string.Join('\n', TownWorkspace.Nodes("{0},{1},{2}").Prepend("x,y,z"))
            .Replace(",62", "," + value, StringComparison.Ordinal))).ShouldSucceed();
        Scene.ShouldHave("lden", 58, 68);
        outcome.Error.Contains("1 nodes are blank, NaN, below -50 dB or above 200 dB", StringComparison.Ordinal).Should().Be(value != "0");
    }

    [Test]
    public void A_level_column_is_not_guessed_wrong()
    {
        string Points(string header, string format) => Scene.Text("g.txt", string.Join('\n', TownWorkspace.Nodes(format).Prepend(header)));
        Scene.Expose("--lden", Points("x,y,Ln", "{0},{1},{2}")).ShouldWarn("named Ln");
        Scene.Expose("--lden", Points("x,y,z,LAeq", "{0},{1},{2},")).ShouldRefuse("z, LAeq", "--level-field");
        Scene.Expose("--lden", Points("x y altura receptor lden ld", "{0} {1} 4 {2} 1")).ShouldRefuse("5 cells under 6 columns");
    }

    // 62 dB is stored as 124.
    [Test]
    public void No_data_may_be_named_as_it_is_stored()
    {
        Scene.Expose("--nodata", "124", "--lden", Scene.Make(
            "g.tif", "gdal_translate", "-ot", "Byte", "-scale", "0", "100", "0", "200",
            "-a_scale", "0.5", "-a_nodata", "none", "lden.tif", "{}")).ShouldSucceed();
        Scene.ShouldHave("lden", 58, 68);
    }

    [Test]
    public void Class_codes_are_suspected() =>
        Scene.Expose("--lden", Scene.Raster("g.tif", TownWorkspace.Levels.Map(level => (int)(level - 44) / 7))).ShouldWarn("class codes");

    [Test]
    public void A_grid_of_band_edges_or_middles_is_suspected([Values(0f, 2.5f)] float offset) => Scene
        .Expose("--lden", Scene.Raster("g.tif", TownWorkspace.Levels.Map(level => MathF.Floor(level / 5) * 5 + offset)))
        .ShouldWarn("g.tif", "class codes", "bands");

    [Test]
    public void Scattered_points_at_several_heights_are_warned_of() => Scene
        .Expose("--lden", Scene.Text("g.csv", "x,y,height,lden\n-1.3,-2.1,4,60\n51.7,-1.2,4,61\n53.2,31.9,1.5,62\n-2.6,33.4,4,63"))
        .ShouldWarn("from 1.5 to 4 m high");

    [Test]
    public void Levels_in_steps_finer_than_a_band_are_not_suspected() => Scene
        .Expose("--lden", Scene.Raster("g.tif", TownWorkspace.Levels.Map(level => MathF.Floor(level / 2.5f) * 2.5f)))
        .ShouldSucceed().Error.Should().NotContain("warning");

    [Test]
    public void A_small_grid_of_upper_edges_is_suspected() => Scene
        .Expose("--lden", Scene.Raster("g.tif", TownWorkspace.Levels.Map(level => MathF.Floor(level / 5) * 5 + 4.9f)))
        .ShouldWarn("g.tif", "59.9", "bands");

    [Test]
    public void A_lone_column_of_altitudes_is_suspected([Values("altitude", "COTA", "ground_z")] string heading) => Scene
        .Expose("--lden", Scene.Text("g.csv", string.Join('\n', [$"x,y,{heading}", .. TownWorkspace.Nodes("{0},{1},{2}")])))
        .ShouldWarn("g.csv", heading, "like an altitude");

    [Test]
    public void Columns_that_differ_only_in_brackets_need_a_choice()
    {
        var table = Scene.Text("g.csv", string.Join('\n', ["x,y,Lden (2019),Lden (2024)", .. TownWorkspace.Nodes("{0},{1},40,{2}")]));
        Scene.Expose("--lden", table, "--crs", "EPSG:3763").ShouldRefuse("Lden (2019), Lden (2024)", "--level-field");
        Scene.Expose("--level-field", "lden").ShouldRefuse("Lden (2019), Lden (2024)", "in full");
        Scene.ShouldGiveTheUsualResult("--level-field", "lden (2024)");
    }

    [Test]
    public void A_ZMap_grid_is_no_table() =>
        ShouldReadAsUsual(Scene.Make("g.dat", "gdal_translate", "-of", "ZMap", "lden.tif", "{}") + "|crs=EPSG:3763");

    [Test]
    public void A_zipped_binary_grid_is_read()
    {
        Directory.CreateDirectory(Scene.PathOf("parts"));
        Scene.Make("parts/g.bil", "gdal_translate", "-of", "EHdr", "lden.tif", "{}");
        ZipFile.CreateFromDirectory(Scene.PathOf("parts"), Scene.PathOf("g.zip"));
        ShouldReadAsUsual(Scene.PathOf("g.zip"));
    }

    [TestCase("3,7,60", "line 26 at (3, 7)")]
    [TestCase("3,10,60\n13,10,60", "line 26 at (3, 10), line 27 at (13, 10)")]
    [TestCase("-40000,160000,60", "line 26 at (-40000, 160000)")]
    public void Stray_rows_of_a_grid_are_named(string strays, string named) => Scene
        .Expose("--lden", Scene.Text("g.csv", string.Join('\n', ["x,y,lden", .. TownWorkspace.Nodes("{0},{1},{2}"), strays])))
        .ShouldRefuse("g.csv", "regular grid of 10 by 10 m", named);

    [Test]
    public void A_table_is_a_table_under_any_name([Values("g.rst", "g.asc", "g.grd", "g.prn", "g.tif", "g")] string name)
    {
        var rows = TownWorkspace.Nodes("{0} {1} 24 {2}").ToList();
        ShouldReadAsUsual(Scene.Text(name, string.Join('\n', rows.Prepend("X Y Z Lden"))));
        Scene.Expose("--lden", Scene.Text(name, string.Join('\n', rows))).ShouldRefuse("3, 4", "--level-field");
        Scene.ShouldGiveTheUsualResult("--level-field", "4");
    }

    [TestCase("M;P;Lden", "{0};{1};{2}")]
    [TestCase("Rechtswert;Hochwert;Pegel", "{0};{1};{2}")]
    [TestCase("Y_ETRS89;X_ETRS89;dB", "{1};{0};{2}")]
    [TestCase("X-Koordinate [m];Y-Koordinate [m];Pegel", "{0};{1};{2}")]
    [TestCase("WKT;lden", "POINT ({0} {1});{2}")]
    public void Coordinates_go_by_many_names(string header, string format) =>
        ShouldReadAsUsual(Scene.Text("g.csv", string.Join('\n', TownWorkspace.Nodes(format).Prepend(header))));

    [Test]
    public void A_raster_is_a_raster_under_any_name_and_gzipped()
    {
        File.Copy(Scene.PathOf("lden.tif"), Scene.PathOf("tiff.txt"));
        ShouldReadAsUsual(Scene.PathOf("tiff.txt"));
        ShouldReadAsUsual(Scene.Text("ascii.csv", "ncols 6\nnrows 4\nxllcorner -5\nyllcorner -5\ncellsize 10\n" + AsciiRows));
        foreach (var name in new[] { "tiff.txt", "ascii.csv" })
        {
            using (var packed = new GZipStream(File.Create(Scene.PathOf(name + ".gz")), CompressionMode.Compress))
            {
                packed.Write(File.ReadAllBytes(Scene.PathOf(name)));
            }

            ShouldReadAsUsual(Scene.PathOf(name + ".gz"));
        }
    }

    // The roofs are 3 m and 9 m above the ground, as the usual floors are.
    [TestCase("", "{0} {1} {2}")]
    [TestCase("X Y Intensity Z", "{0} {1} 7 {2}")]
    public void A_terrain_may_be_a_table_of_points_under_any_name(string header, string format)
    {
        string Surface(string name, Func<int, int> altitude) => Scene.Text(name, string.Join('\n', (
            from x in Enumerable.Range(0, 25)
            from y in Enumerable.Range(0, 15)
            select string.Format(CultureInfo.InvariantCulture, format, 2 * x, 2 * y, altitude(2 * x))).Prepend(header)));
        Scene.ShouldGiveTheUsualResult(
            "--floors-field", null, "--dem", Surface("dem.grd", _ => 100), "--dsm", Surface("dsm.asc", x => x < 25 ? 103 : 109));
    }

    [TestCase("g.grd", "{TITL Grid Vers 2 4}\n{CART 0 0 0 0 METR 0}", "an NMGF grid")]
    [TestCase("g.laz", "LASF\0\0\0\0", "a LAS point cloud")]
    public void A_format_that_GDAL_lacks_is_named(string name, string start, string format) =>
        Scene.Expose("--lden", Scene.Text(name, start)).ShouldRefuse(name, format, "installed GDAL");

    [Test]
    public void Options_that_suit_no_grid_given_are_named()
    {
        Scene.Expose("--level-field", "lden").ShouldWarn("--level-field has no effect");
        Scene.Expose("--rebuild-spacing", "5").ShouldWarn("--rebuild-spacing has no effect");
        var points = Scene.Text("g.csv", string.Join('\n', TownWorkspace.Nodes("{0},{1},{2}").Prepend("x,y,lden")));
        var outcome = Scene.Expose("--lden", points, "--band", "1");
        outcome.ShouldWarn("--band has no effect");
        outcome.Error.Should().NotContain("--level-field");
    }

    [Test]
    public void One_grid_given_twice_is_known_by_its_levels()
    {
        var copy = Scene.Text("copy.asc", "ncols 6\nnrows 4\nxllcorner -5\nyllcorner -5\ncellsize 10\n" + AsciiRows);
        var lden = Scene.PathOf("lden.tif");
        Scene.Job("combine", "--sum", lden, "--sum", copy).ShouldWarn("given twice", "lden.tif", "copy.asc");
        Scene.Job("combine", "--before", lden, "--after", copy).ShouldWarn("given twice");
        string[] layout = ["layout", "--name", "Vila", "--year", "2025", "--road-lden", lden];
        Scene.Job([.. layout, "--rail-lden", copy]).ShouldWarn("given twice", "road", "rail");
        Scene.Job([.. layout, "--major-road-lden", copy]).ShouldSucceed().Error.Should().NotContain("twice");
    }

    [Test]
    public void Swapped_indicators_are_suspected() =>
        Scene.Expose("--ln", Scene.Raster("g.tif", TownWorkspace.Levels.Map(level => level + 9))).ShouldWarn("swapped");

    // Nodes 4 m by 7 m from (1, 1): the loudest near the houses are (17, 22) and (37, 8).
    [Test]
    public void Indicators_may_have_different_lattices_with_pixels_that_are_not_square()
    {
        Scene.ShouldGiveTheUsualResult("--ln",
            Scene.Raster("g.tif", Grid.FromFunction(new Lattice(1, 1, 4, 7, 12, 5), (x, y) => 20 + x + y / 10)), "--facades", "true");
        Scene.ShouldHave("ln", 36.2, 54.8);
    }

    [Test]
    public void Files_that_are_no_grid_are_refused()
    {
        Scene.Expose("--lden", Scene.PathOf("nothing.tif")).ShouldRefuse("nothing.tif does not exist");
        Scene.Expose("--lden", Scene.Text("text.tif", "no raster")).ShouldRefuse("text.tif cannot be read as a raster");
        Scene.Expose("--lden", Scene.PathOf("bgri.gpkg")).ShouldRefuse("raster or points");
        File.WriteAllBytes(Scene.PathOf("cut.tif"), File.ReadAllBytes(Scene.PathOf("lden.tif"))[..^200]);
        Scene.Expose("--lden", Scene.PathOf("cut.tif")).ShouldRefuse("cut.tif");
        Scene.Expose("--lden", null).ShouldRefuse("--lden, --ln");
    }

    private void ShouldReadAsUsual(string source)
    {
        Scene.ShouldGiveTheUsualResult("--lden", source);
        var grid = Scene.ResultGrid("incident_lden.tif");
        grid.Lattice.Should().Be(TownWorkspace.Levels.Lattice);
        grid.Values.Should().Equal(TownWorkspace.Levels.Values.Select(level => level - 3));
    }
}
