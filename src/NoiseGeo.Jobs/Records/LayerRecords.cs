using NoiseGeo.Gdal.Vectors;

namespace NoiseGeo.Jobs.Records;

/// <summary>A layer's attributes. It reads any feature that has the layer's fields, so a layer's header serves for streaming.</summary>
internal sealed class LayerRecords(FeatureLayer layer) : RecordSet
{
    private readonly IEnumerable<Feature> _features = layer.Features;

    public LayerRecords(PackedLayer packed)
        : this(packed.Header) => _features = packed.Rows();

    public override string Source => layer.Source;

    public override IReadOnlyList<Heading> Headings { get; } = HeadingsOf(layer);

    public override IEnumerable<Record> Records => _features.Select(Record (feature) => feature);

    public override bool IsTable => layer.Origin?.IdsAreLines == true;

    public override bool HasCommaDelimiter => layer.Origin?.HasCommaDelimiter == true;

    private static Heading[] HeadingsOf(FeatureLayer layer) => layer.Origin is { } table
        ? [.. table.Headings.Select((name, column) => new Heading(name, table.Units.ElementAtOrDefault(column) ?? ""))]
        : [.. layer.Fields.Select(field => new Heading(field.Name))];
}
