namespace NoiseGeo.Jobs.Records;

/// <summary>What a unit measures. Each has a base unit, in which sizes are given.</summary>
internal enum UnitKind
{
    /// <summary>Metres.</summary>
    Length,

    /// <summary>Hours.</summary>
    Duration,

    /// <summary>km/h.</summary>
    Speed,

    /// <summary>Single things: vehicles, people, floors.</summary>
    Things,

    /// <summary>Things an hour.</summary>
    Flow,

    /// <summary>Percent.</summary>
    Share,

    /// <summary>Degrees.</summary>
    Angle,

    /// <summary>°C.</summary>
    Temperature,

    /// <summary>Decibels.</summary>
    Level,

    /// <summary>A unit that no quantity here is given in, such as kg or m².</summary>
    Other,
}

/// <summary>A unit that a heading or a cell states.</summary>
/// <param name="Kind">What it measures.</param>
/// <param name="Size">One of it, in its kind's base unit.</param>
internal sealed record Unit(UnitKind Kind, double Size = 1)
{
    /// <summary>Its reading where the base unit's is 0, as 32 is for °F.</summary>
    public double Zero { get; init; }

    /// <summary>For a flow, the hours over which it is counted.</summary>
    public double Hours { get; init; }

    /// <summary>For a level, its frequency weighting: A, C or Z; null if not stated.</summary>
    public char? Weighting { get; init; }

    public double ToBase(double value) => (value - Zero) * Size;
}
