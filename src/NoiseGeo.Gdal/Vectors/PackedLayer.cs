using NetTopologySuite.Geometries;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>
/// A layer kept as bytes in a <see cref="Spool"/>, for a job that goes through millions of features several times. Only the batches
/// in use exist as objects. Threads may work on different batches at once.
/// </summary>
internal sealed class PackedLayer : ISpatialInput
{
    // A batch ends at about this many bytes. Unpacked, it fits in the processor's cache and is gone before the collector must move it.
    private const int BatchBytes = 32 << 10;

    private readonly List<PackedBatch> _batches = [];
    private readonly List<long> _ids = [];
    private Envelope _extent = new();

    /// <summary>Packs features, which are enumerated once.</summary>
    public PackedLayer(string source, IReadOnlyList<Field> fields, IEnumerable<Feature> features, Spool spool)
    {
        Source = source;
        Fields = fields;
        using var shapes = new FeaturePacker();
        using var rows = new FeaturePacker();
        var first = 0;
        void EndBatch()
        {
            _batches.Add(new PackedBatch(spool, first, Count - first, fields.Count, spool.Add(shapes.Bytes), spool.Add(rows.Bytes)));
            first = Count;
            shapes.Clear();
            rows.Clear();
        }

        foreach (var feature in features)
        {
            _ids.Add(feature.Id);
            Include(feature.Geometry);
            shapes.AddShape(feature.Geometry);
            rows.AddRow(feature);
            if (shapes.Bytes.Length + rows.Bytes.Length >= BatchBytes)
            {
                EndBatch();
            }
        }

        if (first < Count)
        {
            EndBatch();
        }
    }

    public string Source { get; }

    public Crs? Crs { get; set; }

    public Envelope Extent => _extent.Copy();

    public IReadOnlyList<Field> Fields { get; }

    /// <summary>How the table was written that this layer was made from; null for a true layer.</summary>
    public TableOrigin? Origin { get; init; }

    /// <summary>The layer without its features, for finding fields and reading their values.</summary>
    public FeatureLayer Header => new(Source, Crs, Fields, []) { Extent = Extent, Origin = Origin };

    public int Count => _ids.Count;

    /// <summary>Each feature's id in the source.</summary>
    public IReadOnlyList<long> Ids => _ids;

    /// <summary>Whether some shape starts at a Z other than 0, which is how 2D data is stored in a 3D layer.</summary>
    public bool HasAltitudes { get; private set; }

    public IReadOnlyList<PackedBatch> Batches => _batches;

    public IEnumerable<Feature> Features() => _batches.SelectMany(batch => batch.Features());

    /// <summary>The features without their shapes.</summary>
    public IEnumerable<Feature> Rows() => _batches.SelectMany(batch => batch.Rows());

    public IEnumerable<Geometry?> Shapes() => _batches.SelectMany(batch => batch.Shapes());

    /// <summary>Moves the layer itself to another coordinate system.</summary>
    public void MoveTo(Crs target, CancellationToken cancellation)
    {
        if (Crs!.SameAs(target))
        {
            return;
        }

        var header = Header;
        using var transform = new CrsTransform(Crs, target);
        _extent = new Envelope();
        foreach (var batch in _batches)
        {
            cancellation.ThrowIfCancellationRequested();
            var moved = Array.ConvertAll(batch.Features(), feature => header.Moved(feature, transform, target).Geometry);
            Array.ForEach(moved, Include);
            batch.Replace(moved);
        }

        Crs = target;
    }

    private void Include(Geometry? shape)
    {
        if (shape is not null)
        {
            _extent.ExpandToInclude(shape.EnvelopeInternal);
            HasAltitudes |= shape.Coordinate?.Z is > 0 or < 0;
        }
    }
}
