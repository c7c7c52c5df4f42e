using System.Runtime.Versioning;
using NLog;
using NLog.Targets;
using NoiseGeo.Cli;
using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Tests.LongRuns;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Cli;

public class LogTests : TownFixture
{
    [Test]
    [NonParallelizable]
    public void A_host_s_own_configuration_gets_the_inputs_steps_times_and_warnings()
    {
        var target = new MemoryTarget { Layout = "${level} ${logger} ${message}" };
        var lden = Scene.Raster("{0} ${level}.tif", TownWorkspace.Levels);
        try
        {
            LogManager.Setup().LoadConfiguration(rules => rules.ForLogger("NoiseGeo.*").WriteTo(target));
            ExposureJob.Run(new ExposureOptions
            {
                Lden = lden,
                Ln = lden,
                Buildings = Scene.PathOf("houses.gpkg"),
                FacadeCorrection = 2.5,
                Out = Scene.Out,
            });
        }
        finally
        {
            LogManager.Configuration = null;
        }

        target.Logs.Should().Contain($"Info NoiseGeo.Exposure Input --lden: {lden}")
            .And.Contain("Info NoiseGeo.Exposure Setting --facade-correction: 2.5")
            .And.Contain("Info NoiseGeo.Exposure Reading the inputs")
            .And.ContainMatch("Info NoiseGeo.Exposure Reading the inputs: *.??? s")
            .And.ContainMatch("Warn NoiseGeo.Exposure *{0} ${level}.tif*")
            .And.ContainMatch("Info NoiseGeo.Exposure Wrote * files to * s in all");
    }

    [Test]
    public void The_file_keeps_each_run_and_its_error_whatever_the_screen_shows()
    {
        var path = Scene.PathOf("logs/${level} {0}.log");
        Scene.Expose("--log-file", path, "--progress", "none").ShouldSucceed().Error.Should().BeEmpty();
        Scene.Expose("--floors-field", "${level}{x}").ShouldRefuse("${level}{x}");
        Scene.Expose("--colour", "red").ShouldRefuse("--colour");

        File.ReadAllLines(path).Should().ContainMatch("* INFO NoiseGeo.Exposure: Input --lden: *lden.tif")
            .And.ContainMatch("* INFO NoiseGeo.Exposure: Reading the inputs: * s")
            .And.ContainMatch("* INFO NoiseGeo.Cli: Done: *")
            .And.ContainMatch("* ERROR NoiseGeo.Cli: *${level}{x}*")
            .And.ContainMatch("* ERROR NoiseGeo.Cli: *--colour*");
    }

    [TestCase("doctor", "Self-test  passed")]
    [TestCase("describe", "noisegeo describe")]
    public void A_command_that_is_no_job_keeps_a_log_too(string command, string entry)
    {
        Workspace.Run(command, "--log-file", Scene.PathOf("run.log")).ShouldSucceed();
        File.ReadAllText(Scene.PathOf("run.log")).Should().Contain(entry);
    }

    [Test]
    public void An_input_is_not_written_to()
    {
        var input = Scene.PathOf("houses.gpkg");
        var before = File.ReadAllBytes(input);
        Scene.Expose("--log-file", input).ShouldRefuse("--log-file", "not a log");
        File.ReadAllBytes(input).Should().Equal(before);
    }

    [TestCase("out/exposure.csv", "would overwrite --log-file")]
    [TestCase("lden.tif/run.log", "cannot be written")]
    [TestCase(".", "cannot be written")]
    public void A_path_that_cannot_hold_the_log_is_refused(string path, string cause) =>
        Scene.Expose("--log-file", Scene.PathOf(path)).ShouldRefuse("--log-file", cause);

    [Test]
    public void Runs_that_share_a_file_lose_no_entry()
    {
        const int Runs = 4;
        const int Entries = 100;
        var files = Enumerable.Range(0, Runs).Select(_ => new LogFile(Scene.PathOf("parts.log"), Assert.Fail)).ToList();
        Parallel.For(0, Runs * Entries, entry => files[entry % Runs].Add($"entry {entry}"));
        File.ReadAllLines(Scene.PathOf("parts.log")).Should().HaveCount(Runs * Entries).And.OnlyHaveUniqueItems();
    }

    [Test]
    [Platform("Linux")]
    [SupportedOSPlatform("linux")]
    public void The_jobs_for_Slurm_are_given_the_same_file()
    {
        using var map = new TiledScene();
        File.SetUnixFileMode(map.Text("sbatch", "#!/bin/sh\necho 1\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        var path = ("PATH", $"{map.Root}:{Environment.GetEnvironmentVariable("PATH")}");
        var submit = Workspace.AsProcess([.. map.Command(spacing: 50), "--slurm=1", "--log-file=it's.log", "--out", map.Out]);
        Workspace.Tool("dotnet", submit, map.Root, path).ShouldSucceed();

        Workspace.Tool("sh", [map.PathOf("out/slurm/part.sh")], Scene.Root, ("SLURM_ARRAY_TASK_ID", "1")).ShouldSucceed();

        File.ReadAllText(map.PathOf("it's.log")).Should().ContainAll("Setting --slurm: 1", "Setting --part: 1/1");
    }

    [Test]
    public void Verbose_shows_each_step_once() =>
        Scene.Expose("--verbose", "true").ShouldSucceed().Error.ReplaceLineEndings("\n").Split('\n')
            .Should().ContainSingle(line => line.EndsWith("Reading the inputs", StringComparison.Ordinal));

    [Test]
    public void NLog_is_not_loaded_unless_a_log_is_asked_for()
    {
        // A copy of the program in which NLog is no assembly fails as soon as it loads it.
        var program = Scene.CopyProgram();
        Scene.Text("program/NLog.dll", "not an assembly");
        string[] command = [program, .. Scene.Arguments];
        Workspace.Tool("dotnet", command).ShouldSucceed();
        Workspace.Tool("dotnet", [.. command, "--verbose"]).Error.Should().Contain("NLog");
    }
}
