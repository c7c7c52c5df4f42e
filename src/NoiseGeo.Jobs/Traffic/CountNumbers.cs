using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>Reads the numbers of a table of counts as the vehicles of one interval, in whatever unit they are written.</summary>
internal sealed class CountNumbers
{
    // No road carries so many in an hour; counters write such numbers for a gap.
    private const double MostVehicles = 1e6;

    // Counts with thousands are believed when the least of them is at most this many times the largest without.
    private const int MostLarger = 5;

    private readonly Table _table;
    private readonly bool _isProfile;
    private readonly HashSet<int> _grouped;
    private readonly Dictionary<double, Quantity> _quantities = [];

    public CountNumbers(Table table, CountLayout layout, List<TableRow> rows, bool isProfile, JobContext context)
    {
        _table = table;
        _isProfile = isProfile;
        _grouped = [.. layout.Values.Select(column => column.Index).Where(column => !isProfile && GroupsThousands(rows, column))];
        if (layout.Heavy >= 0)
        {
            HeavyShares = new HeavyShares(table, layout.Heavy);
            HeavyShares.WarnOfFractions(rows.Select(Record (row) => row), context);
        }
    }

    /// <summary>The column of the heavy vehicles' share of the total; null if there is none.</summary>
    public HeavyShares? HeavyShares { get; }

    /// <summary>A cell's vehicles, or its weight in a profile; null for a blank.</summary>
    /// <param name="row">The row.</param>
    /// <param name="column">The column.</param>
    /// <param name="minutes">The length of the row's interval, by which a rate is multiplied.</param>
    public double? Vehicles(TableRow row, int column, double minutes)
    {
        if (!_quantities.TryGetValue(minutes, out var quantity))
        {
            quantity = _isProfile ? Weight(minutes) : InInterval(minutes);
            _quantities[minutes] = quantity;
        }

        var vehicles = _table.Number(_grouped.Contains(column) ? Ungrouped(row, column) : row, column, quantity);
        if (vehicles < 0)
        {
            throw _table.Error(row, column, "a share cannot be negative");
        }

        return vehicles > MostVehicles
            ? throw _table.Error(row, column, "too many for one interval. If it marks a gap, leave the cell empty")
            : vehicles;
    }

    // A day's total in an hour's row says nothing of that hour, and is refused.
    private static Quantity InInterval(double minutes) => new(
        "the vehicles of each interval, or their number an hour",
        [UnitKind.Flow, UnitKind.Things],
        (unit, value) => unit.Hours < UnitText.HoursPerDay ? Amount(unit, value, minutes) : null)
    {
        IsCounted = true,
    };

    // Only the proportions of a profile count, so its "vehicles a day" are those of each hour or period of that day.
    private static Quantity Weight(double minutes) => new(
        "a share, or a number of vehicles",
        [UnitKind.Flow, UnitKind.Things, UnitKind.Share],
        (unit, value) => unit.Hours < UnitText.HoursPerDay ? Amount(unit, value, minutes) : unit.ToBase(value) * UnitText.HoursPerDay);

    private static double Amount(Unit unit, double value, double minutes) =>
        unit.Kind == UnitKind.Flow ? unit.ToBase(value) * minutes / 60 : unit.ToBase(value);

    // A column such as 499, 1.397, 1.921 has separators of thousands: its other counts are whole, and of a size to match. Means such as
    // 12.143 beside 15 are not.
    private static bool GroupsThousands(List<TableRow> rows, int column)
    {
        var cells = rows.Select(row => row[column]).Where(cell => !NumberText.IsBlank(cell)).ToLookup(cell => NumberText.IsAmbiguous(cell));
        var marks = cells[true].Select(cell => cell[^4]).Distinct().Count();
        if (marks != 1 || !cells[false].Any() || !cells[false].All(cell => cell.Length <= 3 && cell.All(char.IsAsciiDigit)))
        {
            return false;
        }

        var leastGrouped = cells[true].Min(cell => NumberText.Parse(WithoutMarks(cell)));
        return leastGrouped > 0 && leastGrouped <= MostLarger * cells[false].Max(cell => NumberText.Parse(cell));
    }

    private static string WithoutMarks(string cell) => string.Concat(cell.Where(letter => letter is not ('.' or ',')));

    private static TableRow Ungrouped(TableRow row, int column) =>
        row with { Cells = [.. row.Cells.Select((cell, index) => index == column ? WithoutMarks(cell) : cell)] };
}
