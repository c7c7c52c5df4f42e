using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Records.Times;

/// <summary>A date, a time of day or both as a file writes them, before the order of day and month is known.</summary>
internal record struct WrittenTime
{
    // Years of two digits run from 1970 to 2069.
    private const int FirstShortYear = 70;

    /// <summary>The date's three numbers in the order written; all 0 when there is no date.</summary>
    public (int First, int Second, int Third) Date { readonly get; init; }

    /// <summary>The order, when the spelling shows it (a leading four-digit year, a month's name); otherwise Auto.</summary>
    public DateOrder Order { readonly get; init; }

    /// <summary>The date is written with dots, which no month-first convention does.</summary>
    public bool Dotted { readonly get; init; }

    /// <summary>Time since midnight; 24:00 and more are allowed.</summary>
    public TimeSpan? TimeOfDay { readonly get; set; }

    /// <summary>The zone, when the stamp gives one.</summary>
    public WrittenZone? Zone { readonly get; set; }

    public readonly bool HasDate => Date != default;

    public static WrittenTime From(DateTime time) =>
        new() { Date = (time.Year, time.Month, time.Day), Order = DateOrder.Ymd, TimeOfDay = time.TimeOfDay };

    /// <summary>This date with the time of day from another column.</summary>
    public readonly WrittenTime At(in WrittenTime time) => this with { TimeOfDay = time.TimeOfDay, Zone = time.Zone ?? Zone };

    /// <summary>The clock time under an order; null when there is no such date. A time with no date falls on 0001-01-01.</summary>
    public readonly DateTime? Resolve(DateOrder order)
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
        if (year < 100)
        {
            year += year < FirstShortYear ? 2000 : 1900;
        }

        var exists = year is >= 1899 and <= 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateTime(year, month, day) + time : null;
    }
}
