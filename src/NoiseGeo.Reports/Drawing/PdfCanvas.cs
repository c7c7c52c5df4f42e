using System.Globalization;
using System.Text;
using NoiseGeo.Reports.Styles;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace NoiseGeo.Reports.Drawing;

/// <summary>
/// Draws on a PDF page. Paths are written as operators with whole-number coordinates, since PDFsharp's own paths spend four decimals on
/// each, and a city's map must stay under 5 MB.
/// </summary>
internal sealed class PdfCanvas(PdfPage page) : Canvas, IDisposable
{
    private const int UnitsPerPoint = 20;

    private readonly XGraphics _graphics = XGraphics.FromPdfPage(page);
    private readonly Dictionary<(double Size, bool IsBold), XFont> _fonts = [];

    public void Dispose() => _graphics.Dispose();

    public override void Fill(Figure figure, Rgb colour, Rgb outline = default, double outlineWidth = 0) => Paint(
        figure,
        FormattableString.Invariant($"{Operands(colour)} rg {Operands(outline)} RG {outlineWidth * UnitsPerPoint:0.##} w 1 j"),
        outlineWidth > 0 ? "B" : "f");

    public override void Stroke(Figure figure, Rgb colour, double width, Dashes? dashes = null)
    {
        var settings = FormattableString.Invariant($"{Operands(colour)} RG {width * UnitsPerPoint:0.##} w 1 j");
        if (dashes is not null)
        {
            var (length, gap) = dashes.Value;
            var cap = dashes.Value.AreDots ? 1 : 0;
            settings += FormattableString.Invariant($" {cap} J [{length * UnitsPerPoint:0.##} {gap * UnitsPerPoint:0.##}] 0 d");
        }

        Paint(figure, settings, "S");
    }

    public override void Clipped(Figure figure, Action draw)
    {
        if (figure.Parts.Count == 0)
        {
            return;
        }

        var state = _graphics.Save();
        var content = Scaled();
        AppendPath(content, figure);
        content.Append(CultureInfo.InvariantCulture, $"W n {UnitsPerPoint} 0 0 {UnitsPerPoint} 0 0 cm\n");
        draw();
        _graphics.Restore(state);
    }

    protected override void DrawRun(string text, double x, double baseline, TextStyle style) =>
        _graphics.DrawString(text, Font(style), new XSolidBrush(XColor.FromArgb(style.Colour.R, style.Colour.G, style.Colour.B)), x,
            baseline);

    protected override double MeasureRun(string text, TextStyle style) => _graphics.MeasureString(text, Font(style)).Width;

    private XFont Font(TextStyle style)
    {
        if (!_fonts.TryGetValue((style.Size, style.IsBold), out var font))
        {
            font = style.IsBold ? PdfFonts.Bold(style.Size) : PdfFonts.Regular(style.Size);
            _fonts[(style.Size, style.IsBold)] = font;
        }

        return font;
    }

    // Rounded up, so that viewers that truncate and viewers that round both get Table 1's value back.
    private static string Operands(Rgb colour) => string.Join(' ', new[] { colour.R, colour.G, colour.B }
        .Select(value => (Math.Ceiling(value / 255.0 * 1e4) / 1e4).ToString("0.####", CultureInfo.InvariantCulture)));

    // Saving the state also ends any text that PDFsharp has open, and restoring it undoes the settings.
    private void Paint(Figure figure, string settings, string paint)
    {
        if (figure.Parts.Count > 0)
        {
            var state = _graphics.Save();
            var content = Scaled().Append(settings).Append('\n');
            AppendPath(content, figure);
            content.Append(paint).Append('\n');
            _graphics.Restore(state);
        }
    }

    private StringBuilder Scaled() => _graphics.Internals.ContentStringBuilder!
        .Append(CultureInfo.InvariantCulture, $"{1.0 / UnitsPerPoint} 0 0 {1.0 / UnitsPerPoint} 0 0 cm\n");

    private void AppendPath(StringBuilder content, Figure figure)
    {
        var height = _graphics.PageSize.Height;
        foreach (var xy in figure.Parts)
        {
            for (var at = 0; at < xy.Length; at += 2)
            {
                int x = (int)Math.Round(xy[at] * UnitsPerPoint), y = (int)Math.Round((height - xy[at + 1]) * UnitsPerPoint);
                content.Append(CultureInfo.InvariantCulture, $"{x} {y}").Append(at == 0 ? " m " : " l ");
            }

            content.Append(figure.IsClosed ? "h\n" : "\n");
        }
    }
}
