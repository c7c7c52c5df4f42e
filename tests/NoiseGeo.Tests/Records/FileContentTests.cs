using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Records;

public class FileContentTests : RecordsFixture
{
    [TestCase("t.rst")]
    [TestCase("t.xls")]
    [TestCase("t.xlsx")]
    [TestCase("t.ods")]
    [TestCase("t.mdb")]
    [TestCase("t.gpkg")]
    [TestCase("t")]
    public void Text_is_a_table_under_any_name(string name) =>
        FirstColumn(Scene.Text(name, "id\tn\nA\t1\nB\t2\n")).Should().Equal("A", "B");

    [TestCase("t.csv")]
    [TestCase("t.xls")]
    public void A_workbook_is_one_under_any_name(string name)
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet().Cell("A1").InsertData(new object[][] { ["id", "n"], ["A", 1] });
        workbook.SaveAs(Scene.PathOf("book.xlsx"));
        File.Move(Scene.PathOf("book.xlsx"), Scene.PathOf(name));

        FirstColumn(Scene.PathOf(name)).Should().Equal("A");
    }

    [TestCase("GeoJSON", "b.csv")]
    [TestCase("GeoJSON", "b.txt")]
    [TestCase("GPKG", "b.dat")]
    public void A_layer_is_one_under_any_name(string driver, string name)
    {
        File.Move(Scene.Make("made." + driver, "ogr2ogr", "-f", driver, "{}", "houses.gpkg"), Scene.PathOf(name));

        Scene.ShouldGiveTheUsualResult("--buildings", Scene.PathOf(name));
    }

    [TestCase("--lden", "lden.tif")]
    [TestCase("--buildings", "houses.gpkg")]
    [TestCase("--subsections", "bgri.gpkg")]
    public void A_gzipped_input_reads_the_same_and_leaves_nothing_behind(string option, string name)
    {
        Scene.ShouldGiveTheUsualResult(option, Gzip(Scene.PathOf(name)));

        Directory.GetFiles(Scene.Root).Should().HaveCount(4);
    }

    [Test]
    public void A_gzipped_or_zipped_table_reads_the_same()
    {
        var table = Scene.Text("t.csv", "Título\nid;n\nSão;1,5\nB;2\n", Encoding.Unicode);
        using (var zip = ZipFile.Open(Scene.PathOf("t.zip"), ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(table, "dados/t.csv");
        }

        FirstColumn(Gzip(table)).Should().Equal("São", "B");
        FirstColumn(Scene.PathOf("t.zip")).Should().Equal("São", "B");
    }

    [Test]
    public void A_gzipped_table_that_is_cut_short_is_refused()
    {
        var packed = Gzip(Scene.Text("t.csv", "n\n" + string.Join('\n', Enumerable.Range(0, 100_000))));
        File.WriteAllBytes(packed, File.ReadAllBytes(packed)[..^5000]);

        FluentActions.Invoking(() => FirstColumn(packed)).Should().Throw<InputException>().WithMessage("*cut short*");
    }

    [TestCase("7z\u00bc\u00af\u0027\u001c\0", "a 7-Zip archive, a format that the installed GDAL")]
    [TestCase("AutoCAD Binary DXF\r\n\u001a\0", "Save it as ASCII DXF")]
    [TestCase("\u0001\u0002\u0003\0\0\0\u0009", "its format is not one that is known")]
    public void A_format_that_cannot_be_read_is_named_and_not_called_damaged(string start, string message)
    {
        var outcome = Scene.Expose("--buildings", Scene.Text("b.bin", start, Encoding.Latin1));

        outcome.ShouldRefuse(message);
        outcome.Error.Should().NotContain("damaged");
    }

    [TestCase("Москва", 1251, "windows-1251")]
    [TestCase("Αθήνα", 1253, "cp1253")]
    [TestCase("東京都", 932, "shift_jis")]
    [TestCase("Sé", 936, "gbk")]
    [TestCase("Białystok", 1250, "1250")]
    [TestCase("Habitação", 850, "cp850")]
    public void Another_code_page_is_warned_of_and_is_read_when_named(string word, int codePage, string name)
    {
        var table = Scene.Text("t.csv", $"nome;n\n{word};1\n", CodePagesEncodingProvider.Instance.GetEncoding(codePage));

        FirstColumn($"{table}|encoding={name}|subset=nome='{word}'").Should().Equal(word);
        Context.Warnings.Should().BeEmpty();
        FirstColumn(table);
        Context.Warnings.Should().ContainSingle().Which.Should().Contain("|encoding=");
    }

    [Test]
    public void Western_text_gets_no_warning()
    {
        const string Text = "HABITAÇÃO n.º 3 – 1.ª «cave» 20 m² 15 °C Größe Œuvre l’été ¿qué? Hämeenlinna ±2 µg/m³ créée 5 €";

        FirstColumn(Scene.Text("t.csv", $"nome;n\n{Text};1\n", CodePagesEncodingProvider.Instance.GetEncoding(1252))).Should().Equal(Text);

        Context.Warnings.Should().BeEmpty();
    }

    [Test]
    public void A_shapefile_in_another_code_page_is_warned_of_and_is_read_when_named()
    {
        var all = Scene.Layer("all.gpkg", ["pisos", "uso"], [TownWorkspace.Low, 1, "Жилой"], [TownWorkspace.Tall, 3, "Жилой"]);
        var shapes = Scene.Make("b.shp", "ogr2ogr", "-lco", "ENCODING=CP1251", "{}", all);
        File.Delete(Scene.PathOf("b.cpg"));

        Scene.Expose("--buildings", shapes).ShouldWarn("Windows-1252", "|encoding=");
        Scene.ShouldGiveTheUsualResult("--buildings", shapes + "|encoding=windows-1251", "--residential", "uso=Жилой")
            .Error.Should().NotContain("warning");
    }

    [Test]
    public void A_zero_byte_in_a_table_is_refused() =>
        FluentActions.Invoking(() => TableOf("id,name,n\n1,a\0b,5\n2,c,6\n")).Should().Throw<InputException>().WithMessage("*binary bytes*");

    [Test]
    public void An_unknown_code_page_is_refused() =>
        FluentActions.Invoking(() => TableOf("a;b\n1;2", "|encoding=klingon")).Should().Throw<InputException>().WithMessage("*klingon*");

    [TestCase("Ponto;M;P\nA;10;20")]
    [TestCase("Nr;Rechtswert [m];Hochwert [m]\nA;10;20")]
    [TestCase("id;E;N\nA;10;20")]
    [TestCase("id;X (ETRS89);Y (ETRS89);lat;lon\nA;10;20;39;-8")]
    [TestCase("id;WKT\nA;POINT (10 20)")]
    [TestCase("id,geom\nA,\"SRID=3763;POINT (10 20)\"")]
    public void Points_are_found_under_their_usual_headings(string text) =>
        Layers.Read(Scene.Text("t.csv", text), Context).Features.Single().Geometry!.AsText().Should().Be("POINT (10 20)");

    [Test]
    public void A_column_of_WKT_is_found_though_its_first_shapes_are_missing() =>
        Layers.Read(Scene.Text("t.csv", "id;WKT\nA;NULL\nB;POINT EMPTY\nC;POINT (10 20)"), Context).Features
            .Select(feature => feature.Geometry?.AsText()).Should().Equal(null, null, "POINT (10 20)");

    // The origin of EPSG:3763 is at 39°40′05.73″ N, 8°07′59.19″ W.
    [Test]
    public void Longitude_and_latitude_are_degrees_without_being_told()
    {
        var layer = Layers.Read(Scene.Text("t.csv", "name,lat,lon\nA,39.66825833,-8.13310833"), Context).In(Workspace.Portugal);

        layer.Features[0].Geometry!.Distance(Workspace.Wkt("POINT (0 0)")).Should().BeLessThan(0.01);
    }

    private static string Gzip(string path)
    {
        using var packed = new GZipStream(File.Create(path + ".gz"), CompressionLevel.Fastest);
        packed.Write(File.ReadAllBytes(path));
        return path + ".gz";
    }
}
