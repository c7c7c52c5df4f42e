using NoiseGeo.Acoustics;

namespace NoiseGeo.Measurement;

/// <summary>The tests for tonal and impulsive sound. Differences are rounded to 0.1 dB, as a meter shows them.</summary>
public static class SoundCharacter
{
    /// <summary>The thirds, in Hz, that stand over both neighbours by 15, 8 or 5 dB (NBR 10151, Table 2).</summary>
    public static IReadOnlyList<double> NbrTones(Spectrum thirds) =>
        Tones(thirds, frequency => frequency switch { < 25 or > 10_000 => double.PositiveInfinity, <= 125 => 15, <= 400 => 8, _ => 5 });

    /// <summary>The audible thirds, in Hz, whose A-weighted level stands 5 dB or more over both neighbours (RGR, Annex I).</summary>
    public static IReadOnlyList<double> RgrTones(Spectrum thirds) =>
        Tones(thirds.AWeighted(), frequency => frequency < 20 ? double.PositiveInfinity : 5);

    /// <summary>LAFmax − LAeq is 6 dB or more (NBR 10151, 10.3); null when there is no LAFmax.</summary>
    public static bool? IsNbrImpulsive(MeasuredSound sound) => sound.LAFmax is { } max ? Decibels.Round(max - sound.LAeq, 1) >= 6 : null;

    /// <summary>LAIeq − LAeq is more than 6 dB (RGR, Annex I); null when there is no LAIeq.</summary>
    public static bool? IsRgrImpulsive(MeasuredSound sound) => sound.LAIeq is { } level ? Decibels.Round(level - sound.LAeq, 1) > 6 : null;

    private static double[] Tones(Spectrum thirds, Func<double, double> threshold)
    {
        if (thirds.IsOctaves)
        {
            throw new InputException("The tonal test needs third-octave bands, and this spectrum has octaves.");
        }

        var levels = thirds.Values;
        return
        [
            .. thirds.Frequencies.Where((frequency, band) => band > 0 && band < levels.Count - 1
                && Decibels.Round(levels[band] - Math.Max(levels[band - 1], levels[band + 1]), 1) >= threshold(frequency)),
        ];
    }
}
