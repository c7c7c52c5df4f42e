using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>Reads any vector format that GDAL reads.</summary>
public static unsafe class VectorReader
{
    // Memory for a small polygon with a few attributes, through a whole job.
    private const int BytesPerFeature = 1500;

    /// <summary>Reads a layer whole. Curves become short straight lines, M is dropped and Z is kept.</summary>
    /// <param name="source">A path, or <c>path|layername=x</c> as QGIS writes it; a zipped shapefile too.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static FeatureLayer Read(string source, CancellationToken cancellation = default) => Read(source, null, cancellation);

    /// <summary>A layer's fields, coordinate system and extent, without its features.</summary>
    internal static FeatureLayer Peek(string text)
    {
        var source = new DataSource(text);
        using var dataset = new VectorDataset(source);
        var sides = stackalloc double[4];
        var extent = OgrApi.OGR_L_GetExtent(dataset.Layer, sides, 1) == 0
            ? new Envelope(sides[0], sides[1], sides[2], sides[3]) : new Envelope();
        _ = GdalErrors.Take();
        var fields = Columns(dataset.Layer).ConvertAll(column => column.Field);
        return new FeatureLayer(source.Name, CrsOf(source, dataset.Layer, () => extent), fields, []) { Extent = extent };
    }

    /// <summary>Reads the features that meet a window, in the layer's own coordinates; all of them for null.</summary>
    internal static FeatureLayer Read(string text, Envelope? window, CancellationToken cancellation)
    {
        var source = new DataSource(text);
        using var dataset = new VectorDataset(source);
        var layer = dataset.Layer;
        var columns = Columns(layer);
        if (window is null)
        {
            RequireRoom(source, OgrApi.OGR_L_GetFeatureCount(layer, 0));
        }
        else
        {
            OgrApi.OGR_L_SetSpatialFilterRect(layer, window.MinX, window.MinY, window.MaxX, window.MaxY);
        }
        if (source["subset"] is { } filter && OgrApi.OGR_L_SetAttributeFilter(layer, filter) != 0)
        {
            throw new InputException($"{source.Name}: the filter '{filter}' is not understood: {GdalErrors.Take()}.");
        }

        _ = GdalErrors.Take();
        var features = new List<Feature>();
        var geometries = new GeometryCodec();
        while (OgrApi.OGR_L_GetNextFeature(layer) is var native and not 0)
        {
            try
            {
                cancellation.ThrowIfCancellationRequested();
                features.Add(ReadFeature(source, native, columns, geometries));
                if (features.Count % 1_000_000 == 0)
                {
                    RequireRoom(source, features.Count);
                }
            }
            finally
            {
                OgrApi.OGR_F_Destroy(native);
            }
        }

        // A database finds fault with a filter only when it runs.
        if (source["subset"] is { } failed && features.Count == 0 && GdalErrors.Take() is { } reason)
        {
            throw new InputException($"{source.Name}: the filter '{failed}' is not understood: {reason}.");
        }

        GdalErrors.CheckRead(source.Name);
        var result = new FeatureLayer(source.Name, null, columns.ConvertAll(column => column.Field), features);
        result.Crs = CrsOf(source, layer, () => result.Extent);
        return result;
    }

    // GeoJSON and KML claim degrees whatever they hold, so coordinates that cannot be degrees have no known system.
    private static Crs? CrsOf(DataSource source, nint layer, Func<Envelope> extent)
    {
        var crs = source.Crs ?? Crs.FromBorrowed(OgrApi.OGR_L_GetSpatialRef(layer));
        return crs is { IsGeographic: true } && extent() is { IsNull: false } held
            && !new Envelope(-360, 360, -90, 90).Contains(held) ? null : crs;
    }

    private static void RequireRoom(DataSource source, long count)
    {
        if (count > SizeLimits.MaxFeatures)
        {
            throw new InputException(FormattableString.Invariant(
                $"{source.Name} claims {count:N0} features, over the limit of {SizeLimits.MaxFeatures:N0}. Split the area."));
        }

        SizeLimits.RequireMemory(source.Name, (double)count * BytesPerFeature);
    }

    private static List<Column> Columns(nint layer)
    {
        var definition = OgrApi.OGR_L_GetLayerDefn(layer);
        var columns = new List<Column>();
        for (var index = 0; index < OgrApi.OGR_FD_GetFieldCount(definition); index++)
        {
            var field = OgrApi.OGR_FD_GetFieldDefn(definition, index);
            var type = OgrApi.OGR_Fld_GetType(field) switch
            {
                OgrApi.FieldInteger when OgrApi.OGR_Fld_GetSubType(field) == OgrApi.SubtypeBoolean => FieldType.Flag,
                OgrApi.FieldInteger or OgrApi.FieldInteger64 => FieldType.Whole,
                OgrApi.FieldReal => FieldType.Real,
                OgrApi.FieldDate => FieldType.Date,
                OgrApi.FieldDateTime => FieldType.DateTime,
                OgrApi.FieldBinary => FieldType.Binary,
                _ => FieldType.Text,
            };
            columns.Add(new Column(new Field(NativeText.Read(OgrApi.OGR_Fld_GetNameRef(field)), type), index));
        }

        // GDAL hides a database's key column, but users see it as an attribute and join on it.
        var key = NativeText.Read(OgrApi.OGR_L_GetFIDColumn(layer));
        if (key.Length > 0 && OgrApi.OGR_FD_GetFieldIndex(definition, key) < 0)
        {
            columns.Insert(0, new Column(new Field(key, FieldType.Whole), -1));
        }

        return columns;
    }

    private static Feature ReadFeature(DataSource source, nint native, List<Column> columns, GeometryCodec geometries)
    {
        var id = OgrApi.OGR_F_GetFID(native);
        var values = new object?[columns.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = columns[i].Index < 0 ? id : ReadValue(native, columns[i].Index, columns[i].Field.Type);
        }

        try
        {
            return new Feature(geometries.Take(OgrApi.OGR_F_StealGeometry(native)), values) { Id = id };
        }
        catch (Exception failure) when (failure is ParseException or ArgumentException)
        {
            throw new InputException(
                $"{source.Name}, feature {id}: its geometry cannot be read ({failure.Message}). Repair or delete it.", failure);
        }
    }

    private static object? ReadValue(nint native, int index, FieldType type) =>
        OgrApi.OGR_F_IsFieldSetAndNotNull(native, index) == 0 ? null : type switch
        {
            FieldType.Whole => OgrApi.OGR_F_GetFieldAsInteger64(native, index),
            FieldType.Real => OgrApi.OGR_F_GetFieldAsDouble(native, index),
            FieldType.Flag => OgrApi.OGR_F_GetFieldAsInteger64(native, index) != 0,
            FieldType.Binary => new ReadOnlySpan<byte>(OgrApi.OGR_F_GetFieldAsBinary(native, index, out var length), length).ToArray(),
            _ => NativeText.Read(OgrApi.OGR_F_GetFieldAsString(native, index)),
        };

    private sealed record Column(Field Field, int Index);
}
