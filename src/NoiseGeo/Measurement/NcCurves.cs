using NoiseGeo.Acoustics;

namespace NoiseGeo.Measurement;

/// <summary>The NC curves from 63 Hz to 8 kHz (NBR 10151 draft, Table 4, after ANSI/ASA S12.2-2008).</summary>
internal static class NcCurves
{
    public const int Highest = 70;

    private static readonly Dictionary<int, double[]> Curves = new()
    {
        [15] = [47, 36, 28, 22, 18, 14, 12, 11],
        [20] = [50, 40, 33, 26, 22, 20, 17, 16],
        [25] = [54, 44, 37, 31, 27, 24, 22, 22],
        [30] = [57, 48, 41, 35, 32, 29, 28, 27],
        [35] = [60, 52, 45, 40, 36, 34, 33, 32],
        [40] = [64, 56, 50, 44, 41, 39, 38, 37],
        [45] = [67, 60, 54, 49, 46, 44, 43, 42],
        [50] = [71, 64, 58, 54, 51, 49, 48, 47],
        [55] = [74, 67, 62, 58, 56, 54, 53, 52],
        [60] = [77, 71, 66, 63, 60, 59, 58, 57],
        [65] = [80, 75, 71, 68, 65, 64, 63, 62],
        [70] = [84, 79, 75, 72, 71, 70, 68, 68],
    };

    public static Spectrum Curve(int number) => new(63, true, Curves[number]);

    /// <summary>The lowest tabled curve that no octave exceeds; null above NC 70.</summary>
    public static int? Rate(Spectrum octaves) => Curves.Keys.Cast<int?>()
        .Where(number => Curve(number!.Value).Map((band, limit) => Decibels.Round(octaves.At(band), 1) - limit).Values.Max() <= 0).Min();
}
