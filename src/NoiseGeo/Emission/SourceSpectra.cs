using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Roads;

namespace NoiseGeo.Emission;

/// <summary>
/// Shapes for a power that is known only as one A-weighted number: relative, unweighted levels of the eight octave bands.
/// </summary>
internal static class SourceSpectra
{
    /// <summary>The band, in Hz, at which a power of unknown spectrum is propagated (ISO 9613-2, note 1).</summary>
    public const int UsualBand = 500;

    /// <summary>The same power in each octave.</summary>
    public static double[] Pink() => new double[OctaveBands.Count];

    /// <summary>The same power in each hertz.</summary>
    public static double[] White() => [0, 3, 6, 9, 12, 15, 18, 21];

    /// <summary>CNOSSOS-EU's emission of 95 % cars and 5 % heavy vehicles at 50 km/h.</summary>
    public static double[] UrbanTraffic()
    {
        var cars = new VehicleFlow(VehicleClass.Light, 950, 50);
        var lorries = new VehicleFlow(VehicleClass.Heavy, 50, 50);
        return CnossosRoadEmission.Edition2021.PerMetre([cars, lorries], new RoadConditions()).Levels();
    }

    /// <summary>All the power in the band of one centre frequency, in Hz.</summary>
    public static double[] OneBand(int frequency) =>
        Array.ConvertAll(OctaveBands.Frequencies.ToArray(), band => band == frequency ? 0 : double.NegativeInfinity);

    /// <summary>The band levels of a shape whose A-weighted total is given.</summary>
    public static double[] WithTotal(double[] shape, double total)
    {
        var shift = total - OctaveBands.AWeightedTotal(shape);
        return Array.ConvertAll(shape, level => level + shift);
    }
}
