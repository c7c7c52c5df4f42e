using System.Text;
using NetTopologySuite.Geometries;
using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>Reads WKT through GDAL, which knows curves too. One thread at a time.</summary>
internal sealed unsafe class WktCodec
{
    private readonly GeometryCodec _geometries = new();

    /// <summary>Whether the text is WKT. The shape is null for an empty one.</summary>
    public bool TryRead(string wkt, out Geometry? shape)
    {
        GdalRuntime.EnsureLoaded();
        fixed (byte* bytes = Encoding.UTF8.GetBytes(wkt + '\0'))
        {
            var next = bytes;
            var status = OgrApi.OGR_G_CreateFromWkt(&next, 0, out var native);
            _ = GdalErrors.Take();
            shape = _geometries.Take(native);
            return status == 0;
        }
    }
}
