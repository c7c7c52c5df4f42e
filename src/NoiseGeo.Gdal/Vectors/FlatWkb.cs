using System.Buffers.Binary;
using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using NoiseGeo.Gdal.Native;
using NoiseGeo.Geometries;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>
/// Little-endian WKB for 2D polygons and lines, which are nearly all of a city's data. It takes a fifth of the time of
/// NetTopologySuite's general reader and writer, which serve every other case.
/// </summary>
internal static class FlatWkb
{
    private const int LineType = 2, PolygonType = 3, MultiLineType = 5, MultiPolygonType = 6;
    private const int HeaderBytes = 9, PointBytes = 16;

    /// <summary>The polygon or multipolygon in the bytes; null for anything else, or if a ring is open or too short.</summary>
    public static Geometry? TryRead(ReadOnlySpan<byte> wkb)
    {
        var type = BinaryPrimitives.ReadInt32LittleEndian(wkb[1..]);
        if (type != MultiPolygonType)
        {
            return type == PolygonType ? ReadPolygon(ref wkb) : null;
        }

        wkb = wkb[5..];
        var polygons = new Polygon[ReadCount(ref wkb)];
        for (var i = 0; i < polygons.Length; i++)
        {
            if (ReadPolygon(ref wkb) is not { } polygon)
            {
                return null;
            }

            polygons[i] = polygon;
        }

        return Planar.Factory.CreateMultiPolygon(polygons);
    }

    /// <summary>
    /// Writes lines or polygons without Z, growing the buffer if need be, and returns the length; 0 for any other geometry.
    /// </summary>
    public static int TryWrite(Geometry geometry, ref byte[] buffer)
    {
        if (geometry is not (Polygon or MultiPolygon or LineString or MultiLineString))
        {
            return 0;
        }

        // Generous: each point as if it were a part of its own.
        var room = (long)(geometry.NumPoints + geometry.NumGeometries + 1) * (PointBytes + HeaderBytes + sizeof(int));
        buffer = room > buffer.Length ? new byte[room] : buffer;
        var rest = buffer.AsSpan();
        Write(geometry, ref rest);
        return buffer.Length - rest.Length;
    }

    private static Polygon? ReadPolygon(ref ReadOnlySpan<byte> wkb)
    {
        wkb = wkb[5..];
        var count = ReadCount(ref wkb);
        if (count == 0 || ReadRing(ref wkb) is not { } shell)
        {
            return null;
        }

        var holes = count == 1 ? [] : new LinearRing[count - 1];
        for (var i = 0; i < holes.Length; i++)
        {
            if (ReadRing(ref wkb) is not { } hole)
            {
                return null;
            }

            holes[i] = hole;
        }

        return new Polygon(shell, holes, Planar.Factory);
    }

    private static LinearRing? ReadRing(ref ReadOnlySpan<byte> wkb)
    {
        var points = new Coordinate[ReadCount(ref wkb)];
        for (var i = 0; i < points.Length; i++, wkb = wkb[PointBytes..])
        {
            points[i] = new Coordinate(BinaryPrimitives.ReadDoubleLittleEndian(wkb), BinaryPrimitives.ReadDoubleLittleEndian(wkb[8..]));
        }

        return points.Length >= 4 && points[0].Equals2D(points[^1])
            ? new LinearRing(new NetTopologySuite.Geometries.Implementation.CoordinateArraySequence(points, 2, 0), Planar.Factory) : null;
    }

    private static int ReadCount(ref ReadOnlySpan<byte> wkb)
    {
        var count = BinaryPrimitives.ReadInt32LittleEndian(wkb);
        wkb = wkb[sizeof(int)..];
        return count;
    }

    private static void Write(Geometry geometry, ref Span<byte> rest)
    {
        rest[0] = OgrApi.LittleEndian;
        rest = rest[1..];
        WriteInteger(geometry switch
        {
            Polygon => PolygonType,
            LineString => LineType,
            MultiPolygon => MultiPolygonType,
            _ => MultiLineType
        }, ref rest);
        if (geometry is LineString line)
        {
            WritePoints(line, ref rest);
        }
        else if (geometry is Polygon polygon)
        {
            WriteInteger(1 + polygon.NumInteriorRings, ref rest);
            WritePoints(polygon.Shell, ref rest);
            foreach (var hole in polygon.Holes)
            {
                WritePoints(hole, ref rest);
            }
        }
        else
        {
            WriteInteger(geometry.NumGeometries, ref rest);
            foreach (var part in ((GeometryCollection)geometry).Geometries)
            {
                Write(part, ref rest);
            }
        }
    }

    private static void WritePoints(LineString line, ref Span<byte> rest)
    {
        WriteInteger(line.NumPoints, ref rest);
        if (BitConverter.IsLittleEndian && line.CoordinateSequence is NetTopologySuite.Geometries.Implementation.PackedCoordinateSequence)
        {
            MemoryMarshal.AsBytes(Vertices.Of(line)).CopyTo(rest);
            rest = rest[(line.NumPoints * PointBytes)..];
            return;
        }

        var points = line.Coordinates;
        foreach (var point in points)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(rest, point.X);
            BinaryPrimitives.WriteDoubleLittleEndian(rest[8..], point.Y);
            rest = rest[PointBytes..];
        }
    }

    private static void WriteInteger(int value, ref Span<byte> rest)
    {
        BinaryPrimitives.WriteInt32LittleEndian(rest, value);
        rest = rest[sizeof(int)..];
    }
}
