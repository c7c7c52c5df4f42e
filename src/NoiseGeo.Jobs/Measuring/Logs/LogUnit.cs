using System.Text.RegularExpressions;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>The unit of one of a log's columns, found once so that a plain number is quick to convert.</summary>
internal sealed partial class LogUnit
{
    private const double KmHPerMetreASecond = 3.6;

    private readonly Quantity _quantity;

    /// <summary>Refuses a heading whose unit is not one of the quantity.</summary>
    public LogUnit(LogTable table, int column, Quantity quantity)
    {
        _quantity = quantity;

        // In "Wind (10 m)" the brackets hold the mast's height.
        var written = table.Headings[column];
        var heading = new Heading(MastHeight().Replace(written.Written, ""), written.Shown[written.Written.Length..].Trim());
        var unit = heading.UnitFor(quantity, out var obstacle);
        if (obstacle is not null)
        {
            throw table.Error($"the column '{written.Shown}' must be {quantity.Wanted}, and '{obstacle}' cannot be converted to that. "
                + "Convert the values, and correct the heading.");
        }

        var isInRemarks = heading.Remarks.Any(remark => new Heading("", remark).UnitOf(quantity.Kinds) is not null);
        unit = isInRemarks ? unit : InName(heading.Label, quantity.Kinds[0]) ?? unit;
        Factor = unit is null ? 1 : quantity.Convert(unit, 1)!.Value;
    }

    public static Quantity Seconds { get; } = Quantity.Duration("seconds", 1.0 / 3600) with { IsStrict = true };

    public static Quantity WindSpeed { get; } =
        new("a wind speed in m/s", [UnitKind.Speed], (unit, value) => unit.ToBase(value) / KmHPerMetreASecond) { IsStrict = true };

    /// <summary>What a plain number is multiplied by, to be in the quantity's unit.</summary>
    public double Factor { get; }

    /// <summary>A cell's value in the quantity's unit; NaN if it holds none. A unit in the cell comes before the heading's.</summary>
    public double Read(ReadOnlySpan<char> cell)
    {
        var number = LogCells.Number(cell);
        if (!double.IsNaN(number) || cell.IsEmpty || cell.Contains(':'))
        {
            return number * Factor;
        }

        return NumberCells.Parse(cell.ToString(), _quantity) ?? double.NaN;
    }

    // Instruments put a unit anywhere in a name: "minutes elapsed", "wind km/h avg", windspeedmph. "Time of day" is not in days.
    private static Unit? InName(string label, UnitKind kind)
    {
        var words = NameWord().Matches(Names.Fold(label)).Select(word => word.Value).ToList();
        var stated = words.Zip(words.Skip(1), (one, next) => $"{one} {next}").Concat(words)
            .SelectMany(UnitText.Parse)
            .Where(unit => unit.Kind == kind)
            .ToList();
        return kind == UnitKind.Duration && words.Contains("of")
            ? stated.Find(unit => unit.Size < UnitText.HoursPerDay) ?? UnitText.Parse("s")[0]
            : stated.Find(unit => kind != UnitKind.Duration || unit.Size <= 1);
    }

    [GeneratedRegex(@"[(\[](at |a )?\d+([.,]\d+)? ?m[)\]]")]
    private static partial Regex MastHeight();

    [GeneratedRegex(@"(mph|kmh|kph|kts)$|[a-z/]+?(?=(mph|kmh|kph|kts)?(?![a-z/]))")]
    private static partial Regex NameWord();
}
