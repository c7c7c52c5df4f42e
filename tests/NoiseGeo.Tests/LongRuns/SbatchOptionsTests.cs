using System.Runtime.Versioning;
using NoiseGeo.Jobs.Maps.Tiles;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.LongRuns;

public class SbatchOptionsTests
{
    [TestCase("--time=1:00 -p short --comment=a 'b' $(c) --exclusive", "--time=1:00|-pshort|--comment=a 'b' $(c)|--exclusive")]
    [TestCase("--time 1:00 --hold other.sh", "--time=1:00|--hold=other.sh")]
    [TestCase("--qos=a --wait-all-nodes=1 --verbose --use-min-nodes", "--qos=a|--wait-all-nodes=1|--verbose|--use-min-nodes")]
    [TestCase("-JQuietWaV -k -koff -A Q", "-JQuietWaV|-k|-koff|-AQ")]
    public void Options_are_taken_apart_but_their_values_are_not(string text, string passed)
    {
        var options = Read(text);

        options.Passed.Should().Equal(passed.Split('|'));
        options.Warnings.Should().BeEmpty();
        options.Wait.Should().BeFalse();
    }

    [TestCase("--quiet", "")]
    [TestCase("--qui", "")]
    [TestCase("-Q", "")]
    [TestCase("-HQs", "-H -s")]
    [TestCase("-Qp short", "-pshort")]
    public void Quiet_is_left_out_with_a_warning(string text, string passed)
    {
        var options = Read(text);

        string.Join(' ', options.Passed).Should().Be(passed);
        options.Warnings.Should().ContainSingle().Which.Should().Contain("--quiet is left out");
    }

    [Test]
    public void The_array_can_be_throttled([Values("--array=%4", "--array %4", "--arr=%4", "-a%4", "-a %4", "--array=1-8%4")] string text)
    {
        Read(text).Throttle.Should().Be("%4");
        Read(text).Passed.Should().BeEmpty();
    }

    [TestCase("--array=1-3", "--array=%4")]
    [TestCase("--array=1-3%2", "--array=%4")]
    [TestCase("--array=%0", "--array=%4")]
    [TestCase("-Ha1", "--array=%4")]
    [TestCase("--wr=true", "sets the script")]
    [TestCase("--test-only", "submits nothing")]
    [TestCase("--test", "submits nothing")]
    [TestCase("--usage", "submits nothing")]
    [TestCase("-sV", "submits nothing")]
    [TestCase("-h", "submits nothing")]
    [TestCase("--", "must be options")]
    [TestCase("other.sh", "must be options")]
    [TestCase("-H other.sh", "belongs to no option")]
    [TestCase("-p", "a value must follow")]
    [TestCase("--dependency", "a value must follow")]
    public void What_would_break_the_submission_is_refused(string text, string reason) =>
        FluentActions.Invoking(() => Read(text)).Should().Throw<InputException>().WithMessage($"*{reason}*");

    [TestCase("--clusters=east,west", "east,west")]
    [TestCase("--cluster east,west", "east,west")]
    [TestCase("--cluster-constraint=fast", null)]
    public void The_clusters_are_known_under_both_of_sbatchs_names(string text, string? clusters) =>
        Read(text).Clusters.Should().Be(clusters);

    [Test]
    public void An_empty_dependency_is_none() => Read("--dependency=").Dependency.Should().BeNull();

    [TestCase("--wait", null, true)]
    [TestCase("-sW", null, true)]
    [TestCase("-s", "1", true)]
    [TestCase("-s", "0", false)]
    public void Waiting_is_for_the_assembly_alone(string text, string? variable, bool waits)
    {
        var options = new SbatchOptions([text], 8, name => name == "SBATCH_WAIT" ? variable : null);

        options.Wait.Should().Be(waits);
        options.Passed.Should().BeSubsetOf(["-s"]);
    }

    [Test]
    [Platform("Linux")]
    [SupportedOSPlatform("linux")]
    public void The_assembly_follows_the_parts_to_their_cluster_and_if_it_is_refused_they_are_cancelled()
    {
        using var scene = new TiledScene();
        void Program(string name, string body) => File.SetUnixFileMode(
            scene.Text(name, $"#!/bin/sh\necho {name} \"$@\" >>calls\n{body}\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Program("sbatch", "case \"$*\" in *--array*) echo '41;west' ;; *) echo 'Job violates accounting/QOS policy' >&2; exit 1 ;; esac");
        Program("scancel", "");
        string[] command = [.. scene.Command(spacing: 50), "--slurm=2", "--sbatch=-M east,west -d afterok:7", "--out", scene.Out];
        var path = ("PATH", $"{scene.Root}:{Environment.GetEnvironmentVariable("PATH")}");

        Workspace.Tool("dotnet", Workspace.AsProcess(command), scene.Root, path).ShouldRefuse("QOS policy", "job 41, were cancelled");

        var calls = File.ReadAllLines(scene.PathOf("calls"));
        calls[0].Should().ContainAll("--dependency=afterok:7", "--clusters=east,west");
        calls[1].Should().ContainAll("--dependency=afterany:41", "--clusters=west").And.NotContain("afterok");
        calls[2].Should().Be("scancel --clusters=west 41");
    }

    private static SbatchOptions Read(string text) => new([text], 8, _ => null);
}
