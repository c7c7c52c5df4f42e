using System.Runtime.InteropServices;

namespace NoiseGeo.Gdal.Native;

/// <summary>GDAL's functions for coordinate reference systems, as in 3.2.</summary>
internal static unsafe partial class OsrApi
{
    public const int TraditionalGisOrder = 0;

    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void OSRSetPROJSearchPaths(string?[] paths);

    // The caller frees the list.
    [LibraryImport(GdalApi.Name)]
    public static partial nint OSRGetPROJSearchPaths();

    [LibraryImport(GdalApi.Name)]
    public static partial SrsHandle OSRNewSpatialReference(nint wkt);

    [LibraryImport(GdalApi.Name)]
    public static partial SrsHandle OSRClone(nint crs);

    [LibraryImport(GdalApi.Name)]
    public static partial SrsHandle OSRCloneGeogCS(SrsHandle crs);

    [LibraryImport(GdalApi.Name)]
    public static partial int OSRCopyGeogCSFrom(SrsHandle crs, SrsHandle geographic);

    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRSetProjCS(SrsHandle crs, string name);

    [LibraryImport(GdalApi.Name)]
    public static partial void OSRRelease(nint crs);

    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRSetFromUserInput(SrsHandle crs, string definition);

    [LibraryImport(GdalApi.Name)]
    public static partial void OSRSetAxisMappingStrategy(SrsHandle crs, int strategy);

    // The caller frees the text with VSIFree.
    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRExportToWktEx(SrsHandle crs, out nint wkt, string?[] options);

    [LibraryImport(GdalApi.Name)]
    public static partial nint OSRGetName(SrsHandle crs);

    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OSRGetAuthorityName(SrsHandle crs, string? node);

    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OSRGetAuthorityCode(SrsHandle crs, string? node);

    [LibraryImport(GdalApi.Name)]
    public static partial int OSRIsGeographic(SrsHandle crs);

    [LibraryImport(GdalApi.Name)]
    public static partial int OSRIsProjected(SrsHandle crs);

    [LibraryImport(GdalApi.Name)]
    public static partial double OSRGetSemiMajor(SrsHandle crs, nint error);

    [LibraryImport(GdalApi.Name)]
    public static partial double OSRGetLinearUnits(SrsHandle crs, nint name);

    [LibraryImport(GdalApi.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRIsSameEx(SrsHandle crs, SrsHandle other, string?[] options);

    [LibraryImport(GdalApi.Name)]
    public static partial TransformHandle OCTNewCoordinateTransformation(SrsHandle source, SrsHandle target);

    [LibraryImport(GdalApi.Name)]
    public static partial void OCTDestroyCoordinateTransformation(nint transform);

    [LibraryImport(GdalApi.Name)]
    public static partial int OCTTransformEx(TransformHandle transform, int count, double* x, double* y, double* z, int* succeeded);
}
