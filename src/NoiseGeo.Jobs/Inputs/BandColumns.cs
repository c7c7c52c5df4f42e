using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Rebuilding;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>Where a layer of isophones keeps its levels: two fields of edges, one of labels or numbers, or Z.</summary>
internal sealed class BandColumns
{
    // No map's bands are wider than this, in dB, but for an open end.
    private const double WidestBand = 10;

    private static readonly string[] Stems = ["db", "dba", "", "level", "nivel", "laeq", "leq", "l", "lim", "limite", "value", "iso"];

    private static readonly (string Low, string High)[] Endings =
    [
        ("lo", "hi"), ("low", "high"), ("min", "max"), ("lower", "upper"), ("from", "to"), ("inf", "sup"), ("inferior", "superior"),
        ("de", "ate"), ("von", "bis"), ("unter", "ober"),
    ];

    private static readonly string[] LevelNames =
    [
        "db", "dba", "level", "nivel", "nivel_db", "isofona", "isophone", "isovalue", "laeq", "leq", "noise", "noise_level", "ruido",
        "pegel", "legende", "contour", "elev", "value", "valor",
    ];

    private readonly FeatureLayer _layer;
    private readonly LayerRecords _records;
    private readonly Dictionary<string, LevelBand?> _parsed = [];
    private readonly bool _isZ;
    private int _low = -1;
    private int _high = -1;
    private int _single = -1;

    /// <summary>Finds the fields, or takes the one that the user named.</summary>
    public BandColumns(FeatureLayer layer, string? field, Indicator? indicator)
    {
        _layer = layer;
        _records = new LayerRecords(layer);
        var pairs = Pairs(indicator);
        if (field is null)
        {
            _isZ = !Guess(pairs, indicator);
        }
        else if (field is "z" or "Z" && _records.FindAny(field) < 0)
        {
            _isZ = true;
        }
        else
        {
            var named = _records.Require(field, "--level-field");
            var known = pairs.Concat(MirroredPairs());
            Take(known.FirstOrDefault(pair => pair.Low == named || pair.High == named, (Low: named, High: -1)));
        }
    }

    /// <summary>Where the levels are, for messages.</summary>
    public string Description => (_isZ, _single) switch
    {
        (true, _) => "Z",
        (_, >= 0) => $"the {_records.ColumnNoun} {_records.Headings[_single]}",
        _ => $"the {_records.ColumnNoun}s {_records.Headings[_low]} and {_records.Headings[_high]}",
    };

    /// <summary>Whether the one field of numbers is named as an upper edge, as DB_HI is.</summary>
    public bool IsUpperEdge => _single >= 0 && IsNamedAsUpperEdge(_single);

    /// <summary>The heading of the field of levels, which may name their indicator.</summary>
    public string Heading => _isZ ? "" : _records.Headings[Math.Max(_single, _low)].Written;

    /// <summary>A feature's band or single level; null if it has none. What is neither is an error that names the place.</summary>
    public LevelBand? BandOf(Feature feature)
    {
        if (_isZ)
        {
            return LevelInZ(feature);
        }

        if (_single < 0)
        {
            var low = _records.Number(feature, _low, Quantity.Level);
            var high = _records.Number(feature, _high, Quantity.Level);
            if (low is not > 0 && high is not > 0)
            {
                return null;
            }

            return BandLabel.FromEdges(low, high)
                ?? throw _records.Error(feature, _high, $"with {_records.Headings[_low]} it makes no band of levels in dB. Correct it");
        }

        var label = RecordSet.Text(feature, _single);
        if (label is null || NumberText.Parse(label) <= 0)
        {
            return null;
        }

        return Parse(label) ?? throw _records.Error(
            feature, _single, "not a level in dB, nor a band such as 55-60 or >75. Correct it, or leave it out with |subset=");
    }

    private static LevelBand? LevelInZ(Feature feature)
    {
        const double Flat = 0.01;
        var levels = feature.Geometry?.Coordinates.Select(point => point.Z).ToList() ?? [];
        if (levels.Count == 0 || !(levels.Max() - levels.Min() < Flat))
        {
            return null;
        }

        var level = Math.Round(levels[0], 2);
        return BandLabel.FromEdges(level, level);
    }

    // The edges of isophones rise in small, even steps. Heights, counts and speed limits do not.
    private static bool AreLikeEdges(IEnumerable<LevelBand?> bands, int least)
    {
        const double WidestStep = 5;
        var levels = bands.Select(band => band?.Low ?? double.NaN).Distinct().Order().ToList();
        var steps = levels.Zip(levels.Skip(1), (low, high) => high - low).Distinct().ToList();
        var areLevels = levels.Count >= least && levels.TrueForAll(level => level is >= 30 and <= 100);
        return areLevels && steps.Count == 1 && steps[0] <= WidestStep;
    }

    private static bool NamesLevel(string label) =>
        IndicatorWords.In(label) is not null || Names.Fold(label).Contains("db", StringComparison.Ordinal);

    private static bool IsLikeBand(LevelBand band) =>
        !band.HasLow || !band.HasHigh || (!band.IsSingleLevel && band.High - band.Low <= WidestBand);

    private LevelBand? Parse(string label)
    {
        if (!_parsed.TryGetValue(label, out var band))
        {
            band = BandLabel.Parse(label);
            _parsed[label] = band;
        }

        return band;
    }

    private bool IsNamed(int column, string stem, string ending) =>
        _records.Headings[column].Name == stem + ending || _records.Headings[column].Name == ending + stem;

    private bool IsNamedAsUpperEdge(int column)
    {
        string[] words = ["max", "upper", "superior", "obergrenze"];
        var name = _records.Headings[column].Name;
        return words.Any(word => name.Contains(word, StringComparison.Ordinal))
            || Endings.Any(ending => Stems.Any(stem => IsNamed(column, stem, ending.High)));
    }

    // Contouring tools each have their own names, such as amin and amax, or ELEV_MIN and ELEV_MAX. So the values must confirm it.
    private List<(int Low, int High)> MirroredPairs()
    {
        var names = _records.Headings.Select(heading => heading.Name).ToList();
        var pairs =
            from low in Enumerable.Range(0, names.Count)
            from ending in Endings
            select (Low: low, High: names.IndexOf(names[low].Replace(ending.Low, ending.High, StringComparison.Ordinal)));
        return [.. pairs.Where(pair => pair.High >= 0 && pair.High != pair.Low && HoldEdges(pair.Low, pair.High)).Distinct()];
    }

    // Most bands are of one width. The first and the last may end at the map's least and greatest level.
    private bool HoldEdges(int low, int high)
    {
        var bands = _layer.Features.Select(feature => (Low: BandIn(feature, low)?.Low, High: BandIn(feature, high)?.Low)).Distinct();
        var widths = bands.Select(band => band.High - band.Low).OfType<double>().Select(width => Math.Round(width, 2)).ToList();
        var commonest = widths.Where(width => width is > 0 and <= WidestBand).CountBy(width => width).Select(count => count.Value);
        return HoldsLevels(high) && commonest.DefaultIfEmpty().Max() * 2 >= Math.Max(1, widths.Count);
    }

    private List<(int Low, int High)> Pairs(Indicator? indicator)
    {
        var columns = Enumerable.Range(0, _records.Headings.Count).ToList();
        string[] own = indicator is null ? [] : IndicatorWords.Of(indicator.Value);
        var pairs =
            from stem in own.Concat(Stems).Concat(Enum.GetValues<Indicator>().SelectMany(IndicatorWords.Of))
            from ending in Endings
            select (
                Low: columns.FindIndex(column => IsNamed(column, stem, ending.Low)),
                High: columns.FindIndex(column => IsNamed(column, stem, ending.High)));
        return [.. pairs.Where(pair => pair.Low >= 0 && pair.High >= 0)];
    }

    private void Take((int Low, int High) columns)
    {
        if (columns.High < 0)
        {
            _single = columns.Low;
        }
        else
        {
            (_low, _high) = columns;
        }
    }

    // From the surest sign to the least; false if the levels are in Z.
    private bool Guess(List<(int Low, int High)> pairs, Indicator? indicator)
    {
        var columns = Enumerable.Range(0, _records.Headings.Count).ToList();
        var pair = pairs.FindIndex(pair => HoldsLevels(pair.Low) || HoldsLevels(pair.High));
        if (pair >= 0)
        {
            Take(pairs[pair]);
            return true;
        }

        var mirrored = MirroredPairs();
        if (mirrored.Count == 1 && !columns.Exists(column => SaysOtherwise(column, mirrored[0])))
        {
            Take(mirrored[0]);
            return true;
        }

        string[] own = indicator is null ? [] : IndicatorWords.Of(indicator.Value);
        var signs = new Predicate<int>[]
        {
            column => own.Contains(_records.Headings[column].Name) && HoldsLevels(column),
            column => HoldsLabels(column) && indicator is not null && IndicatorWords.In(_records.Headings[column].Written) == indicator,
            HoldsLabels,
            column => IsNamedAsLevel(column) && HoldsLevels(column),
            column => !PointGrid.IsKey(_records.Headings[column]) && AreLikeEdges(Labels(column).Select(Parse), least: 3),
        };
        var found = signs.Select(columns.FindAll).FirstOrDefault(candidates => candidates.Count > 0);
        if (found is not null)
        {
            _single = TheOne(found, columns);
            return true;
        }

        if (AreLikeEdges(_layer.Features.Where(feature => feature.Geometry is not null).Select(LevelInZ), least: 2))
        {
            return false;
        }

        var shapes = _layer.Features.Any(feature => Planar.Polygonal(feature.Geometry) is not null) ? "polygons" : "lines";
        throw new InputException(
            $"{_layer.Source} holds {shapes}, and no levels are found in it. A noise map is a raster or points, or isophones with "
            + $"DB_LO and DB_HI or labels such as 55-60. Name another {_records.ColumnNoun}, or Z, with --level-field. {_records.Listing}");
    }

    private int TheOne(List<int> found, List<int> columns)
    {
        // "Zona 30-40" reads as a band too. A field that is named as a level and lies outside it shows the doubt.
        var areBareLabels = HoldsLabels(found[0]) && !Labels(found[0]).Exists(NamesLevel);
        var rivals = columns.FindAll(column => areBareLabels && IsNamedAsLevel(column) && HoldsLevels(column) && !Meet(found[0], column));
        if (rivals.Count == 0 && found.TrueForAll(other => Agree(found[0], other)))
        {
            return found[0];
        }

        var headings = found.Union(rivals).Select(column => _records.Headings[column]);
        throw new InputException($"{_layer.Source}: several {_records.ColumnNoun}s could hold the levels: {Names.Some(headings)}. "
            + "Choose one with --level-field.");
    }

    private bool SaysOtherwise(int column, (int Low, int High) pair)
    {
        var isLevel = HoldsLabels(column) || (IsNamedAsLevel(column) && HoldsLevels(column));
        return column != pair.Low && column != pair.High && isLevel;
    }

    private bool IsNamedAsLevel(int column)
    {
        var heading = _records.Headings[column];
        var isEdge = Endings.Any(ending => IsNamed(column, "db", ending.Low) || IsNamed(column, "db", ending.High));
        return isEdge || LevelNames.Select(Records.Heading.KeyOf).Contains(heading.Name) || IndicatorWords.In(heading.Written) is not null;
    }

    private List<string> Labels(int column) =>
        [.. _layer.Features.Select(feature => RecordSet.Text(feature, column)).OfType<string>().Distinct().Take(Table.SampleRows)];

    // Most of them, so that a label such as "no data" is named in an error and does not hide the field.
    private bool HoldsLevels(int column)
    {
        const double Quiet = 25;
        var bands = Labels(column).ConvertAll(Parse);
        return bands.Count(band => band?.High > Quiet) * 2 >= Math.Max(1, bands.Count);
    }

    // The name of a road, such as N13-55, has two numbers too, but they are too far apart.
    private bool HoldsLabels(int column)
    {
        bool IsLabel(string label) => Parse(label) is { } band && (NamesLevel(label) || IsLikeBand(band));
        return HoldsLevels(column) && Labels(column).Exists(IsLabel);
    }

    private LevelBand? BandIn(Feature feature, int column) => Parse(RecordSet.Text(feature, column) ?? "");

    // 55-59 and 55-60 are one band, written two ways.
    private bool Agree(int first, int second) =>
        _layer.Features.All(feature => BandIn(feature, first)?.Low == BandIn(feature, second)?.Low);

    // Whether two fields put most features at one level, give or take the 1 dB by which legends differ.
    private bool Meet(int first, int second)
    {
        bool AreApart(Feature feature)
        {
            var one = BandIn(feature, first);
            var other = BandIn(feature, second);
            return one?.Low > other?.High + 1 || other?.Low > one?.High + 1;
        }

        return _layer.Features.Count(AreApart) * 2 <= _layer.Features.Count;
    }
}
