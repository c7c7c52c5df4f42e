namespace NoiseGeo.Measurement;

/// <summary>The expanded uncertainty of a level, for a coverage factor of 2 (NBR 10151 draft, Annex B), in dB.</summary>
/// <param name="Instrument">The standard uncertainty of the instrument.</param>
/// <param name="Repeatability">s/√n; null with fewer than three measurements.</param>
/// <param name="Repeats">The number of measurements, n.</param>
public sealed record Uncertainty(double Instrument, double? Repeatability, int Repeats)
{
    /// <summary>U = 2·√(u² + s²/n). Without the repeatability it is a lower bound.</summary>
    public double Expanded => 2 * double.Hypot(Instrument, Repeatability ?? 0);

    /// <summary>From the instrument's standard uncertainty (1 dB for class 1, 2 dB for class 2) and repeated measurements.</summary>
    public static Uncertainty From(double instrument, IReadOnlyCollection<double> levels)
    {
        if (levels.Count < 3)
        {
            return new Uncertainty(instrument, null, levels.Count);
        }

        var mean = levels.Average();
        var variance = levels.Sum(level => (level - mean) * (level - mean)) / (levels.Count - 1);
        return new Uncertainty(instrument, Math.Sqrt(variance / levels.Count), levels.Count);
    }
}
