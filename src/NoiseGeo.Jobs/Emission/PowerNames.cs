using System.Text.RegularExpressions;
using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Emission;

/// <summary>
/// The one list of the fields of a source whose power is known. The emission job writes the first spelling of each, and the map job reads
/// any of them. A period of null stands for fields that name none.
/// </summary>
internal static class PowerNames
{
    public const string Height = "HEIGHT";
    public const string GroundFactor = "GS";
    public const string Directivity = "DIR_ID";

    /// <summary>Where a point that was read from a table has its Z.</summary>
    public const string Z = "Z";

    /// <summary>Every name under which a power is read, in any period or none.</summary>
    public static readonly string[] All = [.. SourcePeriod.All.Append<SourcePeriod?>(null).SelectMany(Spellings)];

    private static readonly HashSet<string> Folded = [.. All.Select(Heading.KeyOf)];

    /// <summary>The unweighted power in the octave band of a frequency in Hz.</summary>
    public static string[] Band(SourcePeriod? period, int frequency) =>
        [$"{Prefix(period)}{frequency}", $"{Prefix(period)}_{frequency}", $"HZ{period?.Letters}{frequency}"];

    /// <summary>The A-weighted power.</summary>
    public static string[] Total(SourcePeriod? period) =>
        [$"{Prefix(period)}A", $"{Prefix(period)}_A", $"LWA{period?.Letters}", $"LWA_{period?.Letters}"];

    public static Column BandColumn(SourcePeriod? period, int frequency) =>
        new(string.Join('|', Band(period, frequency)), Quantity.BandLevel);

    public static Column TotalColumn(SourcePeriod? period) => new(string.Join('|', Total(period)), Quantity.Level);

    /// <summary>Whether a heading is that of a power in some band, which need not be an octave: LWD80, LW31.5, LWAD500.</summary>
    public static bool IsAnyBand(Heading heading) => Regex.IsMatch(heading.Name, "^(lw|hz)[a-z]{0,3}[0-9][0-9.]*k?(hz)?$");

    /// <summary>The fields that the emission job writes for a period: the eight bands, and then the total.</summary>
    public static IEnumerable<string> Written(SourcePeriod period) =>
        OctaveBands.Frequencies.ToArray().Select(frequency => Band(period, frequency)[0]).Append(Total(period)[0]);

    /// <summary>Every name under which a period's power is read.</summary>
    public static IEnumerable<string> Spellings(SourcePeriod? period) =>
        OctaveBands.Frequencies.ToArray().SelectMany(frequency => Band(period, frequency)).Concat(Total(period));

    /// <summary>Whether the map job would read a field of this name as a power, under any method.</summary>
    public static bool IsPower(string name) => Folded.Contains(Heading.KeyOf(name));

    private static string Prefix(SourcePeriod? period) => period?.PowerPrefix ?? "LW";
}
