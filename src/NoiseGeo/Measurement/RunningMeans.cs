using NoiseGeo.Acoustics;

namespace NoiseGeo.Measurement;

/// <summary>Tells a column of levels accumulated since the start from a column of samples.</summary>
internal static class RunningMeans
{
    // Two values that were each rounded to 0.1 dB.
    private const double Rounding = 0.11;

    /// <summary>The sum of the changes from one value to the next, in dB.</summary>
    public static double Variation(double[] levels) => levels.Zip(levels.Skip(1), (a, b) => Math.Abs(a - b)).Sum();

    /// <summary>Whether each level is the energy mean of the samples up to its row, and not simply their copy.</summary>
    public static bool IsOf((double Level, double Sample)[] rows)
    {
        if (rows.Length == 0)
        {
            return false;
        }

        // Readings taken at an instant give the mean only roughly, which is telling when the mean itself moves far.
        var levels = Array.ConvertAll(rows, row => row.Level);
        var tolerance = levels.Length >= 5 && levels.Max() - levels.Min() > 3 && CouldBeOne(levels) ? 1 : Rounding;
        var energy = 0.0;
        return rows.Any(row => Math.Abs(row.Level - row.Sample) > 2 * tolerance) && rows.Index().All(row =>
            Math.Abs(Decibels.FromEnergy((energy += Decibels.ToEnergy(row.Item.Sample)) / (row.Index + 1)) - row.Item.Level) <= tolerance);
    }

    /// <summary>Whether a column moves at first, then settles, as a mean does.</summary>
    public static bool LooksLikeOne(double[] levels) => levels.Length >= 12 && levels.Distinct().Count() >= 8
        && Variation(levels[(levels.Length / 2)..]) < Variation(levels[..(levels.Length / 2)]) / 3 && CouldBeOne(levels);

    /// <summary>Whether a column never falls faster than silence would make a mean fall.</summary>
    public static bool CouldBeOne(double[] levels) => Enumerable.Range(0, levels.Length).Skip(1)
        .All(row => levels[row - 1] - levels[row] <= Decibels.FromEnergy(1 + 1.0 / row) + Rounding);
}
