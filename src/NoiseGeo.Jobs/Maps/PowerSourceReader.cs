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
internal sealed class PowerSourceReader
{
    private readonly Dimension _dimension;
    private readonly MapOptions _options;
    private readonly DirectivityTable? _directivities;
    private readonly SourceSettings _settings;
    private readonly LayerRecords _records;
    private readonly PowerFields _power;
    private readonly int _height;
    private readonly int _groundFactor;
    private readonly int _pattern;
    private readonly int _yaw;
    private readonly int _pitch;

    public PowerSourceReader(
        FeatureLayer header, Dimension dimension, MapOptions options, DirectivityTable? directivities, SourceSettings settings)
    {
        _dimension = dimension;
        _options = options;
        _directivities = directivities;
        _settings = settings;
        _records = new LayerRecords(header);
        _power = new PowerFields(_records, options.Sources, options.Descriptor, settings);
        _height = _records.Choose(options.Sources.SourceHeightField, "--source-height-field", Elevations.Height);
        _groundFactor = _records.Find(new Column(PowerNames.GroundFactor, Quantity.Fraction));
        _pattern = _records.Find(new Column(PowerNames.Directivity) { Hints = "directivity|diretividade" });
        _yaw = _records.Find(new Column("YAW", Quantity.Angle));
        _pitch = _records.Find(new Column("PITCH", Quantity.Angle));
        _records.WarnOfLookAlikes(settings.Context);
    }

    public IReadOnlyList<SourcePeriod> Periods => _power.Periods;

    private string Noun => _dimension switch { Dimension.Point => "point", Dimension.Curve => "line", _ => "area" };

    public List<NoiseSource> Read(FeatureLayer layer, TerrainModel? terrain)
    {
        var context = _settings.Context;
        var findings = new Findings(layer.Source);
        var shapes = _dimension == Dimension.Surface ? PolygonInput.Shapes(layer, context) : null;
        var elevations = new Elevations(layer, _options.ZIs, terrain is not null);
        var sources = new List<NoiseSource>();
        var complete = _options.Descriptor.Completion(layer, Periods, _settings);
        foreach (var (index, feature) in layer.Features.Index())
        {
            if ((shapes is null ? Shape(layer, feature) : shapes[index]) is not { } shape)
            {
                findings.Add(feature, shapes is null, "sources have no geometry and are left out");
                continue;
            }

            var levels = _power.Read(feature, findings);
            var (raised, zIs) = elevations.Of(feature, shape);
            var own = _records.Number(feature, _height, Quantity.Length);
            if (own < 0)
            {
                throw _records.Error(feature, _height, "a height cannot be negative. Correct it, or leave it empty");
            }

            findings.Add(feature, zIs is null && own is null && _options.Sources.SourceHeight is null,
                "sources have neither Z nor a height, and are put 0.05 m above the ground; a field HEIGHT or --source-height gives one");
            findings.Add(feature, zIs is not null && own > 0, "sources have both Z and a height, which is added to their Z");
            var groundFactor = SceneReader.Fraction(_records, feature, _groundFactor);
            var source = new NoiseSource(raised, levels)
            {
                Id = $"{Noun} {feature.Id}",
                Height = own ?? (zIs is null ? _options.Sources.SourceHeight ?? CnossosRoadEmission.SourceHeight : 0),
                ZIs = zIs ?? ZMeaning.Height,
                GroundFactor = groundFactor ?? _options.Sources.SourceGroundFactor,
                Directivity = DirectivityOf(feature),
            };
            sources.Add(complete(source, feature));
            _settings.Fallbacks.Take(nameof(SourceOptions.SourceHeight), own is null && zIs is null);
            _settings.Fallbacks.Take(nameof(SourceOptions.SourceGroundFactor), groundFactor is null);
            _settings.Fallbacks.Take(nameof(SourceOptions.Directivity), source.Directivity is not null);
            _settings.Fallbacks.Take(nameof(_options.ZIs), zIs is not null);
        }

        if (_groundFactor >= 0 && !_options.Descriptor.UsesGroundFactor(_options.Choices))
        {
            context.Warn($"{layer.Source}: the field GS is not used, as this run of {_options.Descriptor.Name} takes no ground factor. "
                + "If the layer is the emission of roads, check --method.");
        }

        if (_directivities is { HasIds: true } && _pattern < 0)
        {
            context.Warn($"{layer.Source} has no field DIR_ID, so its sources do not use {_directivities.Source}.");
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
        return geometry.Dimension == _dimension && !(hasPoints && hasLines) ? geometry : throw new InputException(
            $"{layer.Source}, feature {feature.Id} is a {geometry.GeometryType}, but --{Noun}s takes only {Noun}s. "
            + "Give each kind in its own layer: --points, --lines or --areas.");
    }

    private TabulatedDirectivity? DirectivityOf(Feature feature)
    {
        var id = _pattern < 0 ? "" : Attributes.AsText(feature.Values[_pattern]);
        var table = _directivities?.Find(id);
        if (table is null && id is not ("" or "0"))
        {
            throw _records.Error(feature, _pattern, _directivities is null
                ? "it names a directivity. Give the table with --directivity"
                : $"{_directivities.Source} has no such directivity. It has: {_directivities.IdList}");
        }

        return table?.Facing(_records.Number(feature, _yaw, Quantity.Angle) ?? 0, _records.Number(feature, _pitch, Quantity.Angle) ?? 0);
    }
}
