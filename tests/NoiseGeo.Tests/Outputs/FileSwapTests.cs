using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Outputs;

/// <summary>Whatever stops a run while it puts its files in place, the earlier results come back.</summary>
public class FileSwapTests : TownFixture
{
    private const string Work = "out/.noisegeo-tmp-stopped";

    [Test]
    public void A_swap_that_fails_half_way_is_undone()
    {
        Write("old", "out/a", "out/stale");
        Write("new", "work/new/a", "work/new/sub/b");
        var swap = new FileSwap(Scene.Out, Scene.PathOf("work"));

        swap.Invoking(it => it.Run(["a", "sub/b", "missing"], ["stale"])).Should().Throw<IOException>()
            .WithMessage("*missing cannot be replaced*Earlier results are as they were.");

        Contents().Should().Equal("a: old", "stale: old");
        swap.IsUnfinished.Should().BeFalse();
    }

    [Test]
    public void A_run_killed_as_the_earlier_files_leave_is_undone_by_the_next()
    {
        Write("old", $"{Work}/old/summary.json", $"{Work}/old/b", "out/a");
        Write("part of a copy", $"{Work}/old/a");
        Write("a\nb\nsummary.json", $"{Work}/leaving");

        RefusedRun().Error.Should().Contain("were put back");

        Contents().Should().Equal("a: old", "b: old", "summary.json: old");
    }

    [Test]
    public void A_run_killed_as_the_new_files_arrive_is_undone_by_the_next()
    {
        Write("old", $"{Work}/old/summary.json", $"{Work}/old/sub/a", $"{Work}/old/stale");
        Write("new", "out/sub/a", "out/added", $"{Work}/new/summary.json");
        Write("mine", "out/notes", "outside");
        Write("sub/a\nadded\n../outside\nsummary.json", $"{Work}/arriving");

        RefusedRun().Error.Should().Contain("were put back");

        Contents().Should().Equal("notes: mine", "stale: old", "sub/a: old", "summary.json: old");
        File.Exists(Scene.PathOf("outside")).Should().BeTrue();
    }

    [Test]
    public void A_whole_run_is_never_undone()
    {
        Write("old", $"{Work}/old/summary.json", $"{Work}/old/a");
        Write("new", "out/a", "out/summary.json");
        Write("a\nsummary.json", $"{Work}/arriving");

        RefusedRun().Error.Should().NotContain("put back");

        Contents().Should().Equal("a: new", "summary.json: new");
    }

    [Test]
    public void Earlier_results_that_cannot_be_put_back_are_kept()
    {
        Write("old", $"{Work}/old/sub/a");
        Write("in the way", "out/sub");
        Write("sub/a", $"{Work}/leaving");

        Scene.Expose().ShouldRefuse("cannot be put back");

        File.ReadAllText(Scene.PathOf($"{Work}/old/sub/a")).Should().Be("old");
    }

    // It is refused for its input, and so leaves the folder as it has restored it.
    private Outcome RefusedRun()
    {
        var outcome = Scene.Expose("--floors-field", "none");
        outcome.ShouldRefuse("none");
        return outcome;
    }

    private void Write(string text, params string[] names)
    {
        foreach (var name in names)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Scene.PathOf(name))!);
            Scene.Text(name, text);
        }
    }

    private IEnumerable<string> Contents() =>
        Paths.FilesUnder(Scene.Out).Select(name => $"{name}: {File.ReadAllText(Path.Combine(Scene.Out, name))}");
}
