using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>A copy of a layer with some fields set. One of the same name is replaced, and every other is kept.</summary>
internal static class LayerEdit
{
    /// <summary>The flag of the sources that section 3.3 of the Directrizes obliges a map to include.</summary>
    public static Field Required { get; } = new("apa_required", FieldType.Flag);

    public static void Write(string path, FeatureLayer layer, List<Field> fields, Func<int, IEnumerable<object?>> valuesOf,
        JobContext context)
    {
        var set = fields.Select(field => Names.Fold(field.Name)).ToHashSet();
        var kept = Enumerable.Range(0, layer.Fields.Count).Where(index => !set.Contains(Names.Fold(layer.Fields[index].Name))).ToList();
        var taken = fields.Concat(layer.Fields).Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        Field Kept(Field own) => fields.Exists(field => SupersededFields.IsFormOf(own.Name, field.Name, Quantity.HourlyFlow))
            ? own with { Name = Names.Unique(SupersededFields.Marked(own.Name), taken) }
            : own;
        var shapes = layer.Features.Select(feature => feature.Geometry).OfType<Geometry>().ToList();
        var features = layer.Features.Select((feature, i) =>
            new Feature(feature.Geometry, [.. kept.Select(index => feature.Values[index]), .. valuesOf(i)]));
        var copy = new OutputLayer(Path.GetFileNameWithoutExtension(path), KindOf(shapes), layer.Crs,
            [.. kept.Select(index => Kept(layer.Fields[index])), .. fields], features)
        {
            HasZ = shapes.Exists(EmittedLayer.HasZ),
        };
        GeoPackageWriter.Write(path, [copy], context.Cancellation);
    }

    /// <summary>A layer, or a table as a layer without shapes whose fields are text.</summary>
    public static FeatureLayer Read(string source, IEnumerable<string> expected, JobContext context)
    {
        var layer = Layers.ReadAttributes(source, context, expected);
        var stated = (context.Options as SpatialJobOptions)?.Crs;
        if (layer.Origin is null && stated is not null)
        {
            var given = Crs.Parse(stated);
            layer.Crs ??= given;
            context.Use.Fallbacks.Take("crs", layer.Crs.SameAs(given));
        }

        return layer;
    }

    public static object? Rounded(double? value) => value is { } number ? Math.Round(number, 3) : null;

    private static GeometryKind KindOf(List<Geometry> shapes) => shapes switch
    {
        [] => GeometryKind.None,
        _ when shapes.TrueForAll(shape => shape is Point) => GeometryKind.Point,
        _ when shapes.TrueForAll(shape => shape is LineString) => GeometryKind.Line,
        _ when shapes.TrueForAll(shape => shape is ILineal) => GeometryKind.MultiLine,
        _ when shapes.TrueForAll(shape => shape is IPolygonal) => GeometryKind.MultiPolygon,
        _ => GeometryKind.Any,
    };
}
