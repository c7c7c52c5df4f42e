using System.Globalization;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using NoiseGeo.Gdal;

namespace NoiseGeo.Jobs.Records;

/// <summary>Reads a sheet of an .xlsx file as rows of text. Numbers get a decimal point, and dates the form 2025-03-04 10:15:00.</summary>
internal static class Spreadsheet
{
    /// <summary>The sheet that the source names; else the only one with content; else the only one with an expected column.</summary>
    public static List<TableRow> Rows(DataSource source, Func<TableRow, bool> isHeader)
    {
        using var workbook = Open(source);
        var sheets = workbook.Worksheets.Where(sheet => !sheet.IsEmpty()).ToList();
        var listed = string.Join(", ", sheets.Select(sheet => sheet.Name));
        if ((source["sheet"] ?? source["layername"]) is { } name)
        {
            var index = Names.IndexOf([.. sheets.Select(sheet => sheet.Name)], [name]);
            return index >= 0 ? Rows(sheets[index])
                : throw new InputException($"{source.Path} has no sheet '{name}'. Its sheets are: {listed}.");
        }

        var tables = sheets.ConvertAll(Rows);
        return (tables.Count > 1 ? tables.FindAll(rows => rows.Take(Table.SampleRows).Any(isHeader)) : tables) switch
        {
            [var only] => only,
            _ when sheets.Count == 0 => [],
            _ => throw new InputException(
                $"{source.Path} has several sheets: {listed}. Choose one, as in \"{source.Path}|sheet={sheets[0].Name}\"."),
        };
    }

    private static XLWorkbook Open(DataSource source)
    {
        try
        {
            using var file = source.Content.Open();
            using var stream = new MemoryStream();
            file.CopyTo(stream);
            return new XLWorkbook(stream);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            throw new InputException(
                $"{source.Path} cannot be read as a spreadsheet: {failure.Message} Save it again as XLSX or CSV.", failure);
        }
    }

    private static List<TableRow> Rows(IXLWorksheet sheet)
    {
        var width = sheet.LastColumnUsed()?.ColumnNumber() ?? 0;
        return [.. sheet.RowsUsed().Select(row => new TableRow(row.RowNumber(), [.. row.Cells(1, width).Select(Text)]))
            .Where(row => row.Filled > 0)];
    }

    // A cell that shows 8 % stores 0.08. A % in quotes or after a backslash is only a label.
    private static bool IsPercent(IXLCell cell)
    {
        var format = cell.Style.NumberFormat;
        var isBuiltIn = format.NumberFormatId is (int)XLPredefinedFormat.Number.PercentInteger
            or (int)XLPredefinedFormat.Number.PercentPrecision2;
        return isBuiltIn || (format.Format.Contains('%') && Regex.Replace(format.Format, "\"[^\"]*\"|\\\\.", "").Contains('%'));
    }

    private static string Text(IXLCell cell)
    {
        var value = cell.HasFormula && !cell.CachedValue.IsBlank ? cell.CachedValue : cell.Value;
        return value.Type switch
        {
            XLDataType.Number when IsPercent(cell) => Table.CellText((double)((decimal)value.GetNumber() * 100)) + "%",
            XLDataType.Number => Table.CellText(value.GetNumber()),
            XLDataType.DateTime => value.GetDateTime().ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            XLDataType.TimeSpan =>
                TimeSpan.FromMilliseconds(Math.Round(value.GetTimeSpan().TotalMilliseconds)) is var time && time.Milliseconds > 0
                ? FormattableString.Invariant($"{(int)time.TotalHours:00}:{time:mm\\:ss\\.fff}")
                : FormattableString.Invariant($"{(int)time.TotalHours:00}:{time:mm\\:ss}"),
            _ => value.ToString(CultureInfo.InvariantCulture).Trim(),
        };
    }
}
