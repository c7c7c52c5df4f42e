namespace NoiseGeo.Acoustics;

/// <summary>Arithmetic on levels in dB.</summary>
public static class Decibels
{
    /// <summary>The energy ratio 10^(L/10).</summary>
    public static double ToEnergy(double level) => Math.Pow(10, level / 10);

    /// <summary>The level 10 lg(energy); negative infinity for no energy.</summary>
    public static double FromEnergy(double energy) => 10 * Math.Log10(energy);

    /// <summary>The level of incoherent sounds heard together.</summary>
    public static double Sum(params IEnumerable<double> levels) => FromEnergy(levels.Sum(ToEnergy));

    /// <summary>Rounds half away from zero as the number reads in decimal: 55.005 gives 55.01, though its binary value is lower.</summary>
    public static double Round(double level, int decimals = 2) =>
        Math.Abs(level) < 1e9 ? (double)Math.Round(Math.Round((decimal)level, 9), decimals, MidpointRounding.AwayFromZero) : level;

    /// <summary>A level stored in single precision as the decimal it stands for: 55.1f gives 55.1, not 55.099998.</summary>
    public static double Widen(float level) => Math.Abs(level) < 1e9 ? (double)(decimal)level : level;
}
