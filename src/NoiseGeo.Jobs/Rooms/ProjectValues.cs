using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Json;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Rooms;

/// <summary>
/// Reads the values of a building's project file. The ranges are wide enough for any building, and narrow enough to catch a unit.
/// </summary>
internal static class ProjectValues
{
    public static double Area(this JsonInput json) => json["area_m2"].Number(0.01, 100_000, "m²");

    public static double Mass(this JsonInput json) => json.Number(1, 5000, "kg/m²");

    public static double Decibels(this JsonInput json, double min, double max) => json.Number(min, max, "dB");

    public static bool Flag(this JsonInput json, string key) => json.Optional(key)?.Boolean() ?? false;

    /// <summary>Reads the items of a list, each with an "id" of its own.</summary>
    public static OrderedDictionary<string, T> ById<T>(this IEnumerable<JsonInput> items, Func<string, JsonInput, T> read)
    {
        var found = new OrderedDictionary<string, T>(StringComparer.OrdinalIgnoreCase);
        foreach (var item in items)
        {
            var id = item["id"].Text().Trim();
            found[id] = id.Length > 0 && !found.ContainsKey(id) ? read(
                id, item) : throw item["id"].Error($"the id \"{id}\" is empty or already used. Give another.");
        }

        return found;
    }

    /// <summary>The thing that an id refers to.</summary>
    public static T In<T>(this JsonInput id, IReadOnlyDictionary<string, T> known, string what) =>
        known.TryGetValue(id.Text().Trim(), out var found)
            ? found
            : throw id.Error(
                $"there is no {what} \"{id.Text()}\". Those defined are: {(known.Count > 0 ? Names.Some(known.Keys, 30) : "(none)")}.");

    /// <summary>The one key of several alternatives that an object has.</summary>
    public static string OneOf(this JsonInput json, params string[] keys) =>
        Array.FindAll(keys, key => json.Optional(key) is not null) is [var only]
            ? only
            : throw json.Error($"give exactly one of {string.Join(", ", keys.Select(key => $"\"{key}\""))}.");

    /// <summary>
    /// Values by frequency, such as { "125": 28.2, "250": 29.9 }, with no band missing between the lowest and the highest.
    /// </summary>
    /// <param name="json">The object.</param>
    /// <param name="read">Reads one value.</param>
    /// <param name="octaves">The octaves that must be there, in Hz.</param>
    /// <param name="thirds">The thirds that must be there when any band is not an octave's centre; null where thirds are not taken.</param>
    public static Spectrum Bands(
        this JsonInput json, Func<JsonInput, double> read, (double Low, double High) octaves, (double Low, double High)? thirds = null)
    {
        var values = new SortedDictionary<int, double>();
        foreach (var (key, value) in json.Entries())
        {
            var band = NumberText.ParseWithUnit(key, null, "Hz") ?? 1000 * NumberText.ParseWithUnit(key, null, "kHz", "k") ?? 0;
            if (ThirdOctaves.IndexOf(band) is var index
                && (index < 0 || (thirds is null && !ThirdOctaves.IsOctaveCentre(index)) || !values.TryAdd(index, read(value))))
            {
                throw value.Error(
                    $"\"{key}\" is not the centre of {(thirds is null ? "an octave" : "a")} band in Hz, or is given twice. "
                    + "Use keys such as \"500\".");
            }
        }

        var isOctaves = values.Keys.All(ThirdOctaves.IsOctaveCentre);
        var (low, high) = isOctaves ? octaves : thirds!.Value;
        var given = values.Keys.Select(index => ThirdOctaves.Frequencies[index]).ToList();
        var missing = ThirdOctaves.Range(given.Append(low).Min(), given.Append(high).Max(), isOctaves).Except(given).ToList();
        return missing.Count == 0
            ? new Spectrum(given[0], isOctaves, values.Values)
            : throw json.Error(FormattableString.Invariant(
                $"the band of {Names.Some(missing, 20)} Hz is missing. Give every band from {low} to {high} Hz."));
    }
}
