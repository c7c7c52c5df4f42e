using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>The columns of a table that has an hour's four quarters, or a day's hours or quarters, side by side.</summary>
/// <param name="Minutes">The length of each interval.</param>
/// <param name="Columns">The intervals' columns.</param>
internal sealed partial record SideBySide(int Minutes, List<CountColumn> Columns)
{
    /// <summary>The intervals among the columns that have no other use; null if the table is not laid out so.</summary>
    public static SideBySide? Find(IReadOnlyList<string> headings, List<int> unknown, bool hasTime)
    {
        var names = headings.Select(Names.Fold).ToList();
        var slots = unknown.FindAll(column => Slot().IsMatch(names[column]));

        // A merged heading over four columns leaves three of them without a name.
        var merged = unknown.FindIndex(column => names[column].StartsWith("quart", StringComparison.Ordinal));
        if (merged >= 0 && unknown.Skip(merged + 1).Take(3).Count(column => names[column] == "") == 3)
        {
            slots = unknown.GetRange(merged, 4);
        }

        var minutes = (hasTime, slots.Count) switch
        {
            (true, 4) or (false, 96) => 15,
            (false, 24) => 60,
            _ => 0,
        };
        if (minutes == 0)
        {
            return null;
        }

        // A day's row may start at any hour. Hours numbered 1 to 24 are the first to the last of the day.
        int HourOf(int column) => int.Parse(Hour().Match(names[column]).Value, CultureInfo.InvariantCulture);
        var startsAtItsTime = hasTime || (HourOf(slots[0]) == 1 && HourOf(slots[^1]) == 24);
        var first = startsAtItsTime ? 0 : 60 * HourOf(slots[0]);
        var columns = slots.Select((column, slot) => new CountColumn(column, CountNames.Total, first + slot * minutes));
        return new SideBySide(minutes, [.. columns]);
    }

    [GeneratedRegex(@"^((q|h|min|quart\w*|hour|hora|stunde)[\s_]*)?[:+]?[0-9][0-9:.\s\-–_'hºªqminstndr]*(quart\w*)?$")]
    private static partial Regex Slot();

    [GeneratedRegex("[0-9]{1,2}")]
    private static partial Regex Hour();
}
