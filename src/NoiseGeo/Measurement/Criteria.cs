using NoiseGeo.Limits;

namespace NoiseGeo.Measurement;

/// <summary>How a measurement is judged.</summary>
public enum AssessmentMethod
{
    /// <summary>Chosen from the data and the options given.</summary>
    Auto,

    /// <summary>RGR article 11: Lden and Ln against the zone's limits.</summary>
    Article11,

    /// <summary>RGR article 13: the rise over the residual sound.</summary>
    Article13,

    /// <summary>NBR 10151: LAeq, and then the specific sound.</summary>
    Simplified,

    /// <summary>NBR 10151: the rating level, with tonal and impulsive corrections.</summary>
    Detailed,

    /// <summary>NBR 10151: Ld and Ln.</summary>
    LongTerm,

    /// <summary>NBR 10151: NC curves, for sound that reaches a room through the structure.</summary>
    StructureBorne,
}

/// <summary>Everything that decides the verdict on one point, apart from its sound.</summary>
/// <param name="Schedule">The periods, and the activity's hours.</param>
/// <param name="Zone">The zone or area; null when none is needed or known.</param>
/// <param name="Nbr">The settings of NBR 10151; null under the RGR.</param>
internal sealed record Criteria(PeriodSchedule Schedule, ZoneLimit? Zone, Nbr10151? Nbr)
{
    public AssessmentMethod Method { get; init; }

    public bool Indoors { get; init; }

    public bool? Tonal { get; init; }

    public bool? Impulsive { get; init; }

    /// <summary>A residual level known by its value only, in dB.</summary>
    public double? ResidualLevel { get; init; }

    /// <summary>The share of the period in which the activity runs, in per cent, where the schedule does not give it.</summary>
    public double? DurationPercent { get; init; }

    public bool EndsByMidnight { get; init; }

    /// <summary>The reading on the calibrator after the series less that before it, in dB.</summary>
    public double? Drift { get; init; }

    /// <summary>The standard uncertainty of the instrument, in dB.</summary>
    public double InstrumentUncertainty { get; init; } = 1;

    /// <summary>The k of Ldn (NBR 10151, 7.5.5).</summary>
    public double? NightPenalty => Nbr is null ? null : Zone?.Day - Zone?.Night;
}
