using NoiseGeo.Acoustics;

namespace NoiseGeo.Measurement;

/// <summary>Tells a column of levels accumulated since the start from a column of samples.</summary>
internal static class RunningMeans
{
    // Two values that were each rounded to 0.1 dB.
    private const double Rounding = 0.11;

    /// <summary>The sum of the changes from one value to the next, in dB.</summary>
    public static double Variation(double[] levels) => levels.Zip(levels.Skip(1), (a, b) => Math.Abs(a - b)).Sum();

    /// <summary>Whether each value is the energy mean of the other column up to that row, and not simply its copy.</summary>
    public static bool IsOf(double[] levels, double[] samples)
    {
        var energy = 0.0;
        return levels.Length == samples.Length && levels.Zip(samples).Any(pair => Math.Abs(pair.First - pair.Second) > 2 * Rounding)
            && levels.Index().All(level =>
                Math.Abs(
                    Decibels.FromEnergy((energy += Decibels.ToEnergy(samples[level.Index])) / (level.Index + 1)) - level.Item) <= Rounding);
    }

    /// <summary>Whether a column moves at first, then settles, and never falls faster than silence would make a mean fall.</summary>
    public static bool LooksLikeOne(double[] levels) => levels.Length >= 30 && levels.Distinct().Count() >= 8
        && Variation(levels[(levels.Length / 2)..]) < Variation(levels[..(levels.Length / 2)]) / 3
        && Enumerable.Range(1, levels.Length - 1).All(
            row => levels[row - 1] - levels[row] <= Decibels.FromEnergy(1 + 1.0 / row) + Rounding);
}
