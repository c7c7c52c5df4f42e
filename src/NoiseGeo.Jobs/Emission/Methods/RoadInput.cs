using NoiseGeo.Acoustics;
using NoiseGeo.Emission;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Scenes;

namespace NoiseGeo.Jobs.Emission.Methods;

/// <summary>Roads. All methods read their traffic alike, and a derived class says what one method's emission makes of it.</summary>
internal abstract class RoadInput : SourceInput
{
    public override string Option => "roads";

    public override string Noun => "road";

    public override IReadOnlyList<string> Options => ["road-fields", "road-defaults", "dem", "terrain", "z-is", .. OwnOptions];

    public override IReadOnlyList<EmittedField> Fields { get; } =
    [
        new(new Field(PowerNames.GroundFactor, FieldType.Real), emitted => emitted.Source.GroundFactor),
        new(new Field("GRADIENT", FieldType.Real), emitted => emitted.Gradient),
    ];

    /// <summary>The height of the source above the road, in metres.</summary>
    public abstract double SourceHeight { get; }

    /// <summary>The options of emission that not every road method uses.</summary>
    protected abstract string[] OwnOptions { get; }

    /// <summary>The standard fields that this emission does not use.</summary>
    protected abstract Column[] UnusedFields { get; }

    public override string? PathIn(SourceSettings settings) => settings.Roads.Roads;

    public override IReadOnlyList<SourcePeriod> PeriodsOf(FeatureLayer layer, SourceSettings settings) =>
        new RoadSourceReader(this, settings).Periods(layer);

    public override EmittedLayer Read(FeatureLayer layer, TerrainModel? terrain, SourceSettings settings)
    {
        WarnOfUnusedFields(settings.Roads.RoadFields, "--road-fields", settings.Context);
        WarnOfUnusedFields(settings.Roads.RoadDefaults, "--road-defaults", settings.Context);
        settings.Fallbacks.Offer("flow", "every road has a FLOW of its own");
        settings.Fallbacks.Offer("road-defaults", "no road needs one of its values");
        settings.Fallbacks.Take("source-ground-factor");
        return new RoadSourceReader(this, settings).Read(layer, terrain);
    }

    /// <summary>What the emission depends on in a road, other than its traffic and its gradient.</summary>
    public abstract RoadConditions Conditions(NamedRow row, RoadCells cells, SourceSettings settings);

    public abstract SoundPower PerMetre(
        NamedRow row, List<VehicleFlow> traffic, RoadConditions road, SourcePeriod period, SourceSettings settings);

    /// <summary>Why a road is beyond what the emission was made for, to follow a count of roads; null if it is not.</summary>
    public virtual string? Reservation(IEnumerable<VehicleFlow> traffic, RoadConditions road, SourceSettings settings) => null;

    private void WarnOfUnusedFields(IReadOnlyList<string> pairs, string option, JobContext context)
    {
        var unused = UnusedFields.SelectMany(column => column.Names).Select(Vocabulary.Key).ToHashSet();
        var given = FieldMap.Pairs(pairs, option).Select(pair => pair.Name).Where(name => unused.Contains(Vocabulary.Key(name))).ToList();
        if (given.Count > 0)
        {
            context.Warn($"{option}: {Names.Some(given)} has no effect on this run: the emission of this --method does not use it.");
        }
    }
}
