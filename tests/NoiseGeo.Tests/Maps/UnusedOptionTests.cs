using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Maps;

/// <summary>An option of map or emission is named exactly when the method, the other options or the features leave it no effect.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class UnusedOptionTests : IDisposable
{
    private const string Line = "LINESTRING (0 -100, 0 100)";
    private const string Wall = "LINESTRING (10 -8, 10 8)";

    private readonly MapWorkspace _work = new();

    public void Dispose() => _work.Dispose();

    // Each case is an option, a run on which it has no effect, and a run on which it changes the level.
    [TestCase("--favourable 0", "--method iso9613 ROADS SOFT", "ROADS SOFT")]
    [TestCase("--humidity 20", "--method schall03 RAILS", "ROADS")]
    [TestCase("--ground-factor 1", "--method schall03 RAILS", "ROADS")]
    [TestCase("--ground-factor 1", "--method iso9613 --ground-method alternative ROADS", "--method iso9613 ROADS")]
    [TestCase("SOFT", "--method schall03 RAILS", "ROADS")]
    [TestCase("--no-lateral", "ROADS WALL", "POINT WALL")]
    [TestCase("--no-lateral", "--method nmpb96 POINT WALL", "--method iso9613 POINT WALL")]
    [TestCase("--road-edition 2015", "--method nmpb96 ROADS", "ROADS")]
    [TestCase("--flow pulsed", "ROADS", "--method nmpb96 ROADS")]
    [TestCase("--flow pulsed", "--method nmpb96 ROADS --road-defaults FLOW=fluid", "--method nmpb96 ROADS")]
    [TestCase("--road-defaults FLOW=pulsed", "ROADS", "--method nmpb96 ROADS")]
    [TestCase("--spectrum white", "ROADS", "POINT")]
    [TestCase("--spectrum white", "BANDS", "POINT")]
    [TestCase("--source-height 9", "BANDS", "POINT")]
    [TestCase("--height 9", "ROADS HIGH", "ROADS")]
    [TestCase("--reflections 0", "POINT", "POINT MIRROR")]
    [TestCase("--wall-absorption 0.9", "POINT MIRROR --reflections 0", "POINT MIRROR")]
    [TestCase("--wall-absorption 0.9", "POINT WALL", "POINT MIRROR")]
    public void An_option_of_map_is_named_when_it_changes_nothing(string option, string idle, string effective)
    {
        var name = Arguments(option)[0];

        var without = Map(idle).Level;
        var with = Map($"{idle} {option}");
        with.Said.Should().MatchRegex($"{name}.* has no effect");
        with.Level.Should().Be(without);

        without = Map(effective).Level;
        with = Map($"{effective} {option}");
        with.Said.Should().NotContain("has no effect");
        with.Level.Should().NotBe(without);
    }

    [TestCase("--temperature 5", "--method nmpb96 ROADS")]
    [TestCase("--temperature 5", "ROADS --road-defaults TEMP_D=10")]
    [TestCase("--periods 6,18,22", "ROADS")]
    [TestCase("--z-is height", "ROADS")]
    [TestCase("--road-edition 2015", "RAILS")]
    [TestCase("--rail-defaults day=5", "RAILS")]
    [TestCase("--road-defaults SPEED=90", "ROADS")]
    public void An_option_of_emission_is_named_when_it_changes_nothing(string option, string idle)
    {
        _work.Job(["emission", .. Arguments(idle)]).ShouldSucceed();
        var without = _work.Summary["total_power_dba"]!.ToString();

        _work.Job(["emission", .. Arguments($"{idle} {option}")]).ShouldWarn(Arguments(option)[0], "has no effect");

        _work.Summary["total_power_dba"]!.ToString().Should().Be(without);
    }

    [Test]
    public void A_run_that_reuses_its_tiles_names_the_option_again()
    {
        string[] arguments = [.. Arguments("BANDS --source-height 9"), "--extent=20,0,30,10"];
        _work.Map(arguments).ShouldSucceed();

        _work.Map(arguments).ShouldWarn("--source-height has no effect");

        ((int)_work.Summary["tiles"]!["computed"]!).Should().Be(0);
    }

    [TestCase("ROADS --road-defaults HEIGHT=-3")]
    [TestCase("RAILS --rail-defaults HEIGHT=-3")]
    public void Emission_reports_a_negative_height(string sources) =>
        _work.Job(["emission", .. Arguments(sources)]).ShouldWarn("negative HEIGHT");

    private (double Level, string Said) Map(string text)
    {
        var arguments = Arguments(text.Contains("HIGH", StringComparison.Ordinal) ? text : text + " RECEIVER");
        var said = _work.Map(arguments).ShouldSucceed().Error;
        return (_work.Numbers("ld").Single()!.Value, said);
    }

    private string[] Arguments(string text) => [.. text.Split(' ').SelectMany(Expanded)];

    private string[] Expanded(string word) => word switch
    {
        "ROADS" => ["--roads", _work.Layer("roads.gpkg", ["LV_D", "SPEED"], [Line, 900, 50])],
        "RAILS" => ["--rails", _work.Layer("rails.gpkg", ["train", "day", "evening", "night"], [Line, "ic-electric", 130, 12, 16])],
        "POINT" => ["--points", _work.Layer("point.gpkg", ["LWDA"], ["POINT (0 0)", 100])],
        "BANDS" => ["--points", _work.Source("bands.gpkg", "POINT (0 0)", 90, ("HEIGHT", 2))],
        "WALL" => ["--barriers", _work.Layer("wall.gpkg", ["HEIGHT", "ALPHA"], [Wall, 8, 0.5])],
        "MIRROR" => ["--barriers", _work.Layer("mirror.gpkg", ["HEIGHT"], ["LINESTRING (-50 10, 200 10)", 20])],
        "SOFT" => ["--ground", _work.Layer("soft.gpkg", ["G"], [Workspace.Box(-200, -200, 200, 200), 1.0])],
        "RECEIVER" => ["--receivers", _work.Layer("at.gpkg", ["name"], ["POINT (150 0)", "a"])],
        "HIGH" => ["--receivers", _work.Layer("high.gpkg", ["HEIGHT"], ["POINT (150 0)", 6])],
        _ => [word],
    };
}
