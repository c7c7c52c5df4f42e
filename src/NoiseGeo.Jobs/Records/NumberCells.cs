using System.Collections.Concurrent;

namespace NoiseGeo.Jobs.Records;

/// <summary>Reads the cells of one table or layer as numbers: it settles their decimal mark, and converts their unit.</summary>
internal sealed class NumberCells(RecordSet records)
{
    // More than any count of people or vehicles.
    private const double MostThings = 1e12;

    private const int ProofRecords = 100_000;
    private const int SampleRecords = 500;

    private readonly ColumnUnit?[] _units = new ColumnUnit?[records.Headings.Count];
    private readonly ConcurrentDictionary<int, (char? Column, char? Table)> _marks = [];

    /// <summary>The number in the quantity's unit; null if the cell holds none. A unit in the cell comes before the heading's.</summary>
    public double? Read(Record record, int column, Quantity quantity)
    {
        var stated = UnitOf(column, quantity);
        var number = record[column] switch
        {
            double real when double.IsFinite(real) => Converted(real, stated, quantity),
            long whole => Converted(whole, stated, quantity),
            bool flag => flag ? 1 : 0,
            string text => FromText(text, record, column, stated, quantity),
            _ => null,
        };
        return quantity.IsCounted && number is < 0 or > MostThings
            ? throw records.Error(record, column, "not a possible count; it cannot be negative. Correct it, or leave it empty")
            : number;
    }

    /// <summary>A number that may have its unit after it, such as 30 mph, in the quantity's unit; null for anything else.</summary>
    public static double? Parse(string text, Quantity quantity)
    {
        var (digits, unit) = Split(text);
        return NumberText.Parse(digits) is { } number ? InOwnUnit(number, unit, null, quantity) : null;
    }

    private static double? Converted(double number, Unit? unit, Quantity quantity) =>
        unit is null ? number : quantity.Convert(unit, number);

    private static double? InOwnUnit(double number, string own, Unit? stated, Quantity quantity)
    {
        if (own.Length == 0)
        {
            return Converted(number, stated, quantity);
        }

        var unit = Array.Find(UnitText.Parse(own), candidate => quantity.Kinds.Contains(candidate.Kind));
        return unit is null ? null : quantity.Convert(unit, number);
    }

    private static (string Digits, string Unit) Split(string cell)
    {
        // A spreadsheet's apostrophe keeps a cell text.
        var text = cell.Trim().TrimStart('\'');
        var end = 0;
        while (end < text.Length && !char.IsLetter(text[end]) && text[end] is not ('%' or '‰' or '°' or '/'))
        {
            end++;
        }

        // The letter of 1e3 starts no unit.
        var endsInDigit = text.Length > 0 && char.IsAsciiDigit(text[^1]);
        if (endsInDigit && (end == text.Length || NumberText.Parse(text) is not null))
        {
            return (text, "");
        }

        var digits = text[..end].TrimEnd().TrimEnd('\'', '′');
        return (digits, text[digits.Length..].Trim());
    }

    private double? FromText(string text, Record record, int column, Unit? stated, Quantity quantity)
    {
        var (digits, unit) = Split(text);
        char? mark = NumberText.IsAmbiguous(digits) ? MarkFor(record, column, digits[^4], quantity.IsCounted) : null;
        return NumberText.Parse(digits, mark) is { } number ? InOwnUnit(number, unit, stated, quantity) : null;
    }

    private Unit? UnitOf(int column, Quantity quantity)
    {
        if (_units[column] is { } known && ReferenceEquals(known.Quantity, quantity))
        {
            return known.Unit;
        }

        var heading = records.Headings[column];
        var unit = heading.UnitFor(quantity, out var obstacle);
        unit = quantity == Quantity.HourlyFlow && IsOfDaytime(heading) ? null : unit;
        if (obstacle is not null || (unit is not null && quantity.Convert(unit, 1) is null))
        {
            var what = obstacle is null ? "its unit" : $"'{obstacle}'";
            throw new InputException($"{records.Source}: the {records.ColumnNoun} '{heading.Shown}' must be {quantity.Wanted}, and "
                + $"{what} cannot be converted to that. Convert the values, and correct the heading.");
        }

        _units[column] = new ColumnUnit(quantity, unit);
        return unit;
    }

    // Beside veh_night, veh_day is a period's flow and no vehicles a day.
    private bool IsOfDaytime(Heading heading)
    {
        (string Day, string Night)[] periods = [("d", "n"), ("day", "night"), ("dia", "noite"), ("tag", "nacht"), ("jour", "nuit")];
        return heading.Remarks.Length == 0 && periods
            .Where(period => heading.Name.EndsWith(period.Day, StringComparison.Ordinal))
            .Select(period => heading.Name[..^period.Day.Length] + period.Night)
            .Any(night => records.Headings.Any(other => other.Name == night));
    }

    // The column's own numbers are the best proof of its decimal mark, and the other columns' the next. Only the first can make a count
    // fractional.
    private char MarkFor(Record record, int column, char written, bool isCount)
    {
        var (ofColumn, ofTable) = _marks.GetOrAdd(column, ProvenMarks);
        if (ofColumn is { } own)
        {
            return own;
        }

        if (ofTable is { } usual && (usual != written || !isCount))
        {
            return usual;
        }

        var mayBeThousands = isCount || (written == ',' && records.HasCommaDelimiter);
        var cure = records.IsTable ? "Save the table without thousands separators" : "Store it as a number";
        return mayBeThousands ? throw records.Error(record, column, $"it reads both as thousands and as decimals. {cure}") : written;
    }

    // A layer's text fields come from anywhere, and prove nothing of each other.
    private (char?, char?) ProvenMarks(int column)
    {
        var own = records.Records.Take(ProofRecords).Select(record => record[column]).OfType<string>();
        var all = records.Records.Take(records.IsTable ? SampleRecords : 0).SelectMany(record => record.Values).OfType<string>();
        return (NumberText.ProvenMark(own.Select(cell => Split(cell).Digits)), NumberText.ProvenMark(all));
    }

    private sealed record ColumnUnit(Quantity Quantity, Unit? Unit);
}
