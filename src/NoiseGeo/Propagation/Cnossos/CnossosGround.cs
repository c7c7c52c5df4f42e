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
    // Aground over hard ground in homogeneous conditions, -3 dB, as a factor.
    private const float HardGroundGain = 1.9952623f;

    // Ground with a lower G is hard.
    private const double LeastPorous = 1e-6;

    // In metres. It keeps a point on the ground, or straight above the other, from dividing by zero.
    private const double LeastLength = 1e-3;

    // Half of a0, the inverse of the ray's radius in 1/m, and the factor of δzT (2.5.19).
    private const double HalfCurvature = 1e-4;
    private const double Turbulence = 6e-3;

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
        var zs = double.MaxNative(0, plane.HeightOf(from));
        var zr = double.MaxNative(0, plane.HeightOf(to));
        var dp = double.MaxNative(LeastLength, plane.Between(from, to));
        var perHeights = 1 / double.MaxNative(LeastLength, zs + zr);

        // G'path (2.5.14): on a path shorter than 30 (zs + zr), the ground at the source counts too.
        var ratio = dp * perHeights * (1.0 / 30);
        var corrected = plane.G + (sourceG - plane.G) * double.MaxNative(0, 1 - ratio);
        var leastAttenuation = -3 * (1 - corrected);
        var isHard = plane.G < LeastPorous;
        if (!favourable)
        {
            if (isHard)
            {
                return HardGroundGain;
            }

            return Bands.Min(Bands.FromAttenuation(leastAttenuation), Interference(zs, zr, dp, corrected));
        }

        // 2.5.20: on a long path, bent rays meet the ground more than once.
        var mostGain = Bands.FromAttenuation(leastAttenuation * double.MaxNative(1, 3 - 2 / ratio));
        if (isHard)
        {
            return mostGain;
        }

        // 2.5.19: the heights are raised for the curvature of the ray and for turbulence.
        var curvature = HalfCurvature * dp * dp * perHeights * perHeights;
        var turbulence = Turbulence * dp * perHeights;
        var raisedSource = zs + curvature * zs * zs + turbulence;
        var raisedReceiver = zr + curvature * zr * zr + turbulence;
        return Bands.Min(mostGain, Interference(raisedSource, raisedReceiver, dp, plane.G));
    }

    /// <summary>The argument of the logarithm in 2.5.15, for heights zs and zr, a distance dp and the ground factor Gw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Bands Interference(double zs, double zr, double dp, double gw)
    {
        var k = Bands.Frequency * (2 * MathF.PI / 340);
        if (dp != _knownDistance || gw != _knownG)
        {
            // w (2.5.17) times the distance, and then Cf (2.5.16).
            Bands g13 = MathF.Pow((float)gw, 1.3f);
            var g26 = g13 * g13;
            Bands distance = dp;
            var wdp = 0.0185f * F25 * g26 * distance / (F15 * g26 + 1300f * F075 * g13 + 1.16e6f);
            _cfOverK = distance / ((1f + wdp) * k) * (1f + 3f * wdp * Bands.Exp(-Bands.Sqrt(wdp)));
            _root = Bands.Sqrt(2f * _cfOverK);
            _knownDistance = dp;
            _knownG = gw;
        }

        Bands source = zs;
        Bands receiver = zr;
        return k * k * (4 / (dp * dp)) * (source * (source - _root) + _cfOverK) * (receiver * (receiver - _root) + _cfOverK);
    }
}
