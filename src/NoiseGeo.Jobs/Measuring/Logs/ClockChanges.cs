using NoiseGeo.Jobs.Records.Times;
using NoiseGeo.Measurement;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>Follows a log's clock through the changes to and from summer time, giving each row an evenly running instant.</summary>
/// <param name="site">The site's clock, when the user names it.</param>
/// <param name="hasZones">The stamps have a zone, so the instants are already right.</param>
internal sealed class ClockChanges(SiteClock? site, bool hasZones)
{
    private const long Hour = TimeSpan.TicksPerHour;

    private long _previous = -1;
    private long _step;
    private long _shift;

    /// <summary>The first stamp after each change, and by how much the clock moved.</summary>
    public List<(DateTime At, TimeSpan By)> Found { get; } = [];

    public void Follow(ref Sample row)
    {
        var isFirst = _previous < 0;
        var step = row.Clock - _previous;
        var change = 0L;
        if (hasZones)
        {
            change = row.Clock - row.Instant - _shift;
        }
        else if (step != _step && _step is > 0 and <= Hour)
        {
            change = site is null ? Guess(step) : LookUp(site, step);
        }

        if (change != 0 && !isFirst)
        {
            Found.Add((new DateTime(row.Clock), new TimeSpan(change)));
        }

        if (!isFirst && step - change > 0)
        {
            _step = step - change;
        }

        _shift += change;
        _previous = row.Clock;
        row.Instant = row.Clock - _shift;
    }

    // The Sundays of Europe (last of March and October), North America (second of March, first of November) and Brazil until 2019.
    private static bool IsChangeSunday(DateTime time) => time.DayOfWeek == DayOfWeek.Sunday && time.Month switch
    {
        2 or 10 => time.Day >= 15,
        3 => time.Day is >= 25 or (>= 8 and <= 14),
        11 => time.Day <= 7,
        _ => false,
    };

    private long LookUp(SiteClock clock, long step)
    {
        var due = new DateTime(_previous + _step);
        var goesBack = step is < 0 and > -Hour || (step == 0 && _step == Hour);
        if (goesBack && clock.IsRepeated(new DateTime(_previous)) && !Found.Exists(found => found.At.Date == due.Date))
        {
            return -Hour;
        }

        // Whatever the step, a gap that holds the skipped hour is an hour shorter than it reads.
        return step > Hour && clock.IsSkipped(due) ? Hour : 0;
    }

    // With no zone, a change is a step that is one hour off, in the small hours.
    private long Guess(long step)
    {
        var due = new DateTime(_previous + _step);
        var slack = Math.Max(_step / 2, 2 * TimeSpan.TicksPerSecond);
        var goesBack = step < 0 || (step == 0 && IsChangeSunday(due));
        if (goesBack && Math.Abs(step + Hour - _step) <= slack && due.Hour <= 4)
        {
            return -Hour;
        }

        var isHourOfChange = due.Month == 3 ? due.Hour is 1 or 2 : due.Hour == 0;
        return Math.Abs(step - Hour - _step) <= slack && IsChangeSunday(due) && isHourOfChange ? Hour : 0;
    }
}
