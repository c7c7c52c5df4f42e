using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Maps;

/// <summary>
/// Shapes for a power that is known only as one A-weighted number: relative, unweighted levels of the eight octave bands.
/// </summary>
internal static class SourceSpectra
{
    public const string Accepted =
        "Give pink, white, traffic, one band such as 500, or eight relative unweighted levels from 63 Hz to 8 kHz";

    /// <summary>The spectrum that a name or a list of numbers stands for; null for neither.</summary>
    public static double[]? Find(string text) => Names.Fold(text) switch
    {
        "pink" or "flat" or "rosa" => new double[OctaveBands.Count],
        "white" or "branco" => [0, 3, 6, 9, 12, 15, 18, 21],
        "traffic" or "road" or "trafego" => UrbanTraffic(),
        var other => FromNumbers(other),
    };

    /// <summary>The band levels of a shape whose A-weighted total is given.</summary>
    public static double[] WithTotal(double[] shape, double total)
    {
        var shift = total - OctaveBands.AWeightedTotal(shape);
        return Array.ConvertAll(shape, level => level + shift);
    }

    // CNOSSOS-EU's emission of 95 % cars and 5 % heavy vehicles at 50 km/h.
    private static double[] UrbanTraffic() => CnossosRoadEmission.Edition2021
        .PerMetre([new VehicleFlow(VehicleClass.Light, 950, 50), new VehicleFlow(VehicleClass.Heavy, 50, 50)], new RoadConditions())
            .Levels();

    private static double[]? FromNumbers(string text)
    {
        // Between spaces or semicolons, a comma is a decimal one.
        var parts = text.Split([';', ' '], StringSplitOptions.RemoveEmptyEntries) is { Length: OctaveBands.Count } spaced
            ? spaced : text.Split(',');
        var numbers = Array.ConvertAll(parts, part => Interim.AsNumber(part.Trim(' ', ','), "hz", "db") ?? double.NaN);
        if (numbers is [var hertz] && double.IsInteger(hertz) && OctaveBands.Frequencies.IndexOf((int)hertz) is >= 0 and var only)
        {
            return [.. Enumerable.Range(0, OctaveBands.Count).Select(band => band == only ? 0 : double.NegativeInfinity)];
        }

        return numbers.Length == OctaveBands.Count && numbers.All(level => Math.Abs(level) <= 200) ? numbers : null;
    }
}
