using System.Globalization;
using System.Text.RegularExpressions;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>The time of each row of a table of counts. Rows without a date fall on <see cref="Undated"/>.</summary>
internal static partial class CountClock
{
    /// <summary>A day with room before it, for an interval that ends at its midnight.</summary>
    public static DateTime Undated { get; } = new(1, 1, 2);

    /// <summary>Each row's time, and the length in minutes that its cell gives when it is a range such as "10:00 - 10:15".</summary>
    public static (DateTime Time, int? Minutes)[] Read(Table table, List<TableRow> rows, CountLayout layout, DateOrder order)
    {
        var column = layout.Time >= 0 ? layout.Time : layout.End;
        var isHhmm = column >= 0 && rows.Exists(row => int.TryParse(row[column], out var number) && number is >= 100 and <= 2400);
        var (texts, lengths, date) = (new string[rows.Count], new int?[rows.Count], "");
        foreach (var (i, row) in rows.Index())
        {
            // A merged or blank date continues the one above.
            date = layout.Date >= 0 && row[layout.Date] is [_, ..] given ? given : date;
            var time = column < 0 ? "00:00" : row[column] is [_, ..] cell ? cell
                : throw table.Error(row, column, "the time is missing. Fill it in");
            if (Range().Match(time) is { Success: true } range && Clock(range.Groups["from"].Value, false) is { } from
                && Clock(range.Groups["to"].Value, false) is { } to)
            {
                (time, lengths[i]) = (range.Groups["date"].Value + Text(from), (to - from + 1440) % 1440);
            }

            // A date column may hold a day of the week, a day's number, or a spreadsheet's date with a time of midnight.
            var day = !TimeText.TryParse(date, out var written) ? FromSerial(date) : written.HasDate ? Midnight().Replace(date, "") : "";
            texts[i] = column < 0 && layout.Interval is null ? date
                : Clock(time, isHhmm) is { } minutes ? $"{day} {Text(minutes)}".Trim()
                : TimeText.TryParse(time, out written) && !written.HasDate ? $"{day} {time}".Trim()
                : time;
            if (day == "" && date.Count(char.IsAsciiDigit) > 4)
            {
                throw table.Error(row, layout.Date, "not a date. Write it as 2025-03-21");
            }
        }

        var times = TimeColumn.Parse(texts, order, i => $"{table.Source}, line {rows[i].Line}");
        return [.. times.Select(time => time.Year == 1 ? time.AddDays(1) : time)
            .Select((time, i) => (new DateTime(
                (time.Ticks + 30 * TimeSpan.TicksPerSecond) / TimeSpan.TicksPerMinute * TimeSpan.TicksPerMinute), lengths[i]))];
    }

    /// <summary>
    /// Minutes from midnight, of 7, 7h, 7h15, 07:15, 7.15, 0715 or a spreadsheet's fraction of a day; null for anything else.
    /// </summary>
    private static int? Clock(string text, bool isHhmm)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var whole))
        {
            return isHhmm ? whole <= 2400 && whole % 100 < 60 ? whole / 100 * 60 + whole % 100 : null : whole <= 24 ? whole * 60 : null;
        }

        if (HourAndMinute().Match(text) is { Success: true } clock
            && int.Parse(clock.Groups[1].Value, CultureInfo.InvariantCulture) is <= 24 and var hour)
        {
            return hour * 60 + (clock.Groups[2].Success ? int.Parse(clock.Groups[2].Value, CultureInfo.InvariantCulture) : 0);
        }

        return NumberText.Parse(text) is >= 0 and <= 1 and var fraction ? (int)Math.Round(fraction * 1440) : null;
    }

    private static string Text(int minutes) => FormattableString.Invariant($"{minutes / 60:00}:{minutes % 60:00}");

    private static string FromSerial(string date) => NumberText.Parse(date) is { } number && TimeText.TryFromNumber(number, out var written)
        ? written.Resolve(DateOrder.Ymd)!.Value.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
        : "";

    [GeneratedRegex(@"^(?<date>.{6,}\s(?=[0-9]{1,2}[:h]))?(?<from>[0-9]{1,2}(?:[:h.][0-9]{2})?h?)"
        + @"\s*(?:-|–|—|to|a|às|bis)\s*(?<to>[0-9]{1,2}(?:[:h.][0-9]{2})?h?)$")]
    private static partial Regex Range();

    // 0.25 is a quarter of a day, where 0.15 is a quarter past midnight.
    [GeneratedRegex(@"^(?:1899-12-3[01] |1900-01-00 )?([0-9]{1,2})(?:\s*h|(?:[:h]|\.(?=00|15|30|45))([0-5][0-9])(?::00)?h?)\.?$")]
    private static partial Regex HourAndMinute();

    [GeneratedRegex(@"[ T]+(0?0:00(:00)?|12:00(:00)? AM)[.0Z]*$")]
    private static partial Regex Midnight();
}
