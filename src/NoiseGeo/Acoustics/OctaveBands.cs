namespace NoiseGeo.Acoustics;

/// <summary>The eight octave bands of outdoor propagation, 63 Hz to 8 kHz.</summary>
public static class OctaveBands
{
    /// <summary>The number of bands.</summary>
    public const int Count = 8;

    /// <summary>Nominal centre frequencies, in Hz.</summary>
    public static ReadOnlySpan<int> Frequencies => [63, 125, 250, 500, 1000, 2000, 4000, 8000];

    /// <summary>A-weighting, in dB (IEC 61672-1).</summary>
    public static ReadOnlySpan<double> AWeighting => [-26.2, -16.1, -8.6, -3.2, 0, 1.2, 1.0, -1.1];

    /// <summary>The A-weighted total of eight unweighted band levels, in dB.</summary>
    public static double AWeightedTotal(ReadOnlySpan<double> levels)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(levels.Length, Count);
        var energy = 0.0;
        for (var band = 0; band < Count; band++)
        {
            energy += Decibels.ToEnergy(levels[band] + AWeighting[band]);
        }

        return Decibels.FromEnergy(energy);
    }
}
