using System.Collections;
using NetTopologySuite.Geometries;
using Newtonsoft.Json.Linq;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Emission.Methods;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Propagation;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Jobs.Maps;

/// <summary>The nodes of a grid, written as one GeoTIFF for each indicator.</summary>
internal sealed class GridReceivers : ReceiverSet
{
    private readonly Lattice _lattice;
    private readonly double _height;
    private readonly GridMask? _area;

    // The tiles that have receivers, by their southmost row.
    private readonly Dictionary<int, List<(MapTile Tile, Square Nodes)>> _strips = [];
    private int _side;

    private GridReceivers(Lattice lattice, List<Polygon>? area, double height, MapMethodSetup setup)
        : base("grid", setup) => (_lattice, _area, _height) = (lattice, area is null ? null : new GridMask(area), height);

    public Envelope Extent => _lattice.Extent;

    public override IEnumerable<PlannedFile> Plan => Setup.Present.Select(indicator => new PlannedFile($"{indicator.Name}.tif"));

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
        return box.IsNull ? null
            : new GridReceivers(new Lattice(box.MinX, box.MinY, step, step, Nodes(box.Width), Nodes(box.Height)), area, options.Height,
                setup);
    }

    /// <summary>Whether a footprint meets the grid's rectangle and area.</summary>
    public bool Meets(Geometry shape) => shape.EnvelopeInternal.Intersects(Extent) && (_area?.Meets(shape) ?? true);

    public override IEnumerable<MapTile> Tiles(double size)
    {
        _side = (int)Math.Clamp(Math.Round(size / _lattice.Dx), 1, 1024);
        _strips.Clear();
        for (var row = 0; row < _lattice.Rows; row += _side)
        {
            _strips[row] = [];
            for (var column = 0; column < _lattice.Columns; column += _side)
            {
                var columns = Math.Min(_side, _lattice.Columns - column);
                var rows = Math.Min(_side, _lattice.Rows - row);
                var square = new Square(column, row, columns, rows, null);
                var box = new Envelope(_lattice.X(column), _lattice.X(column + square.Columns - 1), _lattice.Y(row),
                    _lattice.Y(row + square.Rows - 1));
                if (_area?.Meets(Planar.Factory.ToGeometry(box)) ?? true)
                {
                    Add(_area is null || _area.Covers(box) ? square : Masked(square, _area.Within(box)), box);
                }
            }
        }

        return _strips.Values.SelectMany(strip => strip.Select(tile => tile.Tile)).ToList() is [_, ..] tiles ? tiles
            : throw new InputException("No node of the grid lies in --area. Give a smaller --spacing, or check --extent.");
    }

    /// <summary>Holds one row of tiles at a time, so a grid of any size can be written.</summary>
    public override void Write(Func<MapTile, ReceiverLevels> levelsOf, Func<string, string> pathOf, Crs crs, JobContext context)
    {
        var indicators = Setup.Present.ToList();
        var options = (MapOptions)context.Options;
        var origin = GridOrigin.OfMap(options.Reflections, hasBuildings: options.Scene.Buildings is not null);
        context.For(indicators.Count, index =>
        {
            var (values, first) = (new float[(long)Math.Min(_side, _lattice.Rows) * _lattice.Columns], -1);
            ReadOnlyMemory<float> RowAt(int row)
            {
                if (first != row - row % _side)
                {
                    first = row - row % _side;
                    Array.Fill(values, float.NaN);
                    _strips[first].ForEach(tile => Place(levelsOf(tile.Tile), tile.Nodes, indicators[index], values, tally: index == 0));
                }

                return values.AsMemory((row - first) * _lattice.Columns, _lattice.Columns);
            }

            var style = QgisStyles.LevelRaster(indicators[index].Style, indicators[index].Symbol.In(context.Wishes.Legends));
            GeoTiffWriter.Write(pathOf($"{indicators[index].Name}.tif"), _lattice, RowAt, crs, style, origin.Tags, context.Cancellation);
        });
    }

    public override JObject Summary()
    {
        var summary = base.Summary();
        (summary["columns"], summary["rows"], summary["outside_area"]) = (_lattice.Columns, _lattice.Rows, _lattice.Count - Count);
        return summary;
    }

    private void Add(Square square, Envelope box)
    {
        var count = square.Within is null ? square.Columns * square.Rows : square.Nodes().Count();
        if (count > 0)
        {
            var key = FormattableString.Invariant($"grid_{square.Column / _side}_{square.Row / _side}");
            Receiver[] Receivers() =>
                [.. square.Nodes().Select(node => new Receiver(_lattice.X(node.Column), _lattice.Y(node.Row), _height))];
            _strips[square.Row].Add((new MapTile(key, count, box, false, Receivers), square));
        }
    }

    private Square Masked(Square square, Func<Coordinate, bool> within) => square with
    {
        Within = new BitArray(
            square.Nodes().Select(node => within(new Coordinate(_lattice.X(node.Column), _lattice.Y(node.Row)))).ToArray()),
    };

    private void Place(ReceiverLevels levels, Square square, MapIndicator indicator, float[] strip, bool tally)
    {
        if (tally)
        {
            Tally(levels);
        }

        var next = 0;
        foreach (var (column, row) in square.Nodes())
        {
            strip[(row - square.Row) * _lattice.Columns + column] = (float)indicator.Of(levels, next++);
        }
    }

    /// <summary>A tile's part of the lattice, and which of its nodes are in the area; null for all.</summary>
    private sealed record Square(int Column, int Row, int Columns, int Rows, BitArray? Within)
    {
        public IEnumerable<(int Column, int Row)> Nodes()
        {
            for (var node = 0; node < Columns * Rows; node++)
            {
                if (Within?[node] ?? true)
                {
                    yield return (Column + node % Columns, Row + node / Columns);
                }
            }
        }
    }
}
