using NoiseGeo.Acoustics;
using NoiseGeo.Emission;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Reads the spectrum that --spectrum or a field SPECTRUM names.</summary>
internal static class SpectrumText
{
    public const string Accepted =
        "Give pink, white, traffic, one band such as 500, or eight relative unweighted levels from 63 Hz to 8 kHz";

    // In dB.
    private const double WidestLevel = 200;

    /// <summary>The spectrum that a name or a list of numbers stands for; null for neither.</summary>
    public static double[]? Parse(string text) => Names.Fold(text) switch
    {
        "pink" or "flat" or "rosa" => SourceSpectra.Pink(),
        "white" or "branco" => SourceSpectra.White(),
        "traffic" or "road" or "trafego" => SourceSpectra.UrbanTraffic(),
        var other => FromNumbers(other),
    };

    // The text is folded.
    private static double? NumberIn(string part) =>
        part.EndsWith("hz", StringComparison.Ordinal) ? NumberText.Parse(part.AsSpan(..^2)) : NumberCells.Parse(part, Quantity.BandLevel);

    private static double[]? FromNumbers(string text)
    {
        // Between spaces or semicolons, a comma is a decimal one.
        var parts = text.Split([';', ' '], StringSplitOptions.RemoveEmptyEntries);
        if (parts.Length != OctaveBands.Count)
        {
            parts = text.Split(',');
        }

        var numbers = Array.ConvertAll(parts, part => NumberIn(part.Trim(' ', ',')) ?? double.NaN);
        if (numbers.Length == 1 && double.IsInteger(numbers[0]) && OctaveBands.Frequencies.Contains((int)numbers[0]))
        {
            return SourceSpectra.OneBand((int)numbers[0]);
        }

        var areLevels = numbers.Length == OctaveBands.Count && numbers.All(level => Math.Abs(level) <= WidestLevel);
        return areLevels ? numbers : null;
    }
}
