using Newtonsoft.Json.Linq;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.LongRuns;

public class SlurmTests
{
    [Test]
    public void A_killed_part_is_named_and_submitting_again_redoes_only_that_part()
    {
        using var scene = new TiledScene();
        using var cluster = new SlurmCluster();
        var folder = scene.PathOf("it's 100%j $(touch x) `y`");
        Outcome Submit(params string[] more) =>
            cluster.Run("dotnet", Workspace.AsProcess([.. scene.Command(), "--out", folder, "--slurm", "3", .. more]));
        JToken Submission() => JObject.Parse(File.ReadAllText(Path.Combine(folder, "slurm/submission.json")))["slurm"]!;

        Submit("--sbatch=--partition=absent").ShouldRefuse("sbatch", "partition");
        Submit("--sbatch=--comment").ShouldRefuse("script is empty", "--sbatch");
        Submit("--sbatch=--hold other.sh").ShouldRefuse("--hold", "--sbatch");
        cluster.Run("squeue", "--noheader").Output.Should().BeEmpty();

        Submit("--sbatch=-HQ", "--sbatch=--quiet --array=%2", "--sbatch=--time=17 --comment=two words").ShouldWarn("--quiet is left out");
        var (array, assembly) = ((string)Submission()["array_job"]!, (string)Submission()["assembly_job"]!);
        cluster.Run("scontrol", "show", "job", assembly).Output.Should()
            .ContainAll("TimeLimit=00:17:00", "Comment=two words", $"afterany:{array}").And.NotContain("ArrayTaskId");
        cluster.Run("scontrol", "show", "job", array).Output.Should().Contain("ArrayTaskThrottle=2");

        // A pipe in the place of one of its tiles keeps part 2 waiting, so it is certain to be running when it is killed.
        scene.Job([.. scene.Command(), "--part", "2/3"]).ShouldSucceed();
        var ofPart2 = TiledScene.Tiles(scene.Out);
        var pipe = Path.Combine(folder, Path.GetRelativePath(scene.Out, ofPart2[0]));
        Directory.CreateDirectory(Path.GetDirectoryName(pipe)!);
        Workspace.Tool("mkfifo", [pipe]).ShouldSucceed();
        cluster.Run("scontrol", "release", array).ShouldSucceed();
        cluster.WaitUntil(() =>
            cluster.State($"{array}_1") is "COMPLETED" or "FAILED" && cluster.State($"{array}_3") is "COMPLETED" or "FAILED"
            && new FileInfo(Path.Combine(folder, "slurm/part-2.log")) is { Exists: true, Length: > 0 });
        cluster.State($"{array}_2").Should().Be("RUNNING");
        cluster.Run("scancel", "--full", "--signal=KILL", $"{array}_2").ShouldSucceed();
        cluster.WaitUntil(() => cluster.State($"{array}_2") is "CANCELLED" or "FAILED");
        File.Delete(pipe);
        cluster.Run("scontrol", "release", assembly).ShouldSucceed();
        cluster.WaitUntil(() => cluster.State(assembly) is "COMPLETED" or "FAILED");

        cluster.State(assembly).Should().Be("FAILED");
        File.ReadAllText(Path.Combine(folder, "slurm/assemble.log")).Should().Contain("Part 2/3 did not finish");
        var kept = TiledScene.Tiles(folder).ToDictionary(tile => tile, File.GetLastWriteTimeUtc);

        Submit().ShouldSucceed();
        cluster.WaitUntil(() => cluster.State((string)Submission()["assembly_job"]!) is "COMPLETED" or "FAILED");

        Submission()["submitted"]!.Values<int>().Should().Equal(2);
        kept.Should().NotBeEmpty().And.OnlyContain(tile => File.GetLastWriteTimeUtc(tile.Key) == tile.Value);
        TiledScene.Tiles(folder).Should().HaveCount(kept.Count + ofPart2.Count);
        scene.ShouldHaveTheWholeMap(folder, scene.Command());

        File.Delete(Path.Combine(folder, "lden.tif"));
        Submit("--wait").ShouldSucceed().Output.Should().ContainAll("Every part is finished", "The map is written");
        File.Exists(Path.Combine(folder, "lden.tif")).Should().BeTrue();
    }

    [Test]
    public void Sbatchs_variables_reach_only_the_job_that_they_suit()
    {
        using var scene = new TiledScene();
        using var cluster = new SlurmCluster();
        var command = Workspace.AsProcess([.. scene.Command(), "--out", scene.Out, "--slurm", "2"]);

        var outcome = cluster.Run("env", ["SBATCH_WAIT=1", "SBATCH_ARRAY_INX=5-9", "dotnet", .. command]);

        outcome.ShouldWarn("SBATCH_ARRAY_INX=5-9 is not used");
        outcome.Output.Should().Contain("The map is written");
        cluster.Run("squeue", "--noheader", "--array", "--states=all", "--format=%j").Output.Split('\n').Should()
            .BeEquivalentTo("noisegeo-part", "noisegeo-part", "noisegeo-assemble", "");
    }
}
