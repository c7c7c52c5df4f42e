using System.Text.RegularExpressions;
using NoiseGeo.Emission;
using NoiseGeo.Jobs.Tables;

namespace NoiseGeo.Jobs.Emission;

/// <summary>A feature or a table's row, read by column name. A name may list its other spellings after '|'.</summary>
internal abstract class NamedRow
{
    private static readonly Vocabulary<bool> Flags = new("yes or no",
        (true, "yes|1|true|t|y|x|sim|s|ja|j|verdadeiro|wahr"), (false, "no|0|false|f|n|não|nein|falso|falsch"));

    /// <summary>The file and the line or feature, for messages.</summary>
    public abstract string Place { get; }

    /// <summary>Whether the column exists, filled or not.</summary>
    public abstract bool Has(string name);

    /// <summary>The cell's text; null if it is blank or there is no such column.</summary>
    public abstract string? Text(string name);

    public abstract double? Number(string name, params ReadOnlySpan<string> units);

    /// <summary>A number of things: never negative, and never a text that reads both as thousands and as decimals.</summary>
    public abstract double? Count(string name);

    public bool Flag(string name) => Parse(name, Flags.Find, false);

    /// <summary>A share from 0 to 1, which may also be written as "20 %".</summary>
    public double? Share(string name) => Number(name, "%") / (Text(name) is [.., '%'] ? 100 : 1) is var share and not (< 0 or > 1)
        ? share
        : throw Error(name, "A share is from 0 to 1, or has a % sign.");

    /// <summary>What a parser makes of a cell that is not blank. Its errors gain the place.</summary>
    public T Parse<T>(string name, Func<string, T> parse, T blank)
    {
        try
        {
            return Text(name) is { } text ? parse(text) : blank;
        }
        catch (InputException wrong)
        {
            throw Error(name, wrong.Message);
        }
    }

    /// <summary>Runs a formula on this row's values, and puts the place before any error.</summary>
    public T Explaining<T>(Func<T> compute, string? alsoAt = null)
    {
        try
        {
            return compute();
        }
        catch (InputException wrong)
        {
            throw new InputException($"{Place}{(alsoAt is null || alsoAt == Place ? "" : $" (on {alsoAt})")}: {wrong.Message}", wrong);
        }
    }

    public InputException Error(string name, string message) => new($"{Place}, {name.Split('|')[0]}: {message}");
}

/// <summary>A row of a table.</summary>
internal sealed class NamedTableRow(Table table, Dictionary<string, int> columns, TableRow row) : NamedRow
{
    public override string Place => $"{table.Source}, line {row.Line}";

    public static List<NamedRow> AllOf(Table table)
    {
        var columns = new Dictionary<string, int>();
        return [.. DataRows(table).Select(row => new NamedTableRow(table, columns, row))];
    }

    /// <summary>A table's rows, without the row of units that may stand under its header.</summary>
    public static IEnumerable<TableRow> DataRows(Table table) => table.Rows.Where((row, index) => index > 0 || !IsUnits(row));

    public static bool IsUnits(TableRow row) => row.Cells.All(cell => Regex.IsMatch(cell, @"^(-?|[(\[].*[)\]]|%|\D+/\D+|hh:mm(:ss)?)$"));

    public override bool Has(string name) => Column(name) >= 0;

    public override string? Text(string name) => Has(name) && !NumberText.IsBlank(row[Column(name)]) ? row[Column(name)] : null;

    public override double? Number(string name, params ReadOnlySpan<string> units) =>
        Has(name) ? table.Number(row, Column(name), units) : null;

    public override double? Count(string name) => Has(name) ? table.Count(row, Column(name)) : null;

    private int Column(string name) => columns.TryGetValue(name, out var column) ? column : columns[name] = table.Find(name.Split('|'));
}
