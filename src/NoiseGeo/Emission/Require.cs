namespace NoiseGeo.Emission;

/// <summary>Range checks on the numbers that emission formulas take.</summary>
internal static class Require
{
    /// <summary>The value, if it lies from the lowest to the highest; otherwise an error that gives the range.</summary>
    public static double Between(double value, double lowest, double highest, string what) => value >= lowest && value <= highest
        ? value
        : throw new InputException(FormattableString.Invariant($"The {what} is {value}. It must be from {lowest} to {highest}."));
}
