namespace NoiseGeo.Acoustics;

/// <summary>A long-term A-weighted noise indicator.</summary>
public enum Indicator
{
    /// <summary>Day-evening-night level.</summary>
    Lden,

    /// <summary>Night level.</summary>
    Ln,

    /// <summary>Day level.</summary>
    Ld,

    /// <summary>Evening level.</summary>
    Le,
}

/// <summary>Names of indicators.</summary>
public static class IndicatorNames
{
    /// <summary>The name used for options, files and fields: lden, ln, ld or le.</summary>
    public static string Key(this Indicator indicator) => indicator switch
    {
        Indicator.Lden => "lden",
        Indicator.Ln => "ln",
        Indicator.Ld => "ld",
        Indicator.Le => "le",
        _ => throw new ArgumentOutOfRangeException(nameof(indicator)),
    };
}
