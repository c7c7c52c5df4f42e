using System.Globalization;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;

namespace NoiseGeo.Jobs.Tables;

/// <summary>
/// A user's table, however it was saved: delimited text, .xlsx, or the attributes of anything GDAL reads. Text is streamed.
/// </summary>
internal sealed class Table
{
    /// <summary>How many rows are searched for the header.</summary>
    public const int SampleRows = 500;

    private readonly IEnumerable<TableRow> _all;
    private readonly TableRow? _header;
    private readonly char _delimiter;
    private readonly Dictionary<int, (char? Column, char? Table)> _marks = [];
    private readonly List<TableRow> _sample;

    private Table(string source, IEnumerable<TableRow> all, char delimiter, Func<TableRow, bool> isHeader)
    {
        (Source, _all, _delimiter) = (source, all, delimiter);
        _sample = [.. all.Take(SampleRows)];
        if (_sample.Count == 0)
        {
            throw new InputException($"{source} is empty. It needs a header and at least one row.");
        }

        // A title has fewer cells than the data; a header has as many, or one fewer when it leaves the row numbers unnamed.
        var widths = _sample.Skip(_sample.Count / 2).Select(row => row.Filled).Order().ToList();
        var usual = widths[widths.Count / 2];
        var first = _sample.Find(row => isHeader(row) && row.Filled >= Math.Min(2, usual) && row.Filled * 2 >= usual)
            ?? _sample.Find(row => !IsComment(row) && row.Filled >= usual - (row[0].Length == 0 && usual > 2 ? 1 : 0)) ?? _sample[0];
        HasHeader = first.Cells.Any(cell => !NumberText.IsBlank(cell) && NumberText.Parse(cell) is null);
        _header = HasHeader ? first : null;
        Units = HasHeader && _sample.Find(row => row.Line > first.Line) is { } next && IsUnits(next) ? next : null;
        FirstLine = HasHeader ? (Units ?? first).Line + 1 : first.Line;
        Columns = [.. first.Cells.Select((cell, i) => HasHeader ? cell.TrimStart('#', ' ') : $"{i + 1}")
            .SkipWhile(name => name == "" && first[0] == "#" && delimiter == ' ')];
    }

    /// <summary>The file, for messages.</summary>
    public string Source { get; }

    /// <summary>The columns' names; 1, 2, 3… when the table is only numbers.</summary>
    public string[] Columns { get; }

    public bool HasHeader { get; }

    /// <summary>The row of units below the header, which is not among <see cref="Rows"/>.</summary>
    public TableRow? Units { get; }

    /// <summary>
    /// The rows below the header, without empty ones, comments and repeats of the header. Each enumeration reads the file again.
    /// </summary>
    public IEnumerable<TableRow> Rows => _all
        .Where(row => row.Line >= FirstLine && !IsComment(row) && !(_header is not null && row.Cells.AsSpan().SequenceEqual(_header.Cells)))
        .Select(Checked);

    private long FirstLine { get; }

    /// <summary>Whether this source is read as a table rather than as a layer.</summary>
    public static bool IsTableFile(string source) =>
        new DataSource(source).Extension is ".csv" or ".tsv" or ".txt" or ".xyz" or ".dat" or ".xlsx" or ".xlsm";

    /// <summary>Opens a table.</summary>
    /// <param name="text">A path; a sheet is chosen with <c>path|sheet=x</c>.</param>
    /// <param name="expected">Names that the header may hold. They tell it from titles, and its sheet from others.</param>
    public static Table Open(string text, params IEnumerable<string> expected)
    {
        var source = new DataSource(text);
        source.RequireExists();
        var folded = expected.Select(Bare).ToHashSet();
        bool IsHeader(TableRow row) => row.Cells.Any(cell => folded.Contains(Bare(cell)));
        if (source.Extension is ".xlsx" or ".xlsm")
        {
            return new Table(source.Name, Spreadsheet.Rows(source, IsHeader), DelimitedText.None, IsHeader);
        }

        if (source.Extension is ".gpkg" or ".dbf" or ".shp" or ".ods" or ".xls" or ".geojson" or ".sqlite" or ".zip" or ".fgb")
        {
            var layer = VectorReader.Read(text);
            var rows = layer.Features.Select((feature, i) => new TableRow(i + 2, Array.ConvertAll(feature.Values, CellText)));
            return new Table(
                source.Name, rows.Prepend(new TableRow(1, [.. layer.Fields.Select(field => field.Name)])), DelimitedText.None, IsHeader);
        }

        var delimiter = DelimitedText.DelimiterOf(source.Path);
        return new Table(source.Name, DelimitedText.Rows(source.Path, delimiter), delimiter, IsHeader);
    }

    /// <summary>A stored value as a cell's text. A true number is never left looking like one with grouped thousands.</summary>
    public static string CellText(object? value)
    {
        var text = Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "";
        return value is double && NumberText.IsAmbiguous(text) ? text + "0" : text;
    }

    /// <summary>
    /// The first of these columns that exists, whatever its case, accents, spaces for underscores or unit in brackets; −1 for none.
    /// </summary>
    public int Find(params IEnumerable<string> names)
    {
        var index = Names.IndexOf(Columns, names) is var plain and >= 0 ? plain
            : Names.IndexOf(Array.ConvertAll(Columns, Bare), names.Select(Bare));
        return index < 0 || Columns.Count(column => column == Columns[index]) == 1 ? index
            : throw new InputException($"{Source} has two columns named '{Columns[index]}'. Rename or remove one.");
    }

    /// <summary>The column with this name, or an error that lists the columns and names the option that chooses one.</summary>
    public int Require(string name, string? option = null) => Find(name) is var index and >= 0 ? index : throw new InputException(
        $"{Source} has no column '{name}'{(option is null ? "" : $" ({option})")}. Its columns are: {Names.Some(Columns, 200)}.");

    /// <summary>A cell's number; null for a blank. Anything else is an error that names the place.</summary>
    /// <param name="row">The row.</param>
    /// <param name="column">The column.</param>
    /// <param name="units">Units that may follow the number.</param>
    public double? Number(TableRow row, int column, params ReadOnlySpan<string> units) => Read(row, column, false, units);

    /// <summary>As <see cref="Number"/>, for a count of things, where 1.234 may well be thousands and so needs proof.</summary>
    public double? Count(TableRow row, int column) => Read(row, column, true, []) is var count and not < 0 ? count
        : throw Error(row, column, "a count cannot be negative");

    /// <summary>An error that names the file, the line, the column and the value.</summary>
    public InputException Error(TableRow row, int column, string cause) =>
        new($"{Source}, line {row.Line}, column {Columns[column]}: '{row[column]}': {cause}.");

    /// <summary>A column's name as it is compared: folded, with underscores for spaces, and without a unit in brackets.</summary>
    public static string Bare(string name)
    {
        var folded = Names.Fold(name.TrimStart('#'));
        return (folded.IndexOfAny(['(', '[']) is var bracket and > 0 ? folded[..bracket].TrimEnd() : folded)
            .Replace(' ', '_').Replace('-', '_');
    }

    private static bool IsUnits(TableRow row) =>
        !row.Cells.All(cell => NumberText.IsBlank(cell)) && row.Cells.All(cell => NumberText.IsBlank(cell) || cell is ['[', .., ']']
            || cell.Trim('(', ')').ToLowerInvariant() is "m" or "db" or "dba" or "db(a" or "%" or "km/h" or "m/s" or "hz" or "s");

    private static bool IsComment(TableRow row) => row[0] is "#" or ['#', ' ', ..];

    private TableRow Checked(TableRow row)
    {
        // Between spaces, a missing cell or a name of two words would shift the columns unseen.
        var cure = _delimiter == DelimitedText.Spaces && row.Cells.Length != Columns.Length
            ? "Between spaces, each name must be one word and no cell may be empty. Save it with semicolons or tabs"
            : row.Cells.Length > Columns.Length && row.Cells.Skip(Columns.Length).Any(cell => cell.Length > 0)
                ? "If a cell holds the delimiter, as a decimal comma may, put it in quotes or save with semicolons" : null;
        return cure is null ? row
            : throw new InputException($"{Source}, line {row.Line}: {row.Cells.Length} cells under {Columns.Length} columns. {cure}.");
    }

    private double? Read(TableRow row, int column, bool isCount, ReadOnlySpan<string> units)
    {
        var cell = row[column] is ['\'', .. var forcedText] ? forcedText : row[column];
        if (NumberText.IsBlank(cell))
        {
            return null;
        }

        var mark = NumberText.IsAmbiguous(cell) ? MarkFor(row, column, cell[^4], isCount) : (char?)null;
        return NumberText.ParseWithUnit(cell, mark, units) ?? throw Error(row, column, "not a number. Correct it, or leave the cell empty");
    }

    // The column's own numbers are the best proof of its decimal mark, and the other columns' the next. Only the first can make a count
    // fractional.
    private char MarkFor(TableRow row, int column, char written, bool isCount)
    {
        if (!_marks.TryGetValue(column, out var marks))
        {
            _marks[column] = marks = (NumberText.ProvenMark(Rows.Take(100_000).Select(other => other[column])),
                NumberText.ProvenMark(_sample.Where(other => other.Line >= FirstLine).SelectMany(other => other.Cells)));
        }

        return marks.Column ?? (marks.Table is { } proven && (proven != written || !isCount) ? proven
            : !isCount && (written == '.' || _delimiter != ',') ? written
            : throw Error(row, column, "it reads both as thousands and as decimals. Save the table without thousands separators"));
    }
}
