using System.Text;
using ClosedXML.Excel;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Records;

public class FilterTests : RecordsFixture
{
    private const string Rows = "id;ano;nível (dB);uso;código;data\nA;2024;9,5;Habitação;0101;01/02/2024\n"
        + "B;2012;55,5;Comércio;0102;02/01/2025\nC;2024;100;a|b;1301;03/01/2025\nD;;;;;";

    [TestCase("ano=2024", "AC")]
    [TestCase("ano = '2012'", "B")]
    [TestCase("\"nível (dB)\" > 10", "BC")]
    [TestCase("\"nível\" < 55.6", "AB")]
    [TestCase("uso = 'Habitação'", "A")]
    [TestCase("uso IN ('a|b', 'Comércio')", "BC")]
    [TestCase("\"código\" LIKE '01%' AND ano > 2020", "A")]
    [TestCase("\"código\" = '0102'", "B")]
    [TestCase("ano IS NULL", "D")]
    [TestCase("data LIKE '%2025'", "BC")]
    [TestCase("ano=2012|encoding=cp1252", "B")]
    public void A_subset_filters_a_table_on_its_decoded_text_and_its_numbers(string filter, string kept) =>
        string.Concat(FirstColumn(Scene.Text("t.csv", Rows, Encoding.Latin1) + "|subset=" + filter)).Should().Be(kept);

    [TestCase("nonsense((", "*not understood*")]
    [TestCase("year = 2024", "*not understood*The fields are: id, ano*")]
    [TestCase("ano = 1999", "*leaves no row*")]
    [TestCase("data > '2024-06-01'", "*compared as text*")]
    public void A_filter_that_cannot_work_is_refused(string filter, string message) =>
        FluentActions.Invoking(() => TableOf(Rows, "|subset=" + filter).Rows.ToList())
            .Should().Throw<InputException>().WithMessage(message);

    [Test]
    public void A_subset_filters_a_workbook()
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Dados").Cell("A1").InsertData(new object[][] { ["id", "ano"], ["A", 2012], ["B", 2024] });
        workbook.SaveAs(Scene.PathOf("t.xlsx"));

        FirstColumn(Scene.PathOf("t.xlsx") + "|sheet=Dados|subset=ano>2020").Should().Equal("B");
    }

    [TestCase("uso = 'Habitação'")]
    [TestCase("FID < 2")]
    [TestCase("OGR_GEOM_AREA < 20")]
    public void A_subset_filters_a_shapefile_that_declares_no_code_page(string filter)
    {
        var all = Scene.Layer("all.gpkg", ["pisos", "uso"],
            [TownWorkspace.Low, 1, "Habitação"], [TownWorkspace.Tall, 3, "Habitação"], [Workspace.Box(20, 20, 30, 30), 9, "Comércio"]);
        var shapes = Scene.Make("b.shp", "ogr2ogr", "-lco", "ENCODING=CP1252", "{}", all);
        File.Delete(Scene.PathOf("b.cpg"));

        Scene.ShouldGiveTheUsualResult("--buildings", $"{shapes}|subset={filter}");
    }

    [TestCase("|geometrytype=Polygon")]
    [TestCase("|layername=mixed|geometrytype=MultiPolygonZ|uniqueGeometryType=yes")]
    public void A_geometry_type_chooses_among_mixed_shapes(string choices)
    {
        var mixed = Scene.Layer("mixed.gpkg", ["pisos"],
            [TownWorkspace.Low, 1], ["POINT (1 1)", 1], [TownWorkspace.Tall, 3], ["LINESTRING (20 20, 30 20, 30 30, 20 20)", 9]);

        Scene.ShouldGiveTheUsualResult("--buildings", mixed + choices).Error.Should().NotContain("warning");
    }

    [Test]
    public void Closed_shapes_on_several_CAD_layers_need_a_choice()
    {
        var all = Scene.Layer("all.gpkg", ["Layer"], [TownWorkspace.Low.Boundary, "EDIFICIOS"], [TownWorkspace.Tall.Boundary, "EDIFICIOS"],
            [Workspace.Box(0, 0, 45, 25).Boundary, "CURVAS"], ["LINESTRING (0 0, 9 9)", "EIXOS"]);
        var drawing = Scene.Make("carta.dxf", "ogr2ogr", "{}", all);
        Scene.Options["--floors-field"] = null;
        Scene.Options["--default-floors"] = "2";
        Scene.Options["--crs"] = "EPSG:3763";

        Scene.Expose("--buildings", drawing).ShouldRefuse("CAD layers: CURVAS (1), EDIFICIOS (2).", "|subset=Layer IN");
        Scene.Expose("--buildings", drawing + "|subset=Layer='EDIFICIOS'").ShouldSucceed();

        Scene.ShouldHave("residents", 50, 50);
        var copy = Scene.Make("carta.shp", "ogr2ogr", "{}", drawing);
        Scene.Expose("--buildings", copy).ShouldWarn("CAD layers are read: CURVAS (1), EDIFICIOS (2).", "|subset=Layer IN");
    }

    [Test]
    public void A_bare_name_may_start_with_an_accent() =>
        FirstColumn(Scene.Text("t.csv", "id,área,uso\nA,5,é\nB,50,é\nC,50,a") + "|subset=área > 10 AND uso = 'é'").Should().Equal("B");

    [TestCase("--lden", "|subset=a=1")]
    [TestCase("--lden", "|sheet=x")]
    [TestCase("--lden", "|layername=x")]
    [TestCase("--lden", "|field=lden")]
    [TestCase("--lden", "|encoding=cp1251")]
    [TestCase("--buildings", "|band=2")]
    [TestCase("--buildings", "|field=pisos")]
    [TestCase("--subsections", "|sheet=x")]
    [TestCase("--subsections", "|encoding=cp1251")]
    public void A_choice_with_no_effect_is_named(string option, string choice) =>
        Scene.ShouldGiveTheUsualResult(option, Scene.Options[option] + choice).ShouldWarn($"{choice} has no effect");

    [Test]
    public void A_choice_given_twice_is_refused() =>
        Scene.Expose("--buildings", Scene.Options["--buildings"] + "|subset=pisos=1|subset=pisos=3")
            .ShouldRefuse("|subset= is given twice");
}
