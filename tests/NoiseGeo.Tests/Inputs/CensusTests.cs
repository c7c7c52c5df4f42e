using System.Globalization;
using System.Text;
using NetTopologySuite.Geometries;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Inputs;

public class CensusTests : TownFixture
{
    private static readonly Geometry Everything = TownWorkspace.Everything;

    [TestCase("s.gpkg", "BGRI2021", "N_INDIVIDUOS", "N_ALOJAMENTOS_TOTAL", "N_INDIVIDUOS")]
    [TestCase("s.gpkg", "bgri11", "n_individuos_resident", "n_alojamentos", "n_individuos_resident")]
    [TestCase("s.gpkg", "BGRI2001", "RESIDENTES_T", "ALOJAMENTOS", "RESIDENTES_T")]
    [TestCase("s.shp", "BGRI2021", "N_INDIVIDUOS", "N_ALOJAMENTOS_TOTAL", "N_INDIVIDU")]
    [TestCase("s.shp", "BGRI2001", "RESIDENTES_T", "ALOJAMENTOS", "RESIDENTES")]
    public void Each_census_is_found_and_the_choice_printed(string file, string code, string residents, string dwellings, string printed)
    {
        Scene.ShouldGiveTheUsualResult("--subsections", Scene.Layer(file, [code, dwellings, residents], [Everything, "1", 40, 100]))
            .Error.Should().Contain($"residents from {printed},");
        Scene.ShouldHave("dwellings", 10, 30);
    }

    [Test]
    public void Names_of_2011_cut_to_ten_letters_are_not_guessed()
    {
        Scene.Expose(
            "--subsections", Scene.Layer("s.shp", ["BGRI11", "N_INDIVIDUOS_PRESENT", "N_INDIVIDUOS_RESIDENT"], [Everything, "1", 90, 100]))
            .ShouldRefuse("people present", "--residents-field", "N_INDIVI_1");
        Scene.ShouldGiveTheUsualResult("--residents-field", "N_INDIVI_1").ShouldWarn("dwellings");
    }

    [Test]
    public void Any_other_census_is_named_by_options()
    {
        Scene.Expose("--subsections", Scene.Layer("s.gpkg", ["setor", "pop", "dom"], [Everything, "A", "100", 40]))
            .ShouldRefuse("--residents-field", "setor, pop, dom");
        Scene.ShouldGiveTheUsualResult("--code-field", "setor", "--residents-field", "pop", "--dwellings-field", "dom");
    }

    [Test]
    public void A_separate_table_joins_by_code([Values("'01010100101", "1010100101", "1.010100101E+09", "1 010 100 101")] string code)
    {
        var table = Scene.Text("c.csv", $"""
            ANO;GEO_COD;GEO_COD_DSG;NIVEL;N_ALOJAMENTOS;N_INDIVIDUOS_PRESENT;N_INDIVIDUOS_RESIDENT
            2011;'0101;Águeda;4;900;900;900
            2011;;Total;8;43;95;106
            2011;{code};;8;40;90;100
            2011;'01010100177;;8;3;5;6
            """, Encoding.Latin1);
        var outcome = Scene.ShouldGiveTheUsualResult("--census", table,
            "--subsections", Scene.Layer("s.gpkg", ["BGRI11"], [Everything, 1010100101L], [Workspace.Box(70, 0, 80, 9), 1010100155L]));
        outcome.ShouldWarn("1 subsections", "01010100155");
        outcome.ShouldWarn("1 codes", "6 residents", "01010100177");
        Scene.Column(TownWorkspace.Buildings, "subsection").Should().AllBeEquivalentTo("01010100101");
    }

    [Test]
    public void Lisbons_real_table_of_2011_joins()
    {
        var table = SharedData.PathOf("data/census/BGRI2011_1106_sample.csv");
        var row = File.ReadLines(table).Select(line => line.Split(',')).First(cells => cells[1] == "11060100102");
        Scene.Expose("--census", table, "--subsections", Scene.Layer("s.gpkg", ["BGRI11"], [Everything, "11060100102"])).ShouldSucceed();
        ((double)Scene.Summary["residents"]!).Should().Be(int.Parse(row[74], CultureInfo.InvariantCulture)).And.BePositive();
    }

    [Test]
    public void A_subsection_in_several_features_counts_once()
    {
        string Parts(int second) => Scene.Layer(
            "s.gpkg", TownWorkspace.Bgri2021, [Workspace.Box(0, 0, 20, 30), "1", 100, 40], [Workspace.Box(30, 0, 50, 30), "1", second, 40]);
        Scene.ShouldGiveTheUsualResult("--subsections", Parts(100));
        Scene.Expose("--subsections", Parts(60)).ShouldRefuse("feature 2", "subsection 1 says 100");
    }

    [TestCase("-9999", "not a possible count")]
    [TestCase("muitos", "not a number")]
    [TestCase("1.234", "thousands")]
    public void A_count_that_is_none_is_refused(string residents, string cause) => Scene
        .Expose("--subsections", Scene.Layer("s.gpkg", TownWorkspace.Bgri2021, [Everything, "1", residents, 40]))
        .ShouldRefuse("feature 1, field N_INDIVIDUOS", cause);

    [Test]
    public void A_subsection_with_no_shape_keeps_its_residents_in_the_books()
    {
        Scene.ShouldGiveTheUsualResult(
            "--subsections", Scene.Layer("s.gpkg", TownWorkspace.Bgri2021, [Everything, "1", 100, 40], [null, "2", 9, 4]));
        Scene.Residents("no_building").Should().Be(9);
    }
}
