using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;

namespace NoiseGeo.Jobs.Records;

/// <summary>Opens a user's layer: anything that GDAL reads, or a table with coordinates or WKT.</summary>
internal static class Layers
{
    /// <summary>Reads a layer whole.</summary>
    public static FeatureLayer Read(string text, IReadContext context) => Read(text, null, context);

    /// <summary>Reads the features that meet a window, in the layer's own coordinates; all for null, and all of a table.</summary>
    public static FeatureLayer Read(string text, Envelope? window, IReadContext context)
    {
        using var cursor = TryStream(text, context);
        return cursor is null ? OfTable(text, context) : VectorReader.Read(context.Open(text), cursor, window, context.Cancellation);
    }

    /// <summary>Reads a layer into a spool, so that it need not fit in memory. A table is read whole first.</summary>
    public static PackedLayer Pack(string text, Spool spool, IReadContext context)
    {
        using var cursor = TryStream(text, context);
        if (cursor is not null)
        {
            return VectorReader.Pack(context.Open(text), cursor, spool, context.Cancellation);
        }

        var table = OfTable(text, context);
        return new PackedLayer(table.Source, table.Fields, table.Features, spool) { Crs = table.Crs, Origin = table.Origin };
    }

    /// <summary>
    /// Opens a layer to be read a feature at a time; null for a table, which <see cref="Read(string, IReadContext)"/> takes.
    /// </summary>
    public static VectorCursor? TryStream(string text, IReadContext context)
    {
        var source = context.Open(text);
        if (source.Content.Kind != ContentKind.Geodata)
        {
            return null;
        }

        var cursor = new VectorCursor(source);
        try
        {
            if (cursor.HasShapes)
            {
                CheckCadLayers(source, cursor, context.IsPolygonInput(text), context);
                return cursor;
            }
        }
        catch
        {
            cursor.Dispose();
            throw;
        }

        cursor.Dispose();
        return null;
    }

    /// <summary>A layer, or any table as a layer without shapes.</summary>
    /// <param name="text">A path, with any choices.</param>
    /// <param name="context">The run.</param>
    /// <param name="expected">Names that a table's header may hold.</param>
    public static FeatureLayer ReadAttributes(string text, IReadContext context, params IEnumerable<string> expected)
    {
        var source = context.Open(text);
        if (source.Content.Kind != ContentKind.Geodata)
        {
            return TableShapes.AsLayer(Table.Open(text, context, expected), null);
        }

        using var cursor = new VectorCursor(source);
        return VectorReader.Read(source, cursor, null, context.Cancellation);
    }

    private static FeatureLayer OfTable(string text, IReadContext context)
    {
        var table = TableShapes.Open(text, context);
        return TableShapes.AsLayer(table, new TableShapes(table));
    }

    /// <summary>A drawing holds a whole map in one layer, where a closed contour would pass for a building.</summary>
    private static void CheckCadLayers(DataSource source, VectorCursor cursor, bool wantsPolygons, IReadContext context)
    {
        var field = cursor.CadLayerField;
        if (field < 0 || source.Peek("subset") is not null)
        {
            return;
        }

        var used = cursor.Features(null, context.Cancellation).Where(feature => !wantsPolygons || Encloses(feature.Geometry));
        var counts = used.CountBy(feature => Attributes.AsText(feature.Values[field]));
        var layers = counts.OrderBy(layer => layer.Key, StringComparer.Ordinal).ToList();
        if (layers.Count < 2)
        {
            return;
        }

        var listed = Names.Some(layers.Select(layer => $"{layer.Key} ({layer.Value})"), 50);
        var example = $"\"{source.Name}|subset={cursor.Fields[field].Name} IN ('{layers[^1].Key}')\"";

        // One who converted a drawing may have chosen its layers then.
        if (wantsPolygons && cursor.IsDrawing)
        {
            throw new InputException(
                $"{source.Name} has closed shapes on several CAD layers: {listed}. Choose among them, as in {example}.");
        }

        context.Warn($"{source.Name}: all its CAD layers are read: {listed}. To choose among them, write {example}.");
    }

    private static bool Encloses(Geometry? shape) => shape switch
    {
        LineString line => line.IsClosed,
        GeometryCollection parts => parts.Geometries.Any(Encloses),
        _ => shape is Polygon,
    };
}
