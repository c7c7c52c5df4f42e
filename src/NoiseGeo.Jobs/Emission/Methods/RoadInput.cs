using NoiseGeo.Acoustics;
using NoiseGeo.Emission;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Scenes;

namespace NoiseGeo.Jobs.Emission.Methods;

/// <summary>Roads, with the emission of CNOSSOS-EU or of NMPB-Routes-96.</summary>
internal sealed class RoadInput : SourceInput
{
    private readonly bool _isNmpb;

    private RoadInput(bool isNmpb, params string[] ownOptions)
    {
        _isNmpb = isNmpb;
        Options = ["road-fields", "road-defaults", "dem", "terrain", "z-is", .. ownOptions];
    }

    public static RoadInput Cnossos { get; } = new(isNmpb: false, "road-edition", "temperature");

    public static RoadInput Nmpb { get; } = new(isNmpb: true, "flow");

    public override string Option => "roads";

    public override string Noun => "road";

    public override IReadOnlyList<string> Options { get; }

    public override IReadOnlyList<EmittedField> Fields { get; } =
    [
        new(new Field(PowerNames.GroundFactor, FieldType.Real), emitted => emitted.Source.GroundFactor),
        new(new Field("GRADIENT", FieldType.Real), emitted => emitted.Gradient),
    ];

    public override string? PathIn(SourceSettings settings) => settings.Roads.Roads;

    public override IReadOnlyList<SourcePeriod> PeriodsOf(FeatureLayer layer, SourceSettings settings)
    {
        var hasTraffic = Reader(settings).Periods(layer);
        return [.. SourcePeriod.OfLden.Where(period => hasTraffic[period.Index])];
    }

    public override EmittedLayer Read(FeatureLayer layer, TerrainModel? terrain, SourceSettings settings)
    {
        WarnOfForeignNames(settings.Roads.RoadFields, "--road-fields", settings.Context);
        WarnOfForeignNames(settings.Roads.RoadDefaults, "--road-defaults", settings.Context);
        settings.Fallbacks.Offer("flow", "every road has a FLOW of its own");
        settings.Fallbacks.Offer("road-defaults", "no road needs one of its values");
        settings.Fallbacks.Take("source-ground-factor");
        return Reader(settings).Read(layer, terrain is null ? null : terrain.Altitude);
    }

    /// <summary>Names the standard fields that an option sets, and that only the other method's emission uses.</summary>
    private void WarnOfForeignNames(IReadOnlyList<string> pairs, string option, JobContext context)
    {
        Column[] ofCnossos =
        [
            RoadFields.JunctionType, RoadFields.JunctionDistance, RoadFields.StuddedMonths, RoadFields.StuddedShare,
            .. RoadFields.Temperatures,
        ];
        var foreign = (_isNmpb ? ofCnossos : [RoadFields.FlowType]).SelectMany(column => column.Names).Select(Vocabulary.Key).ToHashSet();
        var given = FieldMap.Pairs(pairs, option).Select(pair => pair.Name).Where(name => foreign.Contains(Vocabulary.Key(name))).ToList();
        if (given.Count > 0)
        {
            var other = _isNmpb ? "CNOSSOS-EU" : "NMPB-Routes-96";
            context.Warn($"{option}: {Names.Some(given)} has no effect on this run: only the emission of {other} uses it.");
        }
    }

    private RoadSourceReader Reader(SourceSettings settings) => new(settings.Roads, settings.Context)
    {
        Nmpb = _isNmpb,
        Temperature = settings.Temperature,
        ZIs = settings.ZIs,
        GroundFactor = settings.GroundFactor ?? 0,
        Fallbacks = settings.Fallbacks,
    };
}
