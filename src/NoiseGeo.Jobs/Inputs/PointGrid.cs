using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Mapping;
using NoiseGeo.Propagation.Spatial;
using NoiseGeo.Rebuilding;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>Levels at points, from a layer or a table. They are a grid's nodes, or else a surface is rebuilt between them.</summary>
internal sealed class PointGrid : ILevelShapes
{
    private static readonly string[] Keys = ["id", "fid", "objectid", "ogcfid", "gid", "cat", "idreceiver", ""];

    // Z and ELEV are not among them, since programs put levels there.
    private static readonly Column Altitude =
        new("altitude|alt|elevation|cota|altura|height|Höhe|hauteur|ground|terrain|terreno|dem|dtm|mdt", Quantity.Length);

    private readonly RecordSet _records;
    private readonly JobContext _context;
    private readonly List<double> _x = [];
    private readonly List<double> _y = [];
    private readonly List<float> _levels = [];
    private readonly List<long> _ids = [];

    // The lattice of which the points are a sample, if they are one.
    private Lattice? _sampled;

    public PointGrid(Table table, TableShapes shapes, string? field, Indicator? indicator, JobContext context)
    {
        _records = table;
        _context = context;
        var level = field is null ? Choose(shapes.IsPlace, indicator) : table.Require(field, "--level-field", Quantity.Level);
        foreach (var row in table.Rows)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Add(row.Line, shapes.Position(row), table.Number(row, level, Quantity.Level));
        }
    }

    public PointGrid(FeatureLayer layer, string? field, Indicator? indicator, JobContext context)
    {
        _records = new LayerRecords(layer);
        _context = context;
        var isZ = field is "z" or "Z" && _records.FindAny(field) < 0;
        var level = -1;
        if (!isZ)
        {
            level = field is null ? Choose(_ => false, indicator) : _records.Require(field, "--level-field", Quantity.Level);
        }

        foreach (var feature in layer.Features)
        {
            foreach (var point in feature.Geometry?.Coordinates ?? [])
            {
                Add(feature.Id, point, isZ ? point.Z : _records.Number(feature, level, Quantity.Level));
            }
        }

        var placeless = layer.Features.Where(feature => feature.Geometry is null).Select(feature => feature.Id).ToList();
        if (placeless.Count > 0)
        {
            context.Warn($"{layer.Source}: {placeless.Count} features have no point, and are left out. Ids: {Names.Some(placeless)}.");
        }
    }

    public Envelope Extent { get; } = new();

    public Span<float> Levels => CollectionsMarshal.AsSpan(_levels);

    private Span<double> X => CollectionsMarshal.AsSpan(_x);

    private Span<double> Y => CollectionsMarshal.AsSpan(_y);

    /// <summary>Whether a heading is that of a key or a coordinate, and so not of a value.</summary>
    public static bool IsKey(Heading heading) => Keys.Contains(heading.Name) || TableShapes.IsCoordinate(heading);

    /// <summary>Says where the levels were found, or warns if that place is named after another indicator.</summary>
    public static void TellField(string source, string place, string heading, Indicator? indicator, JobContext context)
    {
        var named = IndicatorWords.In(heading);
        if (named is not null && indicator is not null && named != indicator)
        {
            context.Warn($"{source} is read as {indicator}, and its only level is named {heading}. Are the indicators swapped?");
        }
        else
        {
            context.Note($"{source}: levels from {place}.");
        }
    }

    public Grid? AsGrid()
    {
        var lattice = LatticeRecovery.Find(X, Y);
        if (lattice is not null && new Occupancy(lattice, X, Y).IsGrid)
        {
            var grid = LatticeRecovery.Place(lattice, X, Y, Levels, out var clash);
            return clash is null ? grid : throw TwoValues(clash.Value);
        }

        if (StrayPoints.Find(X, Y) is { } strays)
        {
            throw Strays(strays.Points, strays.Lattice);
        }

        // Points with whole coordinates lie on a 1 m lattice too, but fill next to none of it.
        const double LeastFilled = 0.03;
        const int FewPoints = 100;
        _sampled = _x.Count > FewPoints && _x.Count >= LeastFilled * lattice?.Count ? lattice : null;
        return null;
    }

    public ShapeGrid ToGrid(Crs from, Crs to, Lattice? pattern)
    {
        if (!from.SameAs(to))
        {
            using var transform = new CrsTransform(from, to);
            if (!transform.Apply(X, Y))
            {
                throw new InputException(
                    $"{_records.Source}: its points cannot be moved from {from} to {to}. Is its coordinate system right?");
            }

            // A grid that was saved in another system is a grid again in its own.
            if (AsGrid() is { } grid)
            {
                return new ShapeGrid(grid);
            }
        }

        var places = _x.Zip(_y, (x, y) => new Point2(x, y)).ToList();
        var surface = new PointSurface(places, _levels, _context.Cancellation);
        if (surface.Clash is { } clash)
        {
            throw TwoValues(clash);
        }

        if (surface.IsEmpty)
        {
            throw new InputException($"{_records.Source}: its points lie on one line, so they make neither a grid nor a surface. Give "
                + "points that cover the area; receivers on facades go in --facade-levels.");
        }

        WarnOfMixedHeights();
        var extent = new Envelope(_x.Min(), _x.Max(), _y.Min(), _y.Max());
        var lattice = NoiseGrids.Enclose(_records.Source, pattern ?? _sampled ?? NoiseGrids.UsualPattern, extent);
        var account = FormattableString.Invariant(
            $"{places.Count} scattered points. Ground outside them, or between points over {surface.Reach:0} m apart, has no level.");
        return new ShapeGrid(surface.Rebuild(lattice, _context.Cancellation), "points", account);
    }

    // The column named like the indicator, else the only one that may hold numbers and is no coordinate or key.
    private int Choose(Func<int, bool> isPlace, Indicator? indicator)
    {
        var headings = _records.Headings;
        var names = indicator is null ? null : string.Join('|', IndicatorWords.Of(indicator.Value));
        var chosen = names is null ? -1 : _records.Find(new Column(names, Quantity.Level));
        if (chosen >= 0 && _records.Namesakes(chosen).Count > 1)
        {
            throw SeveralLevels(_records.Namesakes(chosen));
        }

        if (chosen < 0)
        {
            var sample = _records.Records.Take(Table.SampleRows).ToList();
            var candidates = Enumerable.Range(0, headings.Count)
                .Where(column => !isPlace(column) && !IsKey(headings[column]) && !IsText(sample, column)).ToList();
            chosen = candidates.Count switch
            {
                0 => throw new InputException(
                    $"{_records.Source} has no {_records.ColumnNoun} of levels. Name one, or Z, with --level-field. {_records.Listing}"),
                1 => candidates[0],
                _ => throw SeveralLevels(candidates.Select(column => headings[column])),
            };
            WarnIfAltitude(headings[chosen]);
        }

        TellField(_records.Source, $"the field {headings[chosen]}", headings[chosen].Written, indicator, _context);
        return chosen;
    }

    private void WarnIfAltitude(Heading heading)
    {
        if (Resemblance.Holds(heading, Altitude) && heading.UnitOf(UnitKind.Level) is null && IndicatorWords.In(heading.Written) is null)
        {
            _context.Warn($"{_records.Source}: its only {_records.ColumnNoun} of numbers, {heading}, is read as the level, but is named "
                + "like an altitude or a height. Name the level, or Z, with --level-field.");
        }
    }

    private static bool IsText(List<Record> sample, int column)
    {
        var filled = sample.Select(record => RecordSet.Text(record, column)).OfType<string>().ToList();
        return filled.Count > 0 && filled.TrueForAll(text => NumberCells.Parse(text, Quantity.Level) is null);
    }

    private void Add(long id, Coordinate point, double? level)
    {
        _ids.Add(id);
        _x.Add(point.X);
        _y.Add(point.Y);
        Extent.ExpandToInclude(point);

        // A point with no level is counted with the impossible ones.
        _levels.Add((float)(level ?? double.NegativeInfinity));
    }

    private string Describe(int point) =>
        FormattableString.Invariant($"{(_records.IsTable ? "line" : "feature")} {_ids[point]} at ({_x[point]:0.###}, {_y[point]:0.###})");

    private InputException SeveralLevels(IEnumerable<Heading> headings) => new(
        $"{_records.Source}: several {_records.ColumnNoun}s could hold the level: {Names.Some(headings, 50)}. "
        + "Choose one with --level-field.");

    /// <summary>One surface is drawn through all the points, which is a map only if they are at one height.</summary>
    private void WarnOfMixedHeights()
    {
        var column = _records.Find(new Column("height|altura", Quantity.Length));
        if (column < 0)
        {
            return;
        }

        var heights = _records.Records.Select(record => _records.NumberOrNull(record, column, Quantity.Length)).Distinct().ToList();
        if (heights.Max() - heights.Min() > MapValidation.HeightTolerance)
        {
            _context.Warn(FormattableString.Invariant(
                $"{_records.Source}: its points are from {heights.Min():0.##} to {heights.Max():0.##} m high, ")
                + "and are joined into one surface all the same. Keep one height with |subset=.");
        }
    }

    private InputException TwoValues(int point) => new(
        $"{_records.Source}, {Describe(point)}: the point has two values. Keep one height and one period, for example with |subset=.");

    private InputException Strays(List<int> points, Lattice lattice)
    {
        var spacing = FormattableString.Invariant($"{lattice.Dx:0.###} by {lattice.Dy:0.###} m");
        var counted = points.Count == 1 ? "1 point that is" : $"{points.Count} points that are";
        return new InputException($"{_records.Source} is a regular grid of {spacing}, but for {counted} out of line: "
            + $"{Names.Some(points.Select(Describe))}. Correct or remove each.");
    }
}
