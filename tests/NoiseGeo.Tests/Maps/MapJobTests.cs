using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Maps;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Maps;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
public sealed class MapJobTests : IDisposable
{
    // 90 dB at 500 Hz, 50 m away at the same height over hard ground: 90 - 3.2 - 44.979 - 0.118 + 3.
    private const double AtFifty = 44.703;

    private readonly MapWorkspace _folder = new();

    private string Fan => _folder.Layer("fan.gpkg", ["LWD500"], ["POINT Z (0 0 4)", 90.0]);

    private string Plateau => _folder.Raster("dem.tif", Grid.FromFunction(new Lattice(-100, -100, 50, 50, 6, 6), (_, _) => 200));

    public void Dispose() => _folder.Dispose();

    [Test]
    public void The_manuals_example_gives_three_periods_and_Lden_on_a_grid_that_exposure_reads()
    {
        var points = _folder.Layer("plant.gpkg", ["LWD500", "LWE500", "LWN500", "HEIGHT"], ["POINT (0 0)", 90.0, 85.0, 80.0, 4.0]);
        var houses = _folder.Layer("houses.gpkg", ["pisos", "people"], [Workspace.Box(15, 15, 25, 25), 3, 10]);
        var folder = _folder.Out;

        var result = MapJob.Run(new MapOptions
        {
            Sources = new SourceOptions { Points = points },
            Scene = new SceneOptions { Buildings = houses },
            Heights = new HeightOptions { FloorsField = "pisos" },
            Places = new ReceiverOptions { Extent = [-50, -20, 50, 30] },
            Out = folder,
        });

        result.Levels.Select(levels => (levels.Indicator, levels.WithLevel)).Should()
            .Equal(("ld", 65), ("le", 65), ("ln", 65), ("lden", 65));
        var (ld, ln, lden) = (_folder.ResultGrid("ld.tif"), _folder.ResultGrid("ln.tif"), _folder.ResultGrid("lden.tif"));
        ld.Lattice.Should().Be(new Lattice(-50, -20, 10, 10, 11, 6));
        (ld[0, 2] - AtFifty).Should().BeApproximately(0, 0.005);
        (ln[0, 2] - AtFifty).Should().BeApproximately(-10, 0.005);
        (lden[0, 2] - AtFifty).Should().BeApproximately(0, 0.005, "the penalties make up exactly for the quieter evening and night");
        ld[7, 4].Should().Be(float.NaN);
        Workspace.Run("exposure", "--lden", _folder.PathOf("out/lden.tif"), "--buildings", houses, "--out", _folder.PathOf("exposed"))
            .ShouldSucceed();
    }

    [Test]
    public void Periods_that_are_absent_give_no_grid_and_empty_columns()
    {
        _folder.Level("50,0", "--points", Fan, "--extent=0,10,10,20").Should().BeApproximately(AtFifty, 0.005);

        File.ReadLines(_folder.PathOf("out/receivers.csv")).Should().SatisfyRespectively(
            header => header.Should().Be("x,y,ld,le,ln,lden,status"), row => row.Should().Match("50,0,44.70?,,,,ok"));
        Directory.GetFiles(_folder.Out, "*.tif").Select(Path.GetFileName).Should().Equal("ld.tif");
    }

    [Test]
    public void An_area_keeps_the_nodes_within_it_at_whole_multiples_of_the_spacing()
    {
        _folder.Map("--points", Fan, "--area", _folder.Layer("area.gpkg", [], ["POLYGON ((13 3, 57 3, 13 47, 13 3))"]), "--spacing", "20")
            .ShouldSucceed();

        var grid = _folder.ResultGrid("ld.tif");
        grid.Lattice.Should().Be(new Lattice(0, 0, 20, 20, 4, 4));
        grid.Values.Index().Where(node => !float.IsNaN(node.Item)).Select(node => node.Index).Should().Equal(5, 6, 9);
    }

    [Test]
    public void Receivers_keep_their_order_and_attributes_and_say_why_they_have_no_level()
    {
        var receivers = _folder.Text("r.csv", "Name;X;Y;height;ld\nfar;4000;0;;1\n=in;20;20;;2\nroof;20;20;9,5;3\ndeep;5;5;-1;4\n");
        var houses = _folder.Layer("houses.gpkg", ["height"], [Workspace.Box(15, 15, 25, 25), 9]);

        _folder.Map("--points", Fan, "--buildings", houses, "--receivers", receivers).ShouldWarn("1 of 4", "inside a building");

        _folder.Cells("status").Should().Equal("out_of_range", "inside_building", "ok", "underground");
        _folder.Numbers("ld").Select(level => level is null).Should().Equal(true, true, false, true);
        _folder.Cells("Name").Should().Equal("far", "'=in", "roof", "deep");
        _folder.Column("receivers.gpkg", "ld_in").Should().Equal("1", "2", "3", "4");
    }

    [Test]
    public void With_terrain_Z_needs_its_meaning_and_2D_sources_take_a_height()
    {
        var high = _folder.Layer("high.gpkg", ["LWD500"], ["POINT Z (0 0 204)", 90.0]);
        var flat = _folder.Layer("flat.gpkg", ["LWD500"], ["POINT (0 0)", 90.0]);

        _folder.Map("--points", high, "--dem", Plateau, "--extent=0,10,10,20").ShouldRefuse("high.gpkg", "--z-is");
        _folder.Level("50,0", "--points", high, "--dem", Plateau, "--z-is", "altitude").Should().BeApproximately(AtFifty, 0.005);
        _folder.Level("50,0", "--points", Fan, "--dem", Plateau, "--z-is", "height").Should().BeApproximately(AtFifty, 0.005);
        _folder.Level("50,0", "--points", flat, "--dem", Plateau, "--source-height", "4").Should().BeApproximately(AtFifty, 0.005);
        _folder.Map("--points", Fan, "--dem", Plateau, "--z-is", "altitude", "--extent=0,10,10,20")
            .ShouldWarn("below the terrain", "--z-is height");
        _folder.Map("--points", high, "--extent=0,10,10,20").ShouldWarn("over 100 m");
    }

    [Test]
    public void A_barrier_is_the_same_by_its_height_its_Z_or_its_altitude()
    {
        double Behind(string wkt, object? height, params string[] more) =>
            _folder.Level(
                "50,0", ["--points", Fan, "--no-lateral", "--barriers", _folder.Layer("wall.gpkg", ["HEIGHT"], [wkt, height]), .. more]);

        var level = Behind("LINESTRING (25 -90, 25 90)", "6,5 m");

        // δ = 2 × 25.125 - 50 = 0.249 m, so Δdif = 10 lg(3 + 40 × 0.249/0.68) = 12.5 dB, less some 3 dB that the hard ground gives back.
        (AtFifty - 3 - level).Should().BeInRange(12.5 - 4, 12.5 - 2);
        Behind("LINESTRING Z (25 -90 6.5, 25 90 6.5)", null).Should().Be(level);
        Behind("LINESTRING Z (25 -90 206.5, 25 90 206.5)", null, "--dem", Plateau, "--z-is", "height", "--barrier-z-is", "altitude")
            .Should().Be(level);
        Behind("LINESTRING Z (25 -90 200, 25 90 200)", 6.5, "--dem", Plateau, "--z-is", "height", "--barrier-z-is", "altitude").Should()
            .Be(level);
    }

    [TestCase(null, null, 0.25)]
    [TestCase(0.5, null, 0.5)]
    [TestCase(0.5, 0.9, 0.9)]
    public void Absorption_comes_from_the_band_then_ALPHA_then_the_option(double? alpha, double? at500, double used)
    {
        var wall = _folder.Layer("wall.gpkg", ["ALPHA", "alpha500"], ["LINESTRING Z (-10 -50 40, -10 50 40)", alpha, at500]);

        var level = _folder.Level("50,0", "--points", Fan, "--barriers", wall, "--wall-absorption", "0.25");

        var image = AtFifty - 20 * Math.Log10(70.0 / 50) - 0.02 * 2.36 + Decibels.FromEnergy(1 - used);
        level.Should().BeApproximately(Decibels.Sum(AtFifty, image), 0.005);
    }

    [Test]
    public void One_A_weighted_power_is_spread_by_a_spectrum()
    {
        var source = _folder.Layer("a.gpkg", ["LWA", "SPECTRUM"], ["POINT Z (0 0 4)", 86.8, null]);
        var pink = _folder.Level("50,0", "--points", _folder.Source("pink.gpkg", "POINT Z (0 0 4)", 86.8 - 6.985));

        _folder.Level("50,0", "--points", source).Should().BeApproximately(AtFifty, 0.005);
        _folder.Numbers("ln").Single().Should().BeApproximately(AtFifty, 0.005);
        _folder.Level("50,0", "--points", source, "--spectrum", "pink").Should().BeApproximately(pink, 0.005);
        _folder.Level("50,0", "--points", source, "--spectrum", "5,5,5,5,5,5,5,5").Should().BeApproximately(pink, 0.005);
        _folder.Map("--points", source, "--spectrum", "mauve", "--extent=0,10,10,20").ShouldRefuse("mauve", "pink");
    }

    [Test]
    public void Lines_are_per_metre_and_areas_per_square_metre()
    {
        var point = _folder.Level("300,0", "--points", _folder.Source("p.gpkg", "POINT Z (0 0 2)", 90));

        _folder.Level("300,0", "--lines", _folder.Source("l.gpkg", "LINESTRING Z (0 -5 2, 0 5 2)", 80)).Should()
            .BeApproximately(point, 0.01);
        _folder.Level("300,0", "--areas", _folder.Source("a.gpkg", "POLYGON ((-5 -5, 5 -5, 5 5, -5 5, -5 -5))", 70, ("HEIGHT", 2.0)))
            .Should().BeApproximately(point, 0.01);
    }

    [Test]
    public void Roads_are_lines_of_their_emission_5_cm_above_hard_ground()
    {
        const string Line = "LINESTRING (-200 0, 200 0)";
        var power = CnossosRoadEmission.Edition2021.PerMetre(
            [new VehicleFlow(VehicleClass.Light, 1000, 50)], new RoadConditions { Temperature = 15 });
        var lines = _folder.Layer("l.gpkg", MapWorkspace.Bands("LWD"), [Line, .. power.Levels().Cast<object?>()]);

        var road =
            _folder.Level("0,30", "--roads", _folder.Layer("r.gpkg", ["LV_D", "LV_SPD_D"], [Line, 1000, 50]), "--ground-factor", "1");

        _folder.Level("0,30", "--lines", lines, "--ground-factor", "1", "--source-ground-factor", "0").Should()
            .BeApproximately(road, 0.002);
        _folder.Level("0,30", "--lines", lines, "--ground-factor", "1").Should().BeLessThan(road - 1);
    }

    [Test]
    public void A_directivity_table_is_aimed_by_each_source()
    {
        var table = _folder.Text("d.csv", "DIR_ID;Azimuth;D\nhorn;0;3,5\nhorn;180;-10\n");
        string Horn(string id, double yaw) => _folder.Layer("h.gpkg", ["LWD500", "DIR_ID", "YAW"], ["POINT Z (0 0 4)", 90.0, id, yaw]);

        _folder.Level("50,0", "--points", Horn("Horn", 90), "--directivity", table).Should().BeApproximately(AtFifty + 3.5, 0.005);
        _folder.Level("50,0", "--points", Horn("horn", 270), "--directivity", table).Should().BeApproximately(AtFifty - 10, 0.005);
        _folder.Map("--points", Horn("bell", 0), "--directivity", table, "--extent=0,10,10,20").ShouldRefuse("bell", "horn");
    }

    [Test]
    public void Layers_in_degrees_are_reprojected_to_the_system_that_is_named()
    {
        var degrees = _folder.PathOf("degrees.gpkg");
        Workspace.Tool("ogr2ogr", ["-t_srs", "EPSG:4326", degrees, Fan]).ShouldSucceed();

        _folder.Map("--points", degrees, "--extent=0,10,10,20").ShouldRefuse("degrees", "--crs");
        _folder.Level("50,0", "--points", degrees, "--crs", "EPSG:3763").Should().BeApproximately(AtFifty, 0.005);
    }

    [Test]
    public void Empty_layers_of_the_scene_change_nothing()
    {
        var empty = _folder.Text("empty.geojson", """{"type": "FeatureCollection", "features": []}""");

        _folder.Level("50,0", "--points", Fan, "--buildings", empty, "--barriers", empty, "--ground", empty, "--crs", "EPSG:3763")
            .Should().BeApproximately(AtFifty, 0.005);
    }

    [Test]
    public void Tables_give_sources_and_receivers_their_altitude_in_a_column_z()
    {
        var sources = _folder.Text("s.csv", "x;y;z;lwd500\n0;0;204;90,0\n");
        var receivers = _folder.Text("r.csv", "x,y,z\n50,0,204\n50,0,199\n");

        _folder.Map("--points", sources, "--receivers", receivers, "--dem", Plateau, "--z-is", "altitude").ShouldSucceed();

        _folder.Numbers("ld")[0].Should().BeApproximately(AtFifty, 0.005);
        _folder.Cells("status").Should().Equal("ok", "underground");
    }

    [Test]
    public void Explain_writes_3D_paths_whose_levels_add_up()
    {
        var houses = _folder.Layer("houses.gpkg", ["height"], [Workspace.Box(20, -5, 30, 8), 9], [Workspace.Box(0, 20, 60, 30), 12]);

        var level = _folder.Level("50,0", "--points", Fan, "--buildings", houses, "--explain", "1");

        _folder.Cells("kind", "paths.csv").Distinct().Should().BeEquivalentTo("direct", "left", "right", "reflected");
        Decibels.Sum(_folder.Numbers("ld", "paths.csv").Select(part => part!.Value)).Should().BeApproximately(level, 0.002);
        _folder.Result("paths.gpkg").Features.Max(path => path.Geometry!.Coordinates.Max(corner => corner.Z)).Should().Be(9);
    }

    [TestCase("most-exposed", new[] { 0.0, 0, 0, 40, 0, 0 })]
    [TestCase("median", new[] { 0.0, 20, 0, 20, 0, 0 })]
    public void Exposure_shares_residents_over_facade_receivers(string rule, double[] residents)
    {
        var houses = _folder.Layer("houses.gpkg", ["people"], [Workspace.Box(0, 0, 10, 10), 40]);
        var facades = _folder.Text("f.csv", "x,y,lden\n5,-0.1,68\n10.1,5,57\n5,10.1,54\n-0.1,5,\n2,-0.1,52\n");

        _folder.Job(
            "exposure", "--facade-levels", facades, "--facade-rule", rule, "--buildings", houses, "--building-residents-field", "people")
            .ShouldSucceed();

        _folder.Numbers("residents", "exposure.csv").Take(6).Should().Equal(residents.Cast<double?>());
        _folder.Column("exposure.gpkg|layername=buildings", "lden").Should().Equal(68.0);
    }

    [Test]
    public void Facades_go_from_map_to_exposure_without_party_walls_or_their_own_reflection()
    {
        var points = _folder.Layer("plant.gpkg", ["LWD500", "LWE500", "LWN500"], ["POINT Z (0 0 4)", 90.0, 85.0, 80.0]);
        var houses = _folder.Layer("houses.gpkg", ["height"], [Workspace.Box(50.1, -2, 54.1, 2), 9], [Workspace.Box(54.1, -2, 58.1, 2), 9]);
        var map = _folder.PathOf("map");

        Workspace.Run("map", "--points", points, "--buildings", houses, "--facades", "--out", map).ShouldSucceed();
        _folder.Job("exposure", "--facade-levels", Path.Combine(map, "facades.gpkg"), "--buildings", houses).ShouldSucceed();

        _folder.Cells("building", "../map/facades.csv").Should().Equal("1", "1", "1", "2", "2", "2");
        _folder.Column("exposure.gpkg|layername=buildings", "lden")[0].Should().Be(44.7);
    }

    [TestCase("--ground-factor=2", "--ground-factor")]
    [TestCase("--favourable=50,75", "--favourable")]
    [TestCase("--wall-absorption=0.1,0.2", "--wall-absorption")]
    [TestCase("--ground-method=alternative", "iso9613")]
    [TestCase("--explain=7", "--explain")]
    [TestCase("--facades", "--buildings")]
    [TestCase("--spacing=0.01", "limit")]
    public void A_wrong_option_is_refused(string option, string text) =>
        _folder.Map("--points", Fan, "--extent=0,10,1000,2000", option).ShouldRefuse(text);

    [Test]
    public void A_wrong_layer_is_refused_by_name()
    {
        const string Grid = "--extent=0,10,10,20";

        _folder.Map(Grid).ShouldRefuse("--points");
        _folder.Map("--points", Fan).ShouldRefuse("--receivers");
        _folder.Map("--points", Fan, "--extent=90000,0,90010,10").ShouldRefuse("do not overlap", "90000", "fan.gpkg");
        _folder.Map("--lines", Fan, Grid).ShouldRefuse("fan.gpkg", "feature 1", "Point");
        _folder.Map("--points", _folder.Layer("n.gpkg", ["power"], ["POINT (0 0)", 90]), Grid).ShouldRefuse("n.gpkg", "LWD63", "power");
        _folder.Map("--points", _folder.Layer("t.gpkg", ["LWD63"], ["POINT (0 0)", "loud"]), Grid)
            .ShouldRefuse("t.gpkg", "feature 1", "loud");
        _folder.Map("--points", Fan, Grid, "--ground", _folder.Layer("g.gpkg", ["G"], [Workspace.Box(0, 0, 9, 9), 50]))
            .ShouldRefuse("g.gpkg", "0 to 1");
        _folder.Map("--points", Fan, Grid, "--barriers", _folder.Layer("b.gpkg", [], ["LINESTRING (5 0, 5 9)"]))
            .ShouldRefuse("b.gpkg", "no height");
        _folder.Map("--points", Fan, Grid, "--buildings", _folder.Layer("h.gpkg", [], [Workspace.Box(3, 3, 9, 9)]))
            .ShouldRefuse("h.gpkg", "no height");
    }
}
