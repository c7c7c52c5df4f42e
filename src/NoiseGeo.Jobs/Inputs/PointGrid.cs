using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>Reads a grid given as points: a point layer, or a table of x, y and level.</summary>
internal sealed class PointGrid
{
    private static readonly string[] NotLevels = ["id", "fid", "objectid", "ogc_fid", "gid", "cat", ""];
    private static readonly string[] Units = ["dB", "dBA", "dB(A)"];
    private readonly List<double> _x = [], _y = [];
    private readonly List<float> _levels = [];

    public static NoiseGrid Read(string source, string? field, Indicator? indicator, JobContext context)
    {
        var points = new PointGrid();
        var name = context.Open(source).Name;
        var crs = context.Open(source).Content.IsTable ? points.FromTable(source, field, indicator, context)
            : points.FromLayer(source, field, indicator, context);
        if (crs is not null && points._x.Count > 0)
        {
            WorkingCrs.RequireMetres(context, crs, name, new Envelope(points._x.Min(), points._x.Max(), points._y.Min(), points._y.Max()));
        }

        try
        {
            return new NoiseGrid(name, LatticeRecovery.ToGrid(
                CollectionsMarshal.AsSpan(points._x), CollectionsMarshal.AsSpan(points._y),
                CollectionsMarshal.AsSpan(points._levels)), crs);
        }
        catch (InputException failure)
        {
            throw new InputException($"{name}: {failure.Message}", failure);
        }
    }

    // The column named like the indicator, else the only one that may hold numbers and is no coordinate or key; −1 if there is none.
    private static int Choose(
        string source, string[] names, Func<int, IEnumerable<object?>> sample, Indicator? indicator, JobContext context)
    {
        var bare = Array.ConvertAll(names, Interim.Bare);
        bool IsText(int i) => sample(i).Where(value => !NumberText.IsBlank(Attributes.AsText(value))).ToList() is [_, ..] filled
            && filled.TrueForAll(value => Interim.AsNumber(value, Units) is null);
        var candidates = Enumerable.Range(0, names.Length).Where(i => !NotLevels.Contains(bare[i]) && !IsText(i))
            .Where(i => !TableShapes.IsCoordinate(new Heading(names[i]))).ToList();
        var named = indicator is { } known ? Names.IndexOf(bare, NamesOf(known)) : -1;
        var chosen = named >= 0 ? named : candidates.Count <= 1 ? candidates.SingleOrDefault(-1) : throw new InputException(
            $"{source}: several fields could hold the level: {Names.Some(candidates.Select(i => names[i]), 50)}. Choose one with "
            + "--level-field.");
        if (chosen >= 0 && named < 0 && indicator is not null
            && Enum.GetValues<Indicator>().Any(other => NamesOf(other).Contains(bare[chosen])))
        {
            context.Warn($"{source} is read as {indicator}, and its only level is named {names[chosen]}. Are the indicators swapped?");
        }
        else if (chosen >= 0)
        {
            context.Note($"{source}: levels from the field {names[chosen]}.");
        }

        return chosen;
    }

    private static string[] NamesOf(Indicator indicator) =>
        [indicator.Key(), indicator switch { Indicator.Ln => "lnight", Indicator.Ld => "lday", Indicator.Le => "levening", _ => "l_den" }];

    private Crs? FromTable(string source, string? field, Indicator? indicator, JobContext context)
    {
        var table = TableShapes.Open(source, context);
        var shapes = new TableShapes(table);
        var sample = table.Rows.Take(Table.SampleRows).ToList();
        var level = field is not null ? table.Require(field, "--level-field") : Choose(
            table.Source, [.. table.Columns.Select((name, i) => shapes.IsPlace(i) ? "" : name)],
            i => sample.Select(row => row[i]), indicator, context);
        if (level < 0)
        {
            throw new InputException($"{table.Source} has no column of levels. Its columns are: {Names.Some(table.Columns, 50)}.");
        }

        foreach (var row in table.Rows)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Add(shapes.Position(row), table.Number(row, level, Quantity.Level));
        }

        return shapes.Crs;
    }

    private Crs? FromLayer(string source, string? field, Indicator? indicator, JobContext context)
    {
        var layer = Layers.Read(source, context);
        if (layer.Features.FirstOrDefault(feature => feature.Geometry is not (null or IPuntal)) is { } other)
        {
            throw new InputException(
                $"{layer.Source}, feature {other.Id}, is a {other.Geometry!.GeometryType}. A noise grid is a raster or points, "
                + "not isophones.");
        }

        var isZ = field is "z" or "Z" && layer.Find(field) < 0;
        var level = isZ ? -1 : field is not null ? layer.Require(field, "--level-field") : Choose(
            layer.Source, [.. layer.Fields.Select(column => column.Name)],
            i => layer.Features.Take(Table.SampleRows).Select(feature => feature.Values[i]), indicator, context);
        if (level < 0 && !isZ)
        {
            throw new InputException(
                $"{layer.Source} has no field of levels. Name one, or Z, with --level-field. Its fields are: {layer.FieldList()}.");
        }

        foreach (var feature in layer.Features)
        {
            foreach (var point in feature.Geometry?.Coordinates ?? [])
            {
                Add(point, isZ ? point.Z : layer.Number(feature, level, Units));
            }
        }

        return layer.Crs;
    }

    private void Add(Coordinate point, double? level)
    {
        _x.Add(point.X);
        _y.Add(point.Y);
        // A point with no level is counted with the impossible ones.
        _levels.Add((float)(level ?? double.NegativeInfinity));
    }
}
