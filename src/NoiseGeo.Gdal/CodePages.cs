using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace NoiseGeo.Gdal;

/// <summary>The code pages of text that is not Unicode.</summary>
internal static partial class CodePages
{
    // Western words have accented letters singly or in pairs, as in "habitação". Other scripts have nothing else.
    private const int LongestWesternRun = 3;

    // Signs that other code pages use for letters, and that never stand inside a Western word.
    private const string Signs = "¡¢£¤¥¦§¨©¬®¯±¶¸¹¼½¾¿÷‚ƒ„†‡ˆ‰‹›˜³";

    /// <summary>The code page that a user names: windows-1251, cp1251, 1251, latin2, shift_jis and so on.</summary>
    public static Encoding Named(string name, string source)
    {
        var numbered = Numbered().Match(name.Trim());
        try
        {
            if (numbered.Success)
            {
                var number = int.Parse(numbered.Groups["number"].Value, CultureInfo.InvariantCulture);
                return CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.GetEncoding(number);
            }

            var standard = StandardName(name);
            return CodePagesEncodingProvider.Instance.GetEncoding(standard) ?? Encoding.GetEncoding(standard);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"{source}: |encoding={name} is not a known code page. Use a name such as windows-1250, cp850, shift_jis or utf-8.",
                failure);
        }
    }

    /// <summary>Warns if text that was read as Windows-1252, for want of better knowledge, has a word that cannot be Western.</summary>
    /// <returns>Whether it warned.</returns>
    public static bool WarnIfNotWestern(string text, DataSource source)
    {
        var odd = Words().Matches(text).FirstOrDefault(word => !IsWestern(word.Value));
        if (odd is not null)
        {
            source.Warn($"{source.Name}: its text is not UTF-8 and was read as Windows-1252, but '{odd.Value}' does not look like that. "
                + $"Name its code page, as in \"{source.Path}|encoding=windows-1251\", or save it as UTF-8.");
        }

        return odd is not null;
    }

    private static string StandardName(string name) => name.Trim().ToLowerInvariant() switch
    {
        "utf8" or "utf-8-sig" or "utf-8-bom" => "utf-8",
        "utf16" => "utf-16",
        "latin-1" => "latin1",
        "latin-2" => "latin2",
        "macroman" or "mac-roman" or "mac_roman" => "macintosh",
        var other => other.Replace("iso8859", "iso-8859", StringComparison.Ordinal).Replace("8859_", "8859-", StringComparison.Ordinal),
    };

    private static bool IsWestern(string word)
    {
        var run = 0;
        for (var i = 0; i < word.Length; i++)
        {
            run = char.IsAscii(word[i]) ? 0 : run + 1;
            if (run > LongestWesternRun || (run > 0 && IsMisplaced(word, i)))
            {
                return false;
            }
        }

        var isAllAccents = run == word.Length && run >= LongestWesternRun && word.All(char.IsLetter);
        return !isAllAccents;
    }

    private static bool IsMisplaced(string word, int at)
    {
        var before = at > 0 ? word[at - 1] : ' ';
        var after = at + 1 < word.Length ? word[at + 1] : ' ';
        var isSignInWord = Signs.Contains(word[at], StringComparison.Ordinal) && char.IsLetter(before) && char.IsLetter(after);
        var isCapitalInWord = char.IsUpper(word[at]) && char.IsLower(before) && char.IsLower(after);

        // Asian code pages write each letter as two bytes, which often come out as two signs.
        var isPairOfSigns = Signs.Contains(word[at], StringComparison.Ordinal) && Signs.Contains(after, StringComparison.Ordinal);
        return char.IsControl(word[at]) || isSignInWord || isCapitalInWord || (isPairOfSigns && after != word[at]);
    }

    [GeneratedRegex(@"^(cp|windows|ibm|ansi)?[-_ ]?(?<number>[0-9]{3,5})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Numbered();

    // Runs of letters and of anything beyond ASCII but the no-break space, dashes, quotes and dots, which also draw rules.
    [GeneratedRegex(@"[A-Za-z\u0080-\u009f\u00a1-\u2122-[\u2013\u2014\u2018\u2019\u201c\u201d\u2022\u2026\u00b7]]+")]
    private static partial Regex Words();
}
