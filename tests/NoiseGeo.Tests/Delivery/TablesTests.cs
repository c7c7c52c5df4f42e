using ClosedXML.Excel;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Delivery;

public class TablesTests : DeliveryFixture
{
    [Test]
    public void Tables_2_and_3_have_each_source_with_its_major_part_apart()
    {
        string major = Shifted("major.tif", -5), rail = Shifted("rail.tif", 10);

        Scene.Job(["tables", "--road-lden", Lden, "--road-ln", Ln, "--major-road-lden", major, "--rail-lden", rail, .. People])
            .ShouldWarn("rail", "no Ln grid");

        Lines("table2.csv")[1..].Should().Equal(
            "55 < Lden ≤ 60,25,0,0,,,,", "60 < Lden ≤ 65,0,75,0,,,,", "65 < Lden ≤ 70,75,0,25,,,,", "70 < Lden ≤ 75,0,0,0,,,,",
            "Lden > 75,0,0,75,,,,");
        Lines("table3.csv")[1..4].Should().Equal("45 < Ln ≤ 50,25,,,,,,", "50 < Ln ≤ 55,0,,,,,,", "55 < Ln ≤ 60,75,,,,,,");
        using var workbook = new XLWorkbook(OutPath("tables.xlsx"));
        var sheet = workbook.Worksheet("Tabela 2");
        new[] { "B3", "B4", "C4", "H3", "A5" }.Select(cell => sheet.Cell(cell).GetText())
            .Should().Equal("Tráfego rodoviário", "IT simuladas", "GIT", "Indústria", "55 < Lden ≤ 60");
        sheet.Cell("B5").Value.GetNumber().Should().Be(25);
    }

    [Test]
    public void Table_4_leaves_out_the_agglomerations_and_Table_5_includes_them()
    {
        Scene.Job(["tables", .. Grids, "--source", "rail", "--major", "--agglomerations", Region("city.gpkg", 25, 99), .. People])
            .ShouldSucceed();

        Lines("table4.csv")[1..4].Select(line => line[..line.LastIndexOf(',')])
            .Should().Equal("55 < Lden ≤ 60,25,45 < Ln ≤ 50,25", "60 < Lden ≤ 65,0,50 < Ln ≤ 55,0", "65 < Lden ≤ 70,0,55 < Ln ≤ 60,0");
        Lines("table5.csv")[1..].Select(line => string.Join(',', line.Split(',')[2..4])).Should().Equal("0,0", "30,75", "40,100");

        // 65 dB runs from x = 30 at y = 0 to x = 24 at y = 30, so on average it is 28 m from the east edge, along 40 m.
        Number("sources.major_rail.lden.km2_above.65").Should().BeApproximately(28 * 40 / 1e6, 1e-6);
    }

    [Test]
    public void The_highly_annoyed_and_sleep_disturbed_follow_the_sources_curves()
    {
        Scene.Job(["tables", .. Grids, "--source", "road", .. People]).ShouldSucceed();

        // 2,500 × 13.670 % at 58.5 dB + 7,500 × 24.407 % at 67.5 dB; and 2,500 × 4.091 % at 49.5 dB + 7,500 × 7.936 % at 58.5 dB.
        Number("sources.road.lden.highly_annoyed").Should().BeApproximately(2172.3, 0.1);
        Number("sources.road.ln.highly_sleep_disturbed").Should().BeApproximately(697.5, 0.1);
    }

    [Test]
    public void Parishes_come_from_the_codes_or_from_a_layer_whose_names_stay_text()
    {
        Scene.Job(["tables", .. Grids, .. People]).ShouldWarn("--source is not given");
        Lines("parishes_lden.csv")[1].Should().StartWith("010101,10000,0,2500,0,7500,0,0,0,0,");

        var parishes = Scene.Layer(
            "f.gpkg", ["Freguesia"], [Workspace.Box(0, 0, 25, 30), "=Sé"], [Workspace.Box(25, 0, 50, 30), "'Vitória"]);
        Scene.Job(["tables", .. Grids, "--parishes", parishes, .. People]).ShouldSucceed();

        Lines("parishes_lden.csv")[1..3].Select(line => string.Join(',', line.Split(',')[..2])).Should()
            .Equal("'Vitória,7500", "'=Sé,2500");
        using var workbook = new XLWorkbook(OutPath("tables.xlsx"));
        workbook.Worksheet("Freguesias Lden").Range("A3:A4").Cells().Select(cell => (cell.HasFormula, cell.GetText()))
            .Should().Equal((false, "'Vitória"), (false, "=Sé"));
    }

    [Test]
    public void Residents_outside_the_area_are_left_out_and_counted_in_a_warning()
    {
        Scene.Job(["tables", .. Grids, "--area", Region("west.gpkg", -20, 25), .. People]).ShouldWarn("7500 residents live outside --area");

        Number("sources.road.lden.residents_above.55").Should().Be(2500);
    }

    [Test]
    public void A_major_part_that_is_louder_than_the_whole_is_pointed_out() =>
        Scene.Job(["tables", "--road-lden", Lden, "--major-road-lden", Shifted("major.tif", 3), .. People])
            .ShouldWarn("must include the major");

    [Test]
    public void A_total_beside_its_sources_is_refused() =>
        Scene.Job(["tables", "--lden", Lden, "--rail-lden", Ln, .. People]).ShouldRefuse("counted twice");
}
