using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseGeo.Jobs.Records;

/// <summary>Ids and codes, as they survive a spreadsheet.</summary>
internal static partial class Ids
{
    // Below this a number with marks in it is more likely a name, such as road 1.234. A double holds every digit up to the second.
    private const double LeastGrouped = 1e7;
    private const double MostExact = 1e15;

    /// <summary>A cell's id, without what spreadsheets add to keep it text, or when they take it for a number. Empty for none.</summary>
    public static string Clean(object? cell)
    {
        var text = Attributes.AsText(cell).TrimStart('=').Trim('\'', '"', ' ', '’', '‘');
        if (!text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return text;
        }

        var number = NumberText.Parse(text) ?? 0;
        if (number is < LeastGrouped or >= MostExact || !double.IsInteger(number))
        {
            return text;
        }

        var whole = number.ToString("F0", CultureInfo.InvariantCulture);
        var digitsKept = text.TakeWhile(letter => letter is not ('e' or 'E')).Count(char.IsAsciiDigit);
        return digitsKept >= whole.Length ? whole : text;
    }

    /// <summary>Whether a spreadsheet has rounded a cleaned id, as in 1.312E+10, so that it is lost.</summary>
    public static bool IsRounded(string id) => id.Contains("E+", StringComparison.OrdinalIgnoreCase) && NumberText.Parse(id) is not null;

    /// <summary>What tells apart the ids of one table, where 01 and 1 may be two.</summary>
    public static string Spelling(object? cell) => Names.Fold(Clean(cell));

    /// <summary>What ids are compared by: the same whatever their case, a lost leading zero, or the ".0" of a number.</summary>
    public static string Key(object? cell)
    {
        var id = Spelling(cell);
        return id.Length > 1 && (id[0] == '0' || id[^1] == '0') ? WholeNumber().Replace(id, "$1") : id;
    }

    [GeneratedRegex("^0*([0-9]+)([.,]0+)?$")]
    private static partial Regex WholeNumber();
}
