using System.Globalization;
using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>A new vector dataset of any GDAL driver, written layer by layer on one thread. Every step is checked.</summary>
internal sealed class DatasetWriter : IDisposable
{
    private const int ZFlag = unchecked((int)0x80000000);
    private const long NoId = -1;

    // That of the EU's templates. Left alone, a new GDAL writes 1.4, of which older ones warn.
    private const string GeoPackageVersion = "VERSION=1.2";

    private readonly string _path;
    private readonly DatasetHandle _dataset;
    private readonly GeometryCodec _geometries = new();
    private readonly bool _inTransaction;

    public DatasetWriter(string driver, string path, params string[] options)
    {
        var native = GdalFeatures.Driver(driver);
        var isGeoPackage = driver == GdalFeatures.GeoPackage;
        string?[] allOptions = isGeoPackage ? [GeoPackageVersion, .. options, null] : [.. options, null];
        _path = path;
        _ = GdalErrors.Take();

        // The file is new and is thrown away on any failure, so SQLite's journal would protect nothing.
        GdalApi.CPLSetThreadLocalConfigOption("OGR_SQLITE_SYNCHRONOUS", "OFF");
        GdalApi.CPLSetThreadLocalConfigOption("OGR_SQLITE_JOURNAL", "MEMORY");
        _dataset = GdalApi.GDALCreate(native, Path.GetFullPath(path), 0, 0, 0, GdalApi.TypeUnknown, allOptions);
        GdalApi.CPLSetThreadLocalConfigOption("OGR_SQLITE_SYNCHRONOUS", null);
        GdalApi.CPLSetThreadLocalConfigOption("OGR_SQLITE_JOURNAL", null);
        GdalErrors.CheckWrite(path, !_dataset.IsInvalid);
        _inTransaction = isGeoPackage && OgrApi.GDALDatasetStartTransaction(_dataset, 0) == 0;
    }

    /// <summary>Writes a layer. A field that the format gives every layer, as DXF does "Layer", is filled and not created.</summary>
    public void Add(OutputLayer layer, IEnumerable<string> options, CancellationToken cancellation, PackedIndex? index = null)
    {
        using var crs = layer.Crs?.CloneNative();
        var type = (int)layer.Kind | (layer.HasZ ? ZFlag : 0);
        var native = OgrApi.GDALDatasetCreateLayer(_dataset, layer.Name, crs?.DangerousGetHandle() ?? 0, type, [.. options, null]);

        // Looking for a CRS's code among those known can log errors that do no harm.
        if (native != 0)
        {
            _ = GdalErrors.Take();
        }

        GdalErrors.CheckWrite(_path, native != 0);
        var indexes = layer.Fields.Select(field => CreateField(native, field)).ToArray();
        index?.Prepare();
        // One native feature serves all rows, since each sets every part of it.
        var row = OgrApi.OGR_F_Create(OgrApi.OGR_L_GetLayerDefn(native));
        try
        {
            foreach (var feature in layer.Features)
            {
                cancellation.ThrowIfCancellationRequested();
                var shape = feature.Geometry is { IsEmpty: false } geometry ? geometry : null;
                Fill(row, layer, indexes, feature, shape);
                GdalErrors.CheckWrite(_path, OgrApi.OGR_L_CreateFeature(native, row) == 0);
                if (shape is not null)
                {
                    index?.Add(OgrApi.OGR_F_GetFID(row), shape.EnvelopeInternal);
                }
            }
        }
        finally
        {
            OgrApi.OGR_F_Destroy(row);
        }

        index?.Write();
    }

    /// <summary>The first column of a query's rows, as text.</summary>
    public List<string> Query(string sql)
    {
        var rows = OgrApi.GDALDatasetExecuteSQL(_dataset, sql, 0, null);
        GdalErrors.CheckWrite(_path, rows != 0);
        var values = new List<string>();
        while (OgrApi.OGR_L_GetNextFeature(rows) is var row and not 0)
        {
            values.Add(NativeText.Read(OgrApi.OGR_F_GetFieldAsString(row, 0)));
            OgrApi.OGR_F_Destroy(row);
        }

        OgrApi.GDALDatasetReleaseResultSet(_dataset, rows);
        GdalErrors.CheckWrite(_path);
        return values;
    }

    /// <summary>Runs a statement that holds no user's text.</summary>
    public void Execute(string sql)
    {
        if (OgrApi.GDALDatasetExecuteSQL(_dataset, sql, 0, null) is var rows and not 0)
        {
            OgrApi.GDALDatasetReleaseResultSet(_dataset, rows);
        }

        GdalErrors.CheckWrite(_path);
    }

    /// <summary>Completes the file. A full disk often shows only here.</summary>
    public void Finish()
    {
        GdalErrors.CheckWrite(_path, !_inTransaction || OgrApi.GDALDatasetCommitTransaction(_dataset) == 0);
        _dataset.Dispose();
        GdalErrors.CheckWrite(_path);
    }

    public void Dispose()
    {
        _dataset.Dispose();
        _ = GdalErrors.Take();
    }

    /// <summary>Adds a field to a native layer, and says whether that worked.</summary>
    public static bool AddField(nint layer, Field field)
    {
        var native = OgrApi.OGR_Fld_Create(field.Name, field.Type switch
        {
            FieldType.Whole => OgrApi.FieldInteger64,
            FieldType.Real => OgrApi.FieldReal,
            FieldType.Flag => OgrApi.FieldInteger,
            FieldType.Date => OgrApi.FieldDate,
            FieldType.DateTime => OgrApi.FieldDateTime,
            FieldType.Binary => OgrApi.FieldBinary,
            _ => OgrApi.FieldString,
        });
        if (field.Type == FieldType.Flag)
        {
            OgrApi.OGR_Fld_SetSubType(native, OgrApi.SubtypeBoolean);
        }

        var status = OgrApi.OGR_L_CreateField(layer, native, 1);
        OgrApi.OGR_Fld_Destroy(native);
        return status == 0;
    }

    public static void SetValue(nint feature, int index, object? value)
    {
        switch (value)
        {
            case null or double and not (> double.NegativeInfinity and < double.PositiveInfinity):
            case float and not (> float.NegativeInfinity and < float.PositiveInfinity):
                OgrApi.OGR_F_SetFieldNull(feature, index);
                break;
            case double number:
                OgrApi.OGR_F_SetFieldDouble(feature, index, number);
                break;
            case float number:
                OgrApi.OGR_F_SetFieldDouble(feature, index, Decibels.Widen(number));
                break;
            case long or int or bool:
                OgrApi.OGR_F_SetFieldInteger64(feature, index, Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case string text:
                OgrApi.OGR_F_SetFieldString(feature, index, text);
                break;
            case byte[] bytes:
                OgrApi.OGR_F_SetFieldBinary(feature, index, bytes.Length, bytes);
                break;
            default:
                throw new ArgumentException($"A field cannot hold a {value.GetType().Name}.", nameof(value));
        }
    }

    private static Geometry AsKind(Geometry geometry, GeometryKind kind) => (geometry, kind) switch
    {
        (Polygon polygon, GeometryKind.MultiPolygon) => polygon.Factory.CreateMultiPolygon([polygon]),
        (LineString line, GeometryKind.MultiLine) => line.Factory.CreateMultiLineString([line]),
        _ => geometry,
    };

    private int CreateField(nint layer, Field field)
    {
        var definition = OgrApi.OGR_L_GetLayerDefn(layer);
        if (OgrApi.OGR_FD_GetFieldIndex(definition, field.Name) is var existing and >= 0)
        {
            return existing;
        }

        GdalErrors.CheckWrite(_path, AddField(layer, field));
        return OgrApi.OGR_FD_GetFieldCount(definition) - 1;
    }

    private void Fill(nint row, OutputLayer layer, int[] indexes, Feature feature, Geometry? shape)
    {
        _ = OgrApi.OGR_F_SetFID(row, NoId);
        for (var i = 0; i < indexes.Length; i++)
        {
            SetValue(row, indexes[i], feature.Values[i]);
        }

        _ = OgrApi.OGR_F_SetGeometryDirectly(row, shape is null ? 0 : _geometries.Give(AsKind(shape, layer.Kind), layer.HasZ));
        OgrApi.OGR_F_SetStyleString(row, feature.Style);
    }
}
