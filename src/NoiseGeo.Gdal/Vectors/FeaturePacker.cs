using NetTopologySuite.Geometries;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>Turns shapes, or rows of values, into bytes and back. The bytes live only as long as a run. One thread at a time.</summary>
internal sealed class FeaturePacker : IDisposable
{
    private readonly MemoryStream _stream = new();
    private readonly BinaryWriter _writer;
    private readonly GeometryCodec _codec = new();

    public FeaturePacker() => _writer = new BinaryWriter(_stream);

    private enum Tag : byte
    {
        Null,
        Whole,
        Real,
        Flag,
        Text,
        Binary,
    }

    /// <summary>All that was added since the last <see cref="Clear"/>.</summary>
    public ReadOnlySpan<byte> Bytes => _stream.GetBuffer().AsSpan(0, (int)_stream.Length);

    public static Geometry?[] UnpackShapes(ReadOnlySpan<byte> bytes, int count)
    {
        var codec = new GeometryCodec();
        var shapes = new Geometry?[count];
        for (var i = 0; i < count; i++)
        {
            var wkb = bytes.Slice(sizeof(int), BitConverter.ToInt32(bytes));
            shapes[i] = wkb.IsEmpty ? null : codec.FromWkb(wkb);
            bytes = bytes[(sizeof(int) + wkb.Length)..];
        }

        return shapes;
    }

    public static Feature[] UnpackRows(byte[] bytes, Geometry?[] shapes, int fields)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var features = new Feature[shapes.Length];
        for (var i = 0; i < features.Length; i++)
        {
            features[i] = new Feature(shapes[i], new object?[fields]) { Id = reader.ReadInt64() };
            for (var field = 0; field < fields; field++)
            {
                features[i].Values[field] = ReadValue(reader);
            }
        }

        return features;
    }

    public void AddShape(Geometry? shape)
    {
        var hasZ = shape?.Coordinate is { } corner && !double.IsNaN(corner.Z);
        var wkb = shape is null ? [] : _codec.ToWkb(shape, hasZ);
        _writer.Write(wkb.Length);
        _stream.Write(wkb);
    }

    /// <summary>Adds a feature's id and values, without its shape.</summary>
    public void AddRow(Feature feature)
    {
        _writer.Write(feature.Id);
        foreach (var value in feature.Values)
        {
            WriteValue(value);
        }
    }

    public void Clear() => _stream.SetLength(0);

    public void Dispose() => _writer.Dispose();

    private static object? ReadValue(BinaryReader reader) => (Tag)reader.ReadByte() switch
    {
        Tag.Whole => reader.Read7BitEncodedInt64(),
        Tag.Real => reader.ReadDouble(),
        Tag.Flag => reader.ReadBoolean(),
        Tag.Text => reader.ReadString(),
        Tag.Binary => reader.ReadBytes(reader.ReadInt32()),
        _ => null,
    };

    private void WriteValue(object? value)
    {
        switch (value)
        {
            case null:
                _writer.Write((byte)Tag.Null);
                break;
            case long whole:
                _writer.Write((byte)Tag.Whole);
                _writer.Write7BitEncodedInt64(whole);
                break;
            case double number:
                _writer.Write((byte)Tag.Real);
                _writer.Write(number);
                break;
            case bool flag:
                _writer.Write((byte)Tag.Flag);
                _writer.Write(flag);
                break;
            case string text:
                _writer.Write((byte)Tag.Text);
                _writer.Write(text);
                break;
            case byte[] bytes:
                _writer.Write((byte)Tag.Binary);
                _writer.Write(bytes.Length);
                _writer.Write(bytes);
                break;
            default:
                throw new ArgumentException($"A field cannot hold a {value.GetType().Name}.", nameof(value));
        }
    }
}
