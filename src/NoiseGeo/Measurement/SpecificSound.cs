using NoiseGeo.Acoustics;

namespace NoiseGeo.Measurement;

/// <summary>A source's own share of a total sound (NBR 10151, 10.2.3), in dB.</summary>
/// <param name="Level">The specific level; null when total and residual are less than 3 dB apart.</param>
/// <param name="AtMost">The level, or else the bound that it lies under: what a difference of 3 dB would give.</param>
public readonly record struct SpecificSound(double? Level, double AtMost)
{
    /// <summary>Takes the residual sound out of the total. More than 15 dB apart, the source is the total.</summary>
    public static SpecificSound From(double total, double residual)
    {
        var difference = Decibels.Round(total - residual, 1);
        var level = difference switch
        {
            > 15 => total,
            < 3 => total + Decibels.FromEnergy(1 - Decibels.ToEnergy(-3)),
            _ => total + Decibels.FromEnergy(1 - Decibels.ToEnergy(residual - total)),
        };
        return new SpecificSound(difference < 3 ? null : level, level);
    }
}
