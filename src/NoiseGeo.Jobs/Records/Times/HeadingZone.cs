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
        // With its full stop, "est." is an estimate.
        var text = Respelt(heading).Replace("est.", "", StringComparison.Ordinal);

        // An export that writes UTC+2 as UTC_2 has lost the sign. It is returned as a zone that nothing resolves, to be refused.
        var unsigned = Unsigned().Match(text);
        if (unsigned.Success)
        {
            return new WrittenZone(unsigned.Value, null);
        }

        var bracketed = Bracketed().Matches(text).Select(match => match.Groups[1].Value.Trim()).Except(NoZones);
        var phrases = ZonePhrase().Matches(text).Select(match => match.Value);
        var words = Word().Matches(text).Select(match => match.Value).Where(IsZoneWord).Select(word => word.ToUpperInvariant());
        return bracketed.Concat(phrases).Concat(words).Append(ZoneNames.SpeltOut(text) ?? "")
            .Select(candidate => WrittenZone.Parse(candidate))
            .FirstOrDefault(zone => zone is not null);
    }

    /// <summary>Whether the heading says that its times are the site's own.</summary>
    public static bool SaysLocal(string heading) => Word().Matches(heading).Any(word => IsLocalWord(word.Value));

    /// <summary>The heading without the words that tell its zone, so that start_utc is found as start.</summary>
    public static string Without(string heading)
    {
        var rest = ZonePhrase().Replace(Respelt(heading), "");
        return Word().Replace(rest, word => IsZoneWord(word.Value) || IsLocalWord(word.Value) ? "" : word.Value);
    }

    // Fields' names cannot hold a sign or a slash: utc_plus_2, time_europe_madrid.
    private static string Respelt(string heading)
    {
        var signed = SignInWords().Replace(heading, sign => sign.Groups["plus"].Success ? "+" : "-");
        return Continent().Replace(signed, "$1/");
    }

    private static bool IsLocalWord(string word) => Names.Fold(word) is "local" or "locale" or "legal" or "ortszeit" or "localtime" or "lt";

    private static bool IsZoneWord(string word)
    {
        var isOrdinaryWord = word is "West" or "Est" or "Wet";
        return Names.Fold(word) is "z" or "zulu" or "ut" or "tuc" or "tmg" || (ZoneNames.IsAbbreviation(word) && !isOrdinaryWord);
    }

    [GeneratedRegex(@"[(\[]([^)\]]+)[)\]]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(
        @"\b[A-Z]{3,4}/[A-Z]{3,4}\b"
        + @"|(?i:europe|america|atlantic|africa|asia|australia|pacific|indian|etc|us|brazil|canada)(/[A-Za-z_]+([-+][0-9]+|(-[A-Za-z]+)*))+"
        + @"|(?i:utc|gmt)( ?[-+−–] ?[0-9]{1,2}(:?[0-9]{2})?)?|(?<=\s)[-+−][0-9]{2}:[0-9]{2}")]
    private static partial Regex ZonePhrase();

    [GeneratedRegex(@"(?<=utc|gmt)[ _]?((?<plus>plus|\+)|minus|-)[ _]?(?=[0-9])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SignInWords();

    [GeneratedRegex(@"(utc|gmt)[_.]?0?[1-9][0-9]?(?![0-9])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unsigned();

    [GeneratedRegex("(europe|america|atlantic|africa|asia|australia|pacific)[_.]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Continent();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Word();
}
