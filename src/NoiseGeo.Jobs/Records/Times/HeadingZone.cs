using System.Text.RegularExpressions;

namespace NoiseGeo.Jobs.Records.Times;

/// <summary>Finds the zone in the heading of a column of times: Time (UTC), timestamp_utc, TimeCET, Hora [Europe/Lisbon].</summary>
internal static partial class HeadingZone
{
    // Capitals in brackets that look like a zone's abbreviation, and are a type or local time.
    private static readonly string[] NoZones = ["TEXT", "TXT", "INT", "DST"];

    /// <summary>The zone; null if the heading names none.</summary>
    public static WrittenZone? Of(string heading)
    {
        var bracketed = Bracketed().Matches(heading).Select(match => match.Groups[1].Value.Trim()).Except(NoZones);
        var phrases = ZonePhrase().Matches(heading).Select(match => match.Value.Replace("_+", "+").Replace("_-", "-"));
        var words = Word().Matches(heading).Select(match => match.Value).Where(IsZoneWord).Select(word => word.ToUpperInvariant());
        return bracketed.Concat(phrases).Concat(words).Select(text => WrittenZone.Parse(text)).FirstOrDefault(zone => zone is not null);
    }

    /// <summary>Whether the heading says that its times are the site's own.</summary>
    public static bool SaysLocal(string heading) => Word().Matches(heading).Any(word => IsLocalWord(word.Value));

    /// <summary>The heading without the words that tell its zone, so that start_utc is found as start.</summary>
    public static string Without(string heading) =>
        Word().Replace(ZonePhrase().Replace(heading, ""), word => IsZoneWord(word.Value) || IsLocalWord(word.Value) ? "" : word.Value);

    private static bool IsLocalWord(string word) => Names.Fold(word) is "local" or "locale" or "legal" or "ortszeit" or "localtime" or "lt";

    private static bool IsZoneWord(string word) =>
        Names.Fold(word) is "z" or "zulu" or "ut" or "tuc" or "tmg" || ZoneNames.IsAbbreviation(word);

    [GeneratedRegex(@"[(\[]([^)\]]+)[)\]]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(
        @"\b[A-Z]{3,4}/[A-Z]{3,4}\b|[A-Z][a-z]+(/[A-Z][A-Za-z_]*([-+]?[0-9]+|(-[A-Za-z]+)*))+"
        + @"|(?i:utc|gmt)([ _]?[-+−–] ?[0-9]{1,2}(:?[0-9]{2})?)?|(?<=\s)[-+−][0-9]{2}:[0-9]{2}")]
    private static partial Regex ZonePhrase();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Word();
}
