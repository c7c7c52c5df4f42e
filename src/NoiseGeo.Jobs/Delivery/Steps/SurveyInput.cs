using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery.Steps;

/// <summary>Reads the measured points: their names, levels, heights and days.</summary>
internal sealed class SurveyInput
{
    // Long-term outdoor levels lie well within these, in dB, and no-data codes such as 0 and −99 do not.
    private const double Lowest = 1;
    private const double Highest = 150;

    // A Z up to this, in m, is more likely a microphone's height than an altitude.
    private const double TripodHeight = 2;

    private static readonly Column Lden = new("lden|measured_lden|lden_medido", Quantity.Level);
    private static readonly Column Ln = new("ln|lnight|measured_ln|ln_medido", Quantity.Level);
    private static readonly Column Name = new("name|nome|ponto|point|local|id");
    private static readonly Column Height =
        new("height|altura|Höhe|hauteur", Quantity.Length) { Hints = "h|z|alt|agl|hgt|Hoehe|Messhöhe|Mikrofonhöhe|hoogte|altezza" };

    private static readonly Column DaysMeasured = new("days|dias", Quantity.Days);

    /// <summary>The names under which a measured level is found.</summary>
    public static string[] LevelNames => [.. Lden.Names, .. Ln.Names];

    /// <param name="layer">The points, in the working system.</param>
    /// <param name="mapped">The indicators that there are maps of.</param>
    /// <param name="options">The fields that the user names.</param>
    /// <param name="context">The run.</param>
    public SurveyInput(FeatureLayer layer, IReadOnlyList<Indicator> mapped, MeasurementOptions options, JobContext context)
    {
        var records = new LayerRecords(layer);
        int FieldOf(Indicator indicator) => indicator == Indicator.Lden
            ? records.Choose(options.LdenField, "--lden-field", Lden)
            : records.Choose(options.LnField, "--ln-field", Ln);
        var levelFields = mapped.Select(indicator => (Indicator: indicator, Field: FieldOf(indicator))).ToList();
        var name = options.NameField is null ? records.FindAny(Name.Names) : records.Require(options.NameField, "--name-field");
        var height = records.Find(Height);
        var days = records.Find(DaysMeasured);
        records.WarnOfLookAlikes(context);
        if (height < 0 && layer.Features.Any(feature => feature.Geometry?.Coordinate?.Z is > 0 and <= TripodHeight))
        {
            context.Warn($"{layer.Source}: the Z of its points looks like height, and is not read. "
                + "If it is that, copy it to a field named height.");
        }

        foreach (var feature in layer.Features)
        {
            var place = Planar.Parts<Point>(feature.Geometry) is [var point]
                ? point.Coordinate
                : throw new InputException($"{records.Place(feature)}: a measurement needs one point. Give it its place, or remove it.");
            var label = RecordSet.Text(feature, name) ?? $"{feature.Id}";
            var before = Levels.Count;
            foreach (var (indicator, field) in levelFields)
            {
                if (LevelOf(records, feature, field) is { } level)
                {
                    Levels.Add(new MeasuredLevel(label, place, indicator, level, records.Number(feature, height, Quantity.Length)));
                }
            }

            if (Levels.Count > before)
            {
                Days.Add(records.Number(feature, days, Quantity.Days));
            }
        }

        if (Levels.Count == 0)
        {
            throw new InputException($"{layer.Source} has no measured {string.Join(" or ", mapped)}. "
                + $"Choose the field with --lden-field or --ln-field: {layer.FieldList()}.");
        }
    }

    public List<MeasuredLevel> Levels { get; } = [];

    /// <summary>The days measured at each point that has a level; null where not stated.</summary>
    public List<double?> Days { get; } = [];

    private static double? LevelOf(RecordSet records, Feature feature, int field)
    {
        var level = records.Number(feature, field, Quantity.Level);
        return level is < Lowest or > Highest
            ? throw records.Error(feature, field, "not a possible level in dB. Correct it, or leave it empty")
            : level;
    }
}
