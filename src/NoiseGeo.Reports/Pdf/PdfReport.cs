using NoiseGeo.Reports.Tables;
using PdfSharp;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace NoiseGeo.Reports.Pdf;

/// <summary>A PDF whose headings, paragraphs, tables and figures flow down A4 pages. Lengths are points.</summary>
internal sealed class PdfReport
{
    private const double Margin = 50, LineSpacing = 1.3, CellPadding = 4, TableFontSize = 8.5;
    private static readonly XSolidBrush Accent = new(XColor.FromArgb(28, 58, 94)), HeaderFill = new(XColor.FromArgb(232, 236, 240));
    private static readonly XPen Rule = new(XColor.FromArgb(150, 156, 164), 0.4);

    private readonly PdfDocument _document;
    private readonly List<PdfPage> _flowPages = [];
    private readonly bool _decimalComma;
    private XGraphics? _graphics;
    private double _y;

    private PdfReport(PdfDocument document, bool decimalComma) => (_document, _decimalComma) = (document, decimalComma);

    private static XSize A4 => PageSizeConverter.ToSize(PageSize.A4);

    private static double Width => A4.Width - 2 * Margin;

    private XGraphics Graphics => _graphics ?? NewPage();

    /// <summary>Writes the report that <paramref name="compose"/> puts together. The title also stands at the foot of each page.</summary>
    public static void Write(string path, string title, bool decimalComma, Action<PdfReport> compose)
    {
        lock (PdfFonts.Gate)
        {
            using var document = new PdfDocument();
            var report = new PdfReport(document, decimalComma);
            (document.Info.Title, document.Info.Creator) = (title, "NoiseGeo");
            document.Options.CompressContentStreams = true;
            compose(report);
            report.PageBreak();
            report.AddFooters(title);
            using var file = File.Create(path);
            document.Save(file);
        }
    }

    public void Title(string text) => Text(text, PdfFonts.Bold(17), Accent, 0, 8);

    public void Heading(string text)
    {
        Reserve(80);
        Text(text, PdfFonts.Bold(11.5), Accent, 8, 4);
    }

    public void Paragraph(string text, bool bold = false) =>
        Text(text, bold ? PdfFonts.Bold(9.5) : PdfFonts.Regular(9.5), XBrushes.Black, 0, 5);

    public void Note(string text) => Text(text, PdfFonts.Regular(7.5), XBrushes.DimGray, 0, 1);

    /// <summary>Gives a drawing a box as wide as the text.</summary>
    public void Figure(double height, Action<XGraphics, XRect> draw)
    {
        Reserve(height);
        draw(Graphics, new XRect(Margin, _y, Width, height));
        _y += height + 8;
    }

    /// <summary>Adds a whole page of another size, with no footer.</summary>
    public void Page(double width, double height, Action<XGraphics> draw)
    {
        PageBreak();
        var page = _document.AddPage();
        (page.Width, page.Height) = (XUnit.FromPoint(width), XUnit.FromPoint(height));
        using var graphics = XGraphics.FromPdfPage(page);
        draw(graphics);
    }

    /// <summary>Ends the page, if one is begun.</summary>
    public void PageBreak()
    {
        _graphics?.Dispose();
        _graphics = null;
    }

    /// <summary>Adds a table as wide as the text. A long one goes on over pages, with its headings repeated.</summary>
    public void Table(ReportTable table)
    {
        var widths = ColumnWidths(table);
        var header = table.Header.Select(row => LayOut(ReportTable.Headings(row).Select(
            heading => new Cell(heading.Text, heading.Column, heading.Span, XStringAlignment.Center)), widths, true)).ToList();
        var body = table.Rows.Select(row => LayOut(row.Select((cell, column) => new Cell(
            table.Text(cell, _decimalComma), column, 1,
            cell is string and not "–" ? XStringAlignment.Near : XStringAlignment.Far)), widths, false))
            .ToList();
        Reserve(30 + Math.Min(200, header.Concat(body).Sum(row => row.Height)));
        if (table.Title != "")
        {
            Text(table.Title, PdfFonts.Bold(9), XBrushes.Black, 4, 3);
        }

        header.ForEach(row => Draw(row, widths));
        foreach (var row in body)
        {
            if (Reserve(row.Height))
            {
                header.ForEach(heading => Draw(heading, widths));
            }

            Draw(row, widths);
        }

        _y += 3;
        foreach (var note in table.Notes)
        {
            Note(note);
        }

        _y += 7;
    }

    // Narrow columns get the width they ask for, and the wide ones share what is left.
    private double[] ColumnWidths(ReportTable table)
    {
        XFont regular = PdfFonts.Regular(TableFontSize), bold = PdfFonts.Bold(TableFontSize);
        var widths = Enumerable.Range(0, table.ColumnCount).Select(column => 2 * CellPadding + 1 + table.Rows
            .Select(row => Measure(table.Text(row.ElementAtOrDefault(column), _decimalComma), regular))
            .Concat(table.Header.SelectMany(row => (row[column] ?? "").Split(' ')).Select(word => Measure(word, bold)))
            .Append(20).Max()).ToArray();
        var (left, columns) = (Width, widths.Length);
        foreach (var column in Enumerable.Range(0, widths.Length).OrderBy(column => widths[column]).ToList())
        {
            widths[column] = Math.Min(widths[column], left / columns--);
            left -= widths[column];
        }

        return Array.ConvertAll(widths, width => width + left / widths.Length);
    }

    private Row LayOut(IEnumerable<Cell> cells, double[] widths, bool isHeader)
    {
        var font = isHeader ? PdfFonts.Bold(TableFontSize) : PdfFonts.Regular(TableFontSize);
        var wrapped = cells.Select(cell => (Cell: cell, Lines: TextWrap.Lines(
            cell.Text, widths.Skip(cell.Column).Take(cell.Span).Sum() - 2 * CellPadding, text => Measure(text, font)))).ToList();
        return new Row(wrapped, font, isHeader, wrapped.Max(cell => cell.Lines.Count) * TableFontSize * LineSpacing + CellPadding);
    }

    private void Draw(Row row, double[] widths)
    {
        foreach (var (cell, lines) in row.Cells)
        {
            var box = new XRect(Margin + widths.Take(cell.Column).Sum(), _y, widths.Skip(cell.Column).Take(cell.Span).Sum(), row.Height);
            Graphics.DrawRectangle(Rule, row.IsHeader ? HeaderFill : XBrushes.White, box);
            var line = new XRect(box.X + CellPadding, _y + CellPadding / 2, box.Width - 2 * CellPadding, TableFontSize * LineSpacing);
            var format = new XStringFormat { Alignment = cell.Alignment, LineAlignment = XLineAlignment.Center };
            foreach (var text in lines)
            {
                Graphics.DrawString(text, row.Font, XBrushes.Black, line, format);
                line.Offset(0, line.Height);
            }
        }

        _y += row.Height;
    }

    private void Text(string text, XFont font, XBrush brush, double before, double after)
    {
        var lines = TextWrap.Lines(text, Width, line => Measure(line, font));
        _y += before;
        foreach (var line in lines)
        {
            Reserve(font.Size * LineSpacing);
            Graphics.DrawString(line, font, brush, Margin, _y + font.Size);
            _y += font.Size * LineSpacing;
        }

        _y += after;
    }

    private double Measure(string text, XFont font) => Graphics.MeasureString(text, font).Width;

    /// <summary>Begins a page unless this one has room; true if it did.</summary>
    private bool Reserve(double height)
    {
        if (_graphics is not null && _y + height <= A4.Height - Margin)
        {
            return false;
        }

        NewPage();
        return true;
    }

    private XGraphics NewPage()
    {
        PageBreak();
        var page = _document.AddPage();
        page.Size = PageSize.A4;
        _flowPages.Add(page);
        _y = Margin;
        return _graphics = XGraphics.FromPdfPage(page);
    }

    private void AddFooters(string title)
    {
        var (font, y) = (PdfFonts.Regular(7.5), A4.Height - Margin + 22);
        foreach (var page in _flowPages)
        {
            using var graphics = XGraphics.FromPdfPage(page);
            var number = Enumerable.Range(0, _document.PageCount).First(index => _document.Pages[index] == page) + 1;
            var caption = TextWrap.Lines(title, Width - 50, text => graphics.MeasureString(text, font).Width)[0];
            graphics.DrawLine(Rule, Margin, y - 10, Margin + Width, y - 10);
            graphics.DrawString(caption, font, XBrushes.DimGray, Margin, y);
            graphics.DrawString($"{number} / {_document.PageCount}", font, XBrushes.DimGray,
                Margin + Width, y, XStringFormats.BaseLineRight);
        }
    }

    private sealed record Cell(string Text, int Column, int Span, XStringAlignment Alignment);

    private sealed record Row(List<(Cell Cell, List<string> Lines)> Cells, XFont Font, bool IsHeader, double Height);
}
