using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Maps;

/// <summary>A map's source layers, each with the reader of its kind.</summary>
internal sealed class MapSources
{
    private static readonly string[] PeriodNames = ["day", "evening", "night"];

    private readonly List<(MapLayer Layer, bool[] Periods, Func<FeatureLayer, TerrainModel?, IEnumerable<NoiseSource>> Read)> _kinds = [];

    private readonly bool _bonus;

    public MapSources(MapOptions options, JobContext context, Func<string?, MapLayer?> open)
    {
        _bonus = options.RailBonus;
        AddRailways(options, context, open);
        if (open(options.Traffic.Roads) is { } roads)
        {
            var reader = new RoadSourceReader(options.Traffic, context)
            {
                Nmpb = options.Method == MapMethod.Nmpb96,
                Temperature = options.Temperature,
                ZIs = options.ZIs,
                GroundFactor = options.Sources.SourceGroundFactor ?? 0,
            };
            _kinds.Add((roads, reader.Periods(roads.Header), (layer, terrain) =>
                reader.Read(layer, terrain is null ? null : terrain.Altitude).Sources));
        }

        var directivities = options.Sources.Directivity is { } table ? new DirectivityTable(table, context) : null;
        (string? Source, Dimension Dimension)[] given =
            [(options.Sources.Points, Dimension.Point), (options.Sources.Lines, Dimension.Curve),
                (options.Sources.Areas, Dimension.Surface)];
        foreach (var (source, dimension) in given)
        {
            if (open(source) is { } layer)
            {
                var reader = new PowerSourceReader(layer.Header, dimension, options, directivities, context);
                _kinds.Add((layer, reader.Periods, reader.Read));
            }
        }

        if (_kinds.Count == 0)
        {
            throw new InputException("Give the sources: --roads, --rails, --points, --lines or --areas.");
        }

        if (options.Sources is not { SourceHeight: null, SourceHeightField: null } && given.All(kind => kind.Source is null))
        {
            context.Warn("--source-height and --source-height-field are for --points, --lines and --areas, and are not used. Roads and "
                + "tracks have their method's height, above their field HEIGHT.");
        }

        Layers = _kinds.ConvertAll(kind => kind.Layer);
        Periods = [.. PeriodNames.Select((_, period) => _kinds.Exists(kind => kind.Periods[period]))];
        foreach (var (layer, periods, _) in _kinds)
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
    public List<NoiseSource> Read(FeatureLayer[] layers, TerrainModel? terrain) => [.. _kinds
        .SelectMany((kind, i) => layers[i].Features.Count == 0 ? [] : kind.Read(layers[i], terrain))
        .Select(source => _bonus ? Schall03Sources.WithBonus(source) : source)];

    private void AddRailways(MapOptions options, JobContext context, Func<string?, MapLayer?> open)
    {
        var (rail, isSchall) = (options.Railways, options.Method == MapMethod.Schall03);
        if (isSchall ? options.Traffic.Roads is not null : (rail.Rails ?? rail.Yards ?? options.Zone) is not null || options.RailBonus)
        {
            throw new InputException(
                "--rails, --yards, --zone and --rail-bonus belong to --method schall03, and --roads to the other methods. "
                + "Compute roads and railways as two maps.");
        }

        if (rail is { Trains: not null, Rails: null })
        {
            throw new InputException("--trains needs --rails, the tracks they run on.");
        }

        RailSourceReader Reader(TerrainModel? terrain) =>
            new(rail, DayPeriods.FromStarts(options.Periods), context) { ZIs = options.ZIs, HasTerrain = terrain is not null };
        if (open(rail.Rails) is { } tracks)
        {
            // The trains table is checked against the whole network, once. A window then takes its own sections.
            ILookup<long, NoiseSource>? all = null;
            _kinds.Add((tracks, [true, true, true], (layer, terrain) =>
            {
                all ??= Reader(terrain).Tracks(tracks.Read(layer.Crs!, null, context))
                    .Emitted.ToLookup(one => one.Feature.Id, one => one.Source);
                return layer.Features.Select(feature => feature.Id).Distinct().SelectMany(id => all[id]);
            }
            ));
        }

        if (open(rail.Yards) is { } yards)
        {
            _kinds.Add((yards, [true, true, true], (layer, terrain) => Reader(terrain).Yards(layer).Sources));
        }
    }
}
