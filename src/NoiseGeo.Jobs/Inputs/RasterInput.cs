using System.Runtime.InteropServices;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>A user's raster. A grid in text is first copied in the one form that every GDAL reads right.</summary>
internal sealed class RasterInput(RasterFile file, string? scratch) : IDisposable
{
    private const string ExportAgain = "Export or copy it again";

    private static readonly Column Altitude = new("z|cota|altitude|elevation|elev", Quantity.Length);

    // A text with one of these names that holds no table is taken for a raster gone wrong.
    private static readonly string[] BinaryExtensions = [".tif", ".tiff", ".img"];

    public RasterFile File { get; } = file;

    /// <summary>Opens a source as a raster; null when it is a table or a vector layer.</summary>
    public static RasterInput? TryOpen(DataSource source, int? band)
    {
        var content = source.Content;
        if (content.Kind == ContentKind.AsciiGrid)
        {
            return OpenCopy(source, band, folder => AsciiGrid.CopyPlain(source, folder));
        }

        if (content.IsTable)
        {
            if (BinaryExtensions.Contains(source.Extension) && !TextFile.ReadAll(source).Any(char.IsAsciiDigit))
            {
                throw new InputException($"{source.Name} cannot be read as a raster: it holds only text. {ExportAgain}.");
            }

            return null;
        }

        var file = RasterFile.TryOpen(source, band, out var reason);
        if (file?.Driver == "XYZ")
        {
            // GDAL would take the third column for the value, whatever it holds.
            file.Dispose();
            throw new InputException($"{source.Name} holds a table of points among other files. Unzip it, and give the table.");
        }

        if (file is null)
        {
            RequireLayer(source, reason);
        }

        return file is null ? null : new RasterInput(file, null);
    }

    /// <summary>Opens --dem as a raster; null when it is contours or spot heights.</summary>
    public static RasterInput? TryOpenTerrain(HeightOptions options, JobContext context) => options.SpotHeights is null
        ? TryOpenAltitudes(options.Dem!, options.DemField, context)
        : TryOpen(context.Open(options.Dem!), null);

    /// <summary>Opens a raster of altitudes, or a table of a regular grid's x, y and z; null for anything else.</summary>
    public static RasterInput? TryOpenAltitudes(string text, string? field, JobContext context)
    {
        var source = context.Open(text);
        if (TryOpen(source, null) is { } raster)
        {
            return raster;
        }

        var grid = source.Content.IsTable ? AltitudeGrid(TableShapes.Open(text, context), field, context) : null;
        return grid is null ? null : OpenCopy(source, null, folder => AsciiGrid.Write(grid, source, folder));
    }

    public void Dispose()
    {
        File.Dispose();
        if (scratch is not null)
        {
            Directory.Delete(scratch, true);
        }
    }

    // What GDAL opens neither as a raster nor as a layer is named by its format, if that is known.
    private static void RequireLayer(DataSource source, string reason)
    {
        var format = source.Content.Format;
        var isUnknown = FileContent.IsUnrecognised(reason);
        if (format is null && !isUnknown && BinaryExtensions.Contains(source.Extension))
        {
            throw new InputException($"{source.Name} cannot be read as a raster: {reason}. {ExportAgain}.");
        }

        FileFormat[] layerFormats = [FileFormats.Json, FileFormats.Dxf, FileFormats.Sqlite, FileFormats.Shapefile];
        if (layerFormats.Contains(format) || RasterFile.IsLayer(source))
        {
            return;
        }

        var cure = "Give a GeoTIFF, an ESRI ASCII grid, a table of points, a GeoPackage or a shapefile";
        if (format is not null && format != FileFormats.Zip)
        {
            // GDAL reads only one old version of DWG, and Access only through another program, so exporting again would not help.
            cure = format.Drivers.Contains("CAD") || format.Drivers.Contains("ODBC") ? format.Cure : ExportAgain;
        }

        throw source.Content.Unreadable("a raster or a layer", reason, cure);
    }

    private static RasterInput OpenCopy(DataSource source, int? band, Func<string, string> writeInto)
    {
        var scratch = Directory.CreateTempSubdirectory("noisegeo-").FullName;
        try
        {
            var file = RasterFile.TryOpen(source, band, out var fault, writeInto(scratch));
            return new RasterInput(file ?? throw new InputException($"{source.Name} cannot be read as a grid: {fault}."), scratch);
        }
        catch
        {
            Directory.Delete(scratch, true);
            throw;
        }
    }

    private static Grid? AltitudeGrid(Table table, string? field, JobContext context)
    {
        const int PlainColumns = 3;
        var shapes = new TableShapes(table);
        var isPlain = field is null && !table.HasHeader && table.Columns.Length == PlainColumns;
        var column = isPlain ? PlainColumns - 1 : table.Choose(field, "--dem-field", Altitude);
        if (column < 0 || shapes.Crs is { IsGeographic: true } || table.Rows.Select(shapes.ShapeOf).FirstOrDefault()?.NumPoints != 1)
        {
            return null;
        }

        var x = new List<double>();
        var y = new List<double>();
        var altitudes = new List<float>();
        foreach (var row in table.Rows)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var place = shapes.Position(row);
            x.Add(place.X);
            y.Add(place.Y);
            altitudes.Add((float)(table.Number(row, column, Quantity.Length) ?? double.NaN));
        }

        // Spot heights that leave nodes out are triangulated instead.
        var eastings = CollectionsMarshal.AsSpan(x);
        var northings = CollectionsMarshal.AsSpan(y);
        var lattice = LatticeRecovery.Find(eastings, northings);
        if (lattice is null || !new Occupancy(lattice, eastings, northings).IsGrid)
        {
            return null;
        }

        var grid = LatticeRecovery.Place(lattice, eastings, northings, CollectionsMarshal.AsSpan(altitudes), out var clash);
        return clash is null ? grid : null;
    }
}
