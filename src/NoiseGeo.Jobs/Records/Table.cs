using System.Globalization;
using System.Text.RegularExpressions;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;

namespace NoiseGeo.Jobs.Records;

/// <summary>
/// A user's table, however it was saved: delimited text, .xlsx, or the attributes of anything GDAL reads. Text is streamed.
/// </summary>
internal sealed class Table : RecordSet
{
    /// <summary>How many rows are searched for the header.</summary>
    public const int SampleRows = 500;

    private readonly IEnumerable<TableRow> _all;
    private readonly TableRow? _header;
    private readonly char _delimiter;
    private readonly long _firstLine;
    private TableFilter? _filter;

    private Table(DataSource input, IEnumerable<TableRow> all, char delimiter, Func<TableRow, bool> isHeader)
    {
        Input = input;
        _all = all;
        _delimiter = delimiter;
        var sample = all.Take(SampleRows).ToList();
        if (sample.Count == 0)
        {
            throw new InputException($"{Source} is empty. It needs a header and at least one row.");
        }

        var first = FirstRow(sample, isHeader);
        HasHeader = first.Cells.Any(cell => !NumberText.IsBlank(cell) && NumberText.Parse(cell) is null);
        _header = HasHeader ? first : null;
        Titles = sample.FindAll(row => row.Line < first.Line);
        var next = sample.Find(row => row.Line > first.Line);
        Units = HasHeader && next is not null && IsUnits(next) ? next : null;
        _firstLine = HasHeader ? (Units ?? first).Line + 1 : first.Line;

        // Between spaces, the # that marks a header is a cell of its own.
        var names = first.Cells.Skip(first[0] == "#" && delimiter == DelimitedText.Spaces ? 1 : 0);
        Columns = [.. names.Select((cell, column) => HasHeader ? cell.TrimStart('#', ' ') : $"{column + 1}")];
        Headings = [.. Columns.Select((name, column) => new Heading(name, Units?[column] ?? ""))];
    }

    public DataSource Input { get; }

    public override string Source => Input.Name;

    /// <summary>The columns' names as written; 1, 2, 3… when the table is only numbers.</summary>
    public string[] Columns { get; }

    public override IReadOnlyList<Heading> Headings { get; }

    public bool HasHeader { get; }

    /// <summary>The rows above the header.</summary>
    public IReadOnlyList<TableRow> Titles { get; }

    /// <summary>The row of units below the header, which is not among <see cref="Rows"/>.</summary>
    public TableRow? Units { get; }

    /// <summary>
    /// The rows below the header that <c>|subset=</c> keeps, without empty ones, comments and repeats of the header. Each enumeration
    /// reads the file again.
    /// </summary>
    public IEnumerable<TableRow> Rows => _filter?.Apply(Unfiltered) ?? Unfiltered;

    public override IEnumerable<Record> Records => Rows.Select(Record (row) => row);

    public override bool IsTable => true;

    public override bool HasCommaDelimiter => _delimiter == ',';

    private IEnumerable<TableRow> Unfiltered => _all.Where(IsData).Select(Checked);

    /// <summary>Opens a table.</summary>
    /// <param name="text">A path, with any choices.</param>
    /// <param name="context">The run.</param>
    /// <param name="expected">Names that the header may hold. They tell it from titles, and its sheet from others.</param>
    public static Table Open(string text, IReadContext context, params IEnumerable<string> expected) =>
        Open(context.Open(text), expected, context.Cancellation);

    public static Table Open(DataSource source, IEnumerable<string> expected, CancellationToken cancellation = default)
    {
        var keys = expected.Select(name => new Heading(name).Name).Where(key => key.Length > 0).ToHashSet();
        bool IsHeader(TableRow row) => row.Cells.Any(cell => cell.Any(char.IsLetter) && keys.Contains(new Heading(cell).Name));
        if (source.Content.Kind == ContentKind.Geodata)
        {
            return new Table(source, RowsOfLayer(source, cancellation), DelimitedText.None, IsHeader);
        }

        if (source.Content.Kind == ContentKind.AsciiGrid)
        {
            throw new InputException($"{source.Name} is an ESRI ASCII grid, and a table or a layer is needed here.");
        }

        var table = source.Content.Kind == ContentKind.Workbook
            ? new Table(source, Spreadsheet.Rows(source, IsHeader), DelimitedText.None, IsHeader)
            : OfText(source, IsHeader);
        table._filter = TableFilter.Of(source, table.Columns, table.Unfiltered);
        return table;
    }

    /// <summary>A stored value as a cell's text. A true number is never left looking like one with grouped thousands.</summary>
    public static string CellText(object? value)
    {
        var text = Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "";
        return value is double && NumberText.IsAmbiguous(text) ? text + "0" : text;
    }

    /// <summary>Whether the row under a header holds units, and no values.</summary>
    public static bool IsUnits(TableRow row)
    {
        var filled = Array.FindAll(row.Cells, cell => !NumberText.IsBlank(cell));

        // Letters such as A and C are units too, but alone they are more likely the ids of a row with no values.
        static bool MayBeId(string cell) => cell.Length == 1 && char.IsAsciiLetter(cell[0]) && cell is not ("m" or "s" or "h");
        var isTelling = filled.Length == 0 ? row.Cells.Contains("-") : !Array.TrueForAll(filled, MayBeId);
        return isTelling && Array.TrueForAll(filled, UnitText.IsUnitCell);
    }

    /// <summary>Whether a cell labels a row of sums under the data.</summary>
    public static bool IsTotal(string? cell) => cell is [> '9', ..]
        && Regex.IsMatch(Names.Fold(cell), @"^((sub|grand )?totals?|totais|sum|soma|summe|gesamt|mean|average|media)\b");

    private static Table OfText(DataSource source, Func<TableRow, bool> isHeader)
    {
        TextFile.CheckCodePage(source);
        var delimiter = DelimiterFinder.Of(source);
        return new Table(source, DelimitedText.Rows(source, delimiter), delimiter, isHeader);
    }

    private static List<TableRow> RowsOfLayer(DataSource source, CancellationToken cancellation)
    {
        using var cursor = new VectorCursor(source);
        var rows = new List<TableRow> { new(1, [.. cursor.Fields.Select(field => field.Name)]) };
        foreach (var feature in cursor.Features(null, cancellation))
        {
            rows.Add(new TableRow(rows.Count + 1, Array.ConvertAll(feature.Values, CellText)));
        }

        return rows;
    }

    // A title has fewer cells than the data; a header has as many, or one fewer when it leaves the row numbers unnamed.
    private static TableRow FirstRow(List<TableRow> sample, Func<TableRow, bool> isHeader)
    {
        var widths = sample.Skip(sample.Count / 2).Select(row => row.Filled).Order().ToList();
        var usual = widths[widths.Count / 2];
        bool IsWideEnough(TableRow row) => row.Filled >= Math.Min(2, usual) && row.Filled * 2 >= usual;
        bool IsFull(TableRow row) => row.Filled >= (row[0].Length == 0 && usual > 2 ? usual - 1 : usual);
        return sample.Find(row => IsWideEnough(row) && isHeader(row)) ?? sample.Find(row => !IsComment(row) && IsFull(row)) ?? sample[0];
    }

    private static bool IsComment(TableRow row) => row[0] is "#" or ['#', ' ', ..];

    private bool IsData(TableRow row)
    {
        var repeatsHeader = _header is not null && row.Cells.AsSpan().SequenceEqual(_header.Cells);
        return row.Line >= _firstLine && !IsComment(row) && !repeatsHeader;
    }

    private TableRow Checked(TableRow row)
    {
        InputException Refusal(string cure) =>
            new($"{Source}, line {row.Line}: {row.Cells.Length} cells under {Columns.Length} columns. {cure}.");

        // Between spaces, a missing cell or a name of two words would shift the columns unseen.
        if (_delimiter == DelimitedText.Spaces && row.Cells.Length != Columns.Length)
        {
            throw Refusal("Between spaces, each name must be one word and no cell may be empty. Save it with semicolons or tabs");
        }

        if (row.Cells.Length > Columns.Length && row.Cells.Skip(Columns.Length).Any(cell => cell.Length > 0))
        {
            throw Refusal("If a cell holds the delimiter, as a decimal comma may, put it in quotes or save with semicolons");
        }

        return row;
    }
}
