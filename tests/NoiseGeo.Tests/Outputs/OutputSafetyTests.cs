using System.Diagnostics;
using System.Globalization;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Outputs;

public class OutputSafetyTests : TownFixture
{
    [Test]
    public void A_refused_run_leaves_no_folder_and_earlier_results_whole()
    {
        Scene.Expose("--floors-field", "none").ShouldRefuse("none");
        Directory.Exists(Scene.Out).Should().BeFalse();
        Scene.ShouldGiveTheUsualResult("--floors-field", "pisos");
        var before = Contents(Scene.Root);
        Scene.Expose("--floors-field", "none").ShouldRefuse("none");
        Contents(Scene.Root).Should().Equal(before);
    }

    [Test]
    public void Inputs_are_not_touched()
    {
        var before = Contents(Scene.Root);
        Scene.ShouldGiveTheUsualResult();
        Directory.Delete(Scene.Out, true);
        Contents(Scene.Root).Should().Equal(before);
    }

    [Test]
    public void An_input_is_never_overwritten_even_through_a_link()
    {
        Scene.ShouldGiveTheUsualResult();
        var before = Contents(Scene.Out);
        Directory.CreateSymbolicLink(Scene.PathOf("link"), Scene.Out);
        Scene.Expose("--buildings", Scene.PathOf("link/" + TownWorkspace.Buildings)).ShouldRefuse("would overwrite the input");
        Contents(Scene.Out).Should().Equal(before);
    }

    [Test]
    public void A_new_run_removes_the_old_runs_files_and_no_others()
    {
        Scene.Expose("--ln", Scene.Options["--lden"], "--format", "shp").ShouldSucceed();
        Scene.Text("out/notes.txt", "mine");
        Scene.ShouldGiveTheUsualResult("--ln", null, "--format", null);
        Directory.GetFileSystemEntries(Scene.Out).Select(Path.GetFileName)
            .Should()
            .BeEquivalentTo("exposure.csv", "exposure.gpkg", "incident_lden.qml", "incident_lden.tif", "notes.txt", "summary.json");
    }

    // A limit on the size of files makes writes fail as a full disk does.
    [Test]
    public void A_full_disk_leaves_earlier_results_whole([Values("gpkg", "shp")] string format)
    {
        Scene.ShouldGiveTheUsualResult();
        var before = Contents(Scene.Out);
        (Scene.Options["--buildings"], Scene.Options["--format"]) = (ManyHouses(3000), format);
        var outcome = Workspace.Tool(
            "bash", ["-c", "trap '' XFSZ; ulimit -f 200; exec dotnet \"$@\"", "-", .. Workspace.AsProcess(Scene.Arguments)], null,
            ("DOTNET_EnableWriteXorExecute", "0"));
        outcome.ExitCode.Should().Be(1, outcome.Error);
        outcome.Error.Should().Contain("Is the disk full?");
        Contents(Scene.Out).Should().Equal(before);
    }

    [TestCase("TERM", 130)]
    [TestCase("KILL", 137)]
    public void A_run_stopped_while_writing_leaves_earlier_results_whole(string signal, int exitCode)
    {
        Scene.ShouldGiveTheUsualResult();
        var before = Contents(Scene.Out);
        string[] many = [.. Scene.Arguments.Where(argument => !argument.StartsWith("--buildings", StringComparison.Ordinal)),
            "--facades", "--buildings", ManyHouses(20_000)];
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", Workspace.AsProcess(many)) { RedirectStandardError = true, RedirectStandardOutput = true })!;
        while (process.StandardError.ReadLine() is { } line && !line.Contains("Writing", StringComparison.Ordinal))
        {
        }

        Workspace.Tool("bash", ["-c", $"kill -{signal} {process.Id}"]);
        process.WaitForExit();
        process.ExitCode.Should().Be(exitCode);
        Contents(Scene.Out).Where(file => signal == "TERM" || !file.StartsWith(".noisegeo-tmp", StringComparison.Ordinal))
            .Should().Equal(before);

        Scene.ShouldGiveTheUsualResult();
        Directory.GetFileSystemEntries(Scene.Out, ".*").Should().BeEmpty("the next run tidies up");
    }

    [Test]
    public void A_Portuguese_locale_changes_nothing()
    {
        Scene.ShouldGiveTheUsualResult(
            "--facade-correction", "3.0", "--ln", Scene.Raster("ln.tif", TownWorkspace.Levels.Map(level => level - 9.25f)));
        var before = Contents(Scene.Out).FindAll(file => !file.Contains(".gpkg", StringComparison.Ordinal));
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo("pt-PT");
        Scene.ShouldGiveTheUsualResult();
        Contents(Scene.Out).Should().Contain(before);
        Workspace.Tool("dotnet", Workspace.AsProcess(Scene.Arguments), null, ("LC_ALL", "pt_PT.UTF-8"), ("TMPDIR", Scene.Root))
            .ShouldSucceed();
        File.ReadAllText(Scene.PathOf("out/exposure.csv")).Should().Contain("lden,65-70,1,30,75,1");
    }

    private static List<string> Contents(string folder) =>
    [
        .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order()
            .Select(file => $"{Path.GetRelativePath(folder, file)} "
                + $"{Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(file)))}"),
    ];

    // Long and thin, so that each has many facades to write.
    private string ManyHouses(int count) =>
        Scene.Layer("many.gpkg", ["pisos"],
            [.. Enumerable.Range(0, count).Select(i => new object?[] { Workspace.Box(1, 1 + i / 1e4, 49, 25 + i / 1e4), 1 })]);
}
