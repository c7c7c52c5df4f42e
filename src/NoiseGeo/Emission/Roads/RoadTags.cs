using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseGeo.Emission.Roads;

/// <summary>What OpenStreetMap's words for a road's speed limit and surface stand for.</summary>
internal static partial class RoadTags
{
    // Código da Estrada, article 27: the limits for cars, in km/h.
    private static readonly Vocabulary<double> Limits = new("a speed limit",
        (20, "PT:living_street"), (50, "PT:urban"), (90, "PT:rural"), (100, "PT:trunk"), (120, "PT:motorway"));

    // The nearest surface of CNOSSOS-EU's Table F-4. The pairing is NoiseGeo's own.
    private static readonly Vocabulary<string> Surfaces = new("a road surface",
        ("REF", "asphalt|paved|asfalto|betuminoso|betão betuminoso"),
        ("NL06", "concrete|betão"),
        ("NL09", "chipseal"),
        ("NL10", "paving_stones|bricks|brick"),
        ("NL11", "sett|cobblestone|unhewn_cobblestone|calçada|paralelos|paralelepípedos|empedrado|cubos"));

    private static readonly Vocabulary<bool> Unclassed = new("a road surface",
        (true, "unpaved|compacted|gravel|fine_gravel|pebblestone|dirt|earth|ground|grass|grass_paver|mud|sand|rock|metal|wood|"
            + "metal_grid|woodchips|stone|unknown|terra batida"));

    /// <summary>The limit in km/h that a tag such as PT:urban or DE:zone30 gives; null if it gives none that is known.</summary>
    public static double? SpeedOf(string tag)
    {
        if (Limits.TryFind(tag, out var limit))
        {
            return limit;
        }

        // Britain's and America's zones are in miles an hour.
        var zone = Zone().Match(tag);
        var isMetric = zone.Groups["country"].Value.ToUpperInvariant() is not ("GB" or "UK" or "US");
        return zone.Success && isMetric ? double.Parse(zone.Groups["limit"].Value, CultureInfo.InvariantCulture) : null;
    }

    /// <summary>Whether a text is a value of the key maxspeed that is no plain number: XX:urban, none, signals, 50;70.</summary>
    public static bool IsSpeedTag(string text) =>
        SpeedTag().IsMatch(text) || IsListOf(text, item => SpeedTag().IsMatch(item) || Speed().IsMatch(item));

    /// <summary>The id of the surface that a tag such as sett or concrete:plates stands for; null if it is no such tag.</summary>
    public static string? SurfaceOf(string tag) => Surfaces.TryFind(tag.Split(':')[0], out var id) ? id : null;

    /// <summary>Whether a tag names a surface for which the methods have no correction, such as gravel, or several surfaces.</summary>
    public static bool IsUnclassedSurface(string tag) =>
        Unclassed.TryFind(tag, out _) || IsListOf(tag, item => Unclassed.TryFind(item, out _) || SurfaceOf(item) is not null);

    // OpenStreetMap parts values with ; or |. Tools that merge its ways write ['50', '70'].
    private static bool IsListOf(string text, Func<string, bool> isItem)
    {
        char[] separators = text.StartsWith('[') ? [','] : [';', '|'];
        var items = text.Split(separators);
        return items.Length > 1 && Array.TrueForAll(items, item => isItem(item.Trim(' ', '[', ']', '\'', '"')));
    }

    [GeneratedRegex("^[0-9]+( mph)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Speed();

    [GeneratedRegex("^(?<country>[A-Z]{2}):(zone:?)?(?<limit>[0-9]{2})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Zone();

    [GeneratedRegex(@"^([A-Z]{2}(-[A-Z]+)?:[\w:]+|signals|variable|walk|implicit|unknown|none|default|national|urban|rural)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SpeedTag();
}
