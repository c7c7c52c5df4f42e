using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Outputs;

/// <summary>A result never destroys a file that the user put in its folder.</summary>
public class UsersFilesTests : TownFixture
{
    private static readonly string Town = Path.Combine(SharedData.Repository, "testdata", "town");
    private static readonly string[] Sum = ["combine", "--sum", Path.Combine(Town, "lden.tif"), "--sum", Path.Combine(Town, "ln.tif")];
    private static readonly string[] Isophones = ["isophones", "--lden", Path.Combine(Town, "lden.tif")];

    [Test]
    public void A_file_with_a_results_name_is_kept_with_what_belongs_to_it_and_outlasts_later_runs()
    {
        Directory.CreateDirectory(Scene.Out);
        File.WriteAllText(InOut("sum.tif"), "mine");
        File.WriteAllText(InOut("sum.tif.ovr"), "my overviews");
        File.WriteAllText(InOut("summary.json"), "{ \"notes\": 1 }");

        Scene.Job(Sum).ShouldSucceed();
        var warnings = Scene.Summary["warnings"]!.Values<string>().ToList();
        Scene.Job(Sum).ShouldSucceed();

        warnings.Should().ContainSingle().Which.Should().Contain("sum.tif, summary.json").And.Contain(InOut("replaced-files"));
        File.ReadAllText(InOut("replaced-files/sum.tif")).Should().Be("mine");
        File.ReadAllText(InOut("replaced-files/sum.tif.ovr")).Should().Be("my overviews");
        File.ReadAllText(InOut("replaced-files/summary.json")).Should().Be("{ \"notes\": 1 }");
        Scene.Summary["warnings"].Should().BeEmpty();
    }

    [Test]
    public void A_file_that_was_kept_before_is_not_replaced_by_the_next()
    {
        Directory.CreateDirectory(InOut("replaced-files"));
        File.WriteAllText(InOut("replaced-files/sum.tif"), "first");
        File.WriteAllText(InOut("sum.tif"), "second");

        Scene.Job(Sum).ShouldSucceed();

        File.ReadAllText(InOut("replaced-files/sum.tif")).Should().Be("first");
        File.ReadAllText(InOut("replaced-files-2/sum.tif")).Should().Be("second");
    }

    [Test]
    public void Commands_that_take_turns_in_one_folder_know_each_others_results()
    {
        foreach (var command in new[] { Sum, Isophones, Isophones, Sum, Isophones })
        {
            Scene.Job(command).ShouldSucceed();
            Scene.Summary["warnings"].Should().BeEmpty();
        }

        Directory.GetDirectories(Scene.Out).Should().BeEmpty();
        Scene.Summary["files_of_other_commands"]!.Values<string>().Should().Contain("sum.tif").And.NotContain("isophones.gpkg");
    }
}
