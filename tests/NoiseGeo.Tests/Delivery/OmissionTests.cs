using NoiseGeo.Grids;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Delivery;

/// <summary>Nobody and nothing is left out of a result, or put under the wrong heading, without a word.</summary>
public class OmissionTests : DeliveryFixture
{
    private string[] WithEmptySubsection =>
    [
        .. People[..^1],
        Scene.Layer("two.gpkg", TownWorkspace.Bgri2021,
            [Workspace.Box(0, 0, 50, 20), "01010100101", 10_000, 4_000], [Workspace.Box(0, 20, 50, 30), "01010100102", 500, 200]),
    ];

    [TestCase("tables")]
    [TestCase("end", "--year", "2021", "--name", "x")]
    public void Residents_in_no_class_are_counted_in_warnings(params string[] command)
    {
        var west = Scene.Raster("west.tif", Grid.FromFunction(new Lattice(0, 0, 10, 10, 3, 4), (_, _) => 60));

        Scene.Job([.. command, "--lden", west, .. WithEmptySubsection]).ShouldSucceed();

        Scene.Summary["warnings"]!.Values<string>().Should().ContainMatch("7500 of 10500 residents*no Lden level*")
            .And.ContainMatch("500 of 10500 residents*no residential building*");
    }

    [Test]
    public void Conflicts_count_the_residents_who_have_no_building()
    {
        Scene.Job(["conflicts", "--lden", Lden, .. WithEmptySubsection]).ShouldSucceed();

        Number("residents_no_building").Should().Be(500);
    }

    [TestCase(63.004, 0, 0)]
    [TestCase(63.006, 2400, 0)]
    [TestCase(68.004, 2400, 0)]
    [TestCase(68.006, 2400, 2400)]
    public void Conflict_areas_round_as_the_raster_does(double level, double over, double priority)
    {
        Scene.Job("conflicts", "--lden", Scene.Raster("flat.tif", TownWorkspace.Levels.Map(_ => (float)level))).ShouldSucceed();

        (Number("lden.area_over_m2"), Number("lden.area_priority_m2")).Should().Be((over, priority));
    }

    [Test]
    public void The_one_source_of_a_major_map_is_major_however_it_is_given()
    {
        Scene.Job(["tables", "--rail-lden", Lden, "--kind", "major", .. People]).ShouldSucceed();
        Lines("table2.csv")[1].Should().Be("55 < Lden ≤ 60,,,25,25,,,");

        Scene.Job(["tables", "--rail-lden", Lden, "--road-lden", Ln, "--kind", "major", .. People]).ShouldWarn("none is reported as GIT");
    }

    [Test]
    public void A_source_mapped_away_from_all_buildings_exposes_nobody()
    {
        var quarry = Scene.Raster("quarry.tif", Grid.FromFunction(new Lattice(100, 0, 10, 10, 3, 3), (_, _) => 70));

        Scene.Job(["tables", "--road-lden", Lden, "--industry-lden", quarry, .. People]).ShouldWarn("nobody is exposed to it");

        Lines("table2.csv")[1].Should().Be("55 < Lden ≤ 60,25,,,,,,0");
        Number("sources.industry.lden.km2_above.65").Should().Be(0.0009);
    }

    [Test]
    public void Parishes_of_one_name_are_not_merged_unsaid()
    {
        var parishes = Scene.Layer("parishes.gpkg", ["name"], [Workspace.Box(0, 0, 25, 30), "Sé"], [Workspace.Box(25, 0, 50, 30), "Sé"]);

        Scene.Job(["tables", "--lden", Lden, .. People, "--parishes", parishes]).ShouldWarn("count as one parish: Sé");
    }

    [Test]
    public void A_measurement_beside_a_node_in_a_building_is_flagged()
    {
        var grid = TownWorkspace.Levels;
        grid[1, 1] = 20;
        var points = Scene.Text("points.csv", "name,x,y,lden\nwall,18,12,60\nnode,20,10,61\nopen,35,25,70\n");

        Scene.Job("validate", "--lden", Scene.Raster("hole.tif", grid), "--measurements", points).ShouldWarn("in a building: wall.");
    }

    [Test]
    public void An_option_typed_at_its_default_replaces_the_projects()
    {
        var project = Scene.Text("project.json", """{ "lden": "lden.tif", "facade_correction": 0, "sheets": true, "zone": "mixed" }""");

        Scene.Job(["deliver", "--project", project, .. People, .. Titled, "--facade-correction", "3", "--sheets=false"])
            .ShouldWarn("project.json: --facade-correction, --sheets.");

        Rows("conflicts/conflicts.gpkg|layername=buildings", "lden", "zone").Should().Equal("59|mixed", "68|mixed");
        Directory.GetFiles(OutPath("cartograms"), "*sheets*").Should().BeEmpty();
    }

    [Test]
    public void A_projects_key_in_both_spellings_is_refused() =>
        Scene.Job("deliver", "--project", Scene.Text("project.json", """{ "facade_correction": 0, "facade-correction": 2 }"""))
            .ShouldRefuse("project.json, line 1", "given again");
}
