using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission.Methods;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Maps;

/// <summary>A map's source layers, each with the reader of its kind.</summary>
internal sealed class MapSources
{
    private readonly MethodDescriptor _method;
    private readonly MethodChoices _choices;
    private readonly SourceSettings _settings;
    private readonly List<SourceLayer> _layers = [];

    public MapSources(MapOptions options, SourceSettings settings, Func<string?, MapLayer?> open)
    {
        _method = options.Descriptor;
        _choices = options.Choices;
        _settings = settings;
        foreach (var input in _method.Inputs)
        {
            AddTraffic(input, open(input.PathIn(settings)));
        }

        var table = options.Sources.Directivity;
        var directivities = table is null ? null : new DirectivityTable(table, settings.Context);
        AddPowers(open(options.Sources.Points), Dimension.Point, options, directivities);
        AddPowers(open(options.Sources.Lines), Dimension.Curve, options, directivities);
        AddPowers(open(options.Sources.Areas), Dimension.Surface, options, directivities);

        Layers = _layers.ConvertAll(source => source.Layer);
        Periods = _layers.SelectMany(source => source.Periods).ToHashSet();
        WarnOfSilentPeriods();
        if (Layers.All(layer => layer.Extent.IsNull))
        {
            throw new InputException($"{Layers[0].Source} has no source with a geometry. Check the layer.");
        }
    }

    private delegate IEnumerable<NoiseSource> ReadSources(FeatureLayer features, TerrainModel? terrain);

    public IReadOnlyList<MapLayer> Layers { get; }

    /// <summary>The periods that any layer has.</summary>
    public IReadOnlyCollection<SourcePeriod> Periods { get; }

    /// <summary>The sources of features read from each of <see cref="Layers"/>.</summary>
    public List<NoiseSource> Read(FeatureLayer[] layers, TerrainModel? terrain)
    {
        var sources = new List<NoiseSource>();
        foreach (var (source, features) in _layers.Zip(layers).Where(pair => pair.Second.Features.Count > 0))
        {
            sources.AddRange(source.Read(features, terrain).Select(read => _method.Adjusted(read, _choices, _settings.Fallbacks)));
        }

        return sources;
    }

    private void AddTraffic(SourceInput input, MapLayer? layer)
    {
        if (layer is null)
        {
            return;
        }

        ILookup<long, NoiseSource>? byFeature = null;
        _layers.Add(new SourceLayer(layer, input.PeriodsOf(layer.Header, _settings), input.IsReadWhole ? FromWhole : FromWindow));

        IEnumerable<NoiseSource> FromWindow(FeatureLayer features, TerrainModel? terrain) =>
            input.Read(features, terrain, _settings).Sources;

        // The whole layer is read once, and each window then takes the sources of its own features.
        IEnumerable<NoiseSource> FromWhole(FeatureLayer features, TerrainModel? terrain)
        {
            byFeature ??= input.Read(layer.Read(features.Crs!, null, _settings.Context), terrain, _settings)
                .Emitted.ToLookup(emitted => emitted.Feature.Id, emitted => emitted.Source);
            return features.Features.Select(feature => feature.Id).Distinct().SelectMany(id => byFeature[id]);
        }
    }

    private void AddPowers(MapLayer? layer, Dimension dimension, MapOptions options, DirectivityTable? directivities)
    {
        if (layer is not null)
        {
            var reader = new PowerSourceReader(layer.Header, dimension, options, directivities, _settings);
            _layers.Add(new SourceLayer(layer, [.. _method.PeriodsFrom(reader.Periods)], reader.Read));
        }
    }

    private void WarnOfSilentPeriods()
    {
        foreach (var source in _layers)
        {
            var missing = SourcePeriod.OfLden.Intersect(Periods).Except(source.Periods).Select(period => period.Name).ToList();
            if (missing.Count > 0)
            {
                _settings.Context.Warn(
                    $"{source.Layer.Source} has no fields for the {string.Join(" or ", missing)}, so its sources are silent then.");
            }
        }
    }

    private sealed record SourceLayer(MapLayer Layer, IReadOnlyList<SourcePeriod> Periods, ReadSources Read);
}
