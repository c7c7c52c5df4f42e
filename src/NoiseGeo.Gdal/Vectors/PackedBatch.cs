using NetTopologySuite.Geometries;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>Some consecutive features of a <see cref="PackedLayer"/>. Each call unpacks them afresh.</summary>
internal sealed class PackedBatch(Spool spool, int first, int count, int fields, Spool.Block shapes, Spool.Block rows)
{
    private Spool.Block _shapes = shapes;

    /// <summary>The index in the layer of its first feature.</summary>
    public int First => first;

    public int Count => count;

    public Geometry?[] Shapes() => FeaturePacker.UnpackShapes(spool.Read(_shapes), count);

    public Feature[] Features() => FeaturePacker.UnpackRows(spool.Read(rows), Shapes(), fields);

    /// <summary>The features without their shapes.</summary>
    public Feature[] Rows() => FeaturePacker.UnpackRows(spool.Read(rows), new Geometry?[count], fields);

    /// <summary>Gives each feature a new shape.</summary>
    public void Replace(IEnumerable<Geometry?> newShapes)
    {
        using var packer = new FeaturePacker();
        foreach (var shape in newShapes)
        {
            packer.AddShape(shape);
        }

        _shapes = spool.Add(packer.Bytes);
    }
}
