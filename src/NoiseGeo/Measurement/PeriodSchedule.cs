using NoiseGeo.Acoustics;

namespace NoiseGeo.Measurement;

/// <summary>A reference period of the day.</summary>
public enum Period
{
    /// <summary>The day.</summary>
    Day,

    /// <summary>The evening.</summary>
    Evening,

    /// <summary>The night.</summary>
    Night,
}

/// <summary>A stretch of clock time with one date, one period and one state of the source. A night bears the date of its evening.</summary>
internal readonly record struct Slot(int Day, Period? Period, bool Active);

/// <summary>Which period each clock time belongs to, and whether the activity under assessment runs then.</summary>
internal sealed record PeriodSchedule(DayPeriods Periods)
{
    /// <summary>
    /// The hour until which the night lasts on Sundays and holidays (NBR 10151, 10.1); null where they are like other days.
    /// </summary>
    public double? RestDayStart { get; init; }

    public IReadOnlySet<DateOnly> Holidays { get; init; } = new HashSet<DateOnly>();

    /// <summary>The activity's daily hours, which may run through midnight; none means always.</summary>
    public IReadOnlyList<(double From, double To)> OperatingHours { get; init; } = [];

    /// <summary>The slot of a clock time, and the clock time up to which it certainly holds.</summary>
    public (Slot Slot, long Until) At(long clock, bool dated)
    {
        var (day, time) = Math.DivRem(clock, TimeSpan.TicksPerDay);
        var date = DateOnly.FromDayNumber((int)day);
        var rest = dated && (date.DayOfWeek == DayOfWeek.Sunday || Holidays.Contains(date));
        var dayStart = rest ? Math.Max(Periods.DayStart, RestDayStart ?? 0) : Periods.DayStart;
        double[] edges =
            [dayStart, Periods.EveningStart, Periods.NightStart, 24, .. OperatingHours.SelectMany(span => new[] { span.From, span.To })];
        var slot = new Slot((int)day - (time < Ticks(dayStart) ? 1 : 0), PeriodAt(time, dayStart), IsActive(time));
        return (slot, clock - time + edges.Select(Ticks).Where(edge => edge > time).Min());
    }

    public double Hours(Period period) => period switch
    {
        Period.Day => Periods.DayHours,
        Period.Evening => Periods.EveningHours,
        _ => Periods.NightHours,
    };

    /// <summary>The share of a period in which the activity runs, in per cent.</summary>
    public double ActivePercent(Period period) => 100.0 * Minutes(period).Count(IsActive) / Minutes(period).Count();

    /// <summary>The activity does not run between midnight and the end of the night.</summary>
    public bool EndsByMidnight => !Minutes(Period.Night).Any(time => time < Ticks(Periods.DayStart) && IsActive(time));

    private IEnumerable<long> Minutes(Period period) =>
        Enumerable.Range(0, 1440).Select(
            minute => minute * TimeSpan.TicksPerMinute).Where(time => PeriodAt(time, Periods.DayStart) == period);

    private Period PeriodAt(long time, double dayStart)
    {
        if (time < Ticks(dayStart) || time >= Ticks(Periods.NightStart))
        {
            return Period.Night;
        }

        return time < Ticks(Periods.EveningStart) ? Period.Day : Period.Evening;
    }

    private bool IsActive(long time) => OperatingHours.Count == 0 || OperatingHours.Any(span => span.From < span.To
        ? time >= Ticks(span.From) && time < Ticks(span.To)
        : time >= Ticks(span.From) || time < Ticks(span.To));

    private static long Ticks(double hour) => (long)Math.Round(hour * 3600) * TimeSpan.TicksPerSecond;
}
