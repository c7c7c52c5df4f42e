using System.Text.RegularExpressions;

namespace NoiseGeo.Jobs.Records;

/// <summary>Whether a heading looks like a column that was sought: its name among other words, a slip of the keys, or a hint.</summary>
internal static partial class Resemblance
{
    // Shorter names are too easily part of something else, or one letter from it.
    private const int ShortestWord = 3;
    private const int ShortestMisspelt = 5;

    public static bool Holds(Heading heading, Column sought)
    {
        var words = WordsOf(heading.Label);
        var isReference = words.Length > 1 && words[^1] is "id" or "source" or "src" or "in";
        if (isReference)
        {
            return false;
        }

        // A column of words is often named in other headings: peak_flow is no type of flow.
        var hints = sought.Hints.Split('|', StringSplitOptions.RemoveEmptyEntries);
        var parts = sought.Quantity == Quantity.Any ? hints : sought.Names.Concat(hints);
        return parts.Select(Heading.KeyOf).Any(key => IsAmong(key, words))
            || sought.Names.Select(Heading.KeyOf).Any(key => IsSlip(key, heading.Name));
    }

    /// <summary>A label's words, each as names are compared.</summary>
    public static string[] WordsOf(string label) =>
        [.. Boundary().Split(label).Select(Heading.KeyOf).Where(word => word.Length > 0)];

    // The key is one word of the heading, or several in a row.
    private static bool IsAmong(string key, string[] words)
    {
        for (var first = 0; first < words.Length; first++)
        {
            for (var last = first; last < words.Length; last++)
            {
                var isWhole = first == 0 && last == words.Length - 1;
                if ((isWhole || key.Length >= ShortestWord) && string.Concat(words[first..(last + 1)]) == key)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>One letter too many, too few or wrong, or two swapped. Another first letter or digit makes another word: weight.</summary>
    private static bool IsSlip(string key, string name)
    {
        if (key.Length < ShortestMisspelt || name.Length == 0 || key[0] != name[0] || Math.Abs(key.Length - name.Length) > 1)
        {
            return false;
        }

        var same = key.AsSpan().CommonPrefixLength(name);
        var one = key[same..];
        var other = name[same..];
        if (one.Length == 0 || other.Length == 0)
        {
            return true;
        }

        if (char.IsAsciiDigit(one[0]) && char.IsAsciiDigit(other[0]))
        {
            return false;
        }

        var isSwap = one.Length > 1 && other.Length > 1 && one[0] == other[1] && one[1] == other[0] && one[2..] == other[2..];
        return isSwap || one[1..] == other[1..] || one[1..] == other || one == other[1..];
    }

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}]+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex Boundary();
}
