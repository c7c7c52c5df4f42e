using System.Runtime.CompilerServices;

namespace NoiseGeo.Propagation;

/// <summary>The screening formula that the methods share.</summary>
internal static class Diffraction
{
    /// <summary>20 dB and 25 dB as ratios of energy: the limits that the methods set on screening.</summary>
    public const float Loss20Decibels = 100;

    /// <inheritdoc cref="Loss20Decibels"/>
    public const float Loss25Decibels = 316.22777f;

    // −11 dB as a factor, which the standards round 1/4π to.
    private const double OverSphere = 0.07943282347242814;

    /// <summary>(1 + (5λ/e)²)/(1/3 + (5λ/e)²) for edges e metres apart: C″ of CNOSSOS-EU, C3 of ISO 9613-2. It is 1 for one edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bands SeveralEdges(double span, Bands wavelength)
    {
        Bands squared = span * span;
        var reach = 25f * wavelength * wavelength;
        return (squared + reach) / (squared * (1f / 3) + reach);
    }

    /// <summary>3 + scale × δ, and at least 1: the ratio by which a path difference δ divides the energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bands Loss(Bands scale, double pathDifference) => Bands.Max(1f, 3f + scale * pathDifference);

    /// <summary>Geometrical divergence, 20 lg d + 11 dB, as a factor.</summary>
    public static float Divergence(double distance) => (float)(OverSphere / (distance * distance));
}
