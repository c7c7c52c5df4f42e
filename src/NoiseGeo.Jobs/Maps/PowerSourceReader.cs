using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Emission.Methods;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Reads points, lines or areas whose power is in their fields.</summary>
internal sealed class PowerSourceReader(
    FeatureLayer header, Dimension dimension, MapOptions options, DirectivityTable? directivities, SourceSettings settings)
{
    private readonly PowerFields _power = new(header, options.Sources, options.Descriptor, settings);
    private readonly int _height = options.Sources.SourceHeightField is { } named
        ? header.Require(named, "--source-height-field")
        : header.Find(Elevations.HeightFields);

    private readonly int _groundFactor = header.Find(PowerNames.GroundFactor);
    private readonly int _pattern = header.Find(PowerNames.Directivity);
    private readonly int _yaw = header.Find("YAW");
    private readonly int _pitch = header.Find("PITCH");

    public IReadOnlyList<SourcePeriod> Periods => _power.Periods;

    private string Noun => dimension switch { Dimension.Point => "point", Dimension.Curve => "line", _ => "area" };

    public List<NoiseSource> Read(FeatureLayer layer, TerrainModel? terrain)
    {
        var context = settings.Context;
        var findings = new Findings(layer.Source);
        var shapes = dimension == Dimension.Surface ? PolygonInput.Shapes(layer, context) : null;
        var elevations = new Elevations(layer, options.ZIs, terrain is not null);
        var sources = new List<NoiseSource>();
        var complete = options.Descriptor.Completion(layer, Periods, settings);
        foreach (var (index, feature) in layer.Features.Index())
        {
            if ((shapes is null ? Shape(layer, feature) : shapes[index]) is not { } shape)
            {
                findings.Add(feature, shapes is null, "sources have no geometry and are left out");
                continue;
            }

            var levels = _power.Read(layer, feature, findings);
            var (raised, zIs) = elevations.Of(feature, shape);
            var own = layer.Number(feature, _height, "m") is var metres and not < 0 ? metres
                : throw layer.Error(feature, _height, "a height cannot be negative. Correct it, or leave it empty");
            findings.Add(feature, zIs is null && own is null && options.Sources.SourceHeight is null,
                "sources have neither Z nor a height, and are put 0.05 m above the ground; a field HEIGHT or --source-height gives one");
            findings.Add(feature, zIs is not null && own > 0, "sources have both Z and a height, which is added to their Z");
            var groundFactor = SceneReader.Fraction(layer, feature, _groundFactor);
            var source = new NoiseSource(raised, levels)
            {
                Id = $"{Noun} {feature.Id}",
                Height = own ?? (zIs is null ? options.Sources.SourceHeight ?? CnossosRoadEmission.SourceHeight : 0),
                ZIs = zIs ?? ZMeaning.Height,
                GroundFactor = groundFactor ?? options.Sources.SourceGroundFactor,
                Directivity = DirectivityOf(layer, feature),
            };
            sources.Add(complete(source, feature));
            settings.Fallbacks.Take(nameof(SourceOptions.SourceHeight), own is null && zIs is null);
            settings.Fallbacks.Take(nameof(SourceOptions.SourceGroundFactor), groundFactor is null);
            settings.Fallbacks.Take(nameof(SourceOptions.Directivity), source.Directivity is not null);
            settings.Fallbacks.Take(nameof(options.ZIs), zIs is not null);
        }

        if (_groundFactor >= 0 && !options.Descriptor.UsesGroundFactor(options.Choices))
        {
            context.Warn($"{layer.Source}: the field GS is not used, as this run of {options.Descriptor.Name} takes no ground factor. "
                + "If the layer is the emission of roads, check --method.");
        }

        if (directivities is { HasIds: true } && _pattern < 0)
        {
            context.Warn($"{layer.Source} has no field DIR_ID, so its sources do not use {directivities.Source}.");
        }

        findings.Warn(context);
        return sources;
    }

    private Geometry? Shape(FeatureLayer layer, Feature feature)
    {
        if (feature.Geometry is not { IsEmpty: false } geometry)
        {
            return null;
        }

        // Each kind has its own unit of power, so a stray one cannot be taken along.
        bool hasPoints = Planar.Parts<Point>(geometry).Count > 0, hasLines = Planar.Parts<LineString>(geometry).Count > 0;
        return geometry.Dimension == dimension && !(hasPoints && hasLines) ? geometry : throw new InputException(
            $"{layer.Source}, feature {feature.Id} is a {geometry.GeometryType}, but --{Noun}s takes only {Noun}s. "
            + "Give each kind in its own layer: --points, --lines or --areas.");
    }

    private TabulatedDirectivity? DirectivityOf(FeatureLayer layer, Feature feature)
    {
        var id = _pattern < 0 ? "" : Attributes.AsText(feature.Values[_pattern]);
        var table = directivities?.Find(id);
        if (table is null && id is not ("" or "0"))
        {
            throw layer.Error(feature, _pattern, directivities is null
                ? "it names a directivity. Give the table with --directivity"
                : $"{directivities.Source} has no such directivity. It has: {directivities.IdList}");
        }

        return table?.Facing(layer.Number(feature, _yaw, "°") ?? 0, layer.Number(feature, _pitch, "°") ?? 0);
    }
}
