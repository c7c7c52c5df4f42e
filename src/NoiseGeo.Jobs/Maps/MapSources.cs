using NetTopologySuite.Geometries;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Jobs.Maps;

/// <summary>A map's source layers, each with the reader of its kind.</summary>
internal sealed class MapSources
{
    private static readonly string[] PeriodNames = ["day", "evening", "night"];

    private readonly List<(MapLayer Layer, bool[] Periods, Func<FeatureLayer, TerrainModel?, IEnumerable<NoiseSource>> Read)> kinds = [];

    public MapSources(MapOptions options, JobContext context, Func<string?, MapLayer?> open)
    {
        if (open(options.Traffic.Roads) is { } roads)
        {
            var reader = new RoadSourceReader(options.Traffic, context)
            {
                Temperature = options.Temperature,
                ZIs = options.ZIs,
                GroundFactor = options.Sources.SourceGroundFactor ?? 0,
            };
            kinds.Add((roads, reader.Periods(roads.Header), (layer, terrain) =>
                reader.Read(layer, terrain is null ? null : terrain.Altitude).Sources));
        }

        var directivities = options.Sources.Directivity is { } table ? new DirectivityTable(table) : null;
        (string? Source, Dimension Dimension)[] given =
            [(options.Sources.Points, Dimension.Point), (options.Sources.Lines, Dimension.Curve),
                (options.Sources.Areas, Dimension.Surface)];
        foreach (var (source, dimension) in given)
        {
            if (open(source) is { } layer)
            {
                var reader = new PowerSourceReader(layer.Header, dimension, options, directivities, context);
                kinds.Add((layer, reader.Periods, reader.Read));
            }
        }

        if (kinds.Count == 0)
        {
            throw new InputException("Give the sources: --roads, --points, --lines or --areas.");
        }

        Layers = kinds.ConvertAll(kind => kind.Layer);
        Periods = [.. PeriodNames.Select((_, period) => kinds.Exists(kind => kind.Periods[period]))];
        foreach (var (layer, periods, _) in kinds)
        {
            if (PeriodNames.Where((_, period) => Periods[period] && !periods[period]).ToList() is [_, ..] missing)
            {
                context.Warn($"{layer.Source} has no fields for the {string.Join(" or ", missing)}, so its sources are silent then.");
            }
        }

        if (Layers.All(layer => layer.Extent.IsNull))
        {
            throw new InputException($"{Layers[0].Source} has no source with a geometry. Check the layer.");
        }
    }

    public IReadOnlyList<MapLayer> Layers { get; }

    /// <summary>Whether any layer has a day, an evening and a night.</summary>
    public bool[] Periods { get; }

    /// <summary>The sources of features read from each of <see cref="Layers"/>.</summary>
    public List<NoiseSource> Read(FeatureLayer[] layers, TerrainModel? terrain) =>
        [.. kinds.SelectMany((kind, i) => layers[i].Features.Count == 0 ? [] : kind.Read(layers[i], terrain))];
}
