using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Tables;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>Reads points from a layer, or from a table with columns x and y.</summary>
internal static class PointInput
{
    public static readonly string[] XNames = ["x", "easting", "east", "coord_x", "x_coord", "xcoord", "point_x", "x_m", "este"];
    public static readonly string[] YNames = ["y", "northing", "north", "coord_y", "y_coord", "ycoord", "point_y", "y_m", "norte"];

    /// <summary>A table's columns become fields, all of them text, and its line numbers the features' ids. Its points are 2D.</summary>
    public static FeatureLayer Read(string source, JobContext context)
    {
        if (!Table.IsTableFile(source))
        {
            return VectorReader.Read(source, context.Cancellation);
        }

        var table = Open(source);
        var (x, y) = Axes(table);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var fields =
            table.Columns.Select(name => new Field(Names.Unique(name.Length > 0 ? name : "field", taken), FieldType.Text)).ToList();
        var features = table.Rows.Select(row => new Feature(
            Planar.Factory.CreatePoint(Position(table, row, x, y)), [.. fields.Select((_, i) => row[i].Length > 0 ? row[i] : null)])
        { Id = row.Line });
        return new FeatureLayer(table.Source, CrsOf(source), fields, [.. features]);
    }

    public static Table Open(string source) => Table.Open(source, [.. XNames, .. YNames]);

    /// <summary>The columns of x and y: the first two in a table with no header.</summary>
    public static (int X, int Y) Axes(Table table) =>
        !table.HasHeader && table.Columns.Length >= 2 ? (0, 1)
            : (table.Find(XNames), table.Find(YNames)) is ( >= 0, >= 0) and var axes ? axes
            : throw new InputException($"{table.Source} needs columns named x and y. Its columns are: {Names.Some(table.Columns, 50)}.");

    public static Coordinate Position(Table table, TableRow row, int x, int y) => new(
        table.Number(row, x, "m") ?? throw table.Error(row, x, "the coordinate is missing"),
        table.Number(row, y, "m") ?? throw table.Error(row, y, "the coordinate is missing"));

    /// <summary>A table's coordinate system: from <c>path|crs=</c>, or from a .prj beside it.</summary>
    public static Crs? CrsOf(string text)
    {
        var source = new DataSource(text);
        return source.Crs
            ?? (Path.ChangeExtension(source.Path, ".prj") is var prj && File.Exists(prj) ? Crs.Parse(TextFile.ReadAll(prj)) : null);
    }
}
