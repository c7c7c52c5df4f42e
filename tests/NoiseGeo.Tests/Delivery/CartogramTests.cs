using System.Text.RegularExpressions;
using NoiseGeo.Grids;
using NoiseGeo.Tests.Support;
using SkiaSharp;

namespace NoiseGeo.Tests.Delivery;

public class CartogramTests : DeliveryFixture
{
    [Test]
    public void The_overview_is_a_vector_A3_page_with_every_item_of_section_3_6_in_an_embedded_font()
    {
        var places = Scene.Text("lugares.csv", "x;y;nome\n10;25;Sé (& <Vitória>)\n");

        Scene.Job(["cartograms", "--lden", Lden, .. Titled, "--source", "rail", "--method", "Schall 03", "--places", places, .. People])
            .ShouldSucceed();

        PdfText("lden.pdf").Should().ContainAll(
            "São João", "Sé (& <Vitória>)", "Tráfego ferroviário", "Schall 03", "Escala 1:200", "2021", "Lden", "≤ 60", "Edifícios",
            "Tabela 2", "km²", "7 500");
        Workspace.Tool("pdfinfo", [OutPath("lden.pdf")]).Output.Should().Contain("(A3)");
        Workspace.Tool("pdfimages", ["-list", OutPath("lden.pdf")]).Output.Should().NotContain(" image ");
        Workspace.Tool("pdffonts", [OutPath("lden.pdf")]).Output.Split('\n')[2..^1].Should().NotBeEmpty()
            .And.OnlyContain(font => Regex.IsMatch(font, @"Liberation.* yes yes yes "));
    }

    [TestCase("lden", "ffd900 ffb300 ff0000 c41425 ff00ff")]
    [TestCase("ln", "00b500 ffff45 ffd900 ffb300 ff0000")]
    public void The_bands_have_Table_1s_exact_colours_in_the_PDF_and_the_PNG(string indicator, string colours)
    {
        Scene.Job(["cartograms", $"--{indicator}", indicator == "ln" ? Ln : Lden, .. Titled]).ShouldSucceed();

        AcrossTheMap(OutPath(indicator + ".png")).Should().Equal(colours.Split(' '));
        AcrossTheMap(Render(indicator + ".pdf")).Should().Equal(colours.Split(' '));
    }

    [Test]
    public void Hatched_maps_have_no_colour()
    {
        Scene.Job(["cartograms", "--ln", Ln, .. Titled, "--hatch"]).ShouldSucceed();

        using var picture = SKBitmap.Decode(Render("ln.pdf"));
        var map = picture.Pixels.Where((_, at) => at % picture.Width < 0.7 * picture.Width).ToList();
        map.Count(pixel => pixel.Red != pixel.Green || pixel.Green != pixel.Blue).Should().Be(0);
        map.Count(pixel => pixel.Red < 200).Should().BeGreaterThan(map.Count / 20);
    }

    [Test]
    public void Sheets_cover_the_map_at_the_scale_for_its_kind()
    {
        // 4 km by 1 km. At 1:5,000 a sheet's frame of 306 mm by 271 mm holds 1,531 m by 1,355 m.
        var wide = Scene.Raster("wide.tif", Grid.FromFunction(new Lattice(0, 0, 100, 100, 40, 10), (x, _) => 50 + x / 150));

        Scene.Job(["cartograms", "--lden", wide, .. Titled, "--kind", "urban", "--sheets"]).ShouldSucceed();

        PdfText("lden_sheets_01-03.pdf").Should().ContainAll("Folha 1 de 3", "Folha 3 de 3", "Escala 1:5 000");
    }

    [Test]
    public void A_name_is_required() => Scene.Job("cartograms", "--lden", Lden, "--year", "2021").ShouldRefuse("--name");

    /// <summary>The broad colours other than white, from west to east along a line through the map.</summary>
    private static List<string> AcrossTheMap(string png)
    {
        using var picture = SKBitmap.Decode(png);
        return [.. Enumerable.Range(0, (int)(0.76 * picture.Width))
            .Select(x => picture.GetPixel(x, (int)(0.43 * picture.Height)).ToString()[3..])
            .CountBy(colour => colour).Where(colour => colour.Value > 20 && colour.Key != "ffffff").Select(colour => colour.Key)];
    }

    private string Render(string pdf)
    {
        Workspace.Tool("pdftoppm", ["-r", "50", "-png", "-singlefile", OutPath(pdf), Scene.PathOf("page")]).ShouldSucceed();
        return Scene.PathOf("page.png");
    }
}
