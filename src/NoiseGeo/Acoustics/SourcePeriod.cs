namespace NoiseGeo.Acoustics;

/// <summary>A part of the day for which sources have a power, and a map has a level.</summary>
/// <param name="Index">Its place in a source's list of powers, and in the engine's results.</param>
/// <param name="Name">Its name in messages.</param>
/// <param name="Letters">What stands for it in the names of fields.</param>
/// <param name="LevelName">The name of its level, for fields and files.</param>
/// <param name="Indicator">The indicator whose colours and limits its level takes.</param>
internal sealed record SourcePeriod(int Index, string Name, string Letters, string LevelName, Indicator Indicator)
{
    public static SourcePeriod Day { get; } = new(0, "day", "D", "ld", Indicator.Ld);

    public static SourcePeriod Evening { get; } = new(1, "evening", "E", "le", Indicator.Le);

    public static SourcePeriod Night { get; } = new(2, "night", "N", "ln", Indicator.Ln);

    /// <summary>The day of the 16. BImSchV.</summary>
    public static SourcePeriod RatingDay { get; } = new(3, "day", "RD", "lr_day", Indicator.Ld) { Symbol = new("Lr,day", "Lr,dia") };

    /// <summary>The night of the 16. BImSchV.</summary>
    public static SourcePeriod RatingNight { get; } =
        new(4, "night", "RN", "lr_night", Indicator.Ln) { Symbol = new("Lr,night", "Lr,noite") };

    /// <summary>The three periods of Lden, which every method has.</summary>
    public static IReadOnlyList<SourcePeriod> OfLden { get; } = [Day, Evening, Night];

    public static IReadOnlyList<SourcePeriod> All { get; } = [Day, Evening, Night, RatingDay, RatingNight];

    /// <summary>What stands for its level in a legend.</summary>
    public Phrase Symbol { get; private init; } = Phrase.Same(Indicator.ToString());

    /// <summary>The start of the names of its fields of sound power, such as LWD.</summary>
    public string PowerPrefix => "LW" + Letters;

    /// <summary>Whether it is a period of a national law, which is computed besides those of Lden.</summary>
    public bool IsRated => Index >= OfLden.Count;
}
