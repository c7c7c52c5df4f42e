using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Maps;

/// <summary>What the emission job writes, the map job reads whole or reports.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class PowerFieldTests : IDisposable
{
    private const string Line = "LINESTRING (0 -200, 0 200)";

    private readonly MapWorkspace _work = new();

    public void Dispose() => _work.Dispose();

    [TestCase("cnossos")]
    [TestCase("nmpb96")]
    [TestCase("schall03")]
    public void An_emission_file_gets_no_warning_from_its_own_method(string method) =>
        Map(method, Emit(method)).ShouldSucceed().Error.Should().NotContain("warning");

    [TestCase("schall03", "cnossos", "LWRD… and LWRN…")]
    [TestCase("schall03", "iso9613", "--method schall03")]
    [TestCase("cnossos", "schall03", "the field GS is not used")]
    [TestCase("cnossos", "nmpb96", "63 or 8000 Hz")]
    public void What_another_method_cannot_read_is_named(string emittedBy, string mappedBy, string text) =>
        Map(mappedBy, Emit(emittedBy)).ShouldWarn("emission.gpkg", text);

    [TestCase("HZE500")]
    [TestCase("LWE_500")]
    [TestCase("LWA_E")]
    [TestCase("LWAE")]
    public void An_old_power_field_of_a_road_does_not_pass_into_the_map(string field)
    {
        var roads = _work.Layer("old.gpkg", ["LV_D", "SPEED", field], [Line, 900, 50, 120.0]);
        Workspace.Run("emission", "--roads", roads, "--out", _work.PathOf("emission")).ShouldSucceed();

        Map("cnossos", _work.PathOf("emission/emission.gpkg")).ShouldSucceed();

        _work.Numbers("le").Single().Should().BeNull();
    }

    // 80 dB(A) from 7 to 23 h and 70 at night give the law's night, 22-6 h, one hour of 80 and seven of 70.
    [TestCase("LWRDA")]
    [TestCase("LWRD500")]
    [TestCase("HZRD500")]
    public void A_rating_period_is_read_under_every_name_and_the_other_one_is_derived(string field)
    {
        var weighting = field.EndsWith('A') ? 0 : 3.2;
        var lines = _work.Layer("lines.gpkg", ["LWDA", "LWEA", "LWNA", field], [Line, 80.0, 80.0, 70.0, 76 + weighting]);

        Map("schall03", lines).ShouldSucceed();

        var day = _work.Numbers("ld").Single();
        (_work.Numbers("lr_day").Single() - day).Should().BeApproximately(-4, 0.002);
        (_work.Numbers("lr_night").Single() - day).Should().BeApproximately(10 * Math.Log10((1 + 7 * 0.1) / 8), 0.002);
    }

    // Eight bands of 90 dB are 97.0 dB(A).
    [TestCase(97, false)]
    [TestCase(92, true)]
    public void A_total_that_disagrees_with_its_bands_is_named(double total, bool isNamed) =>
        Map("cnossos", _work.Source("lines.gpkg", Line, 90, ("LWDA", total))).ShouldSucceed()
            .Error.Contains("disagree", StringComparison.Ordinal).Should().Be(isNamed);

    private string Emit(string method)
    {
        string[] sources = method == "schall03"
            ? ["--rails", _work.Layer("rails.gpkg", ["train", "day", "evening", "night"], [Line, "ic-electric", 130, 12, 16])]
            : ["--roads", _work.Layer("roads.gpkg", ["LV_D", "LV_E", "LV_N", "SPEED"], [Line, 900, 300, 80, 70])];
        Workspace.Run(["emission", "--method", method, .. sources, "--out", _work.PathOf("emission")]).ShouldSucceed();
        return _work.PathOf("emission/emission.gpkg");
    }

    private Outcome Map(string method, string lines) =>
        _work.Map("--method", method, "--lines", lines, "--crs", "EPSG:3763", "--receivers", _work.Text("at.csv", "x,y\n25,0\n"));
}
