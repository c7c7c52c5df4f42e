using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Json;

/// <summary>A value in a user's JSON file. Every accessor checks the type, and every error names the file, the line and the key.</summary>
internal sealed class JsonInput
{
    private readonly JToken _token;
    private readonly string _file;

    private JsonInput(JToken token, string file) => (_token, _file) = (token, file);

    /// <summary>The file, line and key path.</summary>
    public string Place => $"{_file}, line {((IJsonLineInfo)_token).LineNumber}" + (_token.Path.Length > 0 ? $", {_token.Path}" : "");

    public bool IsList => _token is JArray;

    public bool IsObject => _token is JObject;

    public bool IsText => _token.Type == JTokenType.String;

    /// <summary>A key that must be there.</summary>
    public JsonInput this[string key] => Optional(key) ?? throw Error($"the key \"{key}\" is missing. Add it.");

    /// <summary>Reads a file, in any encoding, whose top is an object. Its "version" may be left out, and then means 1.</summary>
    public static JsonInput Read(string path, int newestVersion = 1) => Parse(TextFile.ReadAll(path), path, newestVersion);

    /// <summary>As <see cref="Read"/>, from text. Comments and trailing commas are accepted; a repeated key is not.</summary>
    public static JsonInput Parse(string text, string file, int newestVersion = 1)
    {
        JsonInput root;
        try
        {
            using var reader = new JsonTextReader(new StringReader(text)) { DateParseHandling = DateParseHandling.None };
            var settings = new JsonLoadSettings { DuplicatePropertyNameHandling = DuplicatePropertyNameHandling.Error };
            root = new JsonInput(JToken.ReadFrom(reader, settings), file);
            while (reader.Read())
            {
                // Reading on refuses anything but comments after the top value.
            }
        }
        catch (JsonException failure)
        {
            throw new InputException($"{file}: this is not valid JSON. {failure.Message} Correct the file there.", failure);
        }

        if (root.Optional("version") is { } version && version.Integer(1) > newestVersion)
        {
            throw version.Error($"this NoiseGeo reads the format up to version {newestVersion}. Use a newer NoiseGeo.");
        }

        return root;
    }

    public InputException Error(string message) => new($"{Place}: {message}");

    /// <summary>Refuses any key of this object but those named (and "version" and "$schema" at the top). Case does not matter.</summary>
    public JsonInput Keys(params string[] known)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in Entries())
        {
            if (!seen.Add(key))
            {
                throw value.Error($"the key \"{key}\" is given twice. Keep one.");
            }

            if (!known.Any(name => Same(name, key)) && !(_token.Parent is null && (Same(key, "version") || key == "$schema")))
            {
                var near = Array.Find(known, name => Same(name.Split('_')[0], key.Split('_')[0]));
                throw value.Error($"unknown key \"{key}\". {(near is null ? "" : $"Did you mean \"{near}\"? ")}"
                    + $"The keys here are: {string.Join(", ", known)}.");
            }
        }

        return this;
    }

    /// <summary>A key's value; null when it is absent or null.</summary>
    public JsonInput? Optional(string key) =>
        Entries().FirstOrDefault(entry => Same(entry.Key, key) && entry.Value._token.Type != JTokenType.Null).Value;

    /// <summary>The keys and values of an object, in the file's order.</summary>
    public IEnumerable<(string Key, JsonInput Value)> Entries() => _token is JObject entries
        ? entries.Properties().Select(property => (property.Name.Trim(), new JsonInput(property.Value, _file)))
        : throw Expected("an object in { }");

    public IReadOnlyList<JsonInput> Items() =>
        _token is JArray items ? [.. items.Select(item => new JsonInput(item, _file))] : throw Expected("a list in [ ]");

    /// <summary>The items of a list under a key; none when the key is absent.</summary>
    public IReadOnlyList<JsonInput> Items(string key) => Optional(key)?.Items() ?? [];

    public string Text() => IsText ? (string)_token! : throw Expected("text in quotes");

    public bool Boolean() => _token.Type == JTokenType.Boolean ? (bool)_token : throw Expected("true or false");

    /// <summary>A finite number within a closed range. The unit goes into the messages.</summary>
    public double Number(double min = double.MinValue, double max = double.MaxValue, string unit = "")
    {
        if (_token.Type is not (JTokenType.Integer or JTokenType.Float))
        {
            throw Expected(unit.Length > 0 ? $"a number in {unit}, with no quotes and no unit," : "a number with no quotes");
        }

        var number = (double)_token;
        var range = max == double.MaxValue
            ? FormattableString.Invariant($"at least {min}")
            : FormattableString.Invariant($"from {min} to {max}");
        return number >= min && number <= max
            ? number
            : throw Error($"{Shown} is out of range: it must be {range}" + (unit.Length > 0 ? $" {unit}. Check the unit." : "."));
    }

    public int Integer(int min = int.MinValue, int max = int.MaxValue) =>
        Number(min, max) is var number && double.IsInteger(number) ? (int)number : throw Expected("a whole number");

    /// <summary>A member of an enumeration by name, whatever its case, hyphens and underscores.</summary>
    public T Choice<T>()
        where T : struct, Enum
    {
        var text = string.Concat(Text().Where(char.IsLetterOrDigit));
        var names = Enum.GetNames<T>();
        return Array.Find(names, name => Same(name, text)) is { } found
            ? Enum.Parse<T>(found)
            : throw Expected("one of " + string.Join(", ", names.Select(System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName)));
    }

    private string Shown => IsList ? "a list" : IsObject ? "an object" : _token.ToString(Formatting.None);

    private static bool Same(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private InputException Expected(string what) => Error($"expected {what} but found {Shown}.");
}
