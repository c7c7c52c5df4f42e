using NetTopologySuite.Geometries;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Propagation;

namespace NoiseGeo.Jobs.Maps;

/// <summary>All the places where a map is wanted, known before the scene is read.</summary>
internal sealed class MapPlaces
{
    // With a grid, facades are computed for buildings that reach up to this far out of it, in metres, in full.
    private const double Overhang = 250;

    private readonly ReceiverOptions options;
    private readonly MapMethodSetup setup;
    private readonly GridReceivers? grid;
    private readonly PointReceivers? points;

    public MapPlaces(MapOptions map, MapInputs inputs, MapMethodSetup setup, JobContext context)
    {
        (options, this.setup) = (map.Places, setup);
        grid = GridReceivers.Create(options, inputs, setup, context);
        points = inputs.Receivers is null
            ? null : PointReceivers.Read(inputs.Receivers.Read(inputs.Crs, null, context), map, inputs.HasTerrain, setup, context);
        Explained = PathFiles.Choose(options, points?.Receivers ?? []);
        if (grid is null && points is null && Explained is null && !options.Facades)
        {
            throw new InputException("Say where the levels are wanted: --area or --extent for a grid, --receivers, or --facades.");
        }

        if (options.Bands && points is null && !options.Facades)
        {
            context.Warn("--bands is not used: it adds columns to --receivers and --facades.");
        }

        Include(inputs.Area?.Source ?? "--extent", grid?.Extent);
        Include(inputs.Receivers?.Source, points is null ? null : NoiseModel.ExtentOf(points.Receivers));
        Include("--explain", Explained is { } one ? NoiseModel.ExtentOf([one]) : null);
        if (options.Facades)
        {
            var buildings = inputs.Buildings is { Extent.IsNull: false } layer
                ? layer : throw new InputException("--facades needs --buildings.");
            var all = MapLayer.Widened(WorkingCrs.ExtentIn(buildings, inputs.Crs), 1);
            Include(buildings.Source, grid is null ? all : MapLayer.Widened(grid.Extent, Overhang));
        }

        void Include(string? name, Envelope? extent)
        {
            if (extent is not null)
            {
                inputs.RequireOnePlace(name!, extent);
                Extent.ExpandToInclude(extent);
            }
        }
    }

    /// <summary>The rectangle that holds every receiver.</summary>
    public Envelope Extent { get; } = new();

    /// <summary>The receiver whose paths are to be written.</summary>
    public Receiver? Explained { get; }

    /// <summary>The kinds of receivers that were asked for.</summary>
    public List<ReceiverSet> Sets(MapInputs inputs, JobContext context)
    {
        PointReceivers? facades = null;
        if (options.Facades)
        {
            var layer = inputs.Buildings!.Read(inputs.Crs, grid?.Extent, context);
            var footprints = layer.Features.Zip(layer.Features.Count == 0 ? [] : PolygonInput.Shapes(layer, context), (feature, shape) =>
                (feature.Id, Shape: shape!));
            facades = PointReceivers.AlongFacades(
                footprints.Where(building => building.Shape is not null && (grid?.Meets(building.Shape) ?? true)), options, setup);
        }

        return [.. new ReceiverSet?[] { grid, points, facades }.OfType<ReceiverSet>()];
    }
}
