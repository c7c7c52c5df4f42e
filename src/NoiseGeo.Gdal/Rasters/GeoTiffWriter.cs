using NoiseGeo.Gdal.Native;
using NoiseGeo.Grids;

namespace NoiseGeo.Gdal.Rasters;

/// <summary>Writes grids as tiled, compressed GeoTIFF.</summary>
public static unsafe class GeoTiffWriter
{
    /// <summary>The number that stands for no value in the file.</summary>
    public const float NoData = -9999;

    private const int TileRows = 256;

    // The rows given to GDAL at a time. It gathers them into a row of tiles, which is then flushed.
    private const int StripRows = TileRows / 16;

    /// <summary>Writes a grid, north up, with each node at a pixel's centre.</summary>
    /// <param name="path">The file.</param>
    /// <param name="grid">The values; NaN and infinities become no-data.</param>
    /// <param name="crs">The coordinate system.</param>
    /// <param name="style">A QGIS style (QML), written beside the file so that it opens with it.</param>
    /// <param name="cancellation">Stops the writing.</param>
    public static void Write(string path, Grid grid, Crs crs, string? style = null, CancellationToken cancellation = default) =>
        WriteTagged(path, grid, crs, style, [], cancellation);

    /// <summary>Writes a grid with items of metadata, each as KEY=value.</summary>
    internal static void WriteTagged(string path, Grid grid, Crs crs, string? style, List<string> tags, CancellationToken cancellation)
    {
        var values = new float[grid.Lattice.Columns];
        ReadOnlyMemory<float> RowAt(int row)
        {
            grid.CopyRow(row, values);
            return values;
        }

        Write(path, grid.Lattice, RowAt, crs, style, tags, cancellation);
    }

    /// <summary>Writes a grid that need not fit in memory. Its rows are asked for once each, from north to south.</summary>
    internal static void Write(
        string path, Lattice lattice, Func<int, ReadOnlyMemory<float>> rowAt, Crs crs, string? style, List<string> tags,
        CancellationToken cancellation)
    {
        var driver = GdalFeatures.Driver(GdalFeatures.GeoTiff);
        _ = GdalErrors.Take();
        string?[] options = ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "BIGTIFF=IF_SAFER", null];
        using (var dataset = GdalApi.GDALCreate(
            driver, Path.GetFullPath(path), lattice.Columns, lattice.Rows, 1, GdalApi.TypeFloat32, options))
        {
            GdalErrors.CheckWrite(path, !dataset.IsInvalid);
            using var native = crs.CloneNative();
            var transform = stackalloc double[] { lattice.X0 - lattice.Dx / 2, lattice.Dx, 0, lattice.Y(lattice.Rows - 1) + lattice.Dy / 2,
                0, -lattice.Dy };
            var band = GdalApi.GDALGetRasterBand(dataset, 1);
            GdalErrors.CheckWrite(path, GdalApi.GDALSetGeoTransform(dataset, transform) == 0
                && GdalApi.GDALSetSpatialRef(dataset, native) == 0 && GdalApi.GDALSetRasterNoDataValue(band, NoData) == 0);
            foreach (var tag in tags.Select(tag => tag.Split('=', 2)))
            {
                GdalErrors.CheckWrite(path, GdalApi.GDALSetMetadataItem(dataset, tag[0], tag[1], null) == 0);
            }

            WriteValues(path, band, lattice, rowAt, cancellation);
        }

        GdalErrors.CheckWrite(path);
        if (style is not null)
        {
            File.WriteAllText(Path.ChangeExtension(path, ".qml"), style);
        }
    }

    private static void WriteValues(
        string path, nint band, Lattice lattice, Func<int, ReadOnlyMemory<float>> rowAt, CancellationToken cancellation)
    {
        var (columns, rows) = (lattice.Columns, lattice.Rows);
        var strip = new float[Math.Min(StripRows, rows) * columns];
        for (var top = 0; top < rows; top += StripRows)
        {
            cancellation.ThrowIfCancellationRequested();
            var lines = Math.Min(StripRows, rows - top);
            for (var line = 0; line < lines; line++)
            {
                var source = rowAt(rows - 1 - top - line).Span;
                for (var column = 0; column < columns; column++)
                {
                    strip[line * columns + column] = float.IsFinite(source[column]) ? source[column] : NoData;
                }
            }

            fixed (float* data = strip)
            {
                var status = GdalApi.GDALRasterIO(band, GdalApi.Write, 0, top, columns, lines, data, columns, lines, GdalApi.TypeFloat32,
                    0, 0);
                if ((top + lines) % TileRows == 0)
                {
                    GdalApi.GDALFlushRasterCache(band);
                }

                GdalErrors.CheckWrite(path, status == 0);
            }
        }
    }
}
