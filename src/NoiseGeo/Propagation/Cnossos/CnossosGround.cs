using System.Runtime.CompilerServices;
using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Cnossos;

/// <summary>
/// The ground effect of CNOSSOS-EU (2.5.14 to 2.5.20), as the factor 10^(-Aground/10). A value keeps the costly terms of its last use,
/// which the two weathers of one stretch usually share.
/// </summary>
internal struct CnossosGround
{
    private static readonly Bands F25 = Bands.From(band => Math.Pow(Bands.Frequency[band], 2.5));
    private static readonly Bands F15 = Bands.From(band => Math.Pow(Bands.Frequency[band], 1.5));
    private static readonly Bands F075 = Bands.From(band => Math.Pow(Bands.Frequency[band], 0.75));

    // Cf/k and sqrt(2Cf/k), with the distance and the ground factor that they are for.
    private Bands _cfOverK;
    private Bands _root;
    private double _knownDistance;
    private double _knownG;

    /// <summary>The ground effect between two points over their mean plane.</summary>
    /// <param name="plane">The mean plane between them.</param>
    /// <param name="from">The source, or the last edge.</param>
    /// <param name="to">The receiver, or the first edge.</param>
    /// <param name="sourceG">Gs; the plane's own G when starting from an edge.</param>
    /// <param name="favourable">Whether rays bend downward.</param>
    public static Bands Factor(in MeanPlane plane, Point2 from, Point2 to, double sourceG, bool favourable) =>
        default(CnossosGround).Between(plane, from, to, sourceG, favourable);

    /// <inheritdoc cref="Factor"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bands Between(in MeanPlane plane, Point2 from, Point2 to, double sourceG, bool favourable)
    {
        double zs = double.MaxNative(0, plane.HeightOf(from)), zr = double.MaxNative(0, plane.HeightOf(to));
        double dp = double.MaxNative(1e-3, plane.Between(from, to)), perHeights = 1 / double.MaxNative(1e-3, zs + zr);
        var ratio = dp * perHeights * (1.0 / 30);
        var corrected = plane.G + (sourceG - plane.G) * double.MaxNative(0, 1 - ratio);
        var isHard = plane.G < 1e-6;
        if (!favourable)
        {
            return isHard ? 1.9952623f : Bands.Min(Bands.FromAttenuation(-3 * (1 - corrected)), Interference(zs, zr, dp, corrected));
        }

        var floor = Bands.FromAttenuation(-3 * (1 - corrected) * double.MaxNative(1, 3 - 2 / ratio));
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
    private Bands Interference(double zs, double zr, double dp, double gw)
    {
        var k = Bands.Frequency * (2 * MathF.PI / 340);
        if (dp != _knownDistance || gw != _knownG)
        {
            Bands g13 = MathF.Pow((float)gw, 1.3f), g26 = g13 * g13, distance = dp;
            var wdp = 0.0185f * F25 * g26 * distance / (F15 * g26 + 1300f * F075 * g13 + 1.16e6f);
            _cfOverK = distance / ((1f + wdp) * k) * (1f + 3f * wdp * Bands.Exp(-Bands.Sqrt(wdp)));
            (_root, _knownDistance, _knownG) = (Bands.Sqrt(2f * _cfOverK), dp, gw);
        }

        Bands source = zs, receiver = zr;
        return k * k * (4 / (dp * dp)) * (source * (source - _root) + _cfOverK) * (receiver * (receiver - _root) + _cfOverK);
    }
}
