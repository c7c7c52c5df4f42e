using NetTopologySuite.Geometries;
using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>
/// A grid of levels, with everything that is not a level taken out. One read from points or isophones gets its <see cref="Grid"/> in
/// <see cref="WorkingCrs.Resolve"/>.
/// </summary>
internal sealed class NoiseGrid : ISpatialInput
{
    /// <summary>What a facade's own reflection adds to the level in front of it, in dB (APA Directrizes, 4.1).</summary>
    public const double ReflectionGain = 3;

    private Grid? _grid;
    private ILevelShapes? _shapes;

    public NoiseGrid(string source, Grid grid, Crs? crs)
    {
        Source = source;
        _grid = grid;
        Crs = crs;
    }

    private NoiseGrid(string source, ILevelShapes shapes, Crs? crs)
    {
        Source = source;
        _shapes = shapes;
        Crs = crs;
    }

    public string Source { get; }

    public Grid Grid => _grid ?? throw new InvalidOperationException($"{Source} is not a grid until its coordinate system is resolved.");

    public bool IsBuilt => _grid is not null;

    public Crs? Crs { get; set; }

    public GridOrigin Origin { get; set; } = new();

    public Envelope Extent => _shapes?.Extent ?? Grid.Lattice.Extent;

    /// <summary>The options that it was read with.</summary>
    public GridOptions Options { get; private set; } = new();

    /// <summary>Whether --band applies to it.</summary>
    public bool TookBand { get; private init; }

    /// <summary>Whether --level-field applies to it.</summary>
    public bool TookLevelField { get; private init; }

    /// <summary>Reads a raster, points or isophones. The indicator, if any, helps to find its layer, features and field.</summary>
    public static NoiseGrid Read(string text, Indicator? indicator, GridOptions options, JobContext context)
    {
        var source = context.Open(text);
        using var raster = RasterInput.TryOpen(source, options.Band);
        var noise = raster is null
            ? FromShapes(IsophoneChoice.Layer(text, indicator, context), indicator, options, context)
            : FromRaster(source, raster, options, context);
        noise.Options = options;
        noise.Origin = (raster is null ? null : GridOrigin.FromTags(raster.File.Tag)) ?? GridOrigin.FromSummary(source.Path);
        context.Tell(GridOrigin.SummaryKey, noise.Source, noise.Origin.ReflectionName);
        if (noise.Origin.IsRebuilt)
        {
            context.Warn($"{noise.Source} holds estimates that an earlier run rebuilt from isophones or scattered points.");
            context.Tell(GridOrigin.RebuiltKey, noise.Source, new JObject { ["from"] = "earlier_run" });
        }

        return noise;
    }

    /// <summary>Takes points that are a regular grid's nodes as that grid.</summary>
    public void TryAsGrid()
    {
        _grid = _shapes!.AsGrid();
        _shapes = IsBuilt ? null : _shapes;
    }

    /// <summary>Makes the grid of its shapes in a coordinate system, with nodes that line up with the pattern if there is one.</summary>
    public void Build(Crs crs, Lattice? pattern, JobContext context)
    {
        var built = _shapes!.ToGrid(Crs!, crs, pattern);
        _grid = built.Grid;
        _shapes = null;
        Crs = crs;
        if (built.RebuiltFrom is null)
        {
            return;
        }

        var spacing = Math.Max(Grid.Lattice.Dx, Grid.Lattice.Dy);
        if (Grid.Blocks.All(block => Array.TrueForAll(block, float.IsNaN)))
        {
            throw new InputException(FormattableString.Invariant(
                $"{Source} covers no node of a {spacing:0.##} m grid. Check its coordinate system, or give a smaller --rebuild-spacing."));
        }

        Origin = Origin with { IsRebuilt = true };
        context.Warn(FormattableString.Invariant(
            $"{Source} is not a grid. Its levels are estimates, rebuilt on nodes {spacing:0.##} m apart from {built.Account}"));
        context.Tell(GridOrigin.RebuiltKey, Source, new JObject { ["from"] = built.RebuiltFrom, ["spacing_m"] = spacing });
    }

    /// <summary>What to take off this grid to leave the incident sound, in dB: the user's value, else what its origin calls for.</summary>
    public double FacadeCorrection(double? given, JobContext context)
    {
        var reflection = Origin.Reflection;
        var correction = given ?? (reflection == FacadeReflection.Absent ? 0 : ReflectionGain);
        var lacksIt = $"{Source} holds no facade reflection (it was computed without reflections or buildings, or is incident sound)";
        if (reflection == FacadeReflection.Absent && given is null)
        {
            context.Note($"{lacksIt}, so no facade correction is taken off it, in place of the usual 3 dB.");
        }
        else if (reflection == FacadeReflection.Absent && correction > 0)
        {
            context.Warn(FormattableString.Invariant(
                $"{lacksIt}, yet --facade-correction takes {correction} dB off it. Its facade levels are that much too low."));
        }
        else if (reflection == FacadeReflection.Included && correction == 0)
        {
            context.Warn($"{Source} was computed with the facades' reflections, yet --facade-correction is 0. Its facade levels are "
                + "up to 3 dB above the incident sound.");
        }
        else if (reflection == FacadeReflection.Mixed)
        {
            context.Warn(FormattableString.Invariant($"{Source} adds grids with and without facade reflections, and {correction} dB ")
                + "is taken off it all, which is right for one kind only. Compute them alike, or give 'tables' each source's own grid.");
        }

        context.Tell("facade_correction_applied", Source, correction);
        return correction;
    }

    private static NoiseGrid FromRaster(DataSource source, RasterInput raster, GridOptions options, JobContext context)
    {
        var grid = raster.File.Read(null, context.Cancellation);

        // No-data may be named as it is stored, or as it reads after the scale and offset.
        float[] nodata = [.. options.Nodata.SelectMany(value => new[] { (float)value, raster.File.Scaled(value) })];
        LevelCheck.Clean(source.Name, grid.Values, nodata, raster.File.UndeclaredNaN, context);
        return new NoiseGrid(source.Name, grid, raster.File.Crs) { TookBand = source.Peek("band") is null };
    }

    private static NoiseGrid FromShapes(string text, Indicator? indicator, GridOptions options, JobContext context)
    {
        var source = context.Open(text);
        var field = source["field"] ?? options.LevelField;
        var table = source.Content.IsTable ? TableShapes.Open(text, context) : null;
        var places = table is null ? null : new TableShapes(table);
        ILevelShapes shapes;
        Crs? crs;

        // A table of points may be very long, and is streamed.
        if (table is not null && table.Rows.Take(Table.SampleRows).All(row => places!.ShapeOf(row) is null or Point))
        {
            shapes = new PointGrid(table, places!, field, indicator, context);
            crs = places!.Crs;
        }
        else
        {
            var layer = Layers.Read(text, context);
            shapes = layer.Features.All(feature => feature.Geometry is null or IPuntal)
                ? new PointGrid(layer, field, indicator, context)
                : new IsophoneInput(layer, field, indicator, [.. options.Nodata], context);
            crs = layer.Crs;
        }

        if (shapes is PointGrid points)
        {
            LevelCheck.Clean(source.Name, points.Levels, [.. options.Nodata.Select(value => (float)value)], 0, context);
        }

        return new NoiseGrid(source.Name, shapes, crs) { TookLevelField = source.Peek("field") is null };
    }
}
