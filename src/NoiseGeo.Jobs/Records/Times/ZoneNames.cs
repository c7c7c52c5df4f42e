using NodaTime;
using NodaTime.TimeZones;

namespace NoiseGeo.Jobs.Records.Times;

/// <summary>Finds zones by name in NodaTime's own copy of the IANA database, so that every system gives the same times.</summary>
internal static class ZoneNames
{
    // The year whose rules serve where no date is known.
    private const int UsualYear = 2025;

    private static readonly Lazy<Dictionary<string, string>> Ids = new(ListIds);

    // Hours east of UTC. The IANA database has dropped the abbreviations of many countries, Brazil's among them, but people write them.
    private static readonly Dictionary<string, double> UsualMeanings = new(StringComparer.OrdinalIgnoreCase)
    {
        ["WET"] = 0,
        ["WEST"] = 1,
        ["BST"] = 1,
        ["CET"] = 1,
        ["CEST"] = 2,
        ["MEZ"] = 1,
        ["MESZ"] = 2,
        ["EET"] = 2,
        ["EEST"] = 3,
        ["MSK"] = 3,
        ["AZOT"] = -1,
        ["AZOST"] = 0,
        ["CVT"] = -1,
        ["FNT"] = -2,
        ["BRT"] = -3,
        ["BRST"] = -2,
        ["ART"] = -3,
        ["EST"] = -5,
        ["EDT"] = -4,
        ["MDT"] = -6,
        ["PDT"] = -7,
        ["WAT"] = 1,
        ["CAT"] = 2,
        ["SAST"] = 2,
        ["EAT"] = 3,
        ["HKT"] = 8,
        ["SGT"] = 8,
        ["JST"] = 9,
        ["KST"] = 9,
        ["AWST"] = 8,
        ["ACST"] = 9.5,
        ["ACDT"] = 10.5,
        ["AEST"] = 10,
        ["AEDT"] = 11,
        ["NZST"] = 12,
        ["NZDT"] = 13,
    };

    // Meanings that hold only at a site whose own clock has that offset.
    private static readonly Dictionary<string, double[]> LocalMeanings = new(StringComparer.OrdinalIgnoreCase)
    {
        ["ACT"] = [-5, 9.5],
        ["AMT"] = [-4, 4],
        ["AMST"] = [-3, 5],
        ["AST"] = [-4, 3],
        ["BST"] = [6, 11],
        ["CDT"] = [-5, -4],
        ["CST"] = [-6, -5, 8],
        ["EST"] = [10],
        ["GST"] = [4, -2],
        ["IST"] = [1, 2, 5.5],
        ["MST"] = [-7, 8],
        ["PST"] = [-8, 8],
    };

    // A clock that changes with the seasons, named by both its abbreviations.
    private static readonly Dictionary<string, string> Pairs = new(StringComparer.OrdinalIgnoreCase)
    {
        ["WET/WEST"] = "Europe/Lisbon",
        ["GMT/BST"] = "Europe/London",
        ["CET/CEST"] = "Europe/Brussels",
        ["MEZ/MESZ"] = "Europe/Berlin",
        ["EET/EEST"] = "Europe/Athens",
        ["BRT/BRST"] = "America/Sao_Paulo",
        ["EST/EDT"] = "America/New_York",
        ["CST/CDT"] = "America/Chicago",
        ["MST/MDT"] = "America/Denver",
        ["PST/PDT"] = "America/Los_Angeles",
    };

    // Folded names in words, each before any that it holds.
    private static readonly (string Words, string Zone)[] InWords =
    [
        ("greenwich", "GMT"), ("universal", "UTC"), ("british summer", "BST"),
        ("western european summer", "WEST"), ("western european", "WET"),
        ("central european summer", "CEST"), ("central european", "CET"),
        ("eastern european summer", "EEST"), ("eastern european", "EET"),
        ("lisbon", "Europe/Lisbon"), ("lisboa", "Europe/Lisbon"), ("azores", "Atlantic/Azores"), ("acores", "Atlantic/Azores"),
        ("brasilia", "America/Sao_Paulo"),
    ];

    /// <summary>The abbreviation or IANA name of a zone that a text spells out, as "Hora de Lisboa" does; null for none.</summary>
    public static string? SpeltOut(string text)
    {
        var folded = Names.Fold(text).Replace('_', ' ');
        return Array.Find(InWords, name => folded.Contains(name.Words, StringComparison.Ordinal)).Zone;
    }

    /// <summary>The zone with an IANA name or a Windows id, in any case; null if there is none.</summary>
    public static DateTimeZone? Find(string name)
    {
        var id = Pairs.GetValueOrDefault(name) ?? Ids.Value.GetValueOrDefault(name);
        return id is null ? null : DateTimeZoneProviders.Tzdb[id];
    }

    /// <summary>The zone of one of these cities that has this standard offset, as Windows lists its zones; null if there is none.</summary>
    public static DateTimeZone? OfCities(IEnumerable<string> cities, Offset standard)
    {
        var endings = cities.Select(city => "/" + Names.Fold(city).Replace(' ', '_')).ToList();
        return endings
            .SelectMany(ending => Ids.Value.Keys.Where(id => id.EndsWith(ending, StringComparison.OrdinalIgnoreCase)))
            .Select(id => Find(id)!)
            .FirstOrDefault(zone => Seasons(zone, UsualYear).Min(season => season.WallOffset) == standard);
    }

    public static bool IsAbbreviation(string word) => UsualMeanings.ContainsKey(word) || LocalMeanings.ContainsKey(word);

    /// <summary>What an abbreviation means at a site in a year; null when it is unknown, or ambiguous even there.</summary>
    public static Offset? OffsetOf(string abbreviation, DateTimeZone? site, int year)
    {
        var seasons = site is null ? [] : Seasons(site, year);
        var named = seasons.Find(season => season.Name.Equals(abbreviation, StringComparison.OrdinalIgnoreCase));
        if (named is not null)
        {
            return named.WallOffset;
        }

        var local = LocalMeanings.GetValueOrDefault(abbreviation, [])
            .Select(FromHours)
            .Where(offset => seasons.Exists(season => season.WallOffset == offset))
            .ToList();
        if (local.Count == 1)
        {
            return local[0];
        }

        return UsualMeanings.TryGetValue(abbreviation, out var hours) ? FromHours(hours) : null;
    }

    /// <summary>The stretches of winter and summer time in a year. Year 1 stands for a time with no date.</summary>
    public static List<ZoneInterval> Seasons(DateTimeZone zone, int year)
    {
        year = year == 1 ? UsualYear : year;
        return [.. zone.GetZoneIntervals(Instant.FromUtc(year, 1, 1, 0, 0), Instant.FromUtc(year + 1, 1, 1, 0, 0))];
    }

    private static Offset FromHours(double hours) => Offset.FromSeconds((int)(hours * 3600));

    private static Dictionary<string, string> ListIds()
    {
        var source = TzdbDateTimeZoneSource.Default;
        var ids = new Dictionary<string, string>(source.WindowsToTzdbIds, StringComparer.OrdinalIgnoreCase);
        foreach (var id in source.GetIds())
        {
            ids[id] = id;
        }

        return ids;
    }
}
