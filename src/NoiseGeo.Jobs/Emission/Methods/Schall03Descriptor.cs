using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Emission;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Limits;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Schall03;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Emission.Methods;

/// <summary>Schall 03, for railways and trams, with the rating levels and limits of the 16. BImSchV.</summary>
internal sealed class Schall03Descriptor : MethodDescriptor
{
    private const string Kind = "KIND";

    private static readonly Vocabulary<bool> IsTrack = new("a kind of railway source", (true, "track"), (false, "yard"));

    private static readonly SourcePeriod[] FivePeriods = [.. SourcePeriod.OfLden, SourcePeriod.RatingDay, SourcePeriod.RatingNight];

    public override string Id => "schall03";

    public override string Name => "Schall 03";

    public override IReadOnlyList<SourceInput> Inputs { get; } = [new Tracks(), new Yards()];

    public override IReadOnlyList<string> OwnOptions { get; } = ["zone", "rail-bonus"];

    public override IReadOnlyList<SourcePeriod> Periods => FivePeriods;

    public override LimitSet Limits => LimitSets.Bimschv16;

    public override double WallAbsorption => Schall03Rating.FacadeAbsorption;

    public override bool AbsorptionChangesScreening => true;

    public override PropagationMethod Propagation(MethodChoices choices) => new Schall03Method(everySidePath: choices.Exact);

    public override bool UsesGroundFactor(MethodChoices choices) => false;

    public override double FavourableShare(SourcePeriod period, MethodChoices choices) => 1;

    public override void CheckUse(OptionUse use, MethodChoices choices)
    {
        use.NoEffect($"{Name} has its own air (10 °C, 70 %) and weather", "temperature", "humidity", "pressure", "favourable");
        use.NoEffect($"{Name} has one ground effect for all land", "ground-factor", "source-ground-factor", "ground-field");
        use.OnlyWithAny(["receivers", "facades"], "zone");
    }

    public override void CheckScene(MethodChoices choices, FeatureLayer? groundZones, JobContext context)
    {
        var knowsWater = groundZones is not null && new LayerRecords(groundZones).FindAny("WATER") >= 0;
        context.Use.OnlyIf(knowsWater, $"{Name} tells only water from land, and the layer has no field WATER", "ground");
        if (choices.HasWalls && choices.Reflections != Schall03Rating.Reflections)
        {
            context.Warn($"The 16. BImSchV asks for reflections up to the third order, and this map has order {choices.Reflections}. "
                + $"For rating levels give --reflections {Schall03Rating.Reflections}.");
        }
    }

    public override IEnumerable<SourcePeriod> PeriodsFrom(IReadOnlyList<SourcePeriod> given)
    {
        var periods = given.ToHashSet();
        if (given.Contains(SourcePeriod.Day))
        {
            periods.Add(SourcePeriod.RatingDay);
        }

        if (given.Contains(SourcePeriod.Night))
        {
            periods.Add(SourcePeriod.RatingNight);
        }

        return periods;
    }

    /// <summary>A line is a track unless its KIND says yard.</summary>
    public override Func<NoiseSource, Feature, NoiseSource> Completion(
        FeatureLayer layer, IReadOnlyList<SourcePeriod> given, SourceSettings settings)
    {
        var fields = new FieldMap(new LayerRecords(layer));
        return (source, feature) =>
        {
            var isTrack = fields.Row(feature).Parse(Kind, IsTrack.Find, true) && source.Geometry.Dimension == Dimension.Curve;
            var rated = Schall03Rating.WithRatingPower(source, given, settings.Hours);
            return isTrack && rated.Directivity is null ? rated with { Directivity = TrackDirectivity.Instance } : rated;
        };
    }

    public override NoiseSource Adjusted(NoiseSource source, MethodChoices choices, Fallbacks fallbacks)
    {
        fallbacks.Offer("rail-bonus", "it is for open line, and no source is one");
        fallbacks.Take("rail-bonus", source.Directivity is TrackDirectivity);
        return choices.RailBonus ? Schall03Rating.WithBonus(source) : source;
    }

    private abstract class RailInput : SourceInput
    {
        public override IReadOnlyList<EmittedField> Fields { get; } =
            [new(new Field(Kind, FieldType.Text), emitted => IsTrack.NameOf(emitted.Source.Directivity is not null))];

        public override IReadOnlyList<SourcePeriod> PeriodsOf(FeatureLayer layer, SourceSettings settings) => FivePeriods;

        protected static RailSourceReader Reader(TerrainModel? terrain, SourceSettings settings) =>
            new(settings.Rails, settings.Hours, settings.Context) { ZIs = settings.ZIs, HasTerrain = terrain is not null };
    }

    private sealed class Tracks : RailInput
    {
        public override string Option => "rails";

        public override string Noun => "track";

        public override IReadOnlyList<string> Options { get; } = ["trains", "rail-fields", "rail-defaults", "periods"];

        // The trains table is checked against the whole network.
        public override bool IsReadWhole => true;

        public override string? PathIn(SourceSettings settings) => settings.Rails.Rails;

        public override EmittedLayer Read(FeatureLayer layer, TerrainModel? terrain, SourceSettings settings) =>
            Reader(terrain, settings).Tracks(layer);
    }

    private sealed class Yards : RailInput
    {
        public override string Option => "yards";

        public override string Noun => "yard";

        public override IReadOnlyList<string> Options { get; } = ["periods"];

        public override string? PathIn(SourceSettings settings) => settings.Rails.Yards;

        public override EmittedLayer Read(FeatureLayer layer, TerrainModel? terrain, SourceSettings settings) =>
            Reader(terrain, settings).Yards(layer);
    }
}
