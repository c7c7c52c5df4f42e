using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseGeo.Gdal.Native;
using NoiseGeo.Geometries;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>Carries geometries between GDAL and NetTopologySuite as WKB. One thread at a time.</summary>
internal sealed unsafe class GeometryCodec
{
    private const int MultiPolygonType = 6, PolyhedralSurfaceType = 15;

    // One-degree steps keep a circle's area within 0.01 %.
    private const double ArcStepDegrees = 1;

    private WKBReader? _reader;
    private WKBWriter? _flatWriter;
    private WKBWriter? _zWriter;
    private byte[] _buffer = [];

    /// <summary>Converts and destroys a native geometry; null for none or an empty one.</summary>
    public Geometry? Take(nint native)
    {
        try
        {
            if (native == 0 || OgrApi.OGR_G_IsEmpty(native) != 0)
            {
                return null;
            }

            var type = OgrApi.OGR_GT_Flatten(OgrApi.OGR_G_GetGeometryType(native));
            if (type >= PolyhedralSurfaceType)
            {
                native = OgrApi.OGR_G_ForceTo(native, MultiPolygonType, null);
            }
            else if (type > MultiPolygonType)
            {
                var curved = native;
                native = OgrApi.OGR_G_GetLinearGeometry(curved, ArcStepDegrees, 0);
                OgrApi.OGR_G_DestroyGeometry(curved);
            }

            OgrApi.OGR_G_SetMeasured(native, 0);
            OgrApi.OGR_G_CloseRings(native);
            var length = OgrApi.OGR_G_WkbSize(native);
            _buffer = length > _buffer.Length ? new byte[length] : _buffer;
            fixed (byte* wkb = _buffer)
            {
                _ = OgrApi.OGR_G_ExportToIsoWkb(native, OgrApi.LittleEndian, wkb);
            }

            return FromWkb(_buffer.AsSpan(0, length));
        }
        finally
        {
            OgrApi.OGR_G_DestroyGeometry(native);
        }
    }

    /// <summary>A native geometry that the caller owns.</summary>
    public nint Give(Geometry geometry, bool withZ)
    {
        var bytes = ToWkb(geometry, withZ);
        fixed (byte* wkb = bytes)
        {
            return OgrApi.OGR_G_CreateFromWkb(wkb, 0, out var native, bytes.Length) == 0 ? native
                : throw new GdalException($"GDAL did not accept a {geometry.GeometryType}.");
        }
    }

    /// <summary>The geometry in little-endian WKB.</summary>
    public Geometry FromWkb(ReadOnlySpan<byte> wkb)
    {
        if (FlatWkb.TryRead(wkb) is { } flat)
        {
            return flat;
        }

        _reader ??= new WKBReader(Planar.Services) { IsStrict = false, HandleSRID = false };
        return _reader.Read(wkb.ToArray());
    }

    /// <summary>A geometry's little-endian WKB, which lasts until the codec is next used.</summary>
    public ReadOnlySpan<byte> ToWkb(Geometry geometry, bool withZ)
    {
        if (withZ)
        {
            _zWriter ??= new WKBWriter(ByteOrder.LittleEndian, false, true);
            return _zWriter.Write(geometry);
        }

        var length = FlatWkb.TryWrite(geometry, ref _buffer);
        if (length > 0)
        {
            return _buffer.AsSpan(0, length);
        }

        _flatWriter ??= new WKBWriter(ByteOrder.LittleEndian);
        return _flatWriter.Write(geometry);
    }
}
