using NoiseGeo.Acoustics;
using NoiseGeo.Grids;
using NoiseGeo.Tests.Maps;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Records;

/// <summary>A field in other units or words gives the result of the same value in the standard ones.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
public sealed class SourceFieldTests : IDisposable
{
    private const string Line = "LINESTRING (0 0, 200 0)";

    private readonly MapWorkspace _work = new();

    public void Dispose() => _work.Dispose();

    [TestCase("SPEED", "PT:urban", "SPEED", "50")]
    [TestCase("SPEED", "PT:motorway", "SPEED", "120")]
    [TestCase("SPEED", "DE:zone30", "SPEED", "30")]
    [TestCase("SPEED", "50 mph", "SPEED", "80.4672")]
    [TestCase("LV_SPD_D (m/s)", "25", "SPEED", "90")]
    [TestCase("SPEED_mph", "50", "SPEED", "80.4672")]
    [TestCase("PVMT", "sett", "PVMT", "NL11")]
    [TestCase("PVMT", "asphalt", "PVMT", "REF")]
    [TestCase("HGV_D [veh/15 min]", "25", "HGV_D", "100")]
    [TestCase("SLOPE (‰)", "80", "SLOPE", "8")]
    [TestCase("TEMP_D (°F)", "32", "TEMP_D", "0")]
    [TestCase("WAY", "-1", "WAY", "2")]
    [TestCase("WAY", "yes", "WAY", "1")]
    [TestCase("WAY", "True", "WAY", "1")]
    [TestCase("WAY", "reversible", "WAY", "3")]
    [TestCase("SPEEDMPH", "50", "SPEED", "80.4672")]
    [TestCase("PVMT", "paving_stones:30", "PVMT", "NL10")]
    public void A_road_reads_the_same(string field, string value, string plainField, string plainValue)
    {
        foreach (var method in new[] { "cnossos", "nmpb96" })
        {
            Power(method, field, value).Should().Be(Power(method, plainField, plainValue));
        }
    }

    [TestCase("SPEED", "signals", "the default")]
    [TestCase("SPEED", "RO:urban", "the default")]
    [TestCase("PVMT", "gravel", "the default surface")]
    [TestCase("surface", "sett", "'surface' looks like PVMT")]
    [TestCase("SPEED", "['50', '70']", "the default")]
    [TestCase("SPEED", "PT:urban;PT:rural", "the default")]
    [TestCase("PVMT", "asphalt;sett", "the default surface")]
    [TestCase("maxspeed", "PT:rural", "look like speeds, but are not read: maxspeed")]
    [TestCase("v_kmh", "90", "look like speeds, but are not read: v_kmh")]
    [TestCase("pct_pesados", "10", "look like traffic, but are not read: pct_pesados")]
    [TestCase("HGV_DAY", "100", "look like traffic, but are not read: HGV_DAY")]
    [TestCase("motos", "20", "look like traffic, but are not read: motos")]
    [TestCase("HGV_D_2019", "100", "looks like HGV_D")]
    public void What_a_road_says_and_is_not_used_is_named(string field, string value, string warning)
    {
        var usual = Power("cnossos", "name", "A");

        Emit("cnossos", field, value).ShouldWarn(warning);

        _work.Column("emission.gpkg", "LWDA")[0].Should().Be(usual);
    }

    [Test]
    public void A_daily_flow_in_an_hourly_field_is_refused() =>
        Emit("cnossos", "HGV_D (veh/day)", "2400").ShouldRefuse("'HGV_D (veh/day)' must be vehicles an hour");

    [Test]
    public void A_share_or_a_daily_flow_is_no_hourly_flow(
        [Values("% pesados", "hgv_pct", "TMDA_pes", "daily_total", "hgv_pcu")] string field)
    {
        var roads = _work.Layer("roads.gpkg", ["LV_D", "SPEED", field], [Line, 700, 50, 10]);

        _work.Job("emission", "--method", "cnossos", "--roads", roads, "--road-fields", "HGV_D=" + field)
            .ShouldRefuse($"'{field}' must be vehicles an hour");
    }

    [TestCase("veh_d", "veh_n")]
    [TestCase("Kfz_Tag", "Kfz_Nacht")]
    public void A_day_s_flow_beside_the_night_s_is_hourly(string day, string night)
    {
        var usual = Power("cnossos", "SLOPE", "0");
        var roads = _work.Layer("own.gpkg", [day, night, "v (legal)"], [Line, 700, 100, 60]);

        _work.Job("emission", "--method", "cnossos", "--roads", roads, "--road-fields", $"LV_D={day},LV_N={night},SPEED=v (legal)")
            .ShouldSucceed();

        _work.Column("emission.gpkg", "LWDA")[0].Should().Be(usual);
    }

    [Test]
    public void A_named_speed_that_no_traffic_takes_is_named() => _work
        .Job(
            "emission", "--method", "cnossos", "--road-fields", "SPEED=maxspeed",
            "--roads", _work.Layer("roads.gpkg", ["LV_D", "LV_SPD_D", "maxspeed"], [Line, 700, 50, 90]))
        .ShouldWarn("SPEED has no effect");

    [Test]
    public void Unread_floors_and_heights_are_named()
    {
        var outcome = _work.Map(
            "--points", _work.Source("s.gpkg", "POINT (0 0)", 90, ("HEIGHT", 1.0)), "--receivers", _work.Text("r.csv", "x,y,Höhe\n10,0,2"),
            "--buildings", _work.Layer("b.gpkg", ["pisos"], [Workspace.Box(20, 0, 25, 5), 7]), "--default-floors", "2");

        outcome.ShouldWarn("'pisos' looks like the number of floors");
        outcome.ShouldWarn("'Höhe' looks like HEIGHT");
    }

    [Test]
    public void A_power_per_kilometre_is_refused() => _work
        .Map("--lines", _work.Layer("s.gpkg", ["LWA (dB/km)"], [Line, 100]), "--receivers", _work.Text("r.csv", "x,y\n10,10"))
        .ShouldRefuse("'dB/km' cannot be converted");

    [TestCase("day (7-19),evening (19-23),night (23-7)", 2)]
    [TestCase("day (07:00-20:00),evening (20h-23h),night (23-7 h)", 0)]
    public void Trains_counted_over_other_hours_are_named(string periods, int warnings)
    {
        var trains = _work.Text("t.csv", $"section,train,{periods}\nA,s-bahn,26,4,2");

        _work.Job("emission", "--method", "schall03", "--rails", _work.Layer("r.gpkg", ["SECTION"], [Line, "A"]), "--trains", trains)
            .ShouldSucceed();

        _work.Summary["warnings"]!.Values<string>().Count(text => text!.Contains("--periods", StringComparison.Ordinal))
            .Should().Be(warnings);
    }

    [Test]
    public void A_track_with_a_vague_limit_takes_the_train_s_speed([Values("signals", "100;120")] string limit)
    {
        var trains = _work.Text("t.csv", "section,train,day,evening,night\nA,s-bahn,26,4,2");
        Outcome Rails(string field) => _work.Job(
            "emission", "--method", "schall03", "--rails", _work.Layer("r.gpkg", ["id", field], [Line, "A", limit]), "--trains", trains);
        Rails("name").ShouldSucceed();
        var unlimited = _work.Column("emission.gpkg", "LWDA");

        Rails("maxspeed").ShouldWarn("gives no one speed");

        _work.Column("emission.gpkg", "LWDA").Should().Equal(unlimited);
    }

    [Test]
    public void A_track_s_own_trains_beside_a_table_are_named() => _work
        .Job(
            "emission", "--method", "schall03", "--rails", _work.Layer("r.gpkg", ["id", "day"], [Line, "A", 80]),
            "--trains", _work.Text("t.csv", "section,train,day,evening,night\nA,s-bahn,26,4,2"))
        .ShouldWarn("its own numbers of trains (day) are not read");

    [Test]
    public void A_height_in_feet_is_kept_apart_from_the_one_written()
    {
        Emit("cnossos", "height_ft", "10").ShouldSucceed();

        ((double)_work.Column("emission.gpkg", "HEIGHT")[0]!).Should().BeApproximately(3.048 + 0.05, 1e-9);
        _work.Column("emission.gpkg", "height_ft_in").Should().Equal("10");
    }

    [Test]
    public void A_filter_on_a_project_file_is_named()
    {
        var project = _work.Text("p.json", """{ "rooms": [{ "id": "a", "use": "other", "volume_m3": 100 }] }""");

        _work.Job("building", "--project", project + "|subset=a=1").ShouldWarn("|subset=a=1 has no effect");
    }

    [Test]
    public void A_survey_s_column_for_a_shared_setting_is_named()
    {
        _work.Text("log.csv", "time,LAeq\n2025-07-01 10:00,60\n2025-07-01 10:30,60");

        _work.Job("measure", "--points", _work.Text("p.csv", "x,y,log,weather\n0,0,log.csv,w.csv"), "--crs", "EPSG:3763")
            .ShouldWarn("'weather' is not read");
    }

    [Test]
    public void Directivities_under_an_unread_name_are_named() => _work
        .Map(
            "--points", _work.Source("s.gpkg", "POINT (0 0)", 90, ("HEIGHT", 1.0)), "--receivers", _work.Text("r.csv", "x,y\n10,0"),
            "--directivity", _work.Text("d.csv", "model,azimuth,d\nfan,0,3\nfan,180,-3\nduct,90,5\nduct,270,5"))
        .ShouldWarn("'model' varies (fan, duct)");

    [Test]
    public void Heights_in_feet_give_the_levels_of_the_same_heights_in_metres()
    {
        double Level(string unit, double perMetre)
        {
            _work.Map(
                "--points", _work.Source("s.gpkg", "POINT (0 0)", 90, ($"height ({unit})", 2 * perMetre)),
                "--barriers", _work.Layer("w.gpkg", [$"height_{unit}"], ["LINESTRING (10 -500, 10 500)", 4 * perMetre]),
                "--buildings", _work.Layer("b.gpkg", [$"Altura [{unit}]"], [Workspace.Box(20, -500, 25, 500), 6 * perMetre]),
                "--receivers", _work.Text("r.csv", FormattableString.Invariant($"x;y;height\nm;m;{unit}\n40;0;{1.5 * perMetre}")))
                .ShouldSucceed();
            return _work.Numbers("ld").Single()!.Value;
        }

        Level("ft", 1 / 0.3048).Should().BeApproximately(Level("m", 1), 0.002);
    }

    [Test]
    public void Terrain_under_roads_that_have_their_own_altitudes_is_named()
    {
        var roads = _work.Layer("roads.gpkg", ["LV_D", "SPEED"], ["LINESTRING Z (0 0 10, 200 0 20)", 700, 50]);
        var terrain = _work.Raster("dem.tif", Grid.FromFunction(new Lattice(-100, -100, 100, 100, 5, 3), (_, _) => 5));

        _work.Job("emission", "--roads", roads, "--dem", terrain, "--z-is", "altitude").ShouldWarn("--dem has no effect");
    }

    [Test]
    public void Third_octave_bands_of_power_are_named()
    {
        var source = _work.Source("s.gpkg", "POINT (0 0)", 90, ("LWD80", 90.0), ("LWD100", 90.0), ("HEIGHT", 1.0));

        _work.Map("--points", source, "--receivers", _work.Text("r.csv", "x,y\n10,0"))
            .ShouldWarn("not read: LWD80, LWD100", "third-octave");
    }

    [Test]
    public void A_weighted_bands_are_not_taken_for_unweighted_ones()
    {
        var source = _work.Layer("s.gpkg", [.. MapWorkspace.Bands("LWD").Select(name => name + " dB(A)")],
            ["POINT (0 0)", .. Enumerable.Repeat<object?>(90.0, OctaveBands.Count)]);

        _work.Map("--points", source, "--receivers", _work.Text("r.csv", "x,y\n10,0")).ShouldRefuse("must be an unweighted level");
    }

    private Outcome Emit(string method, string field, string value) => _work.Job(
        "emission", "--method", method, "--road-defaults", "SPEED=60,SLOPE=6,PVMT=REF",
        "--roads", _work.Layer("roads.gpkg", ["LV_D", field], [Line, 700, value]));

    private double Power(string method, string field, string value)
    {
        Emit(method, field, value).ShouldSucceed();
        return (double)_work.Column("emission.gpkg", "LWDA")[0]!;
    }
}
