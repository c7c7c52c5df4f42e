namespace NoiseGeo.Times;

/// <summary>A date, a time of day or both as a file writes them, before the order of day and month is known.</summary>
internal readonly record struct WrittenTime
{
    /// <summary>The date's three numbers in the order written; all 0 when there is no date.</summary>
    public (int First, int Second, int Third) Date { get; init; }

    /// <summary>The order, when the spelling shows it (a leading four-digit year, a month's name); otherwise Auto.</summary>
    public DateOrder Order { get; init; }

    /// <summary>The date is written with dots, which no month-first convention does.</summary>
    public bool Dotted { get; init; }

    /// <summary>Time since midnight; 24:00 and more are allowed.</summary>
    public TimeSpan? TimeOfDay { get; init; }

    /// <summary>The clock's offset from UTC, when written.</summary>
    public TimeSpan? Offset { get; init; }

    public bool HasDate => Date != default;

    /// <summary>This date with the time of day from another column.</summary>
    public WrittenTime At(in WrittenTime time) => this with { TimeOfDay = time.TimeOfDay, Offset = time.Offset };

    /// <summary>The clock time under an order; null when there is no such date. A time with no date falls on 0001-01-01.</summary>
    public DateTime? Resolve(DateOrder order)
    {
        var time = TimeOfDay ?? TimeSpan.Zero;
        if (!HasDate)
        {
            return DateTime.MinValue + time;
        }

        var (year, month, day) = (Order == DateOrder.Auto ? order : Order) switch
        {
            DateOrder.Ymd when Date.Third < 100 => Date,
            DateOrder.Mdy => (Date.Third, Date.First, Date.Second),
            _ => (Date.Third, Date.Second, Date.First),
        };
        year += year >= 100 ? 0 : year < 70 ? 2000 : 1900;
        return year is >= 1899 and <= 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day) + time
            : null;
    }

    public static WrittenTime From(DateTime time) =>
        new() { Date = (time.Year, time.Month, time.Day), Order = DateOrder.Ymd, TimeOfDay = time.TimeOfDay };
}
