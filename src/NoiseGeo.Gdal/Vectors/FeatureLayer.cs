using NetTopologySuite.Geometries;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>What a table says of its numbers besides their cells, which a layer made from it must not lose.</summary>
/// <param name="Headings">Its headings as written, one a field.</param>
/// <param name="Units">Its row of units; empty if it has none.</param>
/// <param name="HasCommaDelimiter">Whether commas part its cells, which makes them unlikely decimal marks.</param>
/// <param name="IdsAreLines">Whether a feature's id is its line.</param>
internal sealed record TableOrigin(string[] Headings, string[] Units, bool HasCommaDelimiter, bool IdsAreLines);

/// <summary>A vector layer, read whole into memory.</summary>
public sealed class FeatureLayer(string source, Crs? crs, IReadOnlyList<Field> fields, IReadOnlyList<Feature> features) : ISpatialInput
{
    private Envelope? _extent;

    /// <inheritdoc/>
    public string Source { get; } = source;

    /// <inheritdoc/>
    public Crs? Crs { get; set; } = crs;

    /// <summary>The columns. A GeoPackage's key column is the first.</summary>
    public IReadOnlyList<Field> Fields { get; } = fields;

    /// <summary>The rows, in the source's order.</summary>
    public IReadOnlyList<Feature> Features { get; } = features;

    /// <inheritdoc/>
    public Envelope Extent
    {
        get => (_extent ??= Measure()).Copy();
        internal init => _extent = value;
    }

    /// <summary>How the table was written that this layer was made from; null for a true layer.</summary>
    internal TableOrigin? Origin { get; init; }

    /// <summary>The index of the first of these fields that exists, whatever its case, accents and outer spaces; −1 for none.</summary>
    public int Find(params IEnumerable<string> names) => Names.IndexOf([.. Fields.Select(field => field.Name)], names);

    /// <summary>The index of a field that the user named with an option, or an error that lists the fields there are.</summary>
    public int Require(string name, string option) => Find(name) is var index and >= 0 ? index
        : throw new InputException($"{Source} has no field '{name}' ({option}). Its fields are: {FieldList()}.");

    /// <summary>This layer in another coordinate system; itself, if it is in that one already.</summary>
    public FeatureLayer In(Crs target)
    {
        if ((Crs ?? throw new InvalidOperationException($"{Source} has no coordinate system yet.")).SameAs(target))
        {
            return this;
        }

        using var transform = new CrsTransform(Crs, target);
        return new FeatureLayer(Source, target, Fields, [.. Features.Select(feature => Moved(feature, transform, target))])
        {
            Origin = Origin,
        };
    }

    /// <summary>One of this layer's features in the target system of a transform.</summary>
    internal Feature Moved(Feature feature, CrsTransform transform, Crs target)
    {
        if (feature.Geometry is null)
        {
            return feature;
        }

        var moved = transform.Apply(feature.Geometry) ?? throw new InputException(
            $"{Source}, feature {feature.Id}: its coordinates cannot be moved from {Crs} to {target}. Is the layer's coordinate "
            + "system right?");
        return feature with { Geometry = moved };
    }

    internal string FieldList() => Fields.Count == 0 ? "(none)" : string.Join(", ", Fields.Select(field => field.Name));

    private Envelope Measure()
    {
        var extent = new Envelope();
        foreach (var feature in Features)
        {
            if (feature.Geometry is { } geometry)
            {
                extent.ExpandToInclude(geometry.EnvelopeInternal);
            }
        }

        return extent;
    }
}
