using System.Runtime.InteropServices;

namespace NoiseGeo.Gdal.Native;

/// <summary>GDAL's dataset and raster functions, as in 3.2. A returned nint is borrowed; lists of options end with null.</summary>
internal static unsafe partial class GdalApi
{
    public const string Name = "gdal";
    public const uint OpenRaster = 0x02, OpenVector = 0x04, OpenVerbose = 0x40;
    public const int TypeUnknown = 0, TypeByte = 1, TypeFloat32 = 6, TypeFloat64 = 7;
    public const int Read = 0, Write = 1;

    [LibraryImport(Name)]
    public static partial void GDALAllRegister();

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALVersionInfo(string request);

    [LibraryImport(Name)]
    public static partial nint CPLSetErrorHandler(delegate* unmanaged<int, int, nint, void> handler);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void CPLSetConfigOption(string key, string? value);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void CPLSetThreadLocalConfigOption(string key, string? value);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint CPLFindFile(string kind, string name);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int VSIUnlink(string path);

    [LibraryImport(Name)]
    public static partial void VSIFree(nint memory);

    // The caller frees the list with CSLDestroy.
    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint VSIReadDirRecursive(string path);

    [LibraryImport(Name)]
    public static partial void CSLDestroy(nint list);

    // The caller closes the file.
    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint VSIFOpenL(string path, string mode);

    [LibraryImport(Name)]
    public static partial nuint VSIFReadL(byte* buffer, nuint size, nuint count, nint file);

    [LibraryImport(Name)]
    public static partial int VSIFCloseL(nint file);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALIdentifyDriver(string path, nint siblings);

    [LibraryImport(Name)]
    public static partial nint GDALGetDatasetDriver(DatasetHandle dataset);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial DatasetHandle GDALOpenEx(string path, uint flags, string?[]? drivers, string?[]? options, nint siblings);

    // Void before GDAL 3.7: a failure shows only as an error message.
    [LibraryImport(Name)]
    public static partial void GDALClose(nint dataset);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetDriverByName(string name);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial DatasetHandle GDALCreate(
        nint driver, string path, int width, int height, int bands, int type, string?[]? options);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetMetadata(DatasetHandle dataset, string? domain);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetMetadataItem(nint owner, string name, string? domain);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALSetMetadataItem(DatasetHandle dataset, string name, string value, string? domain);

    [LibraryImport(Name)]
    public static partial int GDALGetRasterXSize(DatasetHandle dataset);

    [LibraryImport(Name)]
    public static partial int GDALGetRasterYSize(DatasetHandle dataset);

    [LibraryImport(Name)]
    public static partial int GDALGetRasterCount(DatasetHandle dataset);

    [LibraryImport(Name)]
    public static partial int GDALGetGeoTransform(DatasetHandle dataset, double* transform);

    [LibraryImport(Name)]
    public static partial int GDALSetGeoTransform(DatasetHandle dataset, double* transform);

    [LibraryImport(Name)]
    public static partial nint GDALGetSpatialRef(DatasetHandle dataset);

    [LibraryImport(Name)]
    public static partial int GDALSetSpatialRef(DatasetHandle dataset, SrsHandle crs);

    [LibraryImport(Name)]
    public static partial nint GDALGetRasterBand(DatasetHandle dataset, int number);

    [LibraryImport(Name)]
    public static partial nint GDALGetDescription(nint owner);

    [LibraryImport(Name)]
    public static partial int GDALGetRasterColorInterpretation(nint band);

    [LibraryImport(Name)]
    public static partial double GDALGetRasterScale(nint band, nint found);

    [LibraryImport(Name)]
    public static partial double GDALGetRasterOffset(nint band, nint found);

    [LibraryImport(Name)]
    public static partial int GDALSetRasterNoDataValue(nint band, double value);

    [LibraryImport(Name)]
    public static partial int GDALGetMaskFlags(nint band);

    [LibraryImport(Name)]
    public static partial nint GDALGetRasterUnitType(nint band);

    [LibraryImport(Name)]
    public static partial nint GDALGetMaskBand(nint band);

    [LibraryImport(Name)]
    public static partial void GDALGetBlockSize(nint band, int* columns, int* rows);

    [LibraryImport(Name)]
    public static partial void GDALFlushRasterCache(nint band);

    [LibraryImport(Name)]
    public static partial int GDALRasterIO(
        nint band, int mode, int x, int y, int width, int height, void* data, int dataWidth, int dataHeight, int type, int pixel, int line);
}
