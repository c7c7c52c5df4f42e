using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Delivery;

public class ConflictsAndValidationTests : DeliveryFixture
{
    private const string Buildings = "conflicts.gpkg|layername=buildings";

    [Test]
    public void Without_zones_everything_is_unclassified_and_exactly_5_dB_over_is_no_priority()
    {
        Scene.Job(["conflicts", .. Grids, .. People]).ShouldSucceed();

        Rows(Buildings, "zone", "lden_excess", "ln_excess", "priority").Should().Equal("unclassified|-4|-3|False", "unclassified|5|6|True");
        (Number("lden.residents_over"), Number("lden.residents_priority"), Number("ln.residents_priority")).Should().Be((7500, 0, 7500));
        Scene.ResultGrid("conflicts_lden.tif")[4, 1].Should().Be(71 - 63);

        // At mid-height, 63 dB is at x = 23 and 68 dB at x = 33; the map ends at x = 55 and is 40 m wide.
        Rows("conflicts.gpkg|layername=lden_conflicts", "priority").Should().Equal("False", "True");
        Number("lden.area_over_m2").Should().BeApproximately(32 * 40, 20);
    }

    [Test]
    public void Zones_are_read_by_their_Portuguese_names()
    {
        var zones = Scene.Layer(
            "z.shp", ["ZONA"], [Workspace.Box(-9, -9, 25, 50), "Zona Sensível"], [Workspace.Box(25, -9, 60, 50), "mista"]);

        Scene.Job(["conflicts", "--lden", Lden, "--zones", zones, .. People]).ShouldSucceed();

        Rows(Buildings, "zone", "lden_limit", "lden_excess").Should().Equal("sensitive|55|4", "mixed|65|3");
    }

    [Test]
    public void An_unknown_zone_is_refused_with_its_feature() => Scene
        .Job("conflicts", "--lden", Lden, "--zones", Scene.Layer("z.gpkg", ["zona"], [TownWorkspace.Everything, "verde"]))
        .ShouldRefuse("z.gpkg", "feature 1", "verde", "mixed, sensitive");

    [TestCase("nbr10151", "residential", "9.2|5", "18.2|14")]
    [TestCase("bimschv16", "residential", "1|1", "10|10")]
    public void Other_limit_sets_take_the_day_level(string limits, string zone, string low, string tall)
    {
        Scene.Job("conflicts", "--lden", Lden, "--limits", limits, "--zone", zone).ShouldRefuse("not for Lden", "--ld");
        Scene.Job("conflicts", "--ld", Lden, "--limits", limits).ShouldRefuse("no default zone");

        Scene.Job(["conflicts", "--ld", Shifted("ld.tif", 0.2f), "--ln", Ln, "--limits", limits, "--zone", zone, .. People])
            .ShouldSucceed();

        Rows(Buildings, "ld_excess", "ln_excess").Should().Equal(low, tall);
    }

    [Test]
    public void Measurements_are_compared_with_the_uncorrected_map_point_by_point()
    {
        var points = Scene.Text(
            "p.csv", "name;x;y;Lden;Ln;height\nP1;15;10;56,5;49,5;4\nP2;30;20;69,1;;\nP3;30;20;60;;1,5\nP4;300;0;60;;4\n");

        Scene.Job(["validate", .. Grids, "--measurements", points]).ShouldWarn("not compared", "P4");

        Rows("validation.gpkg|layername=points", "name", "indicator", "calculated", "difference", "status").Should().Equal(
            "P1|lden|58.5|2|pass", "P1|ln|49.5|0|pass", "P2|lden|67|-2.1|fail", "P3|lden|67|7|other_height", "P4|lden|||no_level");
        ((string?)Scene.Summary["verdict"], (string?)Scene.Summary["ln"]!["verdict"]).Should().Be(("fail", "pass"));
        Number("lden.mean_difference").Should().Be(-0.05);
    }

    [TestCase("x,y,laeq\n10,10,60\n", "no measured Lden")]
    [TestCase("x,y,lden\n10,10,-99\n", "not a possible level")]
    [TestCase("x,y,lden\n10,10,loud\n", "not a number")]
    public void Measurements_that_hold_no_level_are_refused(string table, string message) =>
        Scene.Job("validate", "--lden", Lden, "--measurements", Scene.Text("p.csv", table)).ShouldRefuse("p.csv", message);
}
