using System.Runtime.CompilerServices;
using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Cnossos;

/// <summary>The ground effect of CNOSSOS-EU (2.5.14 to 2.5.20), as the factor 10^(-Aground/10).</summary>
internal static class CnossosGround
{
    private static readonly Bands F25 = Bands.From(band => Math.Pow(Bands.Frequency[band], 2.5));
    private static readonly Bands F15 = Bands.From(band => Math.Pow(Bands.Frequency[band], 1.5));
    private static readonly Bands F075 = Bands.From(band => Math.Pow(Bands.Frequency[band], 0.75));

    /// <summary>The ground effect between two points over their mean plane.</summary>
    /// <param name="plane">The mean plane between them.</param>
    /// <param name="from">The source, or the last edge.</param>
    /// <param name="to">The receiver, or the first edge.</param>
    /// <param name="sourceG">Gs; the plane's own G when starting from an edge.</param>
    /// <param name="favourable">Whether rays bend downward.</param>
    public static Bands Factor(in MeanPlane plane, Point2 from, Point2 to, double sourceG, bool favourable)
    {
        double zs = double.MaxNative(0, plane.HeightOf(from)), zr = double.MaxNative(0, plane.HeightOf(to));
        double dp = double.MaxNative(1e-3, plane.Between(from, to)), perHeights = 1 / double.MaxNative(1e-3, zs + zr);
        var ratio = dp * perHeights * (1.0 / 30);
        var corrected = ratio < 1 ? plane.G * ratio + sourceG * (1 - ratio) : plane.G;
        var isHard = plane.G < 1e-6;
        if (!favourable)
        {
            return isHard ? 1.9952623f : Bands.Min(Bands.FromAttenuation(-3 * (1 - corrected)), Interference(zs, zr, dp, corrected));
        }

        var floor = Bands.FromAttenuation(-3 * (1 - corrected) * (ratio > 1 ? 3 - 2 / ratio : 1));
        if (isHard)
        {
            return floor;
        }

        // 2.5.19: the heights are raised for the curvature of the ray and for turbulence.
        double curvature = 1e-4 * dp * dp * perHeights * perHeights, turbulence = 6e-3 * dp * perHeights;
        return Bands.Min(floor, Interference(zs + curvature * zs * zs + turbulence, zr + curvature * zr * zr + turbulence, dp, plane.G));
    }

    /// <summary>The argument of the logarithm in 2.5.15, for heights zs and zr, a distance dp and the ground factor Gw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bands Interference(double zs, double zr, double dp, double gw)
    {
        var k = Bands.Frequency * (2 * MathF.PI / 340);
        Bands g13 = MathF.Pow((float)gw, 1.3f), g26 = g13 * g13, distance = dp, source = zs, receiver = zr;
        var wdp = 0.0185f * F25 * g26 * distance / (F15 * g26 + 1300f * F075 * g13 + 1.16e6f);
        var cfOverK = distance * (1f + 3f * wdp * Bands.Exp(-Bands.Sqrt(wdp))) / ((1f + wdp) * k);
        var root = Bands.Sqrt(2f * cfOverK);
        return k * k * (4 / (dp * dp)) * (source * (source - root) + cfOverK) * (receiver * (receiver - root) + cfOverK);
    }
}
