using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Records.Times;

/// <summary>A time on the clock on which it was written.</summary>
/// <param name="Clock">The date and time. A time with no date falls on 0001-01-01.</param>
/// <param name="Zone">That clock's zone; null for the site's own.</param>
/// <param name="HasTimeOfDay">False for a bare date.</param>
internal readonly record struct Moment(DateTime Clock, WrittenZone? Zone, bool HasTimeOfDay = true)
{
    public bool HasDate => Clock.Year > 1;
}

/// <summary>A whole column of dates and times, whose dates together settle the order of day and month.</summary>
internal sealed class TimeColumn
{
    private readonly List<(WrittenTime Time, string Text, string Place)> _entries = [];
    private readonly DateOrderFinder _finder = new();

    /// <summary>A date that reads two ways, when nothing in the column settles the order; otherwise null.</summary>
    public string? AmbiguousDate => _finder.Ambiguous;

    public bool HasZones => _entries.Exists(entry => entry.Time.Zone is not null);

    /// <summary>Reads a cell that is known to hold a time, and so may be a spreadsheet's day count or a Unix time.</summary>
    public static bool TryParse(string cell, out WrittenTime time) =>
        TimeText.TryParse(cell, out time) || TimeText.TryFromNumber(NumberText.Parse(cell) ?? double.NaN, out time);

    /// <summary>As <see cref="TryParse"/>, with an error that names the place.</summary>
    public static WrittenTime Parse(string cell, string place) => TryParse(cell, out var time)
        ? time
        : throw new InputException($"{place}: \"{cell}\" is not a date or a time. Write it as 2025-03-21 14:30:00.");

    /// <summary>The times that an option gives.</summary>
    public static Moment[] OfOption(string option, IEnumerable<string> texts, DateOrder order)
    {
        var column = new TimeColumn();
        foreach (var text in texts)
        {
            column.Add(Parse(text, option), text, option);
        }

        return column.Resolve(order);
    }

    public static InputException NoSuchDate(string place, string text, DateOrder order) =>
        new($"{place}: there is no date \"{text}\" (dates that do not show their order are read as {order.ToString().ToLowerInvariant()}). "
            + "Correct it, or set --date-order.");

    /// <summary>Takes the next time in the file's order, with its text and its place for errors.</summary>
    public void Add(in WrittenTime time, string text, string place)
    {
        _entries.Add((time, text, place));
        _finder.Add(time);
    }

    /// <summary>Each time, under the user's order or, with Auto, the one that the dates show.</summary>
    public Moment[] Resolve(DateOrder order)
    {
        if (order == DateOrder.Auto && _entries.Count > 0)
        {
            order = _finder.Decide(_entries[0].Place);
        }

        var moments = new List<Moment>(_entries.Count);
        foreach (var (time, text, place) in _entries)
        {
            var clock = time.Resolve(order) ?? throw NoSuchDate(place, text, order);
            moments.Add(new Moment(clock, time.Zone, time.TimeOfDay is not null));
        }

        return [.. moments];
    }
}
