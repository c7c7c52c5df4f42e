namespace NoiseGeo.Propagation;

/// <summary>Refuses a setting outside its range.</summary>
internal static class InputRange
{
    public static double Require(string name, double value, double least, double most, string unit = "") =>
        value >= least && value <= most
            ? value
            : throw new InputException(
                FormattableString.Invariant($"{name} is {value}. Give a value from {least} to {most} {unit}").TrimEnd() + ".");
}
