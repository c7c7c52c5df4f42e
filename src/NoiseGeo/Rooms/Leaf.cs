namespace NoiseGeo.Rooms;

/// <summary>
/// A homogeneous wall, slab or panel, with Sharp's model of its sound reduction (Wyle report WR 73-5, after Bies and Hansen).
/// </summary>
/// <param name="Mass">Mass per area, in kg/m².</param>
/// <param name="Thickness">Thickness, in m.</param>
/// <param name="WaveSpeed">Speed of longitudinal waves in the material, in m/s.</param>
/// <param name="LossFactor">Internal loss factor η.</param>
public sealed record Leaf(double Mass, double Thickness, double WaveSpeed, double LossFactor = Leaf.UsualLoss)
{
    internal const double UsualLoss = 0.01;

    /// <summary>Stiffer than simply supported edges (0.453), and so on the safe side for the check of validity.</summary>
    internal const double UsualSupport = 0.645;

    internal const double UsualSpeedOfSound = 343.32;

    /// <summary>Speed of sound in air, in m/s; that of 20 °C unless set.</summary>
    public double SpeedOfSound { get; init; } = UsualSpeedOfSound;

    /// <summary>The critical frequency fc, in Hz.</summary>
    public double CriticalFrequency => SpeedOfSound * SpeedOfSound / (1.8 * WaveSpeed * Thickness);

    /// <summary>R at half the critical frequency, in dB.</summary>
    public double PointA => 20 * Math.Log10(CriticalFrequency * Mass) - 54;

    /// <summary>R at the critical frequency, in dB.</summary>
    public double PointB => 20 * Math.Log10(CriticalFrequency * Mass) + 10 * Math.Log10(LossFactor) - 45;

    /// <summary>The sound reduction index R at a frequency in Hz, in dB.</summary>
    public double Reduction(double frequency)
    {
        var octavesAboveB = Math.Log2(frequency / CriticalFrequency);
        var massLaw = PointA + 6 * (octavesAboveB + 1);
        return octavesAboveB switch
        {
            <= -1 => massLaw,
            < 0 => PointB + (PointB - PointA) * octavesAboveB,
            _ => Math.Min(PointB + 9 * octavesAboveB, massLaw),
        };
    }

    /// <summary>The first bending resonance of a panel, in Hz. The model holds from 1.5 times this frequency.</summary>
    /// <param name="width">In m.</param>
    /// <param name="height">In m.</param>
    /// <param name="supportFactor">0.453 for simply supported edges; more for stiffer ones.</param>
    public double FirstResonance(double width, double height, double supportFactor) =>
        supportFactor * Thickness * WaveSpeed * (1 / (width * width) + 1 / (height * height));
}
