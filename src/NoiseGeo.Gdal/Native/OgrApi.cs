using System.Runtime.InteropServices;

namespace NoiseGeo.Gdal.Native;

/// <summary>GDAL's vector functions, as in 3.2. Features are plain pointers: a finalizer for each would slow large layers.</summary>
internal static unsafe partial class OgrApi
{
    public const int FieldInteger = 0, FieldReal = 2, FieldString = 4, FieldBinary = 8, FieldDate = 9, FieldTime = 10;
    public const int FieldDateTime = 11, FieldInteger64 = 12, SubtypeBoolean = 1;
    public const int GeometryNone = 100, LittleEndian = 1;

    [LibraryImport(GdalApi.Name)]
    public static partial int GDALDatasetGetLayerCount(DatasetHandle dataset);

    [LibraryImport(GdalApi.Name)]
    public static partial nint GDALDatasetGetLayer(DatasetHandle dataset, int index);

    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALDatasetCreateLayer(DatasetHandle dataset, string name, nint crs, int geometryType, string?[] options);

    [LibraryImport(GdalApi.Name)]
    public static partial int GDALDatasetStartTransaction(DatasetHandle dataset, int force);

    [LibraryImport(GdalApi.Name)]
    public static partial int GDALDatasetCommitTransaction(DatasetHandle dataset);

    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALDatasetExecuteSQL(DatasetHandle dataset, string sql, nint filter, string? dialect);

    [LibraryImport(GdalApi.Name)]
    public static partial void GDALDatasetReleaseResultSet(DatasetHandle dataset, nint layer);

    [LibraryImport(GdalApi.Name)]
    public static partial nint OGR_L_GetName(nint layer);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_L_GetGeomType(nint layer);

    [LibraryImport(GdalApi.Name)]
    public static partial nint OGR_L_GetSpatialRef(nint layer);

    [LibraryImport(GdalApi.Name)]
    public static partial nint OGR_L_GetLayerDefn(nint layer);

    [LibraryImport(GdalApi.Name)]
    public static partial nint OGR_L_GetFIDColumn(nint layer);

    [LibraryImport(GdalApi.Name)]
    public static partial long OGR_L_GetFeatureCount(nint layer, int force);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_L_GetExtent(nint layer, double* westEastSouthNorth, int force);

    [LibraryImport(GdalApi.Name)]
    public static partial void OGR_L_SetSpatialFilterRect(nint layer, double west, double south, double east, double north);

    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OGR_L_SetAttributeFilter(nint layer, string query);

    // The caller destroys the feature.
    [LibraryImport(GdalApi.Name)]
    public static partial nint OGR_L_GetNextFeature(nint layer);

    [LibraryImport(GdalApi.Name)]
    public static partial void OGR_L_ResetReading(nint layer);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_L_SetFeature(nint layer, nint feature);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_L_CreateField(nint layer, nint field, int approximate);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_L_CreateFeature(nint layer, nint feature);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_FD_GetFieldCount(nint definition);

    [LibraryImport(GdalApi.Name)]
    public static partial nint OGR_FD_GetFieldDefn(nint definition, int index);

    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OGR_FD_GetFieldIndex(nint definition, string name);

    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OGR_Fld_Create(string name, int type);

    [LibraryImport(GdalApi.Name)]
    public static partial void OGR_Fld_Destroy(nint field);

    [LibraryImport(GdalApi.Name)]
    public static partial nint OGR_Fld_GetNameRef(nint field);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_Fld_GetType(nint field);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_Fld_GetSubType(nint field);

    [LibraryImport(GdalApi.Name)]
    public static partial void OGR_Fld_SetSubType(nint field, int subtype);

    [LibraryImport(GdalApi.Name)]
    public static partial nint OGR_F_Create(nint definition);

    [LibraryImport(GdalApi.Name)]
    public static partial void OGR_F_Destroy(nint feature);

    [LibraryImport(GdalApi.Name)]
    public static partial long OGR_F_GetFID(nint feature);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_F_SetFID(nint feature, long id);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_F_IsFieldSetAndNotNull(nint feature, int index);

    [LibraryImport(GdalApi.Name)]
    public static partial long OGR_F_GetFieldAsInteger64(nint feature, int index);

    [LibraryImport(GdalApi.Name)]
    public static partial double OGR_F_GetFieldAsDouble(nint feature, int index);

    [LibraryImport(GdalApi.Name)]
    public static partial nint OGR_F_GetFieldAsString(nint feature, int index);

    [LibraryImport(GdalApi.Name)]
    public static partial byte* OGR_F_GetFieldAsBinary(nint feature, int index, out int length);

    [LibraryImport(GdalApi.Name)]
    public static partial void OGR_F_SetFieldNull(nint feature, int index);

    [LibraryImport(GdalApi.Name)]
    public static partial void OGR_F_SetFieldInteger64(nint feature, int index, long value);

    [LibraryImport(GdalApi.Name)]
    public static partial void OGR_F_SetFieldDouble(nint feature, int index, double value);

    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void OGR_F_SetFieldString(nint feature, int index, string value);

    [LibraryImport(GdalApi.Name)]
    public static partial void OGR_F_SetFieldBinary(nint feature, int index, int length, byte[] value);

    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void OGR_F_SetStyleString(nint feature, string? style);

    // The caller destroys the geometry.
    [LibraryImport(GdalApi.Name)]
    public static partial nint OGR_F_StealGeometry(nint feature);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_F_SetGeometryDirectly(nint feature, nint geometry);

    [LibraryImport(GdalApi.Name)]
    public static partial void OGR_G_DestroyGeometry(nint geometry);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_G_GetGeometryType(nint geometry);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_GT_Flatten(int type);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_G_IsEmpty(nint geometry);

    [LibraryImport(GdalApi.Name)]
    public static partial void OGR_G_SetMeasured(nint geometry, int measured);

    [LibraryImport(GdalApi.Name)]
    public static partial void OGR_G_CloseRings(nint geometry);

    // Takes the geometry over, and gives another.
    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OGR_G_ForceTo(nint geometry, int type, string?[]? options);

    // The caller destroys both geometries.
    [LibraryImport(GdalApi.Name)]
    public static partial nint OGR_G_GetLinearGeometry(nint geometry, double maxDegrees, nint options);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_G_WkbSize(nint geometry);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_G_ExportToIsoWkb(nint geometry, int byteOrder, byte* wkb);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_G_CreateFromWkt(byte** wkt, nint crs, out nint geometry);

    [LibraryImport(GdalApi.Name)]
    public static partial int OGR_G_CreateFromWkb(byte* wkb, nint crs, out nint geometry, int length);
}
