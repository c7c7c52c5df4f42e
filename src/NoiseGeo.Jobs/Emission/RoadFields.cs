using NoiseGeo.Acoustics;
using NoiseGeo.Emission;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Emission;

/// <summary>The standard fields of a road layer.</summary>
internal static class RoadFields
{
    public static Column Speed { get; } = new("SPEED", Quantity.Speed);

    public static Column Surface { get; } = new("PVMT") { Hints = "surface|pavement|pavimento" };

    public static Column Slope { get; } = new("SLOPE", Quantity.Slope) { Hints = "gradient|incline|declive|inclinação" };

    public static Column Way { get; } = new("WAY");

    public static Column FlowType { get; } = new("FLOW|FLOW_TYPE");

    public static Column Height { get; } = new("HEIGHT", Quantity.Length) { Hints = "altura" };

    public static Column JunctionType { get; } = new("JUNC_TYPE") { Hints = "junction_type" };

    public static Column JunctionDistance { get; } = new("JUNC_DIST", Quantity.Length) { Hints = "junction_distance" };

    public static Column StuddedMonths { get; } = new("TS_STUD", Quantity.Months);

    public static Column StuddedShare { get; } = new("PM_STUD", Quantity.Fraction);

    /// <summary>In the order of <see cref="VehicleClass"/>.</summary>
    public static string[] Classes { get; } = ["LV", "MV", "HGV", "WAV", "WBV"];

    public static string[] Periods { get; } = [.. SourcePeriod.OfLden.Select(period => period.Letters)];

    /// <summary>The flows, by period and class.</summary>
    public static Column[][] Flows { get; } = ByPeriod("_", Quantity.HourlyFlow);

    public static Column[][] Speeds { get; } = ByPeriod("_SPD_", Quantity.Speed);

    /// <summary>A class's speed in all periods.</summary>
    public static Column[] ClassSpeeds { get; } = Array.ConvertAll(Classes, name => new Column(name + "_SPD", Quantity.Speed));

    public static Column[] Temperatures { get; } = Array.ConvertAll(Periods, period => new Column("TEMP_" + period, Quantity.Temperature));

    /// <summary>1 is along the line, −1 against it and 0 both.</summary>
    public static Vocabulary<int> Ways { get; } = new("a direction",
        (1, "1|forward|yes|true"), (-1, "2|backward"), (0, "3|both|no|false|reversible|alternating"));

    public static Vocabulary<Junction> Junctions { get; } = new("a type of junction",
        (Junction.None, "none|0"), (Junction.Lights, "lights|1|crossing"), (Junction.Roundabout, "roundabout|2"));

    public static Vocabulary<TrafficFlow> FlowTypes { get; } = new("a type of flow",
        (TrafficFlow.Fluid, "fluid|continuous|fluido|fluide"), (TrafficFlow.Pulsed, "pulsed|pulsating|pulsado|pulsé|não diferenciado"),
        (TrafficFlow.Accelerating, "accelerating|accelerated|acelerado|em aceleração"),
        (TrafficFlow.Decelerating, "decelerating|decelerated|desacelerado|em desaceleração"));

    public static FieldMap Map(FeatureLayer layer, RoadOptions options) => new(new LayerRecords(layer),
        [
            .. Flows.SelectMany(names => names), .. Speeds.SelectMany(names => names), .. ClassSpeeds, Speed, Surface, Slope, Way, FlowType,
            Height, JunctionType, JunctionDistance, StuddedMonths, StuddedShare, .. Temperatures,
        ],
        options.RoadFields, options.RoadDefaults, "--road");

    /// <summary>
    /// Only the flows and their speeds in each period, for a job that computes no sound. Other pairs are named as unused.
    /// </summary>
    public static FieldMap MapOfTraffic(FeatureLayer layer, IReadOnlyList<string> renamed, JobContext context)
    {
        // This refuses a wrong name or field.
        Map(layer, new RoadOptions { RoadFields = renamed });

        Column[] columns = [.. Flows.SelectMany(names => names), .. Speeds.SelectMany(names => names)];
        var isUsed = FieldMap.Pairs(renamed, "--road-fields").ToLookup(
            pair => Array.Exists(columns, column => Vocabulary.Same(column.Name, pair.Name)), pair => $"{pair.Name}={pair.Value}");
        if (isUsed[false].Any())
        {
            context.Warn($"--road-fields {string.Join(',', isUsed[false])} has no effect on this run: give it to map or emission.");
        }

        return new FieldMap(new LayerRecords(layer), columns, isUsed[true], [], "--road");
    }

    public static bool[] PeriodsOf(FieldMap fields) => Array.ConvertAll(Flows, names => names.Any(fields.Has));

    private static Column[][] ByPeriod(string infix, Quantity quantity) =>
        Array.ConvertAll(Periods, period => Array.ConvertAll(Classes, name => new Column(name + infix + period, quantity)));
}
