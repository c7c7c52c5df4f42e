using System.Diagnostics.CodeAnalysis;

namespace NoiseGeo.Emission;

/// <summary>Matches the names that users type in tables, whatever their case, accents, spaces and punctuation.</summary>
internal static class Vocabulary
{
    public static string Key(string name) => string.Concat(Names.Fold(name).Where(char.IsLetterOrDigit));

    public static bool Same(string one, string other) => one == other || Key(one) == Key(other);

    public static InputException Unknown(string name, string what, IEnumerable<string> accepted) =>
        new($"'{name}' is not {what}. Use one of: {string.Join(", ", accepted)}.");
}

/// <summary>The values that a cell may hold. Each has its names parted by '|'; errors list the first.</summary>
internal sealed class Vocabulary<T>(string what, params (T Value, string Names)[] entries)
{
    private readonly Dictionary<string, T> _values = entries
        .SelectMany(entry => entry.Names.Split('|').Select(name => (Key: Vocabulary.Key(name), entry.Value)))
        .DistinctBy(entry => entry.Key)
        .ToDictionary(entry => entry.Key, entry => entry.Value);

    public bool TryFind(string name, [MaybeNullWhen(false)] out T value) => _values.TryGetValue(Vocabulary.Key(name), out value);

    public T Find(string name) => TryFind(name, out var value)
        ? value
        : throw Vocabulary.Unknown(name, what, entries.Select(entry => entry.Names.Split('|')[0]));

    public string NameOf(T value) => entries.First(entry => EqualityComparer<T>.Default.Equals(entry.Value, value)).Names.Split('|')[0];
}
