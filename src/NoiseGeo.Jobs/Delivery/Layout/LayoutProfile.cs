using System.Globalization;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Json;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Delivery.Layout;

/// <summary>The names, classes and CRS of the digital-map layout: those of layout.json, with any that a user's profile replaces.</summary>
internal sealed partial class LayoutProfile
{
    private static readonly string[] FileTokens = ["name", "year", "source", "indicator"];

    private readonly JsonInput _standard;
    private readonly JsonInput? _user;

    /// <summary>Reads and checks the whole profile, so that a mistake shows before any work is done.</summary>
    public LayoutProfile(string? path)
    {
        using var reader = new StreamReader(typeof(LayoutProfile).Assembly.GetManifestResourceStream("layout.json")!);
        Text = reader.ReadToEnd();
        _standard = JsonInput.Parse(Text, "the built-in layout profile");
        if (path is not null)
        {
            _user = JsonInput.Read(path).Keys([.. _standard.Entries().Select(entry => entry.Key)]);
            foreach (var (key, section) in _standard.Entries().Where(entry => entry.Value.IsObject))
            {
                _user.Optional(key)?.Keys([.. section.Entries().Select(entry => entry.Key)]);
            }

            Text = TextFile.ReadAll(path);
        }

        // A user's CRS holds everywhere unless the same profile says where.
        var crsOwner = _user?.Optional("crs") is null ? _standard : _user;
        Crs = crsOwner["crs"].Text();
        CrsWithin = (_user?.Optional("crs_within") ?? crsOwner.Optional("crs_within")) is not { } box ? null
            : box.Items().Select(item => item.Number(-180, 180, "degrees")).ToList() is [var west, var south, var east, var north]
                ? new Envelope(west, east, south, north)
                : throw box.Error("expected four numbers: west, south, east and north, in degrees.");
        CheckNames();
    }

    /// <summary>The profile's file as it was given, to keep with the results.</summary>
    public string Text { get; }

    /// <summary>The CRS to deliver in; "grid" for that of the grids.</summary>
    public string Crs { get; }

    /// <summary>The longitudes and latitudes within which <see cref="Crs"/> applies; null for everywhere.</summary>
    public Envelope? CrsWithin { get; }

    public LevelClasses Classes(Indicator indicator)
    {
        var edges = Entry("classes", indicator.Key());
        var levels = edges.Items().Select(edge => edge.Number(-50, 200, "dB")).ToList();
        return levels.Count > 0 && levels.SequenceEqual(levels.Distinct().Order()) ? new LevelClasses(levels)
            : throw edges.Error("the class edges must be one or more levels in rising order.");
    }

    public string Field(string role) => Entry("fields", role).Text();

    /// <summary>The path of one of a map's files, without its extension.</summary>
    public string FileOf(string role, MapFacts facts, string source, Indicator indicator)
    {
        var values = Tokens(facts, source, indicator);
        return $"{Fill(Folder, values)}/{Fill(Entry("files", role), values)}".Trim('/');
    }

    /// <summary>The DXF layer of a class.</summary>
    public string AreaLayer(MapFacts facts, string source, Indicator indicator, double? low, double? high) => Fill(
        Entry("dxf_layers", low is null ? "quietest" : high is null ? "loudest" : "between"),
        [.. Tokens(facts, source, indicator), ("low", Level(low)), ("high", Level(high))]);

    /// <summary>The DXF layer of an isophone.</summary>
    public string LineLayer(MapFacts facts, string source, Indicator indicator, double level) =>
        Fill(Entry("dxf_layers", "line"), [.. Tokens(facts, source, indicator), ("level", Level(level))]);

    private JsonInput Folder => _user?.Optional("folder") ?? _standard["folder"];

    private static string Level(double? level) => level?.ToString(CultureInfo.InvariantCulture).Replace('.', '_') ?? "";

    private static string Fill(JsonInput pattern, List<(string Token, string Value)> values) =>
        Token().Replace(pattern.Text(), match => values.Find(value => value.Token == match.Groups[1].Value).Value);

    private static void Check(JsonInput pattern, bool isPath, params string[] tokens)
    {
        var text = Token().Replace(pattern.Text(), match => tokens.Contains(match.Groups[1].Value) ? "x"
            : throw pattern.Error($"{match.Value} is not known here. Use: {string.Join(", ", tokens.Select(token => $"{{{token}}}"))}."));
        if (!(isPath && text == "") && !(isPath ? text.Split('/') : [text]).All(PlainName().IsMatch))
        {
            throw pattern.Error($"'{pattern.Text()}' is not a plain name. Use letters, digits, spaces, _, - and inner dots"
                + (isPath ? ", with / between folders." : "."));
        }
    }

    [GeneratedRegex(@"\{(\w*)\}")]
    private static partial Regex Token();

    [GeneratedRegex(@"^[\w-]([\w .-]*[\w-])?\z")]
    private static partial Regex PlainName();

    [GeneratedRegex(@"^[A-Za-z]\w{0,9}\z", RegexOptions.ECMAScript)]
    private static partial Regex ShapefileField();

    private JsonInput Entry(string section, string key) => _user?.Optional(section)?.Optional(key) ?? _standard[section][key];

    private IEnumerable<JsonInput> Section(string section) => _standard[section].Entries().Select(entry => Entry(section, entry.Key));

    private List<(string Token, string Value)> Tokens(MapFacts facts, string source, Indicator indicator)
    {
        var words = string.Concat(Names.Fold(facts.RequireName()).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' '));
        var name = string.Join('_', words[..Math.Min(words.Length, 60)].Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .DefaultIfEmpty("mapa"));
        return
        [
            ("name", name), ("year", facts.RequireYear().ToString(CultureInfo.InvariantCulture)),
            ("source", Entry("sources", source).Text()),
            ("indicator", Entry("indicators", indicator.Key()).Text()),
        ];
    }

    private void CheckNames()
    {
        _ = (Classes(Indicator.Lden), Classes(Indicator.Ln));
        Check(Folder, isPath: true, FileTokens);
        Check(Entry("dxf_layers", "line"), isPath: false, [.. FileTokens, "level"]);
        foreach (var (section, tokens) in new (string, string[])[] { ("sources", []), ("indicators", []), ("files", FileTokens) })
        {
            Section(section).ToList().ForEach(name => Check(name, isPath: false, tokens));
        }

        foreach (var layer in new[] { "quietest", "between", "loudest" })
        {
            Check(Entry("dxf_layers", layer), isPath: false, [.. FileTokens, "low", "high"]);
        }

        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (Section("fields").FirstOrDefault(field => !ShapefileField().IsMatch(field.Text()) || !taken.Add(field.Text())) is { } wrong)
        {
            throw wrong.Error($"'{wrong.Text()}' cannot be a shapefile's field. Use up to ten letters, digits or _, and each name once.");
        }
    }
}
