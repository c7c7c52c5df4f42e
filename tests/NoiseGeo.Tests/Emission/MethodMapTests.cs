using NoiseGeo.Cli;
using NoiseGeo.Jobs;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Emission;

/// <summary>Schall 03 and NMPB-Routes-96 through the map command.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class MethodMapTests : IDisposable
{
    private const string Line = "LINESTRING (0 -1000, 0 1000)";

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    private string[] Rails(string counts = "day,evening,night\nic-electric,130,12,16", int yard = 0) =>
        ["--rails", _work.Layer("rails.gpkg", ["yard"], [Line, yard]), "--trains", _work.Text("trains.csv", "train," + counts)];

    private Dictionary<string, double?> Map(string method, params string[] more)
    {
        _work.Job(["map", "--method", method, "--exact", "--receivers", _work.Text("at.csv", "x,y,zone\n25,0,Wohngebiet\n50,0,"), .. more])
            .ShouldSucceed();
        var layer = _work.Result("receivers.gpkg");
        return layer.Fields.Zip(layer.Features[0].Values).ToDictionary(cell => cell.First.Name, cell => cell.Second as double?);
    }

    [Test]
    public void Rating_levels_have_the_law_s_periods_and_are_rounded_up_against_the_limits()
    {
        var levels = Map("schall03", [.. Rails(), "--zone", "commercial"]);

        // 10, 4 and 2 trains an hour are 8.75 an hour from 6 to 22 h, and 2.25 from 22 to 6 h.
        (levels["lr_day"] - levels["ld"]).Should().BeApproximately(10 * Math.Log10(0.875), 0.002);
        (levels["lr_night"] - levels["ld"]).Should().BeApproximately(10 * Math.Log10(0.225), 0.002);
        (levels["lden"] - levels["ld"]).Should().BeApproximately(10 * Math.Log10((13 + 1.2 * Math.Sqrt(10) + 16) / 24), 0.002);
        levels["rated_night"].Should().Be(Math.Ceiling(levels["lr_night"]!.Value));
        (levels["limit_night"], levels["excess_night"]).Should().Be((49, levels["rated_night"] - 49));
        _work.Column("receivers.gpkg", "limit_day").Should().Equal(59.0, 69.0);
        ((int)_work.Summary["receivers"]!["over_limit"]!["residential"]!["night"]!).Should().Be(2);
    }

    [TestCase(Language.En, "Lr,day", "Lr,night")]
    [TestCase(Language.Pt, "Lr,dia", "Lr,noite")]
    public void Rating_levels_have_their_own_names_in_the_legends(Language language, string day, string night)
    {
        string[] command = ["map", "--method", "schall03", .. Rails(), "--extent", "20,0,40,20", "--out", _work.Out];
        var wishes = new OutputWishes { Legends = language };

        CommandLine.Run(command, TextWriter.Null, TextWriter.Null, wishes, CancellationToken.None).Should().Be(0);

        string Legend(string level) => File.ReadAllText(_work.PathOf($"out/{level}.qml"));
        Legend("lr_day").Should().Contain($"55 &lt; {day} ≤ 60").And.NotContain("Ld");
        Legend("lr_night").Should().Contain($"45 &lt; {night} ≤ 50").And.NotContain("Ln");
        Legend("ln").Should().Contain("45 &lt; Ln ≤ 50");
    }

    [TestCase(0, 5)]
    [TestCase(1, 0)]
    public void The_bonus_lowers_only_the_rating_levels_of_open_line(int yard, double bonus)
    {
        var (plain, lowered) = (Map("schall03", Rails(yard: yard)), Map("schall03", [.. Rails(yard: yard), "--rail-bonus"]));

        (plain["lr_day"] - lowered["lr_day"]).Should().BeApproximately(bonus, 0.002);
        lowered["lden"].Should().BeApproximately(plain["lden"]!.Value, 0.002);
    }

    [TestCase("schall03")]
    [TestCase("nmpb96")]
    [TestCase("cnossos")]
    public void The_emission_file_gives_the_same_map(string method)
    {
        var sources = method == "schall03" ? Rails("day,night\nice1,160,8")
            : ["--roads", _work.Layer("roads.gpkg", ["LV_D", "HGV_E", "LV_N", "SPEED"], [Line, 900, 30, 80, 70])];
        string[] scene = ["--ground-factor", "1", "--barriers", _work.Layer("wall.gpkg", ["HEIGHT"], ["LINESTRING (4 -50, 4 50)", 2])];
        Workspace.Run(["emission", "--method", method, .. sources, "--out", _work.PathOf("emission")]).ShouldSucceed();

        var (direct, fed) =
            (Map(method, [.. sources, .. scene]), Map(method, ["--lines", _work.PathOf("emission/emission.gpkg"), .. scene]));

        foreach (var name in direct.Keys.Where(name => name is "ld" or "le" or "ln" or "lr_day" or "lr_night"))
        {
            fed[name].Should().BeApproximately(direct[name]!.Value, 0.003, name);
        }
    }

    // 1,000 cars at 100 km/h have 87.098 dB(A) a metre. Hard ground adds 3 dB, and the receiver is 25.244 m from the line.
    [Test]
    public void Nmpb_over_hard_ground_is_a_line_source()
    {
        var levels = Map("nmpb96", "--roads", _work.Layer("roads.gpkg", ["LV_D", "SPEED"], [Line, 1000, 100]), "--favourable", "0");

        (double Spectrum, double Air)[] bands = [(-14.5, 0.38), (-10.2, 1.13), (-7.2, 2.36), (-3.9, 4.08), (-6.4, 8.75), (-11.4, 26.4)];
        var energy = Enumerable.Range(-1000, 2000).Select(y => double.Hypot(25.244, y + 0.5))
            .Sum(d => bands.Sum(band => Math.Pow(10, (87.098 + band.Spectrum - 11 + 3 - band.Air * d / 1000) / 10) / (d * d)));
        levels["ld"].Should().BeApproximately(10 * Math.Log10(energy), 0.02);
    }

    [Test]
    public void A_grid_gets_the_rating_levels_too()
    {
        var atReceiver = Map("schall03", Rails());

        _work.Job(["map", "--method", "schall03", .. Rails(), "--extent=25,0,45,20", "--exact", "--explain", "25,0"]).ShouldSucceed();

        ((double)_work.ResultGrid("lr_night.tif")[0, 0]).Should().BeApproximately(atReceiver["lr_night"]!.Value, 0.001);
        _work.Result("paths.gpkg|layername=paths").Features.Should().NotBeEmpty();
    }

    [Test]
    public void An_absorbing_base_gives_a_reflecting_barrier_its_screening_back()
    {
        double With(double alpha, double absorbingBase) => Map("schall03",
            [.. Rails(), "--barriers", _work.Layer("wall.gpkg", ["HEIGHT", "ALPHA", "H_ABS"],
                ["LINESTRING (4 -2000, 4 2000)", 3, alpha, absorbingBase])])["ld"]!.Value;

        With(0, 3).Should().Be(With(0.9, 0)).And.BeLessThan(With(0, 0) - 1);
    }

    [TestCase("cnossos", "--zone", "mixed", "schall03")]
    [TestCase("schall03", "--zone", "rural", "hospital, residential, mixed, commercial")]
    public void A_setting_that_does_not_fit_is_refused(string method, string option, string value, string text) =>
        _work.Job(["map", "--method", method, .. Rails(), "--extent=0,0,10,10", option, value]).ShouldRefuse(text);
}
