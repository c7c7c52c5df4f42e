using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Maps;

/// <summary>The scene and the sources within a window.</summary>
/// <param name="Scene">Terrain, obstacles and ground.</param>
/// <param name="Sources">The sources.</param>
/// <param name="Buildings">The buildings' ids and footprints.</param>
internal sealed record MapContents(Scene Scene, IReadOnlyList<NoiseSource> Sources, IReadOnlyList<(long Id, Geometry Footprint)> Buildings);

/// <summary>A map's inputs, opened and checked against each other, from which any window can be loaded.</summary>
internal sealed class MapInputs : IDisposable
{
    // Layers this much farther apart than sound is followed, in metres, are taken to be of different places.
    private const double Astray = 5000;

    private readonly MapOptions _options;
    private readonly JobContext _context;
    private readonly MapSources _sources;
    private readonly MapLayer? _barriers;
    private readonly MapLayer? _ground;
    private readonly SurfaceInput? _terrain;
    private readonly SurfaceInput? _tops;

    public MapInputs(MapOptions options, JobContext context)
    {
        (_options, _context) = (options, context);
        MapLayer? Open(string? source, bool whole = false) => MapLayer.Open(source, context, options.MaxDistance + Astray, whole);
        var settings = options.SettingsFor(context);
        Fallbacks = settings.Fallbacks;
        _sources = new MapSources(options, settings, source => Open(source));
        (Buildings, _barriers, _ground) = (Open(options.Scene.Buildings), Open(options.Scene.Barriers), Open(options.Scene.Ground));
        (Area, Receivers) = (Open(options.Places.Area), Open(options.Places.Receivers, whole: true));
        options.Descriptor.CheckScene(options.Choices, _ground?.Header, context);
        try
        {
            _terrain = SurfaceInput.OpenTerrain(options.Heights with { Dem = options.Heights.Dem ?? options.Scene.Terrain }, context);
            _tops = SurfaceInput.OpenTops(options.Heights, context);
            Crs = ChooseCrs();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The working system: --crs, else the buildings', else the first source layer's.</summary>
    public Crs Crs { get; }

    public MapLayer? Buildings { get; }

    public MapLayer? Area { get; }

    public MapLayer? Receivers { get; }

    public bool HasTerrain => _terrain is not null;

    /// <summary>The periods that any source has.</summary>
    public IReadOnlyCollection<SourcePeriod> Periods => _sources.Periods;

    public Fallbacks Fallbacks { get; }

    /// <summary>Names the options that no feature took. Every window of the map must have been loaded.</summary>
    public void NameUnusedOptions()
    {
        Fallbacks.Offer(nameof(SourceOptions.SourceHeight), "every source has a Z or a height of its own");
        Fallbacks.Offer(nameof(SourceOptions.SourceGroundFactor), "every source has a GS of its own");
        Fallbacks.Offer(nameof(SourceOptions.Directivity), "no source names a directivity in DIR_ID");
        Fallbacks.Offer(nameof(MapOptions.ZIs), "no source, barrier or receiver takes its height from a Z that it describes");
        Fallbacks.NameUnused(_context.Use);
    }

    /// <summary>Refuses layers that lie far from each other or from the receivers, printing the extents.</summary>
    public void RequireOnePlace(string receiversName, Envelope receivers)
    {
        var places = new Placed(receiversName, receivers) { Crs = Crs };
        var scene = receivers.Copy();
        foreach (var layer in _sources.Layers.Concat(new[] { Buildings, _barriers, _ground }.OfType<MapLayer>())
            .Where(layer => !layer.Extent.IsNull))
        {
            var extent = WorkingCrs.ExtentIn(layer, Crs);
            if (!extent.Intersects(MapLayer.Widened(receivers, _options.MaxDistance + Astray)))
            {
                WorkingCrs.RequireOverlap(places, layer);
            }

            scene.ExpandToInclude(extent);
        }

        foreach (var surface in new[] { _terrain, _tops }.OfType<SurfaceInput>()
            .Where(surface => !WorkingCrs.ExtentIn(surface, Crs).Intersects(scene)))
        {
            WorkingCrs.RequireOverlap(places, surface);
        }
    }

    /// <summary>Reads all that meets a window of the working system.</summary>
    public MapContents Load(Envelope window)
    {
        FeatureLayer? buildingLayer = null, barrierLayer = null, groundLayer = null;
        FeatureLayer[] sourceLayers = [];
        _context.Invoke(
            () => buildingLayer = Buildings?.Read(Crs, window, _context),
            () => sourceLayers = [.. _sources.Layers.Select(layer => layer.Read(Crs, window, _context))],
            () => (barrierLayer, groundLayer) = (_barriers?.Read(Crs, window, _context), _ground?.Read(Crs, window, _context)));

        // Roofs and road gradients need the terrain under the whole of a feature that reaches out of the window.
        var under = window.Copy();
        foreach (var feature in sourceLayers.Append(buildingLayer).Append(barrierLayer).SelectMany(layer => layer?.Features ?? []))
        {
            under.ExpandToInclude(feature.Geometry?.EnvelopeInternal is { } extent && extent.Intersects(window) ? extent : window);
        }

        // An empty window, as over the sea, has no levels and so needs no terrain.
        var isEmpty = sourceLayers.Append(buildingLayer).Append(barrierLayer).All(layer => layer is not { Features.Count: > 0 });
        var model = isEmpty ? null : _terrain?.ModelIn(Crs, under, _context);
        var reader = new SceneReader(_options, model, Fallbacks, _context);
        List<(long, Geometry)> footprints = [];
        List<Obstacle> obstacles = [];
        List<NoiseSource> emitters = [];
        _context.Invoke(
            () => obstacles =
                [.. reader.Buildings(buildingLayer, _tops?.In(Crs, under, _context), footprints), .. reader.Barriers(barrierLayer)],
            () => emitters = _sources.Read(sourceLayers, model));
        Fallbacks.Take(nameof(_options.ZIs), sourceLayers.Any(EmittedLayer.HasZ));
        var scene = new Scene
        {
            Terrain = model ?? TerrainModel.Flat,
            Obstacles = obstacles,
            Ground = reader.Ground(groundLayer),
            GroundFactor = _options.Scene.GroundFactor,
        };
        SourcePlacement.Warn(emitters, scene, _context);
        return new MapContents(scene, emitters, footprints);
    }

    public void Dispose()
    {
        _terrain?.Dispose();
        _tops?.Dispose();
    }

    private Crs ChooseCrs()
    {
        var main = _sources.Layers.Prepend(Buildings).FirstOrDefault(layer => layer is { Extent.IsNull: false }) ?? _sources.Layers[0];
        WorkingCrs.Assign(_context, [Buildings, .. _sources.Layers, _barriers, _ground, Area, Receivers, _terrain, _tops]);
        var crs = _options.Crs is null ? main.Crs! : Crs.Parse(_options.Crs);
        try
        {
            WorkingCrs.RequireMetres(_context, crs, _options.Crs is null ? main.Source : "--crs", WorkingCrs.ExtentIn(main, crs));
        }
        catch (InputException fault) when (_options.Crs is null)
        {
            throw new InputException($"{fault.Message} Or name such a system with --crs, and the layers are reprojected to it.", fault);
        }

        return crs;
    }

    private sealed record Placed(string Source, Envelope Extent) : ISpatialInput
    {
        public Crs? Crs { get; set; }
    }
}
