using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>An open layer, read a feature at a time with its source's choices applied. One thread at a time.</summary>
internal sealed unsafe class VectorCursor : IDisposable
{
    // The index of a database's key column, which is not among GDAL's fields.
    private const int KeyColumn = -1;

    private readonly DataSource _source;
    private readonly VectorDataset _dataset;
    private readonly LayerText _text;
    private readonly GeometryCodec _geometries = new();
    private readonly List<(Field Field, int Index)> _columns;
    private readonly Func<Geometry?, bool>? _isWantedType;
    private readonly RowFilter? _filter;

    public VectorCursor(DataSource source)
    {
        _source = source;
        _dataset = new VectorDataset(source);
        try
        {
            _text = new LayerText(source, _dataset.IsRaw);
            _columns = Columns();
            Fields = _columns.ConvertAll(column => column.Field);
            _isWantedType = GeometryTypes.Chosen(source);
            _filter = ApplySubset();
        }
        catch
        {
            _dataset.Dispose();
            throw;
        }
    }

    public IReadOnlyList<Field> Fields { get; }

    /// <summary>False for a plain table, such as a .dbf or a sheet.</summary>
    public bool HasShapes => OgrApi.OGR_L_GetGeomType(_dataset.Layer) != OgrApi.GeometryNone;

    public bool IsDrawing => _dataset.IsDrawing;

    /// <summary>The field with each entity's CAD layer; −1 if this is no drawing, nor a copy that GDAL or ArcGIS made of one.</summary>
    public int CadLayerField
    {
        get
        {
            string[] names = [.. Fields.Select(column => column.Name)];
            var isCopy = Names.IndexOf(names, ["EntityHandle", "EntityHand", "Linetype"]) >= 0;
            return IsDrawing || isCopy ? Names.IndexOf(names, ["Layer", "Level"]) : -1;
        }
    }

    /// <summary>How many features the header claims, before any filter; −1 where only reading would tell.</summary>
    public long ClaimedCount => OgrApi.OGR_L_GetFeatureCount(_dataset.Layer, 0);

    /// <summary>The fields, coordinate system and extent, without the features.</summary>
    public FeatureLayer Header()
    {
        var sides = stackalloc double[4];
        var isKnown = OgrApi.OGR_L_GetExtent(_dataset.Layer, sides, 1) == 0;
        var extent = isKnown ? new Envelope(sides[0], sides[1], sides[2], sides[3]) : new Envelope();
        _ = GdalErrors.Take();
        return new FeatureLayer(_source.Name, CrsOf(() => extent), Fields, []) { Extent = extent };
    }

    /// <summary>The system. GeoJSON and KML claim degrees whatever they hold, so coordinates that cannot be degrees have none.</summary>
    public Crs? CrsOf(Func<Envelope> extent)
    {
        var crs = _source.Crs ?? Crs.FromBorrowed(OgrApi.OGR_L_GetSpatialRef(_dataset.Layer));
        if (crs is not { IsGeographic: true })
        {
            return crs;
        }

        var held = extent();
        return held.IsNull || new Envelope(-360, 360, -90, 90).Contains(held) ? crs : null;
    }

    /// <summary>The features from the first, in the source's order. Each enumeration reads the file again.</summary>
    /// <param name="window">Only those that meet this, in the layer's own coordinates; null for all.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public IEnumerable<Feature> Features(Envelope? window, CancellationToken cancellation)
    {
        if (window is not null)
        {
            OgrApi.OGR_L_SetSpatialFilterRect(_dataset.Layer, window.MinX, window.MinY, window.MaxX, window.MaxY);
        }

        OgrApi.OGR_L_ResetReading(_dataset.Layer);
        _ = GdalErrors.Take();
        var kept = 0L;
        for (var feature = Next(kept); feature is not null; feature = Next(kept))
        {
            cancellation.ThrowIfCancellationRequested();
            if (_isWantedType?.Invoke(feature.Geometry) != false && _filter?.Accepts(feature.Values, feature.Id, feature.Geometry) != false)
            {
                kept++;
                yield return feature;
            }
        }

        if (kept == 0 && window is null && (_source.Peek("subset") ?? _source.Peek("geometrytype")) is { } choice)
        {
            _source.Warn($"{_source.Name}: the filter '{choice}' leaves no feature.");
        }
    }

    public void Dispose()
    {
        _filter?.Dispose();
        _dataset.Dispose();
    }

    private static FieldType TypeOf(nint field) => OgrApi.OGR_Fld_GetType(field) switch
    {
        OgrApi.FieldInteger when OgrApi.OGR_Fld_GetSubType(field) == OgrApi.SubtypeBoolean => FieldType.Flag,
        OgrApi.FieldInteger or OgrApi.FieldInteger64 => FieldType.Whole,
        OgrApi.FieldReal => FieldType.Real,
        OgrApi.FieldDate => FieldType.Date,
        OgrApi.FieldDateTime => FieldType.DateTime,
        OgrApi.FieldBinary => FieldType.Binary,
        _ => FieldType.Text,
    };

    /// <summary>Gives the filter to the driver, unless that would compare it with bytes that are not decoded yet.</summary>
    private RowFilter? ApplySubset()
    {
        if (_source["subset"] is not { } expression)
        {
            return null;
        }

        if (!_dataset.IsDatabase && !RowFilter.Mentions(expression, "OGR_STYLE"))
        {
            return new RowFilter(_source.Name, expression, Fields);
        }

        _ = GdalErrors.Take();
        return OgrApi.OGR_L_SetAttributeFilter(_dataset.Layer, expression) == 0
            ? null
            : throw RowFilter.NotUnderstood(_source.Name, expression, GdalErrors.Take(), Fields);
    }

    private List<(Field Field, int Index)> Columns()
    {
        var definition = OgrApi.OGR_L_GetLayerDefn(_dataset.Layer);
        var columns = new List<(Field, int)>();
        for (var index = 0; index < OgrApi.OGR_FD_GetFieldCount(definition); index++)
        {
            var field = OgrApi.OGR_FD_GetFieldDefn(definition, index);
            columns.Add((new Field(_text.Read(OgrApi.OGR_Fld_GetNameRef(field)), TypeOf(field)), index));
        }

        // GDAL hides a database's key column, but users see it as an attribute and join on it.
        var key = NativeText.Read(OgrApi.OGR_L_GetFIDColumn(_dataset.Layer));
        if (key.Length > 0 && OgrApi.OGR_FD_GetFieldIndex(definition, key) < 0)
        {
            columns.Insert(0, (new Field(key, FieldType.Whole), KeyColumn));
        }

        return columns;
    }

    /// <summary>The next feature; null at the end. GDAL's errors are taken at once, since the caller may use GDAL meanwhile.</summary>
    private Feature? Next(long keptSoFar)
    {
        var native = OgrApi.OGR_L_GetNextFeature(_dataset.Layer);

        // A database finds fault with a filter only when it runs.
        if (native == 0 && keptSoFar == 0 && _dataset.IsDatabase && _source.Peek("subset") is { } filter && GdalErrors.Take() is { } reason)
        {
            throw RowFilter.NotUnderstood(_source.Name, filter, reason, Fields);
        }

        try
        {
            var feature = native == 0 ? null : Read(native);
            GdalErrors.CheckRead(_source.Name);
            return feature;
        }
        finally
        {
            if (native != 0)
            {
                OgrApi.OGR_F_Destroy(native);
            }
        }
    }

    private Feature Read(nint native)
    {
        var id = OgrApi.OGR_F_GetFID(native);
        var values = new object?[_columns.Count];
        for (var i = 0; i < values.Length; i++)
        {
            var (field, index) = _columns[i];
            values[i] = index == KeyColumn ? id : Value(native, index, field.Type);
        }

        try
        {
            return new Feature(_geometries.Take(OgrApi.OGR_F_StealGeometry(native)), values) { Id = id };
        }
        catch (Exception failure) when (failure is ParseException or ArgumentException)
        {
            throw new InputException(
                $"{_source.Name}, feature {id}: its geometry cannot be read ({failure.Message}). Repair or delete it.", failure);
        }
    }

    private object? Value(nint native, int index, FieldType type)
    {
        if (OgrApi.OGR_F_IsFieldSetAndNotNull(native, index) == 0)
        {
            return null;
        }

        return type switch
        {
            FieldType.Whole => OgrApi.OGR_F_GetFieldAsInteger64(native, index),
            FieldType.Real => OgrApi.OGR_F_GetFieldAsDouble(native, index),
            FieldType.Flag => OgrApi.OGR_F_GetFieldAsInteger64(native, index) != 0,
            FieldType.Binary => new ReadOnlySpan<byte>(OgrApi.OGR_F_GetFieldAsBinary(native, index, out var length), length).ToArray(),
            _ => _text.Read(OgrApi.OGR_F_GetFieldAsString(native, index)),
        };
    }
}
