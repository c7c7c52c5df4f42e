using System.Text.RegularExpressions;
using NoiseGeo.Emission;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Tables;

namespace NoiseGeo.Jobs.Emission;

/// <summary>The fields of a source layer under their standard names, with the user's own names and default values applied.</summary>
internal sealed class FieldMap
{
    private readonly FeatureLayer _layer;
    private readonly Dictionary<string, int> _fields = [];
    private readonly Dictionary<string, string> _defaults = [];
    private readonly string _defaultsOption;

    /// <param name="layer">The layer.</param>
    /// <param name="names">The standard names, each with any other spellings after '|'.</param>
    /// <param name="renamed">The user's NAME=field pairs.</param>
    /// <param name="defaults">The user's NAME=value pairs, for empty cells and missing fields.</param>
    /// <param name="prefix">The start of the two options' names, such as --road.</param>
    public FieldMap(FeatureLayer layer, IReadOnlyList<string> names, IEnumerable<string> renamed, IEnumerable<string> defaults,
        string prefix)
    {
        (_layer, _defaultsOption) = (layer, prefix + "-defaults");
        var known = new Vocabulary<string>($"a name for {prefix}-fields or {_defaultsOption}", [.. names.Select(name => (name, name))]);
        foreach (var (name, field) in Pairs(renamed, prefix + "-fields"))
        {
            _fields[known.Find(name)] = layer.Require(field, prefix + "-fields");
        }

        foreach (var (name, value) in Pairs(defaults, _defaultsOption))
        {
            _defaults[known.Find(name)] = value;
        }
    }

    /// <summary>Splits options such as "A=b,C=d". A comma that no NAME= follows belongs to the value.</summary>
    public static IEnumerable<(string Name, string Value)> Pairs(IEnumerable<string> texts, string option) => texts
        .SelectMany(text => Regex.Split(text, "[,;](?=[^,;=]+=)"))
        .Select(pair => pair.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] name, [_, ..] value]
            ? (name, value)
            : throw new InputException($"{option} is '{pair}', and must be pairs such as NAME=value,NAME=value."));

    public bool Has(string name) => Field(name) >= 0 || _defaults.ContainsKey(name);

    /// <summary>The field's index, also where a shapefile cut its name to ten letters; −1 for none.</summary>
    public int Field(string name) => _fields.TryGetValue(name, out var field)
        ? field
        : _fields[name] = _layer.Find(
            [.. name.Split('|'), .. name.Split('|').Where(spelling => spelling.Length > 10).Select(spelling => spelling[..10])]);

    public NamedRow Row(Feature feature) => new FeatureRow(this, feature);

    private sealed class FeatureRow(FieldMap map, Feature feature) : NamedRow
    {
        public override string Place => $"{map._layer.Source}, feature {feature.Id}";

        public override bool Has(string name) => map.Has(name);

        public override string? Text(string name) =>
            IsFilled(name) ? Attributes.AsText(feature.Values[map.Field(name)]) : map._defaults.GetValueOrDefault(name);

        public override double? Number(string name, params ReadOnlySpan<string> units) =>
            IsFilled(name) ? map._layer.Number(feature, map.Field(name), units) : Default(name);

        public override double? Count(string name) => IsFilled(name) ? map._layer.Count(feature, map.Field(name)) : Default(name);

        private bool IsFilled(string name) => map.Field(name) is var field and >= 0
            && feature.Values[field] is { } value and not double.NaN && !(value is string text && NumberText.IsBlank(text));

        private double? Default(string name) =>
            !map._defaults.TryGetValue(name, out var text) ? null : NumberText.ParseWithUnit(text, null, "%")
            ?? throw new InputException($"{map._defaultsOption}: {name.Split('|')[0]} is '{text}', and must be a number.");
    }
}
