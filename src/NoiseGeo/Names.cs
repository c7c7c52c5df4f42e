using System.Globalization;
using System.Text;

namespace NoiseGeo;

/// <summary>Compares names and categories as people mean them.</summary>
internal static class Names
{
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöùúûüýÿ";
    private const string Plain = "aaaaaaceeeeiiiinooooouuuuyy";

    /// <summary>The text in lower case, without accents, outer spaces or repeated inner ones.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (var letter in text.AsSpan().Trim())
        {
            if (char.IsWhiteSpace(letter))
            {
                folded.Append(folded is [.., ' '] ? "" : " ");
            }
            else if (letter is not ((>= '\u0300' and <= '\u036f') or '\ufeff' or '\u200b'))
            {
                var lower = char.ToLowerInvariant(letter);
                folded.Append(lower > 127 && Accented.IndexOf(lower) is var index and >= 0 ? Plain[index] : lower);
            }
        }

        return folded.ToString();
    }

    /// <summary>The position of the first wanted name that is present, an exact match before a folded one; −1 for none.</summary>
    public static int IndexOf(string[] present, IEnumerable<string> wanted)
    {
        var folded = Array.ConvertAll(present, Fold);
        foreach (var name in wanted)
        {
            var index = Array.IndexOf(present, name) is var exact and >= 0 ? exact : Array.IndexOf(folded, Fold(name));
            if (index >= 0)
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>A name that is not yet taken, made by adding _1, _2 and so on; it is then taken.</summary>
    public static string Unique(string name, ISet<string> taken)
    {
        var unique = name;
        for (var number = 1; !taken.Add(unique); number++)
        {
            unique = $"{name}_{number}";
        }

        return unique;
    }

    /// <summary>The first few items for a message, and how many more there are.</summary>
    public static string Some<T>(IEnumerable<T> items, int most = 10)
    {
        var all = items.ToList();
        var shown = string.Join(", ", all.Take(most).Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)));
        return all.Count > most ? $"{shown} and {all.Count - most} more" : shown;
    }
}
