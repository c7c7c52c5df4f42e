using Microsoft.Win32.SafeHandles;

namespace NoiseGeo.Gdal.Native;

internal sealed class DatasetHandle() : SafeHandleZeroOrMinusOneIsInvalid(true)
{
    protected override bool ReleaseHandle()
    {
        GdalApi.GDALClose(handle);
        return true;
    }
}

internal sealed class SrsHandle() : SafeHandleZeroOrMinusOneIsInvalid(true)
{
    protected override bool ReleaseHandle()
    {
        OsrApi.OSRRelease(handle);
        return true;
    }
}

internal sealed class TransformHandle() : SafeHandleZeroOrMinusOneIsInvalid(true)
{
    protected override bool ReleaseHandle()
    {
        OsrApi.OCTDestroyCoordinateTransformation(handle);
        return true;
    }
}
