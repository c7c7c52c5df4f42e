using System.Collections;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Propagation;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Jobs.Maps;

/// <summary>The nodes of a grid, written as one GeoTIFF for each indicator.</summary>
internal sealed class GridReceivers : ReceiverSet
{
    private readonly Lattice lattice;
    private readonly double height;
    private readonly BitArray? within;
    private readonly List<Polygon>? area;
    private readonly Lazy<(MapIndicator Indicator, Grid Grid)[]> grids;

    private GridReceivers(Lattice lattice, List<Polygon>? area, double height, MapMethodSetup setup)
        : base("grid", setup)
    {
        SizeLimits.RequireMemory(
            $"A grid of {lattice.Columns} by {lattice.Rows} nodes", (setup.Present.Count() + 1.0) * sizeof(float) * lattice.Count);
        (this.lattice, this.area, this.height) = (lattice, area, height);
        within = area is null ? null : Mask(area);
        grids = new(() => [.. setup.Present.Select(indicator => (indicator, new Grid(lattice)))]);
    }

    public Envelope Extent => lattice.Extent;

    /// <summary>The grid of --extent, of --area, or of the part of the extent in the area; null for neither.</summary>
    public static GridReceivers? Create(ReceiverOptions options, MapInputs inputs, MapMethodSetup setup, JobContext context)
    {
        var area = inputs.Area is null ? null
            : PolygonInput.Shapes(inputs.Area.Read(inputs.Crs, null, context), context).SelectMany(Planar.Parts<Polygon>).ToList();
        var (step, box) = (options.Spacing, new Envelope());
        if (options.Extent is [var west, var south, var east, var north] && west <= east && south <= north)
        {
            box.Init(west, east, south, north);
        }
        else if (options.Extent.Count > 0)
        {
            throw new InputException("--extent takes xmin,ymin,xmax,ymax, in that order and in the working coordinate system.");
        }
        else if (area is not null)
        {
            area.ForEach(part => box.ExpandToInclude(part.EnvelopeInternal));
            box.Init(Math.Floor(box.MinX / step) * step, Math.Ceiling(box.MaxX / step) * step,
                Math.Floor(box.MinY / step) * step, Math.Ceiling(box.MaxY / step) * step);
        }

        int Nodes(double length) => (int)Math.Min(int.MaxValue, Math.Floor(length / step + 1e-6) + 1);
        var grid = box.IsNull ? null
            : new GridReceivers(
            new Lattice(box.MinX, box.MinY, step, step, Nodes(box.Width), Nodes(box.Height)), area, options.Height, setup);
        return grid?.within?.HasAnySet() == false
            ? throw new InputException($"No node of the grid lies in {inputs.Area!.Source}. Give a smaller --spacing, or check --extent.")
            : grid;
    }

    /// <summary>Tells whether a footprint meets the grid's rectangle and area.</summary>
    public Func<Geometry, bool> Selector()
    {
        var parts = new STRtree<Polygon>();
        area?.ForEach(part => parts.Insert(part.EnvelopeInternal, part));
        return shape =>
            shape.EnvelopeInternal.Intersects(Extent) && (area is null || parts.Query(shape.EnvelopeInternal).Any(shape.Intersects));
    }

    public override IEnumerable<MapTile> Tiles(double size)
    {
        var side = (int)Math.Clamp(Math.Round(size / lattice.Dx), 1, 1024);
        for (var row = 0; row < lattice.Rows; row += side)
        {
            for (var column = 0; column < lattice.Columns; column += side)
            {
                var nodes = Nodes(column, row, side);
                if (nodes.Count() is > 0 and var count)
                {
                    yield return new MapTile($"grid_{column / side}_{row / side}", count, () => [.. nodes.Select(ReceiverAt)], levels =>
                        Store(nodes, levels));
                }
            }
        }
    }

    public override void Write(Func<string, string> pathOf, Crs crs, JobContext context) => context.For(grids.Value.Length, i =>
    {
        var (indicator, grid) = grids.Value[i];
        GeoTiffWriter.Write(pathOf($"{indicator.Name}.tif"), grid, crs, QgisStyles.LevelRaster(indicator.Style), context.Cancellation);
    });

    public override JObject Summary()
    {
        var summary = base.Summary();
        (summary["columns"], summary["rows"], summary["outside_area"]) = (lattice.Columns, lattice.Rows, lattice.Count - Count);
        return summary;
    }

    private Receiver ReceiverAt(int node) => new(lattice.X(node % lattice.Columns), lattice.Y(node / lattice.Columns), height);

    private IEnumerable<int> Nodes(int column, int row, int side) => Enumerable.Range(row, Math.Min(side, lattice.Rows - row))
        .SelectMany(line => Enumerable.Range(line * lattice.Columns + column, Math.Min(side, lattice.Columns - column)))
        .Where(node => within?[node] ?? true);

    private void Store(IEnumerable<int> nodes, ReceiverLevels levels)
    {
        Tally(levels);
        foreach (var (i, node) in nodes.Index())
        {
            foreach (var (indicator, grid) in grids.Value)
            {
                grid.Values[node] = indicator.Of(levels, i) is var level && double.IsFinite(level) ? (float)level : float.NaN;
            }
        }
    }

    /// <summary>The nodes in the area or on its border.</summary>
    private BitArray Mask(List<Polygon> parts)
    {
        var mask = new BitArray(lattice.Count);
        foreach (var part in parts)
        {
            var (box, locator) = (part.EnvelopeInternal, new IndexedPointInAreaLocator(part));
            int Node(double offset, int count) => (int)Math.Clamp(offset / lattice.Dx, 0, count - 1);
            int west = Node(box.MinX - lattice.X0, lattice.Columns), east = Node(box.MaxX - lattice.X0 + lattice.Dx, lattice.Columns);
            for (var row = Node(box.MinY - lattice.Y0, lattice.Rows); row <= Node(box.MaxY - lattice.Y0 + lattice.Dx, lattice.Rows); row++)
            {
                for (int column = west, node = row * lattice.Columns + west; column <= east; column++, node++)
                {
                    mask[node] = mask[node] || locator.Locate(new Coordinate(lattice.X(column), lattice.Y(row))) != Location.Exterior;
                }
            }
        }

        return mask;
    }
}
