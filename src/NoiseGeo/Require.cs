namespace NoiseGeo;

/// <summary>Checks the numbers that formulas are given.</summary>
internal static class Require
{
    /// <summary>The value, if it lies from the lowest to the highest; otherwise an error that gives the range.</summary>
    /// <param name="value">The number.</param>
    /// <param name="lowest">The least that is allowed.</param>
    /// <param name="highest">The most that is allowed.</param>
    /// <param name="what">The quantity and its unit, to follow "The", such as "speed in km/h".</param>
    public static double Between(double value, double lowest, double highest, string what)
    {
        if (value >= lowest && value <= highest)
        {
            return value;
        }

        throw new InputException(FormattableString.Invariant($"The {what} is {value}. It must be from {lowest} to {highest}."));
    }
}
