using NoiseGeo.Reports.Drawing;
using NoiseGeo.Reports.Styles;
using NoiseGeo.Reports.Tables;
using PdfSharp;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace NoiseGeo.Reports.Pdf;

/// <summary>A PDF whose headings, paragraphs, tables and figures flow down A4 pages. Lengths are points.</summary>
internal sealed class PdfReport : IDisposable
{
    private const double Margin = 50;
    private const double LineSpacing = 1.3;
    private const double CellPadding = 4;
    private const double RuleWidth = 0.4;

    private static readonly Rgb Accent = new(28, 58, 94);
    private static readonly Rgb HeaderFill = new(232, 236, 240);
    private static readonly Rgb RuleColour = new(150, 156, 164);
    private static readonly TextStyle Small = Style(7.5) with { Colour = Rgb.Grey(105) };
    private static readonly TextStyle CellStyle = Style(8.5);
    private static readonly TextStyle HeaderStyle = Style(8.5, isBold: true);

    private readonly PdfDocument _document;
    private readonly List<PdfPage> _flowPages = [];
    private readonly bool _decimalComma;
    private PdfCanvas? _canvas;
    private double _y;

    private PdfReport(PdfDocument document, bool decimalComma) => (_document, _decimalComma) = (document, decimalComma);

    private static XSize A4 => PageSizeConverter.ToSize(PageSize.A4);

    private static double Width => A4.Width - 2 * Margin;

    private PdfCanvas Canvas => _canvas ?? NewPage();

    /// <summary>Writes the report that <paramref name="compose"/> puts together. The title also stands at the foot of each page.</summary>
    public static void Write(string path, string title, bool decimalComma, Action<PdfReport> compose)
    {
        lock (PdfFonts.Gate)
        {
            using var document = new PdfDocument();
            using var report = new PdfReport(document, decimalComma);
            (document.Info.Title, document.Info.Creator) = (title, "NoiseGeo");
            document.Options.CompressContentStreams = true;
            compose(report);
            report.PageBreak();
            report.AddFooters(title);
            using var file = File.Create(path);
            document.Save(file);
        }
    }

    public void Dispose() => PageBreak();

    public void Title(string text) => Text(text, Style(17, isBold: true) with { Colour = Accent }, before: 0, after: 8);

    public void Heading(string text)
    {
        Reserve(80);
        Text(text, Style(11.5, isBold: true) with { Colour = Accent }, before: 8, after: 4);
    }

    public void Paragraph(string text, bool bold = false) => Text(text, Style(9.5, bold), before: 0, after: 5);

    public void Note(string text) => Text(text, Small, before: 0, after: 1);

    /// <summary>Gives a drawing a box as wide as the text.</summary>
    public void Figure(double height, Action<Canvas, Box> draw)
    {
        Reserve(height);
        draw(Canvas, new Box(Margin, _y, Width, height));
        _y += height + 8;
    }

    /// <summary>Adds a whole page of another size, with no footer.</summary>
    public void Page(double width, double height, Action<Canvas> draw)
    {
        PageBreak();
        var page = _document.AddPage();
        (page.Width, page.Height) = (XUnit.FromPoint(width), XUnit.FromPoint(height));
        using var canvas = new PdfCanvas(page);
        draw(canvas);
    }

    /// <summary>Ends the page, if one is begun.</summary>
    public void PageBreak()
    {
        _canvas?.Dispose();
        _canvas = null;
    }

    /// <summary>Adds a table as wide as the text. A long one goes on over pages, with its headings repeated.</summary>
    public void Table(ReportTable table)
    {
        var widths = ColumnWidths(table);
        var header = table.Header.Select(row => LayOut(HeaderCells(row), widths, isHeader: true)).ToList();
        var body = table.Rows.Select(row => LayOut(BodyCells(table, row), widths, isHeader: false)).ToList();
        Reserve(30 + Math.Min(200, header.Concat(body).Sum(row => row.Height)));
        if (table.Title != "")
        {
            Text(table.Title, Style(9, isBold: true), before: 4, after: 3);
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

    private static TextStyle Style(double size, bool isBold = false) => new(size, isBold) { IsPlain = true };

    private static IEnumerable<Cell> HeaderCells(string?[] row) =>
        ReportTable.Headings(row).Select(heading => new Cell(heading.Text, heading.Column, heading.Span, Anchor: 0.5));

    // Words are set to the left, and numbers and dashes to the right.
    private IEnumerable<Cell> BodyCells(ReportTable table, object?[] row) =>
        row.Select((cell, column) => new Cell(table.Text(cell, _decimalComma), column, 1, Anchor: cell is string and not "–" ? 0 : 1));

    // Narrow columns get the width they ask for, and the wide ones share what is left.
    private double[] ColumnWidths(ReportTable table)
    {
        var widths = Enumerable.Range(0, table.ColumnCount).Select(column => WantedWidth(table, column)).ToArray();
        var left = Width;
        var columnsLeft = widths.Length;
        foreach (var column in Enumerable.Range(0, widths.Length).OrderBy(column => widths[column]).ToList())
        {
            widths[column] = Math.Min(widths[column], left / columnsLeft);
            left -= widths[column];
            columnsLeft--;
        }

        return Array.ConvertAll(widths, width => width + left / widths.Length);
    }

    /// <summary>Room for each cell on one line, and for each word of the headings.</summary>
    private double WantedWidth(ReportTable table, int column)
    {
        const double Narrowest = 20;
        var cells = table.Rows.Select(row => Canvas.Measure(table.Text(row.ElementAtOrDefault(column), _decimalComma), CellStyle));
        var words = table.Header.SelectMany(row => (row[column] ?? "").Split(' ')).Select(word => Canvas.Measure(word, HeaderStyle));
        return 2 * CellPadding + 1 + cells.Concat(words).Append(Narrowest).Max();
    }

    private Row LayOut(IEnumerable<Cell> cells, double[] widths, bool isHeader)
    {
        var style = isHeader ? HeaderStyle : CellStyle;
        var wrapped = cells.Select(cell => (Cell: cell, Lines: Wrap(cell.Text, cell.WidthIn(widths) - 2 * CellPadding, style))).ToList();
        var height = wrapped.Max(cell => cell.Lines.Count) * style.Size * LineSpacing + CellPadding;
        return new Row(wrapped, style, isHeader ? HeaderFill : Rgb.White, height);
    }

    private void Draw(Row row, double[] widths)
    {
        var lineHeight = row.Style.Size * LineSpacing;
        foreach (var (cell, lines) in row.Cells)
        {
            var box = new Box(Margin + widths.Take(cell.Column).Sum(), _y, cell.WidthIn(widths), row.Height);
            Canvas.Fill(Drawing.Figure.Of(box), row.Fill, RuleColour, RuleWidth);
            var x = box.Left + CellPadding + cell.Anchor * (box.Width - 2 * CellPadding);
            var baseline = box.Top + (CellPadding + lineHeight) / 2 + row.Style.HalfCapital;
            foreach (var line in lines)
            {
                Canvas.Text(line, x, baseline, row.Style, cell.Anchor);
                baseline += lineHeight;
            }
        }

        _y += row.Height;
    }

    private void Text(string text, TextStyle style, double before, double after)
    {
        var lines = Wrap(text, Width, style);
        _y += before;
        foreach (var line in lines)
        {
            Reserve(style.Size * LineSpacing);
            Canvas.Text(line, Margin, _y + style.Size, style);
            _y += style.Size * LineSpacing;
        }

        _y += after;
    }

    private List<string> Wrap(string text, double width, TextStyle style) =>
        TextWrap.Lines(text, width, line => Canvas.Measure(line, style));

    /// <summary>Begins a page unless this one has room; true if it did.</summary>
    private bool Reserve(double height)
    {
        if (_canvas is not null && _y + height <= A4.Height - Margin)
        {
            return false;
        }

        NewPage();
        return true;
    }

    private PdfCanvas NewPage()
    {
        PageBreak();
        var page = _document.AddPage();
        page.Size = PageSize.A4;
        _flowPages.Add(page);
        _y = Margin;
        _canvas = new PdfCanvas(page);
        return _canvas;
    }

    private void AddFooters(string title)
    {
        var baseline = A4.Height - Margin + 22;
        var rule = Drawing.Figure.Line(Margin, baseline - 10, Margin + Width, baseline - 10);
        foreach (var page in _flowPages)
        {
            using var canvas = new PdfCanvas(page);
            var number = Enumerable.Range(0, _document.PageCount).First(index => _document.Pages[index] == page) + 1;
            var caption = TextWrap.Lines(title, Width - 50, text => canvas.Measure(text, Small))[0];
            canvas.Stroke(rule, RuleColour, RuleWidth);
            canvas.Text(caption, Margin, baseline, Small);
            canvas.Text($"{number} / {_document.PageCount}", Margin + Width, baseline, Small, anchor: 1);
        }
    }

    /// <summary>An anchor of 0 sets the text to the left, 0.5 in the middle and 1 to the right.</summary>
    private sealed record Cell(string Text, int Column, int Span, double Anchor)
    {
        public double WidthIn(double[] widths) => widths.Skip(Column).Take(Span).Sum();
    }

    private sealed record Row(List<(Cell Cell, List<string> Lines)> Cells, TextStyle Style, Rgb Fill, double Height);
}
