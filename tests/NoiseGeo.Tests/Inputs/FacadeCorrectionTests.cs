using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Inputs;

/// <summary>The loudest nodes at the two houses are 62 and 71 dB.</summary>
public class FacadeCorrectionTests : TownFixture
{
    [TestCase(0, true, 0)]
    [TestCase(1, false, 0)]
    [TestCase(1, true, 3)]
    public void A_map_is_corrected_only_if_facades_reflect_in_it_even_after_a_move(int reflections, bool withBuildings, double correction)
    {
        var roads = Scene.Layer("roads.gpkg", ["LV_D", "LV_E", "LV_N", "SPEED"], ["LINESTRING (-100 -15, 150 -15)", 900, 600, 150, 50]);
        var houses = Scene.Layer("walls.gpkg", ["HEIGHT"], [TownWorkspace.Low, 6], [TownWorkspace.Tall, 9]);
        string[] buildings = withBuildings ? ["--buildings", houses] : [];
        Scene.Job(["map", "--roads", roads, "--extent=0,0,50,30", "--reflections", $"{reflections}", .. buildings]).ShouldSucceed();
        var map = Scene.ResultGrid("lden.tif");
        File.Move(Scene.PathOf("out/lden.tif"), Scene.PathOf("moved.tif"));
        Directory.Delete(Scene.Out, true);

        var outcome = Scene.Expose("--lden", Scene.PathOf("moved.tif")).ShouldSucceed();

        var loudest = new[] { map[1, 1], map[2, 1], map[1, 2], map[2, 2] }.Max();
        ((double)Scene.Column(TownWorkspace.Buildings, "lden")[0]!).Should().BeApproximately(loudest - correction, 0.006);
        outcome.Error.Contains("holds no facade reflection", StringComparison.Ordinal).Should().Be(correction == 0);
        outcome.Error.Should().NotContain("warning");
        ((double)Scene.Summary["facade_correction_applied"]![Scene.PathOf("moved.tif")]!).Should().Be(correction);
    }

    [TestCase("""{"command":"map","files":["lden.tif"],"inputs":{"buildings":"b.gpkg"},"settings":{"reflections":0}}""", 62, 71)]
    [TestCase("""{"command":"map","files":["lden.tif"],"inputs":{},"settings":{"reflections":1}}""", 62, 71)]
    [TestCase("""{"command":"map","files":["lden.tif"],"inputs":{"buildings":"b.gpkg"},"settings":{"reflections":1}}""", 59, 68)]
    [TestCase("""{"command":"map","files":["other.tif"],"inputs":{},"settings":{"reflections":0}}""", 59, 68)]
    [TestCase("not JSON", 59, 68)]
    public void A_grid_with_no_tags_is_known_by_the_summary_that_lists_it(string summary, double low, double tall)
    {
        Scene.Text("summary.json", summary);
        Scene.Expose().ShouldSucceed();
        Scene.ShouldHave("lden", low, tall);
    }

    [Test]
    public void A_given_correction_wins_with_a_warning()
    {
        Scene.Expose("--lden", Tagged("free.tif", FacadeReflection.Absent), "--facade-correction", "3").ShouldWarn("free.tif", "too low");
        Scene.ShouldHave("lden", 59, 68);
        Scene.Expose("--lden", Tagged("g.tif", FacadeReflection.Included), "--facade-correction", "0").ShouldWarn("g.tif", "3 dB above");
        Scene.ShouldHave("lden", 62, 71);
    }

    [Test]
    public void An_incident_grid_is_not_corrected_twice()
    {
        Scene.ShouldGiveTheUsualResult();
        File.Move(Scene.PathOf("out/incident_lden.tif"), Scene.PathOf("again.tif"));
        Scene.ShouldGiveTheUsualResult("--lden", Scene.PathOf("again.tif"));
    }

    [Test]
    public void A_copy_of_the_options_keeps_the_default_a_default()
    {
        var options = new ExposureOptions { Out = Scene.Out, Buildings = Scene.PathOf("houses.gpkg") };
        options.FacadeCorrection.Should().Be(3);
        ExposureJob.Run(options with { Lden = Tagged("free.tif", FacadeReflection.Absent) });
        Scene.ShouldHave("lden", 62, 71);
        ExposureJob.Run(options with { Lden = Scene.PathOf("free.tif"), FacadeCorrection = 3 });
        Scene.ShouldHave("lden", 59, 68);
    }

    // A second source 10 dB down adds 10 lg 1.1 = 0.41 dB.
    [Test]
    public void A_sum_of_grids_without_reflections_has_none()
    {
        var quiet = Tagged("quiet.tif", FacadeReflection.Absent, -10);
        Scene.Job("combine", "--sum", Tagged("free.tif", FacadeReflection.Absent), "--sum", quiet).ShouldSucceed();
        File.Move(Scene.PathOf("out/sum.tif"), Scene.PathOf("sum.tif"));
        Scene.Expose("--lden", Scene.PathOf("sum.tif")).ShouldSucceed();
        Scene.ShouldHave("lden", 62.41, 71.41);
    }

    [Test]
    public void A_sum_of_both_kinds_is_warned_of()
    {
        Scene.Job("combine", "--sum", Scene.PathOf("lden.tif"), "--sum", Tagged("free.tif", FacadeReflection.Absent, -10))
            .ShouldWarn("free.tif", "no one facade correction");
        File.Move(Scene.PathOf("out/sum.tif"), Scene.PathOf("sum.tif"));
        Scene.Expose("--lden", Scene.PathOf("sum.tif")).ShouldWarn("with and without facade reflections");
    }

    // The roads' 62 dB are 59 incident, as are the railway's 59 with no reflection: together 62.01 dB.
    [Test]
    public void Each_source_of_a_delivery_gets_its_own_correction()
    {
        Scene.Job(
            "deliver", "--road-lden", Scene.PathOf("lden.tif"), "--rail-lden", Tagged("free.tif", FacadeReflection.Absent, -3),
            "--buildings", Scene.PathOf("houses.gpkg"), "--name", "Vila", "--year", "2025").ShouldSucceed();
        Scene.Column("exposure/" + TownWorkspace.Buildings, "lden").Should().Equal(62.01, 71.01);
        Scene.Column("exposure/road/" + TownWorkspace.Buildings, "lden").Should().Equal(59.0, 68.0);
        Scene.Column("exposure/rail/" + TownWorkspace.Buildings, "lden").Should().Equal(59.0, 68.0);
    }

    [TestCase("0", null, 62, 71)]
    [TestCase("1", null, 59, 68)]
    [TestCase("0", "3", 59, 68)]
    public void A_project_may_state_that_a_grid_has_no_reflections(string order, string? correction, double low, double tall)
    {
        var given = correction is null ? "" : $", \"facade_correction\": {correction}";
        var project = Scene.Text("project.json", $$"""
            { "name": "Vila", "year": 2025, "lden": "lden.tif", "buildings": "houses.gpkg", "reflections": {{order}}{{given}} }
            """);
        Scene.Job("deliver", "--project", project).ShouldSucceed();
        Scene.Column("exposure/" + TownWorkspace.Buildings, "lden").Should().Equal(low, tall);
    }

    [Test]
    public void Isophones_of_a_grid_without_reflections_have_none()
    {
        Workspace.Run("isophones", "--lden", Tagged("free.tif", FacadeReflection.Absent), "--out", Scene.PathOf("traced")).ShouldSucceed();
        Scene.Expose("--lden", Scene.PathOf("traced/isophones.gpkg|layername=lden_areas")).ShouldSucceed();
        ((double)Scene.Column(TownWorkspace.Buildings, "lden")[0]!).Should().BeApproximately(62, 0.3);
    }

    private string Tagged(string name, FacadeReflection reflection, float change = 0)
    {
        var grid = TownWorkspace.Levels.Map(level => level + change);
        GeoTiffWriter.WriteTagged(Scene.PathOf(name), grid, Workspace.Portugal, null, new GridOrigin(reflection).Tags, default);
        return Scene.PathOf(name);
    }
}
