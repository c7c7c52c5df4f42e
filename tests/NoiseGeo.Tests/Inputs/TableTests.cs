using System.Text;
using ClosedXML.Excel;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Inputs;

public class TableTests : TownFixture
{
    [TestCase("nome,nível\nSão João,55.5\n\"a, b\",1234.5\n", "utf-8")]
    [TestCase("nome;nível\r\nSão João;55,5\r\n\r\n;\r\na, b;1.234,5\r\n", "latin1")]
    [TestCase("nome\tnível\nSão João\t55,5\na, b\t1 234,5", "utf-16")]
    [TestCase("Relatório, 2025;\n\nNome ; Nível (dB)\n São João ;55,5\na, b;1234,5;;\n", "utf-16BE")]
    [TestCase("sep=;\nnome;nível\rSão João;55.5\ra, b;1,234.5\r", "utf-32")]
    [TestCase("nome;nível\n-;dB(A)\nSão João;55,5\na, b;1234,5", "utf-8")]
    [TestCase("# exported\nnome,nível\n\"São João\",\"55,5\"\nnome,nível\n\"a, b\",\"1234,5\"\n", "utf-8")]
    public void However_it_was_saved_a_table_reads_the_same(string text, string encoding) =>
        ShouldHoldTheUsualRows(Scene.Text("t.csv", text, Encoding.GetEncoding(encoding)));

    [Test]
    public void A_workbook_reads_the_same()
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Notas").Cell("A1").Value = "Ver a folha seguinte";
        var sheet = workbook.AddWorksheet("Dados");
        sheet.Cell("A1").Value = "Relatório";
        sheet.Cell("B3").InsertData(new object[][] { ["nome", "nível"], ["São João", 55.5], ["a, b", 1234.5] });
        workbook.SaveAs(Scene.PathOf("t.xlsx"));
        ShouldHoldTheUsualRows(Scene.PathOf("t.xlsx"));
    }

    [TestCase("n;m\n1.234;2,5", 1234)]
    [TestCase("n,m\n\"1,234\",2.5", 1234)]
    [TestCase("n;m\n1,234;2\n0,5;2", 1.234)]
    [TestCase("n;m\n1.234;2.5", null)]
    [TestCase("n;m\n1.234;2", null)]
    public void Thousands_are_told_from_decimals_by_the_rest_of_the_table_or_refused(string text, double? count)
    {
        var table = Open(Scene.Text("t.csv", text));
        var read = () => table.Count(table.Rows.First(), 0);
        if (count is null)
        {
            read.Should().Throw<InputException>().WithMessage("*line 2, column n*thousands*");
        }
        else
        {
            read().Should().Be(count);
        }
    }

    [TestCase("1e3", 1000)]
    [TestCase("−3,5", -3.5)]
    [TestCase("1.234.567", 1234567)]
    [TestCase("0,125", 0.125)]
    [TestCase("1.2.3", null)]
    [TestCase("5 5", null)]
    [TestCase("Infinity", null)]
    public void Numbers_are_read_as_people_write_them(string text, double? number) => NumberText.Parse(text).Should().Be(number);

    [Test]
    public void A_semicolon_in_one_text_is_no_delimiter() =>
        Open(Scene.Text("t.csv", "a,b\n1,x\n2,y;z\n")).Rows.Select(row => row[1]).Should().Equal("x", "y;z");

    [Test]
    public void An_unclosed_quote_is_refused() =>
        FluentActions.Invoking(() => Open(Scene.Text("t.csv", "a,b\n1,2\n3,4\n5,6\n7,\"x\n8,9\n10,11\n")))
        .Should().Throw<InputException>().WithMessage("*line 5*quote*");

    [Test]
    public void Users_text_stays_text_in_CSV()
    {
        CsvFile.Write(Scene.PathOf("t.csv"), ["=a"], [["+1", "-x", "@y", "say \"hi\", <&>", -1.5, double.NaN]]);
        File.ReadAllLines(Scene.PathOf("t.csv")).Should().Equal("'=a", "'+1,'-x,'@y,\"say \"\"hi\"\", <&>\",-1.5,");
    }

    private static Table Open(string path, params string[] expected) => Table.Open(new DataSource(path), expected);

    private static void ShouldHoldTheUsualRows(string path)
    {
        var table = Open(path, "nome");
        table.Rows.Select(row => (row[table.Require("nome")], table.Number(row, table.Require("nivel"))))
            .Should().Equal(("São João", 55.5), ("a, b", 1234.5));
    }
}
