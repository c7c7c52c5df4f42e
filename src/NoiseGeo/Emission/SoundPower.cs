using NoiseGeo.Acoustics;

namespace NoiseGeo.Emission;

/// <summary>Unweighted sound power in the eight octave bands from 63 Hz to 8 kHz: of a source, of a metre or of a square metre.</summary>
public sealed class SoundPower
{
    private readonly double[] _picowatts;

    private SoundPower(double[] picowatts) => _picowatts = picowatts;

    /// <summary>No sound at all.</summary>
    public static SoundPower Silent { get; } = new(new double[OctaveBands.Count]);

    /// <summary>Whether every band is empty.</summary>
    public bool IsSilent => Array.TrueForAll(_picowatts, power => power == 0);

    /// <summary>The A-weighted total, in dB re 1 pW; negative infinity when silent.</summary>
    public double AWeightedLevel => OctaveBands.AWeightedTotal(Levels());

    /// <summary>The unweighted level of each band, in dB re 1 pW; negative infinity for an empty band.</summary>
    public double[] Levels() => Array.ConvertAll(_picowatts, Decibels.FromEnergy);

    /// <summary>This power and another, heard together.</summary>
    public SoundPower Plus(SoundPower other) => FromEnergy(band => _picowatts[band] + other._picowatts[band]);

    /// <summary>The power of so many such sources.</summary>
    public SoundPower Times(double count) => FromEnergy(band => _picowatts[band] * count);

    internal static SoundPower FromLevels(Func<int, double> level) => FromEnergy(band => Decibels.ToEnergy(level(band)));

    internal static SoundPower FromAWeightedLevels(Func<int, double> level) =>
        FromLevels(band => level(band) - OctaveBands.AWeighting[band]);

    private static SoundPower FromEnergy(Func<int, double> energy)
    {
        var picowatts = new double[OctaveBands.Count];
        for (var band = 0; band < picowatts.Length; band++)
        {
            picowatts[band] = energy(band);
        }

        return new SoundPower(picowatts);
    }
}
