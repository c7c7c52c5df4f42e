using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;

namespace NoiseGeo.Jobs.Records;

/// <summary>Where a table's rows are: its columns of x and y, of longitude and latitude, or of WKT. One thread at a time.</summary>
internal sealed class TableShapes
{
    // PostGIS writes a shape's system before it, as in SRID=3763;POINT(1 2).
    private const string Srid = "SRID=";

    // M and P are the Portuguese names, for the distances to the meridian and to its perpendicular.
    private static readonly (Column X, Column Y, bool AreDegrees)[] Pairs =
    [
        (Axis("x|easting|east|coord_x|x_coord|x_coordinate|coordenada_x|point_x|pos_x|este|leste|Rechtswert|Ostwert|Ost"),
            Axis("y|northing|north|coord_y|y_coord|y_coordinate|coordenada_y|point_y|pos_y|norte|Hochwert|Nordwert|Nord"), false),
        (Axis("M|coord_m|coordenada_m"), Axis("P|coord_p|coordenada_p"), false),
        (Axis("E"), Axis("N"), false),
        (Axis("lon|long|lng|longitude|longitud"), Axis("lat|latitude|latitud"), true),
    ];

    private static readonly Column Wkt = new("WKT|wkt_geom|geometry|geom|the_geom|geometria|shape");

    private readonly Table _table;
    private readonly int _x = -1;
    private readonly int _y = -1;
    private readonly int _wkt = -1;
    private readonly bool _areDegrees;
    private readonly WktCodec _reader = new();

    // A heading in feet is converted to metres, which a system in feet must have back.
    private readonly double _metresPerUnit = 1;

    /// <summary>Finds the columns. Without a header they are the first two.</summary>
    public TableShapes(Table table)
    {
        _table = table;
        var pair = Array.FindIndex(Pairs, pair => Has(pair.X) && Has(pair.Y));
        var wkt = table.Find(Wkt);
        var firstWkt = FirstWkt(table, wkt);

        // Lines and polygons may have their centre beside them.
        var prefersWkt = firstWkt is not null && (pair < 0 || !firstWkt.Contains("POINT", IgnoringCase));
        if (!table.HasHeader && table.Columns.Length >= 2)
        {
            (_x, _y) = (0, 1);
        }
        else if (prefersWkt)
        {
            _wkt = wkt;
        }
        else if (pair >= 0)
        {
            (_x, _y) = (table.Find(Pairs[pair].X), table.Find(Pairs[pair].Y));
            _areDegrees = Pairs[pair].AreDegrees;
        }
        else
        {
            (_x, _y, _areDegrees) = FindQualified(table);
        }

        Crs = FindCrs();
        if (_wkt < 0 && Crs is { IsGeographic: false } && table.Headings[_x].UnitOf(UnitKind.Length) is not null)
        {
            _metresPerUnit = Crs.MetresPerUnit;
        }

        bool Has(Column column) => table.Headings.Any(heading => IsAxis(heading, column));
    }

    /// <summary>Names that tell a header with coordinates from a title.</summary>
    public static IEnumerable<string> HeaderNames => Pairs.SelectMany(pair => pair.X.Names.Concat(pair.Y.Names))
        .Where(name => name is not ("M" or "P" or "E" or "N")).Concat(Wkt.Names);

    /// <summary>The columns of x and y under their usual names.</summary>
    public static Column[] PlainAxes => [Pairs[0].X, Pairs[0].Y];

    /// <summary>From <c>|crs=</c>, a .prj beside the table, or an SRID in its WKT; WGS 84 for longitude and latitude with none.</summary>
    public Crs? Crs { get; }

    private static StringComparison IgnoringCase => StringComparison.OrdinalIgnoreCase;

    public static Table Open(string text, IReadContext context, params IEnumerable<string> expected) =>
        Table.Open(text, context, HeaderNames.Concat(expected));

    /// <summary>Whether a column is one of those that the places come from.</summary>
    public bool IsPlace(int column) => column == _x || column == _y || column == _wkt;

    /// <summary>Whether a heading is that of a coordinate or of WKT, whether or not the places come from it.</summary>
    public static bool IsCoordinate(Heading heading) =>
        IsAxis(heading, Wkt) || Pairs.Where(pair => pair.X.Name != "E").Any(pair => IsAxis(heading, pair.X) || IsAxis(heading, pair.Y));

    /// <summary>A row's shape; null if its cell of WKT is empty. Points from x and y are 2D.</summary>
    public Geometry? ShapeOf(TableRow row)
    {
        if (_wkt < 0)
        {
            return Planar.Factory.CreatePoint(Position(row));
        }

        if (NumberText.IsBlank(row[_wkt]))
        {
            return null;
        }

        var wkt = row[_wkt].StartsWith(Srid, IgnoringCase) ? row[_wkt].Split(';', 2)[^1] : row[_wkt];
        return _reader.TryRead(wkt, out var shape)
            ? shape
            : throw new InputException($"{_table.Place(row)}: its WKT cannot be read. Correct it; a spreadsheet may have cut it short.");
    }

    /// <summary>The place of a row that must be one point.</summary>
    public Coordinate Position(TableRow row)
    {
        if (_wkt < 0)
        {
            return new Coordinate(Ordinate(row, _x), Ordinate(row, _y));
        }

        return ShapeOf(row) is IPuntal and Geometry { NumPoints: 1 } point
            ? point.Coordinate
            : throw new InputException($"{_table.Place(row)}: its WKT is not one point.");
    }

    /// <summary>
    /// The table as a layer, with its columns as fields of text. A feature's id is its line; in a table of WKT it is its number from 1,
    /// as QGIS shows it.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="shapes">Its places; null for a layer without shapes.</param>
    public static FeatureLayer AsLayer(Table table, TableShapes? shapes)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var names = Array.ConvertAll(table.Columns, name => Names.Unique(name.Length > 0 ? name : "field", taken));
        var idsAreLines = shapes is not { _wkt: >= 0 };
        var features = new List<Feature>();
        foreach (var row in table.Rows)
        {
            object?[] values = [.. names.Select((_, column) => row[column].Length > 0 ? row[column] : null)];
            features.Add(new Feature(shapes?.ShapeOf(row), values) { Id = idsAreLines ? row.Line : features.Count + 1 });
        }

        var fields = Array.ConvertAll(names, name => new Field(name, FieldType.Text));
        return new FeatureLayer(table.Source, shapes?.Crs, fields, features)
        {
            Origin = new TableOrigin(table.Columns, table.Units?.Cells ?? [], table.HasCommaDelimiter, idsAreLines),
        };
    }

    private static Column Axis(string names) => new(names, Quantity.Coordinate);

    private static bool IsAxis(Heading heading, Column axis) =>
        axis.Names.Select(Heading.KeyOf).Any(key => heading.Name == key || heading.IsWithUnit(key, axis.Quantity));

    // Two headings that differ only in the axis, as X_ETRS89 and Y_ETRS89 or "GPS lon" and "GPS lat" do.
    private static (int X, int Y, bool AreDegrees) FindQualified(Table table)
    {
        var columns = Enumerable.Range(0, table.Headings.Count).ToList();
        var found = (
            from pair in Pairs
            where pair.X.Name != "E"
            from x in columns
            let qualifier = BesideAxis(table.Headings[x], pair.X)
            from y in columns
            where qualifier is not null && qualifier == BesideAxis(table.Headings[y], pair.Y)
            select (X: x, Y: y, pair.AreDegrees)).ToList();
        if (found.Count != 1)
        {
            throw new InputException(
                $"{table.Source} needs columns named x and y (or M and P, lon and lat), or one of WKT. {table.Listing}");
        }

        // So that they count as read.
        table.FindAny(table.Headings[found[0].X].Written);
        table.FindAny(table.Headings[found[0].Y].Written);
        return found[0];
    }

    // The heading's other words; null unless just one names the axis.
    private static string? BesideAxis(Heading heading, Column axis)
    {
        var words = Resemblance.WordsOf(heading.Label);
        var others = words.Where(word => !axis.Names.Select(Heading.KeyOf).Contains(word)).ToList();
        return others.Count == words.Length - 1 ? string.Join(' ', others) : null;
    }

    /// <summary>The first cell of a column that looks like WKT, past any that are blank, empty shapes or mistakes; null for none.</summary>
    private static string? FirstWkt(Table table, int column)
    {
        var cells = table.Rows.Take(column < 0 ? 0 : Table.SampleRows).Select(row => row[column]);
        return cells.FirstOrDefault(cell => cell.EndsWith(')') && char.IsAsciiLetter(cell[0]));
    }

    private double Ordinate(TableRow row, int column) =>
        _table.Number(row, column, Quantity.Coordinate) / _metresPerUnit ?? throw _table.Error(row, column, "the coordinate is missing");

    private Crs? FindCrs()
    {
        if (_table.Input.Crs is { } given)
        {
            return given;
        }

        if (_table.Input.Content.Beside(".prj") is { } prj)
        {
            return Crs.Parse(TextFile.ReadAll(prj));
        }

        if (_wkt >= 0)
        {
            var first = FirstWkt(_table, _wkt)!;
            return first.StartsWith(Srid, IgnoringCase) ? Crs.Parse($"EPSG:{first[Srid.Length..].Split(';')[0]}") : null;
        }

        var earth = new Envelope(-180, 180, -90, 90);
        var areOnEarth = _areDegrees && _table.Rows.Take(Table.SampleRows).All(row => earth.Contains(Position(row)));
        return areOnEarth ? Crs.Parse("EPSG:4326") : null;
    }
}
