using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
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

    private readonly MapOptions options;
    private readonly JobContext context;
    private readonly MapSources sources;
    private readonly MapLayer? barriers, ground;
    private readonly SurfaceInput? terrain, tops;

    public MapInputs(MapOptions options, JobContext context)
    {
        (this.options, this.context) = (options, context);
        MapLayer? Open(string? source, bool whole = false) => MapLayer.Open(source, context, options.MaxDistance + Astray, whole);
        sources = new MapSources(options, context, source => Open(source));
        (Buildings, barriers, ground) = (Open(options.Scene.Buildings), Open(options.Scene.Barriers), Open(options.Scene.Ground));
        (Area, Receivers) = (Open(options.Places.Area), Open(options.Places.Receivers, whole: true));
        if (options.Scene.Terrain is not null && options.Heights.Dem is not null)
        {
            throw new InputException("--dem and --terrain are two ways to give the terrain. Give one of them.");
        }

        try
        {
            terrain = SurfaceInput.OpenTerrain(options.Heights with { Dem = options.Heights.Dem ?? options.Scene.Terrain }, context);
            tops = SurfaceInput.OpenTops(options.Heights);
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

    public bool HasTerrain => terrain is not null;

    /// <summary>Whether any source has a day, an evening and a night.</summary>
    public bool[] Periods => sources.Periods;

    /// <summary>Refuses layers that lie far from each other or from the receivers, printing the extents.</summary>
    public void RequireOnePlace(string receiversName, Envelope receivers)
    {
        var places = new Placed(receiversName, receivers) { Crs = Crs };
        var scene = receivers.Copy();
        foreach (var layer in sources.Layers.Concat(new[] { Buildings, barriers, ground }.OfType<MapLayer>())
            .Where(layer => !layer.Extent.IsNull))
        {
            var extent = WorkingCrs.ExtentIn(layer, Crs);
            if (!extent.Intersects(MapLayer.Widened(receivers, options.MaxDistance + Astray)))
            {
                WorkingCrs.RequireOverlap(places, layer);
            }

            scene.ExpandToInclude(extent);
        }

        foreach (var surface in new[] { terrain, tops }.OfType<SurfaceInput>()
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
        context.Invoke(
            () => buildingLayer = Buildings?.Read(Crs, window, context),
            () => sourceLayers = [.. sources.Layers.Select(layer => layer.Read(Crs, window, context))],
            () => (barrierLayer, groundLayer) = (barriers?.Read(Crs, window, context), ground?.Read(Crs, window, context)));

        // Roofs and road gradients need the terrain under the whole of a feature that reaches out of the window.
        var under = window.Copy();
        foreach (var feature in sourceLayers.Append(buildingLayer).Append(barrierLayer).SelectMany(layer => layer?.Features ?? []))
        {
            under.ExpandToInclude(feature.Geometry?.EnvelopeInternal is { } extent && extent.Intersects(window) ? extent : window);
        }

        // An empty window, as over the sea, has no levels and so needs no terrain.
        var isEmpty = sourceLayers.Append(buildingLayer).Append(barrierLayer).All(layer => layer is not { Features.Count: > 0 });
        var model = isEmpty ? null : terrain?.ModelIn(Crs, under, context);
        var reader = new SceneReader(options, model, context);
        List<(long, Geometry)> footprints = [];
        List<Obstacle> obstacles = [];
        List<NoiseSource> emitters = [];
        context.Invoke(
            () => obstacles =
                [.. reader.Buildings(buildingLayer, tops?.In(Crs, under, context), footprints), .. reader.Barriers(barrierLayer)],
            () => emitters = sources.Read(sourceLayers, model));
        var scene = new Scene
        {
            Terrain = model ?? TerrainModel.Flat,
            Obstacles = obstacles,
            Ground = reader.Ground(groundLayer),
            GroundFactor = options.Scene.GroundFactor,
        };
        SourcePlacement.Warn(emitters, scene, context);
        return new MapContents(scene, emitters, footprints);
    }

    public void Dispose()
    {
        terrain?.Dispose();
        tops?.Dispose();
    }

    private Crs ChooseCrs()
    {
        var main = sources.Layers.Prepend(Buildings).FirstOrDefault(layer => layer is { Extent.IsNull: false }) ?? sources.Layers[0];
        WorkingCrs.Assign(context, [Buildings, .. sources.Layers, barriers, ground, Area, Receivers, terrain, tops]);
        var crs = options.Crs is null ? main.Crs! : Crs.Parse(options.Crs);
        try
        {
            WorkingCrs.RequireMetres(context, crs, options.Crs is null ? main.Source : "--crs", WorkingCrs.ExtentIn(main, crs));
        }
        catch (InputException fault) when (options.Crs is null)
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
