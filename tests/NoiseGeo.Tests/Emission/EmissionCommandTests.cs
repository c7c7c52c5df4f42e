using NoiseGeo.Acoustics;
using NoiseGeo.Grids;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Emission;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class EmissionCommandTests : IDisposable
{
    private const string Line = "LINESTRING (0 0, 200 0)", Other = "LINESTRING (0 50, 200 50)", Result = "emission.gpkg|layername=emission";

    // At 1 kHz one Fz7 an hour has 63, 51, 32, 47 and 42 dB on the rail head.
    private static readonly double Locomotive = Decibels.Sum(63, 51, 32, 47, 42);

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    private double First(string field) => (double)_work.Column(Result, field)[0]!;

    private Outcome Rails(string trains, string field = "VMAX", object? value = null) => _work.Job("emission", "--method", "schall03",
        "--rails", _work.Layer("rails.gpkg", ["section", field], [Line, "007", value], [Other, "B", null]), "--trains",
            _work.Text("trains.csv", trains));

    [Test]
    public void Roads_get_their_power_by_band_and_keep_their_fields()
    {
        var roads = _work.Layer("roads.gpkg", ["name", "LV_D", "LV_SPD_D", "lv_n", "lv_spd_n", "HEIGHT"],
            [Line, "=Rua", 700, 70, "70,0", "70 km/h", 6]);

        _work.Job("emission", "--method", "cnossos", "--roads", roads, "--temperature", "20").ShouldSucceed();

        First("LWD1000").Should().BeApproximately(80.2235, 0.001);
        First("LWN1000").Should().BeApproximately(70.2235, 0.001);
        First("LWDA").Should()
            .BeApproximately(OctaveBands.AWeightedTotal([.. OctaveBands.Frequencies.ToArray().Select(band => First($"LWD{band}"))]), 0.002);
        (First("HEIGHT"), _work.Column(Result, "HEIGHT_in")[0], _work.Column(Result, "name")[0]).Should().Be((6.05, 6L, "=Rua"));
        _work.Result(Result).Find("LWE63").Should().Be(-1, "the roads have no evening");
    }

    [TestCase("HV_D", "not read: HV_D")]
    [TestCase("HGV_D", "lacks HGV_N")]
    public void Traffic_that_would_be_lost_gets_a_warning(string field, string warning) =>
        _work.Job("emission", "--roads", _work.Layer("roads.gpkg", ["LV_D", "LV_N", "SPEED", field], [Line, 700, 70, 50, 100]))
            .ShouldSucceed().Error.Should().Contain(warning);

    // A lorry a kilometre at 63 Hz: 115.82 dB up 8 %, 113.63 dB down, and 114.86 dB both ways, less 30 dB.
    [TestCase(1, 85.82)]
    [TestCase(2, 83.63)]
    [TestCase(null, 84.86)]
    public void The_gradient_comes_from_the_terrain_and_the_way(int? way, double level)
    {
        var dem = _work.Raster("dem.tif", Grid.FromFunction(new Lattice(-200, -200, 20, 20, 40, 21), (x, _) => 100 + 0.08 * x));
        var roads = _work.Layer("roads.gpkg", ["pesados", "WAY"], [Line, 70, way]);

        _work.Job("emission", "--roads", roads, "--dem", dem, "--temperature", "20", "--road-fields", "HGV_D=pesados", "--road-defaults",
            "SPEED=70").ShouldSucceed();

        _work.Column(Result, "LWD63").Should().ContainSingle().Which.As<double>().Should().BeApproximately(level, 0.01);
    }

    [Test]
    public void Z_with_terrain_needs_its_meaning_and_then_gives_the_gradient()
    {
        var dem = _work.Raster("dem.tif", Grid.FromFunction(new Lattice(-200, -200, 20, 20, 40, 21), (_, _) => 100));
        string[] job = ["emission", "--dem", dem, "--roads",
            _work.Layer("roads.gpkg", ["HGV_D", "SPEED"], ["LINESTRING Z (0 0 100, 200 0 116)", 70, 70])];

        _work.Job(job).ShouldRefuse("roads.gpkg", "--z-is");
        _work.Job([.. job, "--z-is", "altitude"]).ShouldSucceed();
        First("GRADIENT").Should().Be(8);
    }

    // 1,000 cars at 30 km/h: 29.4 dB fluid and 34 − 9.3 lg 1.5 = 32.362 dB pulsed, plus 30 + 20 − 3.9.
    [TestCase(null, 75.5)]
    [TestCase("Pulsed", 78.462)]
    public void Nmpb_reads_the_same_fields(string? flow, double level)
    {
        _work.Job("emission", "--method", "nmpb96", "--roads",
            _work.Layer("roads.gpkg", ["LV_D", "LV_SPD_D", "FLOW"], [Line, 1000, 30, flow])).ShouldSucceed();

        First("LWD1000").Should().BeApproximately(level, 0.001);
        (First("HEIGHT"), _work.Column(Result, "LWD63")[0]).Should().Be((0.5, null));
    }

    [TestCase("PVMT", "gravel", "NL14")]
    [TestCase("HGV_D", 10, "HGV_SPD_D")]
    [TestCase("MV_D", -1, "MV_D")]
    [TestCase("WAY", "sideways", "1, 2, 3")]
    [TestCase("JUNC_TYPE", 1, "JUNC_DIST")]
    [TestCase("PM_STUD", 50, "0 to 1")]
    public void A_wrong_road_is_named(string field, object value, string text) =>
        _work.Job("emission", "--roads", _work.Layer("roads.gpkg", ["LV_D", "LV_SPD_D", field], [Line, 1, 50, null], [Other, 1, 50, value]))
            .ShouldRefuse("roads.gpkg, feature 2", text);

    [Test]
    public void Trains_join_their_sections_as_a_spreadsheet_keeps_them()
    {
        Rails("Horário 2025\n\nSection;Train;Vehicles;Day;Evening;Night;Speed (km/h)\n7;loco;Fz7;65;3;;100\n;again;1 x "
            + "Fz7;65;0;8;100\nTotal;;;130;3;8;\n")
            .ShouldWarn("1 sections have no trains", "features 2");

        _work.Column(Result, "HEIGHT").Should().Equal(0.0, 4.0, 5.0);
        First("LWD1000").Should().BeApproximately(Locomotive + 10, 0.001);
        First("LWN1000").Should().BeApproximately(Locomotive, 0.001);
        First("LWRD1000").Should().BeApproximately(Locomotive + 10 * Math.Log10((130 + 2 + 1) / 16.0), 0.001);
    }

    [Test]
    public void Day_and_night_alone_are_the_law_s_periods()
    {
        Rails("section,fz7,day,night,speed\n007; B,1,160,8,200\n", "VMAX", 100).ShouldWarn("6-22 h");

        First("LWRD1000").Should().BeApproximately(Locomotive + 10, 0.001);
        First("LWRN1000").Should().BeApproximately(Locomotive, 0.001);
        _work.Column(Result, "HEIGHT").Should().HaveCount(6);
    }

    // Six of 24 wagons on cast iron: 64 + 10 lg 24 for the rail, 68 + 10 lg 6 and 54 + 10 lg 18 for the wheels, 32 + 10 lg 24 for the air.
    [Test]
    public void A_track_may_carry_its_own_standard_train()
    {
        var rails = _work.Layer("rails.shp", ["train", "day", "evening", "night", "composite_share"],
            [Line, "Güterzug (bespannt mit E-Lok)", 13, 0, 0, 0.75]);

        _work.Job("emission", "--rails", rails).ShouldSucceed();

        First("LWD1000").Should().BeApproximately(Decibels.Sum(Locomotive, 77.802, 75.782, 66.553, 45.802), 0.002);
    }

    [TestCase("section,train,day,evening,night\nB,TGV,1,1,1", "line 2", "'TGV'", "ice1", "freight-diesel")]
    [TestCase("section,train,day,evening,night\nB,ice1,1,1,1\nC,ice1,1,1,1", "line 3", "'C'", "007, B")]
    [TestCase("section,train,day,evening,night,brake\nB,ic-diesel,1,1,1,composite", "line 2", "Fz9", "axle-disc, cast-iron")]
    [TestCase("section,train,day,evening,night\nB,metro,1,1,1", "line 2", "feature 2", "speed")]
    [TestCase("section,train,day,evening,nihgt\nB,ice1,1,1,1", "line 2", "night", "no such column")]
    [TestCase("section,train,day,evening,night\nB,ice1,-1,1,1", "line 2", "negative")]
    [TestCase("section,train,day (trains/h),evening,night\nB,ice1,1,1,1", "'day (trains/h)'", "whole period")]
    [TestCase("section,train,day,evening,night\n,,trains/h,trains/h,trains/h\nB,ice1,1,1,1", "'day trains/h'", "whole period")]
    public void A_wrong_train_is_named_with_the_accepted_values(string trains, params string[] texts) =>
        Rails(trains).ShouldRefuse(["trains.csv", .. texts]);

    [Test]
    public void A_wrong_track_is_named_with_the_accepted_values() =>
        Rails("section,train,day,evening,night\n*,ice1,1,1,1", "BRIDGE", "yes")
            .ShouldRefuse("rails.gpkg, feature 1", "'yes'", "steel-direct");

    [Test]
    public void Yard_events_are_shared_over_their_feature()
    {
        var yards = _work.Layer("yards.gpkg", ["source", "day", "evening", "night"],
            ["POINT (0 0)", "buffer-older", 130, 0, 0], [Workspace.Box(0, 0, 10, 10), "brake-shoe", 13, 0, 0], [Line, "curve", 13, 0, 0]);

        _work.Job("emission", "--yards", yards).ShouldSucceed();

        (First("LWD1000"), First("HEIGHT")).Should().Be((91 - 6 + 6 + 10, 1.5));
        _work.Column("emission.gpkg|layername=yard_areas", "LWD1000").Should().Equal(95.0 - 18 + 6 - 20);
        _work.Column("emission.gpkg|layername=yard_lines", "LWD1000").Should().Equal(69.0 - 8 + 6);
    }
}
