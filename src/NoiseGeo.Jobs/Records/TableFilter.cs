using System.Text.RegularExpressions;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;

namespace NoiseGeo.Jobs.Records;

/// <summary>A table's <c>|subset=</c>. A column of numbers is compared as numbers, whatever its decimal mark; any other as text.</summary>
internal sealed partial class TableFilter
{
    private readonly DataSource _source;
    private readonly string _expression;
    private readonly List<Field> _fields = [];
    private readonly List<Operand> _operands = [];

    private TableFilter(DataSource source, string expression, IReadOnlyList<string> columns, IEnumerable<TableRow> rows)
    {
        _source = source;
        _expression = expression;

        // A filter may name a column whole, or without its unit.
        var named = columns.Index().Concat(columns.Select(name => new Heading(name).Label).Index());
        foreach (var (column, name) in named.DistinctBy(column => column.Item, StringComparer.OrdinalIgnoreCase))
        {
            var operand = RowFilter.Mentions(expression, name) ? Examine(name, column, rows) : new Operand(-1, false, null);
            _operands.Add(operand);
            _fields.Add(new Field(name, operand.IsNumeric ? FieldType.Real : FieldType.Text));
        }

        // A mistake in the filter shows now, and not only when the rows are read.
        new RowFilter(source.Name, expression, _fields).Dispose();
    }

    /// <summary>The source's filter; null if it has none.</summary>
    /// <param name="source">The input.</param>
    /// <param name="columns">Its headings.</param>
    /// <param name="rows">Its rows, which are read once for each column that the filter names.</param>
    public static TableFilter? Of(DataSource source, IReadOnlyList<string> columns, IEnumerable<TableRow> rows) =>
        source["subset"] is { } expression ? new TableFilter(source, expression, columns, rows) : null;

    /// <summary>The rows that it keeps. To keep none is an error.</summary>
    public IEnumerable<TableRow> Apply(IEnumerable<TableRow> rows)
    {
        using var filter = new RowFilter(_source.Name, _expression, _fields);
        var values = new object?[_operands.Count];
        var keptAny = false;
        foreach (var row in rows)
        {
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = _operands[i].ValueIn(row);
            }

            if (filter.Accepts(values, row.Line))
            {
                keptAny = true;
                yield return row;
            }
        }

        if (!keptAny)
        {
            throw new InputException($"{_source.Name}: the filter '{_expression}' leaves no row. Check its values.");
        }
    }

    private static bool IsValue(string cell) => !NumberText.IsBlank(cell) && !Table.IsTotal(cell);

    private static string Digits(string cell) => cell.TrimStart('\'').TrimEnd('%');

    private Operand Examine(string name, int column, IEnumerable<TableRow> rows)
    {
        var marks = new HashSet<char>();
        string? firstAmbiguous = null;
        foreach (var cell in rows.Select(row => row[column]).Where(IsValue).Select(Digits))
        {
            if (NumberText.Parse(cell) is null)
            {
                RequireComparable(name, cell);
                return new Operand(column, false, null);
            }

            firstAmbiguous ??= NumberText.IsAmbiguous(cell) ? cell : null;
            if (NumberText.ProvenMark([cell]) is { } proven)
            {
                marks.Add(proven);
            }
        }

        if (IsFollowedBy(name, @"(NOT\s+)?I?LIKE\b"))
        {
            return new Operand(column, false, null);
        }

        if (firstAmbiguous is not null && marks.Count != 1 && IsFollowedBy(name, ""))
        {
            throw new InputException($"{_source.Name}: the filter compares {name}, whose '{firstAmbiguous}' reads both as thousands and as "
                + "decimals. Save the table without thousands separators.");
        }

        return new Operand(column, true, marks.Count == 1 ? marks.Single() : null);
    }

    // As text, 02/01/2025 comes before 31/12/2024.
    private void RequireComparable(string name, string cell)
    {
        if (DayFirstDate().IsMatch(cell) && IsFollowedBy(name, @"(<(?!>)|>|(NOT\s+)?BETWEEN\b)"))
        {
            throw new InputException($"{_source.Name}: the filter orders {name}, whose dates such as {cell} would be compared as text. "
                + "Write them as 2025-03-21, or filter them with =, IN or LIKE.");
        }
    }

    private bool IsFollowedBy(string name, string pattern) => Regex.IsMatch(
        _expression, $"(?<!\\w){Regex.Escape(name)}(?!\\w)\"?\\s*{pattern}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    [GeneratedRegex(@"^[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2,4}")]
    private static partial Regex DayFirstDate();

    /// <summary>A column as the filter sees it; −1 for one that the filter does not name.</summary>
    private sealed record Operand(int Column, bool IsNumeric, char? Mark)
    {
        public object? ValueIn(TableRow row)
        {
            if (Column < 0 || NumberText.IsBlank(row[Column]))
            {
                return null;
            }

            return IsNumeric ? NumberText.Parse(Digits(row[Column]), Mark) : row[Column].TrimStart('\'');
        }
    }
}
