namespace NoiseGeo.Times;

/// <summary>The order of day, month and year in dates such as 03/04/2025.</summary>
public enum DateOrder
{
    /// <summary>Found from the dates themselves; a file that does not settle it is refused.</summary>
    Auto,

    /// <summary>Day, month, year.</summary>
    Dmy,

    /// <summary>Month, day, year.</summary>
    Mdy,

    /// <summary>Year, month, day.</summary>
    Ymd,
}
