using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace NoiseGeo.Jobs.Records.Times;

/// <summary>A time zone as a stamp, a heading or a cell gives it.</summary>
internal sealed partial class WrittenZone
{
    private const int LargestOffset = 14 * 3600;

    public WrittenZone(string text, DateTimeZone? rules, bool isUtc = false)
    {
        Text = text;
        Rules = rules;
        IsUtc = isUtc;
    }

    public static WrittenZone Utc { get; } = new("UTC", DateTimeZone.Utc, isUtc: true);

    public string Text { get; }

    /// <summary>The offset or the rules; null for an abbreviation, whose meaning may depend on the site.</summary>
    public DateTimeZone? Rules { get; }

    /// <summary>It is universal time, which says nothing of the site's clock. WET has the same offset, but is a local clock.</summary>
    public bool IsUtc { get; }

    /// <summary>Its offset depends on the date.</summary>
    public bool HasSeasons => Rules is not null && Rules.MinOffset != Rules.MaxOffset;

    private static WrittenZone? Last { get; set; }

    /// <summary>Reads Z, GMT, UTC+1, +01:00, -0300, CEST, Europe/Lisbon, GMT Standard Time and their kin; null for anything else.</summary>
    public static WrittenZone? Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (text is ['(' or '[', .., ')' or ']'] && !text[1..^1].ContainsAny(')', ']'))
        {
            text = text[1..^1].Trim();
        }

        var repeated = Repeated(text);
        if (repeated is not null)
        {
            return repeated;
        }

        if (text.IsEmpty || !(char.IsAsciiLetter(text[0]) || text[0] is '+' or '-' or '−' or '–' or '('))
        {
            return null;
        }

        var whole = text.ToString();
        var zone = ParseOffset(whole) ?? ParseName(whole) ?? ParseWindowsLabel(whole);
        Last = zone ?? Last;
        return zone;
    }

    /// <summary>The zone last parsed, if this is its text. A long log repeats one zone in every row.</summary>
    public static WrittenZone? Repeated(ReadOnlySpan<char> text)
    {
        var last = Last;
        return last is not null && text.SequenceEqual(last.Text) ? last : null;
    }

    /// <summary>As <see cref="Parse"/>, for a text known to be a zone, which may also be a bare number or Portugal.</summary>
    public static WrittenZone? ParseStated(string text, double? number)
    {
        if (number is not null)
        {
            return FromNumber(text, number.Value) ?? Parse(text);
        }

        return Parse(text) ?? Named(text);
    }

    private static WrittenZone? Named(string text)
    {
        var rules = ZoneNames.Find(text);
        var isUtc = rules is not null && rules.MinOffset == Offset.Zero && rules.MaxOffset == Offset.Zero;
        return rules is null ? null : new WrittenZone(text, rules, isUtc);
    }

    // An offset in hours, minutes or seconds. Real offsets are whole quarters of an hour, so the size tells the unit.
    private static WrittenZone? FromNumber(string text, double number)
    {
        var isHhmm = text is ['+' or '-', '0', _, _, _];
        var seconds = Math.Abs(number) switch
        {
            <= LargestOffset / 3600 => number * 3600,
            <= LargestOffset / 60 => number * 60,
            _ => number,
        };
        return isHhmm || seconds % (15 * 60) != 0 ? null : Fixed(text, (int)seconds, mayBeUtc: true);
    }

    private static WrittenZone? Fixed(string text, int seconds, bool mayBeUtc) => Math.Abs(seconds) > LargestOffset
        ? null
        : new WrittenZone(text, DateTimeZone.ForOffset(Offset.FromSeconds(seconds)), isUtc: mayBeUtc && seconds == 0);

    private static WrittenZone? ParseOffset(string text)
    {
        var match = OffsetPattern().Match(text);
        if (!match.Success)
        {
            return null;
        }

        int Number(string group) => match.Groups[group].Success ? int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : 0;
        var seconds = Number("hours") * 3600 + Number("minutes") * 60;
        var sign = match.Groups["sign"].Value is "+" or "" ? 1 : -1;

        // The name in "+0000 WET" or "+01:00[Europe/Lisbon]" adds nothing to the offset, but shows that the clock is local.
        var name = match.Groups["name"].Value;
        return Fixed(text, sign * seconds, mayBeUtc: name.Length == 0 || !match.Groups["sign"].Success || UniversalName().IsMatch(name));
    }

    private static WrittenZone? ParseName(string text)
    {
        if (ZoneNames.IsAbbreviation(text) || Abbreviation().IsMatch(text))
        {
            return new WrittenZone(text, null);
        }

        var mayBeName = text.Contains('/', StringComparison.Ordinal) || text.Contains(" Standard Time", StringComparison.OrdinalIgnoreCase);
        var named = mayBeName ? Named(text) : null;
        var spelt = named is null && InWords().IsMatch(text) ? ZoneNames.SpeltOut(text) : null;
        return spelt is null ? named : Parse(spelt);
    }

    // "(UTC+00:00) Dublin, Edinburgh, Lisbon, London" has summer time, although it shows only its winter offset.
    private static WrittenZone? ParseWindowsLabel(string text)
    {
        var match = WindowsLabel().Match(text);
        var standard = match.Success ? ParseOffset(match.Groups["offset"].Value)?.Rules : null;
        if (standard is null)
        {
            return null;
        }

        var cities = match.Groups["cities"].Value;
        if (UniversalName().IsMatch(cities))
        {
            return Fixed(text, standard.MinOffset.Seconds, mayBeUtc: true);
        }

        var rules = ZoneNames.OfCities(cities.Split(',', StringSplitOptions.TrimEntries), standard.MinOffset);
        return rules is null ? null : new WrittenZone(text, rules);
    }

    [GeneratedRegex(
        @"^(?=.)(utc|gmt|ut|tuc|tmg|zulu|z)?(\s*(?<sign>[-+−–])(?(1)\s*)(?<hours>[0-9]{1,2}?)([:h]?(?<minutes>[0-5][0-9]))?\s?h?)?"
        + @"((?<=\S)(\s*[(\[](?<name>[^)\]]+)[)\]]|\s+(?<name>[a-z]{2,4}[tczk])))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OffsetPattern();

    [GeneratedRegex(@"^(etc/)?(utc|gmt|z|coordinated universal time.*)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UniversalName();

    [GeneratedRegex(@"^([\p{L} ]+ time|(hora|hor[aá]rio|tempo) [\p{L} ]+)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex InWords();

    [GeneratedRegex("^([A-Z]{2,3}T|[A-Z]{3}[SD]T|WIB|WITA)$")]
    private static partial Regex Abbreviation();

    [GeneratedRegex(@"^\((?<offset>(UTC|GMT)[^)]*)\)\s*(?<cities>.+)$")]
    private static partial Regex WindowsLabel();
}
