using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>A log's file as rows of cells, with its first rows at hand for finding the layout.</summary>
internal sealed class LogSource
{
    public const int HeadRows = 1500;

    private readonly Func<RowCursor> _open;

    public LogSource(string name, Func<RowCursor> open)
    {
        Name = name;
        _open = open;
        Head = [.. All().Take(HeadRows)];
    }

    /// <summary>The file, for messages.</summary>
    public string Name { get; }

    public List<TableRow> Head { get; }

    /// <summary>Opens delimited text, a workbook or a layer's attributes, without the rows that its <c>|subset=</c> leaves out.</summary>
    public static LogSource Open(DataSource source, CancellationToken cancellation)
    {
        if (source.Content.Kind is not (ContentKind.Text or ContentKind.Workbook))
        {
            var table = Table.Open(source, [], cancellation);
            return Of(source.Name, [new TableRow(1, table.Columns), .. table.Rows]);
        }

        var whole = source.Content.Kind == ContentKind.Text
            ? OfText(source)
            : Of(source.Name, Spreadsheet.Rows(source, NamesTimeAndValue));
        return LogFilter.Apply(source, whole, cancellation);
    }

    public static LogSource Of(string name, List<TableRow> rows) => new(name, () => new ListCursor(rows));

    /// <summary>The file and a line, for messages.</summary>
    public string Place(long line) => $"{Name}, line {line}";

    public RowCursor Rows() => _open();

    /// <summary>Every row as text. <see cref="Rows"/> is much quicker.</summary>
    public IEnumerable<TableRow> All()
    {
        using var cursor = _open();
        while (cursor.Next())
        {
            yield return cursor.ToRow();
        }
    }

    /// <summary>Whether a row names a time, and a level or the weather.</summary>
    public static bool NamesTimeAndValue(TableRow row)
    {
        var names = Array.ConvertAll(row.Cells, ColumnName.Parse);
        return names.Any(name => name.IsSample || name.Kind is ColumnKind.Wind or ColumnKind.Rain)
            && names.Any(name => name.Kind == ColumnKind.Time);
    }

    private static LogSource OfText(DataSource source)
    {
        TextFile.CheckCodePage(source);
        var delimiter = DelimiterFinder.Of(source, mayBeList: true);
        return SvantekCursor.Recognises(source)
            ? new LogSource(source.Name, () => new SvantekCursor(source))
            : new LogSource(source.Name, () => new TextCursor(source, delimiter));
    }
}
