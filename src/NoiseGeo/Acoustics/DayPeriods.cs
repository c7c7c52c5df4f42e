namespace NoiseGeo.Acoustics;

/// <summary>The clock hours at which day, evening and night begin.</summary>
public sealed record DayPeriods
{
    /// <summary>Creates periods from their starting hours, 0 to 24. The evening may be empty.</summary>
    public DayPeriods(double dayStart, double eveningStart, double nightStart)
    {
        if (!(dayStart >= 0 && dayStart < eveningStart && eveningStart <= nightStart && nightStart <= 24 && nightStart - dayStart < 24))
        {
            throw NotThreeHours();
        }

        (DayStart, EveningStart, NightStart) = (dayStart, eveningStart, nightStart);
    }

    /// <summary>Portugal's periods, 7-20, 20-23 and 23-7 (Decreto-Lei 9/2007, article 3).</summary>
    public static DayPeriods Portugal { get; } = new(7, 20, 23);

    /// <summary>The hour at which the day begins.</summary>
    public double DayStart { get; }

    /// <summary>The hour at which the evening begins.</summary>
    public double EveningStart { get; }

    /// <summary>The hour at which the night begins.</summary>
    public double NightStart { get; }

    /// <summary>Length of the day, in hours.</summary>
    public double DayHours => EveningStart - DayStart;

    /// <summary>Length of the evening, in hours.</summary>
    public double EveningHours => NightStart - EveningStart;

    /// <summary>Length of the night, in hours.</summary>
    public double NightHours => 24 - DayHours - EveningHours;

    /// <summary>Periods from the three starting hours; Portugal's for none.</summary>
    public static DayPeriods FromStarts(IReadOnlyList<double>? starts) => starts switch
    {
        null or [] => Portugal,
        [var day, var evening, var night] => new DayPeriods(day, evening, night),
        _ => throw NotThreeHours(),
    };

    /// <summary>Lden in dB, with 5 dB added to the evening and 10 dB to the night. Negative infinity is a silent period.</summary>
    public double Lden(double ld, double le, double ln) => Decibels.FromEnergy(
        (DayHours * Decibels.ToEnergy(ld)
            + (EveningHours > 0 ? EveningHours * Decibels.ToEnergy(le + 5) : 0)
            + NightHours * Decibels.ToEnergy(ln + 10)) / 24);

    private static InputException NotThreeHours() =>
        new("The periods must be the three hours at which day, evening and night begin, in that order, such as 7,20,23.")
        {
            Remedy = Remedy.CorrectPeriods,
        };
}
