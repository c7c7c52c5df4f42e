using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseGeo.Acoustics;

namespace NoiseGeo.Propagation;

/// <summary>One number for each of the eight octave bands, in one SIMD register. Usually an energy, or a factor on energy.</summary>
internal readonly struct Bands(Vector256<float> values)
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const float NepersPerDecibel = 0.23025851f;
    private const float Log2OfE = 1.44269504f;
    private const float LnOf2 = 0.69314718f;

    private readonly Vector256<float> _values = values;

    public Bands(float b63, float b125, float b250, float b500, float b1000, float b2000, float b4000, float b8000)
        : this(Vector256.Create(b63, b125, b250, b500, b1000, b2000, b4000, b8000))
    {
    }

    /// <summary>Nominal centre frequencies, in Hz.</summary>
    public static Bands Frequency { [MethodImpl(Inline)] get => new(Vector256.Create(63f, 125, 250, 500, 1000, 2000, 4000, 8000)); }

    /// <summary>Wavelengths at 340 m/s, in metres.</summary>
    public static Bands Wavelength { [MethodImpl(Inline)] get => 340f / Frequency; }

    /// <summary>Whether a comparison holds in at least one band.</summary>
    public bool Any { [MethodImpl(Inline)] get => _values.ExtractMostSignificantBits() != 0; }

    /// <summary>Whether a comparison holds in every band.</summary>
    public bool All { [MethodImpl(Inline)] get => _values.ExtractMostSignificantBits() == 0xFF; }

    public float this[int band] => _values[band];

    [MethodImpl(Inline)]
    public static implicit operator Bands(float value) => new(Vector256.Create(value));

    [MethodImpl(Inline)]
    public static implicit operator Bands(double value) => new(Vector256.Create((float)value));

    [MethodImpl(Inline)]
    public static Bands operator +(Bands a, Bands b) => new(a._values + b._values);

    [MethodImpl(Inline)]
    public static Bands operator -(Bands a, Bands b) => new(a._values - b._values);

    [MethodImpl(Inline)]
    public static Bands operator -(Bands a) => new(-a._values);

    [MethodImpl(Inline)]
    public static Bands operator *(Bands a, Bands b) => new(a._values * b._values);

    [MethodImpl(Inline)]
    public static Bands operator /(Bands a, Bands b) => new(a._values / b._values);

    /// <summary>A comparison band by band, for <see cref="Where"/>, <see cref="Any"/> and <see cref="All"/>.</summary>
    [MethodImpl(Inline)]
    public static Bands operator >(Bands a, Bands b) => new(Vector256.GreaterThan(a._values, b._values));

    [MethodImpl(Inline)]
    public static Bands operator <(Bands a, Bands b) => new(Vector256.LessThan(a._values, b._values));

    [MethodImpl(Inline)]
    public static Bands operator &(Bands a, Bands b) => new(a._values & b._values);

    [MethodImpl(Inline)]
    public static Bands Where(Bands comparison, Bands then, Bands otherwise) =>
        new(Vector256.ConditionalSelect(comparison._values, then._values, otherwise._values));

    [MethodImpl(Inline)]
    public static Bands Min(Bands a, Bands b) => new(Vector256.MinNative(a._values, b._values));

    [MethodImpl(Inline)]
    public static Bands Max(Bands a, Bands b) => new(Vector256.MaxNative(a._values, b._values));

    [MethodImpl(Inline)]
    public static Bands Sqrt(Bands a) => new(Vector256.Sqrt(a._values));

    /// <summary>
    /// e^x to about a millionth. It stops falling at e^-50 (-217 dB), which keeps products clear of the slow subnormal numbers.
    /// It uses no fused operation, so every processor gives the same bits.
    /// </summary>
    [MethodImpl(Inline)]
    public static Bands Exp(Bands x)
    {
        var binary = Min(Max(x, -50f), 80f)._values * Log2OfE;
        var whole = Vector256.Round(binary);
        Bands r = new((binary - whole) * LnOf2);
        var r2 = r * r;
        var series = 1f + r + r2 * (0.5f + r * (1f / 6) + r2 * (1f / 24 + r * (1f / 120) + r2 * (1f / 720)));
        return new((series._values.AsInt32() + Vector256.ShiftLeft(Vector256.ConvertToInt32Native(whole), 23)).AsSingle());
    }

    /// <summary>The factor 10^(-A/10) that an attenuation of A dB puts on energy.</summary>
    [MethodImpl(Inline)]
    public static Bands FromAttenuation(Bands decibels) => Exp(decibels * -NepersPerDecibel);

    /// <summary>Bands from a function of the band's index.</summary>
    public static Bands From(Func<int, double> valueOf) => new(
        (float)valueOf(0), (float)valueOf(1), (float)valueOf(2), (float)valueOf(3),
        (float)valueOf(4), (float)valueOf(5), (float)valueOf(6), (float)valueOf(7));

    /// <summary>The sum over the bands, always added in the same order.</summary>
    public float Sum()
    {
        var half = _values.GetLower() + _values.GetUpper();
        return half[0] + half[1] + (half[2] + half[3]);
    }

    /// <summary>10 lg of each band.</summary>
    public double[] ToDecibels()
    {
        var copy = this;
        return [.. Enumerable.Range(0, OctaveBands.Count).Select(band => Decibels.FromEnergy(copy[band]))];
    }
}
