using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Grids;

namespace NoiseGeo.TownGenerator;

/// <summary>
/// Writes the town of testdata/town, whose README works its results out by hand. Positions here are metres east and north of the
/// crossroads.
/// </summary>
internal static class MadeUpTown
{
    private const double East = -25_000, North = 60_000, HalfWidth = 150, HalfHeight = 120;
    private static readonly GeometryFactory Factory = new();

    // Each block has two columns of buildings, 40 m by 12 m, in three rows of 4, 3 and 2 floors. The south-east one is a park.
    private static readonly Block[] Blocks =
    [
        new("99990100101", 1, 1, 360, 180, [12, 42, 72]),
        new("99990100102", -1, 1, 320, 160, [12, 42, 72]),
        new("99990200101", -1, -1, 540, 270, [22, 52, 92]),
        new("99990200102", 1, -1, 10, 4, []),
    ];

    public static void Write(string folder)
    {
        var crs = Crs.Parse("EPSG:3763");
        Directory.CreateDirectory(folder);
        foreach (var file in Directory.GetFiles(folder).Where(file => !file.EndsWith(".md", StringComparison.Ordinal)))
        {
            File.Delete(file);
        }

        ShapefileWriter.Write(Path.Combine(folder, "buildings.shp"), Buildings(crs));
        GeoPackageWriter.Write(Path.Combine(folder, "subsections.gpkg"), [Subsections(crs)]);
        GeoPackageWriter.Write(Path.Combine(folder, "roads.gpkg"), [Roads(crs)]);
        GeoPackageWriter.Write(Path.Combine(folder, "places.gpkg"), [Places(crs)]);
        var lattice = new Lattice(East - HalfWidth, North - HalfHeight, 10, 10, 31, 25);
        void WriteGrid(string name, Func<double, double> atNorthing) =>
            GeoTiffWriter.Write(Path.Combine(folder, name), Grid.FromFunction(lattice, (_, y) => atNorthing(y - North)), crs);
        WriteGrid("lden.tif", y => 80 - Math.Abs(y) / 4);
        WriteGrid("ln.tif", y => 71 - Math.Abs(y) / 4);
        WriteGrid("dem.tif", Ground);
    }

    private static void Main(string[] arguments) => Write(arguments is [var folder] ? folder : Path.Combine("testdata", "town"));

    private static double Ground(double y) => 100 + y / 50;

    private static Coordinate At(double x, double y) => new(East + x, North + y);

    private static Geometry Box(double x0, double y0, double x1, double y1) => Factory.ToGeometry(new Envelope(At(x0, y0), At(x1, y1)));

    private static OutputLayer Buildings(Crs crs)
    {
        var features =
            from block in Blocks
            from row in Enumerable.Range(0, block.Rows.Length)
            from x in new[] { 15, 75 }
            let y = block.Rows[row]
            let floors = 4 - row
            let isSchool = block == Blocks[1] && row == 2 && x == 75
            select new Feature(
                Box(block.Side * x, block.Half * y, block.Side * (x + 40), block.Half * (y + 12)),
                [isSchool ? "Escola" : "Habitação", floors, Ground(block.Half * (y + 6)) + 3 * floors]);
        return new OutputLayer(
            "buildings", GeometryKind.Polygon, crs,
            [new("uso", FieldType.Text), new("pisos", FieldType.Whole), new("cota", FieldType.Real)], features);
    }

    private static OutputLayer Subsections(Crs crs) => new(
        "subsections", GeometryKind.MultiPolygon, crs,
        [new("BGRI2021", FieldType.Text), new("N_INDIVIDUOS", FieldType.Real), new("N_ALOJAMENTOS_TOTAL", FieldType.Real)],
        Blocks.Select(block =>
            new Feature(Box(0, 0, block.Side * HalfWidth, block.Half * HalfHeight), [block.Code, block.Residents, block.Dwellings])));

    private static OutputLayer Roads(Crs crs)
    {
        string[] periods = ["D", "E", "N"], columns = ["LV", "HGV", "LV_SPD", "HGV_SPD"];
        double[] shares = [1, 0.6, 0.15];
        Feature Road(string name, Coordinate from, Coordinate to, double light, double heavy, double speed) => new(
            Factory.CreateLineString([from, to]),
            [name, .. shares.SelectMany(share => new object[] { light * share, heavy * share, speed, speed })]);
        return new OutputLayer(
            "roads", GeometryKind.Line, crs,
            [new("nome", FieldType.Text),
                .. periods.SelectMany(period => columns.Select(column => new Field($"{column}_{period}", FieldType.Real)))],
            [
                Road("Avenida Central", At(-HalfWidth, 0), At(HalfWidth, 0), 1200, 60, 50),
                Road("Rua da Escola", At(0, -HalfHeight), At(0, HalfHeight), 200, 4, 30),
            ]);
    }

    private static OutputLayer Places(Crs crs) => new("places", GeometryKind.Point, crs, [new("name", FieldType.Text)],
    [
        new Feature(Factory.CreatePoint(At(75, -70)), ["Jardim de São João"]),
        new Feature(Factory.CreatePoint(At(-95, 98)), ["Escola"]),
    ]);

    // Side is 1 for east and −1 for west, Half 1 for north and −1 for south; Rows are the front walls' distances from the avenue.
    private sealed record Block(string Code, int Side, int Half, double Residents, double Dwellings, int[] Rows);
}
