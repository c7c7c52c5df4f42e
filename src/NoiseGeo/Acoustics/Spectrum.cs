namespace NoiseGeo.Acoustics;

/// <summary>Unweighted values in dB for consecutive octave or third-octave bands.</summary>
public sealed class Spectrum
{
    private readonly int _first;
    private readonly double[] _values;

    /// <summary>Creates a spectrum from its lowest band's centre, in Hz, and one value a band.</summary>
    public Spectrum(double lowestFrequency, bool isOctaves, params IEnumerable<double> values)
    {
        (_first, IsOctaves, _values) = (ThirdOctaves.IndexOf(lowestFrequency), isOctaves, [.. values]);
        if (_first < 0 || (isOctaves && !ThirdOctaves.IsOctaveCentre(_first)) || _values.Length == 0
            || IndexAt(_values.Length - 1) >= ThirdOctaves.Count || Array.Exists(_values, double.IsNaN))
        {
            throw new InputException("A spectrum needs one value for each of consecutive standard bands between 6.3 Hz and 20 kHz.");
        }

        Frequencies = [.. _values.Select((_, band) => ThirdOctaves.Frequencies[IndexAt(band)])];
    }

    /// <summary>The bands are octaves, not thirds.</summary>
    public bool IsOctaves { get; }

    /// <summary>Nominal centre frequencies, in Hz.</summary>
    public IReadOnlyList<double> Frequencies { get; }

    /// <summary>One value a band, in dB.</summary>
    public IReadOnlyList<double> Values => _values;

    /// <summary>The value of the band with this centre, in Hz.</summary>
    public double At(double frequency) => Covers(frequency, frequency)
        ? _values[(ThirdOctaves.IndexOf(frequency) - _first) / Stride]
        : throw new InputException(FormattableString.Invariant($"The spectrum has no {frequency} Hz band. Add it."));

    internal static Spectrum Of(double lowest, double highest, bool octaves, Func<double, double> value) =>
        new(lowest, octaves, ThirdOctaves.Range(lowest, highest, octaves).Select(value));

    internal bool Covers(double lowest, double highest) =>
        ThirdOctaves.IndexOf(lowest) is var low && low >= _first && (low - _first) % Stride == 0
        && ThirdOctaves.IndexOf(highest) <= IndexAt(_values.Length - 1);

    /// <summary>A spectrum of the same bands, from each band's frequency and value.</summary>
    internal Spectrum Map(Func<double, double, double> value) => new(Frequencies[0], IsOctaves, Frequencies.Zip(_values, value));

    internal Spectrum AWeighted() => Map((frequency, level) => level + ThirdOctaves.AWeighting[ThirdOctaves.IndexOf(frequency)]);

    /// <summary>The octave levels from 63 Hz to 8 kHz, each the energy sum of its thirds; null when a band is missing.</summary>
    internal Spectrum? ToOctaves()
    {
        if (IsOctaves)
        {
            return Covers(63, 8000) ? Of(63, 8000, true, At) : null;
        }

        // The ratio of two neighbouring thirds.
        const double Third = 1.26;
        double Octave(double centre) => Decibels.Sum(At(centre / Third), At(centre), At(centre * Third));
        return Covers(50, 10000) ? Of(63, 8000, true, Octave) : null;
    }

    private int Stride => IsOctaves ? 3 : 1;

    private int IndexAt(int band) => _first + band * Stride;
}
