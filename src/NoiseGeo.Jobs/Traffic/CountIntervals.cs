using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>Finds how long a counter's intervals are, and which of their ends its times mark.</summary>
/// <param name="table">The table.</param>
/// <param name="layout">Its columns.</param>
/// <param name="options">The user's choices; null for a profile, which they do not describe.</param>
/// <param name="context">The run.</param>
internal sealed class CountIntervals(Table table, CountLayout layout, TrafficOptions? options, JobContext context)
{
    private const int Hour = 60;

    private static readonly Quantity Minutes = Quantity.Duration("minutes", 1.0 / Hour) with { IsStrict = true };

    /// <summary>The length in minutes: as the user or the rows state it, or else the usual step between the times.</summary>
    public int LengthOf(string site, List<TimedRow> rows)
    {
        var stamps = rows.Select(row => row.Clock).Distinct().Order().ToList();
        var steps = stamps.Zip(stamps.Skip(1), (one, next) => (int?)(next - one).TotalMinutes);
        context.Use.Fallbacks.Take("interval", options is not null && layout.Interval is null);
        var minutes = layout.Interval ?? options?.Interval ?? Stated(rows) ?? Usual(steps);
        if (!DividesAnHour(minutes))
        {
            throw Unusable(site, minutes);
        }

        var astray = rows.Find(row => (row.Clock - stamps[0]).TotalMinutes % minutes!.Value != 0);
        if (astray is not null)
        {
            throw new InputException($"{table.Place(astray.Row)}: its time is off the {minutes}-minute steps of the other counts. "
                + "Correct it, or give --interval.");
        }

        return minutes!.Value;
    }

    /// <summary>The minutes from a row's time back to the start of its first interval.</summary>
    public int Lead(List<TimedRow> rows, int minutes, CountClock clock)
    {
        var isWholeDay = layout.Interval is not null && layout.Time < 0;
        if (isWholeDay || rows.Exists(row => row.RangeMinutes is not null))
        {
            return 0;
        }

        var step = layout.Interval is null ? minutes : Hour;
        if (options is not null && options.TimeIs != TimeMark.Auto)
        {
            context.Use.Fallbacks.Take("time-is");
            return options.TimeIs == TimeMark.End ? step : 0;
        }

        // In the Azores a day that starts at midnight also runs from 01:00 to 00:00, in UTC.
        var first = rows.MinBy(row => row.Clock)!;
        var runsToMidnight = first.Clock.TimeOfDay.TotalMinutes == step && rows.Max(row => row.Clock).TimeOfDay == TimeSpan.Zero
            && clock.OnSite(first, 0, 0).Start.TimeOfDay != TimeSpan.Zero;
        if (layout is not { Time: < 0, End: >= 0 } && !runsToMidnight)
        {
            return 0;
        }

        context.Note($"{table.Source}: each time is read as the end of its interval. --time-is start says otherwise.");
        return step;
    }

    private static bool DividesAnHour(int? minutes) => minutes is > 0 and <= Hour && Hour % minutes == 0;

    private static int? Usual(IEnumerable<int?> values) => values
        .OfType<int>()
        .CountBy(value => value)
        .OrderByDescending(group => group.Value)
        .ThenBy(group => group.Key)
        .Select(group => (int?)group.Key)
        .FirstOrDefault();

    // An interval that ends at 07:14 or 07:59 includes its last minute.
    private static int? Rounded(int? minutes) => minutes % 5 == 4 && minutes > 5 ? minutes + 1 : minutes;

    // A quarter counted in each hour is not an hour's count, and only the rows' own lengths show that.
    private int? Stated(List<TimedRow> rows)
    {
        var ends = new CountTimeText(layout.End < 0 ? [] : rows.ConvertAll(row => row.Row[layout.End]));
        var lengths = rows.ConvertAll(row => Rounded(row.RangeMinutes ?? InColumn(row.Row) ?? UntilEnd(row, ends)));
        var usual = Usual(lengths);
        if (!DividesAnHour(usual))
        {
            return rows.Exists(row => row.RangeMinutes is not null) ? usual : null;
        }

        // An interval across a change of the clocks reads an hour longer or shorter.
        var odd = lengths.FindIndex(length => length is not null && (length - usual) % Hour != 0);
        return odd < 0 ? usual : throw new InputException($"{table.Place(rows[odd].Row)}: its interval is {lengths[odd]} minutes long, and "
            + $"the others {usual}. Bring the counts to one interval, or give --interval.");
    }

    private int? InColumn(TableRow row)
    {
        if (layout.Duration < 0)
        {
            return null;
        }

        var cell = row[layout.Duration];
        if (cell.Contains(':', StringComparison.Ordinal))
        {
            return TimeText.TryParse(cell, out var time) ? (int?)time.TimeOfDay?.TotalMinutes : null;
        }

        var minutes = table.NumberOrNull(row, layout.Duration, Minutes);
        var hasUnit = cell.Any(char.IsLetter) || table.Headings[layout.Duration].UnitOf(UnitKind.Duration) is not null;

        // With no unit, 0.25 can only be hours and 900 only seconds. 1 may be an hour or a minute, and is left to the times to tell.
        minutes = minutes switch
        {
            _ when hasUnit => minutes,
            < 1 => minutes * Hour,
            1 => null,
            > Hour => minutes / TimeSpan.SecondsPerMinute,
            _ => minutes,
        };
        return minutes is null ? null : (int)Math.Round(minutes.Value);
    }

    private int? UntilEnd(TimedRow row, CountTimeText ends)
    {
        var end = layout.Time < 0 || layout.End < 0 ? null : ends.Read(row.Row[layout.End])?.Time.TimeOfDay;
        if (end is null)
        {
            return null;
        }

        var minutes = (int)Math.Round((end.Value - row.Clock.TimeOfDay).TotalMinutes);
        return (minutes + CountTimeText.MinutesADay) % CountTimeText.MinutesADay;
    }

    private InputException Unusable(string site, int? minutes)
    {
        if (layout is { Time: < 0, End: < 0 } && minutes is null or >= CountTimeText.MinutesADay)
        {
            return layout.NoTimes("has dates, and no column was found for the time of day (daily totals go in --daily)");
        }

        var spacing = minutes is null ? "of one time only" : $"{minutes} minutes apart";
        return new InputException($"{table.Source}, id {site}: the counts are {spacing}. An interval must divide an hour, as 15 and 60 do. "
            + "Give --interval if rows are missing; daily totals go in --daily.");
    }
}
