using System.Globalization;

namespace NoiseGeo.Jobs.Records;

/// <summary>Reads numbers as people write them: 7.5, 7,5, 1 234,5, 1.234,5, 1,234.5, −3.</summary>
internal static class NumberText
{
    private const int Longest = 64;

    /// <summary>Whether a cell stands for no value.</summary>
    public static bool IsBlank(ReadOnlySpan<char> text) =>
        text.Trim() is "" or "-" or "--" or "–" or "—" or "NA" or "N/A" or "n/a" or "#N/A" or "#N/D" or "NULL" or "null" or "None"
            or "NaN" or "nan" or "NAN" or "-nan";

    /// <summary>The finite number in a text; null if it is none.</summary>
    /// <param name="text">The text.</param>
    /// <param name="decimalMark">Settles 1.234 and 1,234: the other mark then groups thousands. With none, both are decimal marks.</param>
    public static double? Parse(ReadOnlySpan<char> text, char? decimalMark = null)
    {
        text = text.Trim();
        if (text.Length > Longest || text.IsEmpty)
        {
            return null;
        }

        var mark = IsAmbiguous(text) ? decimalMark ?? text[^4] : DecimalMarkOf(text);
        Span<char> plain = stackalloc char[Longest];
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == mark || text[i] is not ('.' or ',' or ' ' or '\u00a0' or '\u202f' or '\u2009' or '\'' or '’'))
            {
                plain[length++] = text[i] == mark ? '.' : text[i] is '−' or '–' ? '-' : text[i];
            }
            else if (i == 0 || !char.IsAsciiDigit(text[i - 1]) || Digits(text[(i + 1)..]) != 3 || plain[..length].Contains('.'))
            {
                return null;
            }
        }

        return double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number : null;
    }

    /// <summary>As <see cref="Parse"/>, allowing one of these units after the number, in any case.</summary>
    public static double? ParseWithUnit(ReadOnlySpan<char> text, char? decimalMark, params ReadOnlySpan<string> units)
    {
        text = text.Trim();
        foreach (var unit in units)
        {
            if (text.EndsWith(unit, StringComparison.OrdinalIgnoreCase) && Parse(text[..^unit.Length], decimalMark) is { } number)
            {
                return number;
            }
        }

        return Parse(text, decimalMark);
    }

    /// <summary>Whether the text reads both as thousands and as decimals, as 1.234 and 12,500 do.</summary>
    public static bool IsAmbiguous(ReadOnlySpan<char> text)
    {
        text = text.Trim().TrimStart("+-−");
        return text.Length is >= 5 and <= 7 && text[0] != '0' && text[^4] is '.' or ','
            && Digits(text) == text.Length - 4 && Digits(text[^3..]) == 3;
    }

    /// <summary>The one decimal mark that these cells prove; null if they prove none, or both.</summary>
    public static char? ProvenMark(IEnumerable<string> cells) =>
        cells.Where(cell => cell.AsSpan().ContainsAny('.', ',') && !IsAmbiguous(cell) && Parse(cell) is not null)
            .Select(cell => DecimalMarkOf(cell)).Distinct().ToList() is [var mark] ? mark : null;

    // The last mark is the decimal one, unless it is repeated.
    private static char DecimalMarkOf(ReadOnlySpan<char> text)
    {
        var last = text.LastIndexOfAny('.', ',');
        return last < 0 ? '.' : text.IndexOf(text[last]) == last ? text[last] : text[last] == '.' ? ',' : '.';
    }

    private static int Digits(ReadOnlySpan<char> text) => text.IndexOfAnyExceptInRange('0', '9') is var end and >= 0 ? end : text.Length;
}
