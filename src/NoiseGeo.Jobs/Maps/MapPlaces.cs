using NetTopologySuite.Geometries;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Propagation;

namespace NoiseGeo.Jobs.Maps;

/// <summary>All the places where a map is wanted, known before the scene is read.</summary>
internal sealed class MapPlaces
{
    // With a grid, facades are computed for buildings that reach up to this far out of it, in metres, in full.
    private const double Overhang = 250;

    private readonly ReceiverOptions _options;
    private readonly MapMethodSetup _setup;
    private readonly GridReceivers? _grid;
    private readonly PointReceivers? _points;

    public MapPlaces(MapOptions map, MapInputs inputs, MapMethodSetup setup, JobContext context)
    {
        (_options, _setup) = (map.Places, setup);
        _grid = GridReceivers.Create(_options, inputs, setup, context);
        _points = inputs.Receivers is null
            ? null : PointReceivers.Read(inputs.Receivers.Read(inputs.Crs, null, context), map, inputs.HasTerrain, setup, context);
        Explained = PathFiles.Choose(_options, _points?.Receivers ?? []);
        if (_grid is null && _points is null && Explained is null && !_options.Facades)
        {
            throw new InputException("Say where the levels are wanted: --area or --extent for a grid, --receivers, or --facades.");
        }

        var explainsNewPlace = _options.Explain.Count == 2 && _points?.Receivers.Contains(Explained!.Value) != true;
        var takesUsualHeight = _grid is not null || _options.Facades || explainsNewPlace || _points?.TakesUsualHeight == true;
        context.Use.OnlyIf(takesUsualHeight, "every receiver has a height of its own", nameof(_options.Height));
        inputs.Fallbacks.Take(nameof(map.ZIs), _points?.TakesZ == true);

        Include(inputs.Area?.Source ?? "--extent", _grid?.Extent);
        Include(inputs.Receivers?.Source, _points is null ? null : NoiseModel.ExtentOf(_points.Receivers));
        Include("--explain", Explained is { } one ? NoiseModel.ExtentOf([one]) : null);
        if (_options.Facades)
        {
            var buildings = inputs.Buildings is { Extent.IsNull: false } layer
                ? layer : throw new InputException("--facades needs --buildings.");
            var all = MapLayer.Widened(WorkingCrs.ExtentIn(buildings, inputs.Crs), 1);
            Include(buildings.Source, _grid is null ? all : MapLayer.Widened(_grid.Extent, Overhang));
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
        if (_options.Facades)
        {
            var layer = inputs.Buildings!.Read(inputs.Crs, _grid?.Extent, context);
            var footprints = layer.Features.Zip(layer.Features.Count == 0 ? [] : PolygonInput.Shapes(layer, context), (feature, shape) =>
                (feature.Id, Shape: shape!));
            facades = PointReceivers.AlongFacades(
                footprints.Where(building => building.Shape is not null && (_grid?.Meets(building.Shape) ?? true)), _options, _setup);
        }

        return [.. new ReceiverSet?[] { _grid, _points, facades }.OfType<ReceiverSet>()];
    }
}
