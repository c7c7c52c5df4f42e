using System.Globalization;
using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Jobs.Outputs;

/// <summary>Checks and spectra as summary.json holds them.</summary>
internal static class CheckJson
{
    public static string Name(Enum value) => JobOption.Kebab($"{value}");

    public static double? Round(double? value, int decimals = 2) => value is { } known ? Decibels.Round(known, decimals) : null;

    public static JObject Of(Check check) => new()
    {
        ["subject"] = check.Subject.En,
        ["quantity"] = check.Quantity,
        ["value"] = check.Value,
        ["limit"] = check.Limit,
        ["limit_is"] = check.IsMinimum ? "minimum" : "maximum",
        ["unit"] = check.Unit,
        ["margin"] = check.Margin,
        ["clause"] = check.Clause.En,
        ["verdict"] = Name(check.Verdict),
        ["notes"] = new JArray(check.Notes.Select(note => note.En)),
    };

    /// <summary>Each band's value under its frequency in Hz.</summary>
    public static JObject? Of(Spectrum? spectrum, int decimals = 2) => spectrum is null ? null
        : new JObject(spectrum.Frequencies.Zip(
            spectrum.Values, (band, value) => new JProperty(band.ToString(CultureInfo.InvariantCulture), Round(value, decimals))));
}
