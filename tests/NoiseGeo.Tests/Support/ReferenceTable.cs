using System.Globalization;
using System.Text.RegularExpressions;
using NoiseGeo.Acoustics;

namespace NoiseGeo.Tests.Support;

/// <summary>A clean CSV table of the reference data, as rows of named cells.</summary>
internal static class ReferenceTable
{
    public static List<Dictionary<string, string>> Read(string relative)
    {
        var lines = File.ReadAllLines(SharedData.PathOf(relative))
            .Select(line => Regex.Split(line, ",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)").Select(cell => cell.Trim('"')).ToArray())
            .ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    /// <summary>The cells of the eight octave bands, whose columns are the prefix and the frequency.</summary>
    public static double[] Bands(this Dictionary<string, string> row, string prefix) =>
        [.. OctaveBands.Frequencies.ToArray().Select(frequency => row.Number($"{prefix}{frequency}"))];
}
