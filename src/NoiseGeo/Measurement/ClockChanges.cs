namespace NoiseGeo.Measurement;

/// <summary>Follows a log's clock through the changes to and from summer time, giving each row an evenly running instant.</summary>
/// <param name="zone">The clock's time zone, when the user names it.</param>
/// <param name="hasOffsets">The stamps carry their offset from UTC, so the instants are already right.</param>
internal sealed class ClockChanges(TimeZoneInfo? zone, bool hasOffsets)
{
    private const long Hour = TimeSpan.TicksPerHour;

    private long _previous = -1;
    private long _step;
    private long _shift;

    /// <summary>The first stamp after each change, and by how much the clock moved.</summary>
    public List<(DateTime At, TimeSpan By)> Found { get; } = [];

    public void Follow(ref Sample row)
    {
        var step = row.Clock - _previous;
        var change = _previous < 0 ? 0 : hasOffsets ? row.Clock - row.Instant - _shift : step == _step ? 0 : Detect(step);
        if (change != 0)
        {
            Found.Add((new DateTime(row.Clock), new TimeSpan(change)));
        }

        _shift = hasOffsets ? row.Clock - row.Instant : _shift + change;
        _step = _previous >= 0 && step - change > 0 ? step - change : _step;
        _previous = row.Clock;
        row.Instant = row.Clock - _shift;
    }

    private long Detect(long step)
    {
        if (_step is 0 or > Hour)
        {
            return 0;
        }

        var due = new DateTime(_previous + _step);
        if (zone is not null)
        {
            // Whatever the step, a gap that holds the skipped hour is an hour shorter than it reads.
            var back = step <= 0 && step > -Hour && zone.IsAmbiguousTime(new DateTime(_previous))
                && (step < 0 || _step == Hour) && !Found.Exists(found => found.At.Date == due.Date);
            return back ? -Hour : step > Hour && zone.IsInvalidTime(due) ? Hour : 0;
        }

        var slack = Math.Max(_step / 2, 2 * TimeSpan.TicksPerSecond);
        if (Math.Abs(step + Hour - _step) <= slack && due.Hour <= 4 && (step < 0 || (step == 0 && IsChangeSunday(due))))
        {
            return -Hour;
        }

        return Math.Abs(step - Hour - _step) <= slack && IsChangeSunday(due) && (due.Month == 3 ? due.Hour is 1 or 2 : due.Hour == 0)
            ? Hour
            : 0;
    }

    // The Sundays of Europe (last of March and October), North America (second of March, first of November) and Brazil until 2019.
    private static bool IsChangeSunday(DateTime time) => time.DayOfWeek == DayOfWeek.Sunday
        && time is { Month: 3, Day: >= 25 or (>= 8 and <= 14) } or { Month: 10, Day: >= 15 }
            or { Month: 11, Day: <= 7 } or { Month: 2, Day: >= 15 };
}
