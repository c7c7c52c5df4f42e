using NetTopologySuite.Geometries;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Inputs;

/// <summary>Census areas that have no codes, overlap, or do not fit their buildings. The two houses hold 48 and 144 m³.</summary>
public class CensusAreaTests : TownFixture
{
    private static readonly Geometry West = Workspace.Box(0, 0, 25, 30);
    private static readonly Geometry East = Workspace.Box(25, 0, 50, 30);

    [Test]
    public void With_no_code_field_each_feature_is_an_area()
    {
        var cells = Scene.Layer("s.gpkg", ["ind", "men"], [West, 4, 2], [East, 4, 1]);
        Scene.Expose("--subsections", cells, "--residents-field", "ind", "--dwellings-field", "men").ShouldSucceed()
            .Error.Should().Contain("2 features have no code").And.NotContain("warning");
        Scene.ShouldHave("residents", 4, 4);
        Scene.ShouldHave("dwellings", 2, 1);
    }

    [Test]
    public void Blank_codes_are_not_one_code([Values(null, "", " ", "NULL")] string? blank)
    {
        Census([Workspace.Box(0, 40, 9, 50), "7", 1, 1], [West, blank, 3, 1], [East, blank, 5, 1]).ShouldSucceed();
        Scene.ShouldHave("residents", 3, 5);
        Scene.Residents("no_building").Should().Be(1);
    }

    [Test]
    public void A_tie_between_areas_with_no_code_does_not_depend_on_their_order([Values] bool isReversed)
    {
        // The border runs through the middle of the low house.
        object?[][] cells = [[Workspace.Box(0, 0, 14, 30), null, 3, 1], [Workspace.Box(14, 0, 50, 30), null, 8, 1]];
        Census(isReversed ? [cells[1], cells[0]] : cells).ShouldSucceed();
        Scene.Column(TownWorkspace.Buildings, "subsection").Should().Equal("x32 y15", "x32 y15");
        Scene.ShouldHave("residents", 2, 6);
    }

    [Test]
    public void A_table_needs_codes()
    {
        Scene.Options["--census"] = Scene.Text("c.csv", "BGRI2021,N_INDIVIDUOS\n1,5\n");
        Census([West, "1", 3, 1], [East, null, 5, 1]).ShouldRefuse("feature 2", "no code", "--census");
        Scene.Expose("--subsections", Scene.Layer("s.gpkg", ["setor"], [West, "1"])).ShouldRefuse("--code-field", "setor");
    }

    [Test]
    public void Parts_of_one_area_under_an_unknown_code_field_are_flagged()
    {
        var parts = Scene.Layer("s.gpkg", ["setor", "pop"], [West, "A", 8], [East, "A", 8], [Workspace.Box(0, 40, 9, 50), "B", 1]);
        Scene.Expose("--subsections", parts, "--residents-field", "pop").ShouldWarn("8 people may be counted twice", "--code-field setor");
    }

    [Test]
    public void A_section_over_its_subsections_is_flagged() =>
        Census([West, "101", 3, 1], [East, "102", 5, 1], [Workspace.Box(0, 0, 50, 30), "1", 8, 2])
            .ShouldWarn("2 census areas, with 8 residents, overlap", "101 and 1, 102 and 1");

    [Test]
    public void A_copy_under_another_code_is_flagged() =>
        Census([West, "1", 3, 1], [East, "2", 5, 1], [East, "3", 5, 1]).ShouldWarn("1 census areas, with 5 residents, overlap", "3 and 2");

    [TestCase(24.5, false)]
    [TestCase(20, true)]
    public void Only_more_than_a_sliver_is_an_overlap(double border, bool isFlagged) =>
        Census([West, "1", 3, 1], [Workspace.Box(border, 0, 50, 30), "2", 5, 1]).ShouldSucceed()
            .Error.Contains("overlap", StringComparison.Ordinal).Should().Be(isFlagged);

    [Test]
    public void An_enclave_is_no_overlap()
    {
        var enclave = Workspace.Box(10, 10, 20, 20);
        Census([enclave, "1", 3, 1], [TownWorkspace.Everything.Difference(enclave), "2", 5, 1]).ShouldSucceed()
            .Error.Should().NotContain("warning");
    }

    [Test]
    public void Residents_in_a_shed_are_flagged() =>
        Census([West, "1", 40, 1], [East, "2", 5, 1]).ShouldWarn("1 subsections have more residents", "40 residents in 48 m³ (1)");

    [TestCase(400, true)]
    [TestCase(150, false)]
    public void A_crowd_needs_more_room_than_a_shed(int residents, bool isFlagged)
    {
        Scene.Options["--buildings"] = Scene.Layer("b.gpkg", ["pisos"], [Workspace.Box(0, 0, 25, 20), 1]);
        Census([West, "1", residents, 1]).ShouldSucceed()
            .Error.Contains("residents in 1500 m³", StringComparison.Ordinal).Should().Be(isFlagged);
    }

    [Test]
    public void The_corner_of_a_split_building_is_no_shed()
    {
        Scene.Options["--straddling"] = "split";
        Census([Workspace.Box(0, 0, 32.1, 5), "1", 10, 1], [Workspace.Box(32.1, 0, 50, 30), "2", 5, 1]).ShouldSucceed()
            .Error.Should().NotContain("more residents");
        Scene.ShouldHave("residents", 0, 15);
    }

    [Test]
    public void An_areas_total_on_each_building_is_flagged()
    {
        var buildings = Scene.Layer("b.gpkg", ["pisos", "pop"], [TownWorkspace.Low, 1, 400], [TownWorkspace.Tall, null, 400]);
        Scene.Expose("--buildings", buildings, "--subsections", null, "--building-residents-field", "pop")
            .ShouldWarn("2 buildings have more residents", "in 48 m³ (feature 1)", "in at most 1600 m³ (feature 2)");
    }

    [Test]
    public void A_town_with_next_to_nobody_is_flagged() =>
        Census([TownWorkspace.Everything, "1", 0.01, 1]).ShouldWarn("residents share 192 m³", "thousands");

    [Test]
    public void Residents_in_thousands_are_converted() => Scene.ShouldGiveTheUsualResult(
        "--subsections", Scene.Layer("s.gpkg", ["pop (thousands)"], [TownWorkspace.Everything, 0.1]), "--residents-field", "pop");

    [Test]
    public void A_parish_code_may_have_letters()
    {
        Tables([West, "0302FA00101", 3, 1], [East, "3020200101", 5, 1]).ShouldSucceed().Error.Should().NotContain("in no parish");
        ParishRows().Should().Equal("030202,5", "0302FA,3", "Total,8");
    }

    [Test]
    public void Residents_in_no_parish_are_flagged()
    {
        object?[][] census = [[West, "03020200101", 3, 1], [East, "other", 5, 1]];
        Tables(census).ShouldWarn("5 residents are in no parish", "--parishes");

        Scene.Options["--parishes"] = Scene.Layer("p.gpkg", ["nome"], [East, "Leste"]);
        Tables(census).ShouldWarn("3 residents are in no parish", "p.gpkg");
        ParishRows().Should().Equal("Leste,5", "(fora das freguesias),3", "Total,8");
    }

    [Test]
    public void Parishes_that_overlap_are_flagged()
    {
        Scene.Options["--parishes"] = Scene.Layer("p.gpkg", ["nome"], [East, "Leste"], [TownWorkspace.Everything, "Concelho"]);
        Tables([West, "1", 3, 1]).ShouldWarn("parishes overlap", "Leste and Concelho");
    }

    private Outcome Census(params object?[][] rows) => Scene.Expose("--subsections", Scene.Layer("s.gpkg", TownWorkspace.Bgri2021, rows));

    private Outcome Tables(params object?[][] rows)
    {
        Scene.Options["--subsections"] = Scene.Layer("s.gpkg", TownWorkspace.Bgri2021, rows);
        return Workspace.Run(["tables", "--source", "road", .. Scene.Arguments.Skip(1)]);
    }

    private IEnumerable<string> ParishRows() =>
        File.ReadLines(Scene.PathOf("out/parishes_lden.csv")).Skip(1).Select(line => string.Join(',', line.Split(',').Take(2)));
}
