using System.Globalization;
using ClosedXML.Excel;
using NoiseGeo.Acoustics;

namespace NoiseGeo.Reports.Tables;

/// <summary>A worksheet: its name, of at most 31 characters, and its tables from top to bottom.</summary>
internal sealed record ReportSheet(string Name, IReadOnlyList<ReportTable> Tables);

/// <summary>Writes tables as a workbook. Numbers are numbers, and text is never taken for a formula.</summary>
internal static class XlsxWriter
{
    private const double MinColumnWidth = 14, MaxColumnWidth = 70;

    public static void Write(string path, IEnumerable<ReportSheet> sheets)
    {
        using var workbook = new XLWorkbook();
        foreach (var (name, tables) in sheets)
        {
            var sheet = workbook.AddWorksheet(name);
            sheet.ShowGridLines = false;
            sheet.PageSetup.SetPaperSize(XLPaperSize.A4Paper).SetPageOrientation(XLPageOrientation.Landscape).FitToPages(1, 0);
            var widths = ColumnWidths(tables);
            for (var column = 0; column < widths.Length; column++)
            {
                sheet.Column(column + 1).Width = widths[column];
            }

            var row = 1;
            foreach (var table in tables)
            {
                row = Write(sheet, table, row, widths) + 1;
            }
        }

        using var file = File.Create(path);
        workbook.SaveAs(file);
    }

    /// <summary>Writes a table from a row down, and returns the first row after it.</summary>
    private static int Write(IXLWorksheet sheet, ReportTable table, int row, double[] widths)
    {
        if (table.Title != "")
        {
            Merged(sheet, row++, 0, widths.Length, table.Title, widths).Style.Font.Bold = true;
        }

        var top = row;
        foreach (var headings in table.Header)
        {
            foreach (var (text, column, span) in ReportTable.Headings(headings))
            {
                var style = Merged(sheet, row, column, span, text, widths).Style;
                style.Font.Bold = true;
                style.Fill.BackgroundColor = XLColor.FromArgb(232, 236, 240);
                style.Alignment.Horizontal = XLAlignmentHorizontalValues.Center;
            }

            row++;
        }

        foreach (var cells in table.Rows)
        {
            for (var column = 0; column < cells.Length; column++)
            {
                Set(sheet.Cell(row, column + 1), cells[column], table.Decimals);
            }

            row++;
        }

        if (row > top)
        {
            sheet.Range(top, 1, row - 1, table.ColumnCount).Style
                .Border.SetInsideBorder(XLBorderStyleValues.Thin).Border.SetOutsideBorder(XLBorderStyleValues.Thin);
        }

        foreach (var note in table.Notes)
        {
            Merged(sheet, row++, 0, widths.Length, note, widths).Style.Font.FontSize = 9;
        }

        return row;
    }

    private static void Set(IXLCell cell, object? value, int decimals)
    {
        if (value is string text)
        {
            // ClosedXML takes one leading apostrophe for Excel's "this is text" mark and drops it.
            cell.Value = text.StartsWith('\'') ? "'" + text : text;
            if (text.Length > MaxColumnWidth)
            {
                cell.Style.Alignment.WrapText = true;
            }
        }
        else if (value is double number)
        {
            cell.Value = double.IsFinite(number) ? Decibels.Round(number, decimals) : Blank.Value;
            cell.Style.NumberFormat.Format = decimals == 0 ? "0" : "0." + new string('0', decimals);
        }
        else if (value is not null)
        {
            cell.Value = Convert.ToDouble(value, CultureInfo.InvariantCulture);
        }
    }

    // Spreadsheets do not grow a row to fit merged cells, so its height is estimated here.
    private static IXLRange Merged(IXLWorksheet sheet, int row, int column, int span, string text, double[] widths)
    {
        var range = sheet.Range(row, column + 1, row, column + span);
        Set(range.FirstCell(), text, 0);
        range.Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Center);
        var lines = Math.Ceiling(1.15 * text.Length / widths.Skip(column).Take(span).Sum());
        sheet.Row(row).Height = Math.Max(sheet.Row(row).Height, 15 * lines);
        return span > 1 ? range.Merge() : range;
    }

    // By letter count, since measuring would need the fonts of the machine that opens the file.
    private static double[] ColumnWidths(IReadOnlyList<ReportTable> tables) =>
    [
        .. Enumerable.Range(0, tables.Select(table => table.ColumnCount).Append(1).Max()).Select(column => tables
            .SelectMany(table => table.Rows.Select(cells => table.Text(cells.ElementAtOrDefault(column), false).Length + 3.0))
            .Append(MinColumnWidth)
            .Max(width => Math.Min(width, MaxColumnWidth))),
    ];
}
