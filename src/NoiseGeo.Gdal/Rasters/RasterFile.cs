using System.Globalization;
using NetTopologySuite.Geometries;
using NoiseGeo.Gdal.Native;
using NoiseGeo.Grids;

namespace NoiseGeo.Gdal.Rasters;

/// <summary>One band of any raster that GDAL reads, open for reading on one thread at a time.</summary>
public sealed unsafe class RasterFile : ISpatialInput, IDisposable
{
    private const int AllValid = 0x01, AlphaBand = 6, NodesPerStrip = 1 << 17;
    private const int LeastRowsPerFlush = 256;
    private readonly DatasetHandle _dataset;
    private readonly nint _band;
    private readonly double[] _transform = new double[6];
    private readonly int _width, _height;

    private RasterFile(DataSource source, DatasetHandle dataset, int? band)
    {
        (_dataset, Source) = (dataset, source.Name);
        _band = ChooseBand(source, band);
        (_width, _height) = (GdalApi.GDALGetRasterXSize(dataset), GdalApi.GDALGetRasterYSize(dataset));
        fixed (double* transform = _transform)
        {
            if (GdalApi.GDALGetGeoTransform(dataset, transform) != 0
                || !(Math.Abs(_transform[1] * _transform[5] - _transform[2] * _transform[4]) > 0))
            {
                throw new InputException($"{Source} is not georeferenced: it has no origin and pixel size. Export it again with them.");
            }
        }

        // A skew that moves no node by a thousandth of a pixel is rounding noise.
        if (Math.Abs(_transform[2]) * _height > Dx / 1000 || Math.Abs(_transform[4]) * _width > Dy / 1000)
        {
            throw new InputException(
                $"{Source} is a rotated grid. Compute it again along the axes, or resample it yourself with gdalwarp.");
        }

        Crs = source.Crs ?? Crs.FromBorrowed(GdalApi.GDALGetSpatialRef(dataset));
        _ = GdalErrors.Take();
    }

    /// <inheritdoc/>
    public string Source { get; }

    /// <inheritdoc/>
    public Crs? Crs { get; set; }

    /// <summary>The rectangle that the pixels cover.</summary>
    public Envelope Extent =>
        new(_transform[0], _transform[0] + _width * _transform[1], _transform[3], _transform[3] + _height * _transform[5]);

    /// <summary>How many of the nodes read were NaN without the file declaring that as no-data.</summary>
    internal long UndeclaredNaN { get; private set; }

    /// <summary>The unit that the file declares for its values; often empty.</summary>
    internal string Unit => NativeText.Read(GdalApi.GDALGetRasterUnitType(_band));

    /// <summary>The short name of the GDAL driver that opened it.</summary>
    internal string Driver => NativeText.Read(GdalApi.GDALGetDescription(GdalApi.GDALGetDatasetDriver(_dataset)));

    private double Dx => Math.Abs(_transform[1]);

    internal double Dy => Math.Abs(_transform[5]);

    /// <summary>Opens a raster. One of several bands is chosen with <c>path|band=2</c> or with the argument.</summary>
    public static RasterFile Open(string source, int? band = null) => TryOpen(new DataSource(source), band, out var reason)
        ?? throw new InputException($"{source} cannot be read as a raster: {reason}. Give a GeoTIFF, an ESRI ASCII grid or the like.");

    /// <summary>Reads the nodes (pixel centres), with scale and offset applied, and NaN for no-data and masked pixels.</summary>
    /// <param name="window">The area needed, which is read with a margin of two nodes; null for all.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public Grid Read(Envelope? window = null, CancellationToken cancellation = default)
    {
        var extent = Extent;
        window ??= extent;
        var (west, columns) = Span(window.MinX - extent.MinX, window.MaxX - extent.MinX, Dx, _width);
        var (south, rows) = Span(window.MinY - extent.MinY, window.MaxY - extent.MinY, Dy, _height);
        Lattice lattice;
        try
        {
            lattice = new Lattice(extent.MinX + (west + 0.5) * Dx, extent.MinY + (south + 0.5) * Dy, Dx, Dy, columns, rows);
        }
        catch (InputException failure)
        {
            throw new InputException($"{Source}: {failure.Message}", failure);
        }

        // The grid, and one more of its size for what a job derives from it.
        SizeLimits.RequireMemory(Source, 2.0 * sizeof(float) * lattice.Count);
        var grid = new Grid(lattice, GC.AllocateUninitializedArray<float>(lattice.Count));
        int left = _transform[1] > 0 ? west : _width - west - columns, top = _transform[5] > 0 ? south : _height - south - rows;
        var strip = Math.Clamp(NodesPerStrip / columns, 1, rows);
        var (values, mask) = (new double[strip * columns], new byte[strip * columns]);
        int blockColumns;
        int blockRows;
        GdalApi.GDALGetBlockSize(_band, &blockColumns, &blockRows);

        // GDAL would keep every block that it decodes, which is a second copy of the grid. They go when their last row is read.
        var rowsPerFlush = blockRows * Math.Max(1, LeastRowsPerFlush / blockRows);
        for (var done = 0; done < rows;)
        {
            cancellation.ThrowIfCancellationRequested();
            var untilFlush = Math.Min(rows - done, rowsPerFlush - (top + done) % rowsPerFlush);
            var count = Math.Min(strip, untilFlush);
            ReadStrip(left, top + done, columns, count, values, mask);
            Place(grid, done, count, values, mask);
            done += count;
            if (count == untilFlush)
            {
                GdalApi.GDALFlushRasterCache(_band);
            }
        }

        return grid;
    }

    /// <summary>Closes the file.</summary>
    public void Dispose() => _dataset.Dispose();

    /// <summary>An item of the file's metadata; empty if it has none of that name.</summary>
    internal string Tag(string name) => NativeText.Read(GdalApi.GDALGetMetadataItem(_dataset.DangerousGetHandle(), name, null));

    /// <summary>What a stored number reads as, after the file's scale and offset.</summary>
    internal float Scaled(double stored) => (float)(stored * GdalApi.GDALGetRasterScale(_band, 0) + GdalApi.GDALGetRasterOffset(_band, 0));

    /// <summary>Opens a raster, or a copy that stands in for it; null, with GDAL's reason, when the source is none.</summary>
    internal static RasterFile? TryOpen(DataSource source, int? band, out string reason, string? copy = null)
    {
        var paths = (copy is null ? source : new DataSource(copy)).GdalPaths(".tif", ".tiff", ".asc", ".img", ".bil", ".flt", ".sdat");
        if (paths.Count > 1)
        {
            throw new InputException(
                $"{source.Path} holds several rasters: {Names.Some(paths.Select(Path.GetFileName))}. Unzip it and give one.");
        }

        var isDatabase = source.Content.Format == FileFormats.Sqlite || source.Content.Format == FileFormats.Zip;
        string[] table = isDatabase && source["layername"] is { } name ? [$"@TABLE={name}"] : [];

        // An ASCII grid would otherwise get its type from a guess.
        string?[] options = ["@DATATYPE=Float64", .. table, .. source.OpenOptions, null];
        var dataset = GdalApi.GDALOpenEx(paths[0], GdalApi.OpenRaster | GdalApi.OpenVerbose, null, options, 0);
        reason = GdalErrors.Take() ?? "the format is unknown";
        try
        {
            return dataset.IsInvalid ? null : new RasterFile(source, dataset, band);
        }
        catch
        {
            dataset.Dispose();
            throw;
        }
    }

    /// <summary>Whether a source that is no raster is, or may hold, a vector layer.</summary>
    internal static bool IsLayer(DataSource source)
    {
        var content = source.Content;
        if (source.IsVirtual || content.Members.Count > 0)
        {
            return true;
        }

        string?[] options = [.. source.OpenOptions, "@WRITE_GFS=NO", null];
        using var dataset = GdalApi.GDALOpenEx(content.Path, GdalApi.OpenVector, null, options, 0);
        _ = GdalErrors.Take();
        return !dataset.IsInvalid;
    }

    private static (int First, int Count) Span(double from, double to, double step, int size)
    {
        var first = (int)Math.Clamp(Math.Floor(from / step) - 2, 0, size - 1);
        return (first, (int)Math.Clamp(Math.Ceiling(to / step) + 2, first + 1, size) - first);
    }

    private nint ChooseBand(DataSource source, int? number)
    {
        var bands = Enumerable.Range(1, GdalApi.GDALGetRasterCount(_dataset)).Select(n => GdalApi.GDALGetRasterBand(_dataset, n)).ToList();
        if (bands.Count == 0)
        {
            var parts = NativeText.ReadList(GdalApi.GDALGetMetadata(_dataset, "SUBDATASETS"))
                .Where(item => item.Contains("_NAME=", StringComparison.Ordinal)).Select(item => item.Split('=', 2)[1]);
            throw new InputException($"{Source} holds several rasters. Give one of them: {Names.Some(parts)}.");
        }

        var titles = bands.ConvertAll(band => NativeText.Read(GdalApi.GDALGetDescription(band)));
        string Listed() => Names.Some(titles.Select((title, i) => title.Length > 0 ? $"{i + 1} ({title})" : $"{i + 1}"));
        if ((source["band"] ?? number?.ToString(CultureInfo.InvariantCulture)) is { } wanted)
        {
            var index = int.TryParse(wanted, out var given) ? given - 1 : Names.IndexOf([.. titles], [wanted]);
            return index >= 0 && index < bands.Count ? bands[index]
                : throw new InputException($"{Source} has no band {wanted}. Its bands are: {Listed()}.");
        }

        return bands.FindAll(band => GdalApi.GDALGetRasterColorInterpretation(band) != AlphaBand) is [var only] ? only
            : throw new InputException(
                $"{Source} has several bands: {Listed()}. Choose one with --band, or as in \"{source.Path}|band=1\".");
    }

    private void ReadStrip(int left, int top, int columns, int rows, double[] values, byte[] mask)
    {
        fixed (double* data = values)
        fixed (byte* valid = mask)
        {
            var status =
                GdalApi.GDALRasterIO(_band, GdalApi.Read, left, top, columns, rows, data, columns, rows, GdalApi.TypeFloat64, 0, 0);
            GdalErrors.CheckRead(Source, status == 0);
            Array.Fill(mask, byte.MaxValue);
            if ((GdalApi.GDALGetMaskFlags(_band) & AllValid) == 0)
            {
                var band = GdalApi.GDALGetMaskBand(_band);
                status = GdalApi.GDALRasterIO(band, GdalApi.Read, left, top, columns, rows, valid, columns, rows, GdalApi.TypeByte, 0, 0);
                GdalErrors.CheckRead(Source, status == 0);
            }
        }
    }

    private void Place(Grid grid, int firstLine, int lines, double[] values, byte[] mask)
    {
        double scale = GdalApi.GDALGetRasterScale(_band, 0), offset = GdalApi.GDALGetRasterOffset(_band, 0);

        // Before 3.7 GDAL hands signed bytes over as unsigned.
        var signedBytes = NativeText.Read(GdalApi.GDALGetMetadataItem(_band, "PIXELTYPE", "IMAGE_STRUCTURE")) == "SIGNEDBYTE";
        var columns = grid.Lattice.Columns;
        for (var line = 0; line < lines; line++)
        {
            var row = _transform[5] > 0 ? firstLine + line : grid.Lattice.Rows - 1 - firstLine - line;
            var target = grid.Values.AsSpan(row * columns, columns);
            for (int column = 0, i = line * columns; column < columns; column++, i++)
            {
                var value = signedBytes && values[i] > sbyte.MaxValue ? values[i] - 256 : values[i];
                target[column] = mask[i] == 0 ? float.NaN : (float)(value * scale + offset);
                UndeclaredNaN += mask[i] != 0 && double.IsNaN(value) ? 1 : 0;
            }

            if (_transform[1] < 0)
            {
                target.Reverse();
            }
        }
    }
}
