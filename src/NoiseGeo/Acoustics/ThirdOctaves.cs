namespace NoiseGeo.Acoustics;

/// <summary>The third-octave bands from 6.3 Hz to 20 kHz, by index. Every third one is also an octave's centre.</summary>
internal static class ThirdOctaves
{
    public const int Count = 36;

    /// <summary>Nominal centre frequencies, in Hz (ISO 266).</summary>
    public static ReadOnlySpan<double> Frequencies =>
    [
        6.3, 8, 10, 12.5, 16, 20, 25, 31.5, 40, 50, 63, 80, 100, 125, 160, 200, 250, 315,
        400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500, 3150, 4000, 5000, 6300, 8000, 10000, 12500, 16000, 20000,
    ];

    /// <summary>A-weighting, in dB (IEC 61672-1).</summary>
    public static ReadOnlySpan<double> AWeighting =>
    [
        -85.4, -77.8, -70.4, -63.4, -56.7, -50.5, -44.7, -39.4, -34.6, -30.2, -26.2, -22.5, -19.1, -16.1, -13.4, -10.9, -8.6, -6.6,
        -4.8, -3.2, -1.9, -0.8, 0, 0.6, 1.0, 1.2, 1.3, 1.2, 1.0, 0.5, -0.1, -1.1, -2.5, -4.3, -6.6, -9.3,
    ];

    /// <summary>C-weighting, in dB (IEC 61672-1).</summary>
    public static ReadOnlySpan<double> CWeighting =>
    [
        -21.3, -17.7, -14.3, -11.2, -8.5, -6.2, -4.4, -3.0, -2.0, -1.3, -0.8, -0.5, -0.3, -0.2, -0.1, 0, 0, 0,
        0, 0, 0, 0, 0, 0, -0.1, -0.2, -0.3, -0.5, -0.8, -1.3, -2.0, -3.0, -4.4, -6.2, -8.5, -11.2,
    ];

    /// <summary>The band whose centre is within 4 % of a frequency, which admits exact centres and 31 or 32 for 31.5; else −1.</summary>
    public static int IndexOf(double frequency)
    {
        var index = frequency > 0 ? (int)Math.Round(10 * Math.Log10(frequency)) - 8 : -1;
        return index is >= 0 and < Count && Math.Abs(frequency / Frequencies[index] - 1) <= 0.04 ? index : -1;
    }

    public static bool IsOctaveCentre(int index) => index % 3 == 1;

    /// <summary>The nominal centres between two of them, inclusive.</summary>
    public static double[] Range(double lowest, double highest, bool octaves) =>
    [
        .. Enumerable.Range(IndexOf(lowest), IndexOf(highest) - IndexOf(lowest) + 1)
            .Where(index => !octaves || IsOctaveCentre(index)).Select(index => Frequencies[index]),
    ];
}
