using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>A user's raster. An ESRI ASCII grid is first copied in the one form that every GDAL reads right.</summary>
internal sealed class RasterInput(RasterFile file, string? scratch) : IDisposable
{
    public RasterFile File { get; } = file;

    /// <summary>Opens a source as a raster; null when it is a table or a vector layer.</summary>
    public static RasterInput? TryOpen(DataSource source, int? band)
    {
        if (source.Content.Kind == ContentKind.AsciiGrid)
        {
            var scratch = Directory.CreateTempSubdirectory("noisegeo-").FullName;
            try
            {
                var copy = AsciiGrid.CopyPlain(source, scratch);
                return new RasterInput(RasterFile.TryOpen(source, band, out var fault, copy)
                    ?? throw new InputException($"{source.Name} cannot be read as an ESRI ASCII grid: {fault}."), scratch);
            }
            catch
            {
                Directory.Delete(scratch, true);
                throw;
            }
        }

        if (source.Content.IsTable && source.Extension is ".tif" or ".tiff" && !TextFile.ReadAll(source).Any(char.IsAsciiDigit))
        {
            throw new InputException($"{source.Name} cannot be read as a raster: it holds only text. Export or copy it again.");
        }

        return source.Content.IsTable ? null
            : RasterFile.TryOpen(source, band, out var reason) is { } file ? new RasterInput(file, null)
            : source.Extension is ".tif" or ".tiff" or ".asc" or ".img"
                ? throw new InputException($"{source.Name} cannot be read as a raster: {reason}. Export or copy it again.") : null;
    }

    public void Dispose()
    {
        File.Dispose();
        if (scratch is not null)
        {
            Directory.Delete(scratch, true);
        }
    }
}
