using NoiseGeo.Emission;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Gdal.Vectors;

namespace NoiseGeo.Jobs.Emission;

/// <summary>The standard fields of a road layer.</summary>
internal static class RoadFields
{
    public const string Speed = "SPEED", Surface = "PVMT", Slope = "SLOPE", Way = "WAY", FlowType = "FLOW|FLOW_TYPE", Height = "HEIGHT";
    public const string JunctionType = "JUNC_TYPE", JunctionDistance = "JUNC_DIST", StuddedMonths = "TS_STUD", StuddedShare = "PM_STUD";

    /// <summary>In the order of <see cref="VehicleClass"/>.</summary>
    public static string[] Classes { get; } = ["LV", "MV", "HGV", "WAV", "WBV"];

    public static string[] Periods { get; } = ["D", "E", "N"];

    /// <summary>The flows, by period and class.</summary>
    public static string[][] Flows { get; } = ByPeriod("_");

    public static string[][] Speeds { get; } = ByPeriod("_SPD_");

    /// <summary>A class's speed in all periods.</summary>
    public static string[] ClassSpeeds { get; } = Array.ConvertAll(Classes, name => name + "_SPD");

    public static string[] Temperatures { get; } = Array.ConvertAll(Periods, period => "TEMP_" + period);

    /// <summary>1 is along the line, −1 against it and 0 both.</summary>
    public static Vocabulary<int> Ways { get; } = new("a direction", (1, "1|forward"), (-1, "2|backward"), (0, "3|both"));

    public static Vocabulary<Junction> Junctions { get; } = new("a type of junction",
        (Junction.None, "none|0"), (Junction.Lights, "lights|1|crossing"), (Junction.Roundabout, "roundabout|2"));

    public static Vocabulary<TrafficFlow> FlowTypes { get; } = new("a type of flow",
        (TrafficFlow.Fluid, "fluid|continuous|fluido|fluide"), (TrafficFlow.Pulsed, "pulsed|pulsating|pulsado|pulsé|não diferenciado"),
        (TrafficFlow.Accelerating, "accelerating|accelerated|acelerado|em aceleração"),
        (TrafficFlow.Decelerating, "decelerating|decelerated|desacelerado|em desaceleração"));

    public static FieldMap Map(FeatureLayer layer, RoadOptions options) => new(layer,
        [
            .. Flows.SelectMany(names => names), .. Speeds.SelectMany(names => names), .. ClassSpeeds, Speed, Surface, Slope, Way, FlowType,
            Height, JunctionType, JunctionDistance, StuddedMonths, StuddedShare, .. Temperatures,
        ],
        options.RoadFields, options.RoadDefaults, "--road");

    public static bool[] PeriodsOf(FieldMap fields) => Array.ConvertAll(Flows, names => names.Any(fields.Has));

    private static string[][] ByPeriod(string infix) =>
        Array.ConvertAll(Periods, period => Array.ConvertAll(Classes, name => name + infix + period));
}
