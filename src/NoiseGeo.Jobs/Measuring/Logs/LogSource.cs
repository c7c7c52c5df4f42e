using System.Text.RegularExpressions;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>A log's file as rows of cells, with its first rows at hand for finding the layout.</summary>
internal sealed partial class LogSource
{
    public const int HeadRows = 1500;

    private readonly Func<RowCursor> _open;

    public LogSource(string name, Func<RowCursor> open)
    {
        (Name, _open) = (name, open);
        Head = Take(open, HeadRows);
    }

    /// <summary>The file, for messages.</summary>
    public string Name { get; }

    public List<TableRow> Head { get; }

    public static LogSource Open(DataSource source)
    {
        if (source.Content.Kind == ContentKind.Workbook)
        {
            return Of(source.Name, Spreadsheet.Rows(source, row => Array.ConvertAll(row.Cells, ColumnName.Parse) is var names
                && names.Any(name => name.IsSample) && names.Any(name => name.Kind == ColumnKind.Time)));
        }

        var general = DelimitedText.DelimiterOf(source);
        var lines = Take(() => new TextCursor(source, DelimitedText.None), 400).ConvertAll(row => row[0]);
        if (SvantekCursor.Recognises(lines))
        {
            return new LogSource(source.Name, () => new SvantekCursor(source));
        }

        var delimiter = Delimiter(source, lines, general);
        return new LogSource(source.Name, () => new TextCursor(source, delimiter));
    }

    public static LogSource Of(string name, List<TableRow> rows) => new(name, () => new ListCursor(rows));

    public RowCursor Rows() => _open();

    // Meters put several tables and pages of settings in one file, so the delimiter is the one that yields most numbers and times.
    private static char Delimiter(DataSource source, List<string> lines, char general)
    {
        var pairs = lines.FindAll(line => DecimalComma().IsMatch(line));
        if (pairs.Count > 0
            && pairs.Count >= lines.Count(line => line.Contains(',', StringComparison.Ordinal) && char.IsAsciiDigit(line[0])))
        {
            // 71,8 is one reading, unless the numbers before the commas count the rows or the seconds, or are frequencies.
            var firsts = pairs.Select(line => LogCells.Number(line.Split(',')[0])).ToArray();
            return LogColumns.IsCounter(firsts) || (firsts[^1] >= 250 && LogTable.AreBands(firsts.Select(ThirdOctaves.IndexOf)))
                ? ','
                : DelimitedText.None;
        }

        return "\t;|,\0 ".MaxBy(delimiter => (Take(() => new TextCursor(source, delimiter), 400)
            .SelectMany(row => row.Cells.Where(cell => LogCells.IsNumber(cell) || (row.Filled > 1 && LogCells.IsTime(cell))))
            .Sum(cell => cell.Count(char.IsAsciiDigit)) * (delimiter == ' ' ? 4 : 5), delimiter == general));
    }

    private static List<TableRow> Take(Func<RowCursor> open, int count)
    {
        using var cursor = open();
        var rows = new List<TableRow>();
        while (rows.Count < count && cursor.Next())
        {
            rows.Add(cursor.ToRow());
        }

        return rows;
    }

    [GeneratedRegex(@"^\d+,\d+$")]
    private static partial Regex DecimalComma();
}
