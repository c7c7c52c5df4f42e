using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal;

/// <summary>
/// A gzipped file or a zip's member, read from start to end through GDAL. Unlike .NET's own gzip stream, it notices a file cut short.
/// </summary>
internal sealed unsafe class VirtualFile : Stream
{
    public const string Gzip = "/vsigzip/";

    private const string Zip = "/vsizip/";

    private readonly string _source;
    private nint _file;

    /// <param name="path">GDAL's name for it.</param>
    /// <param name="source">The user's, for messages.</param>
    public VirtualFile(string path, string source)
    {
        GdalRuntime.EnsureLoaded();
        _source = source;
        _ = GdalErrors.Take();
        _file = GdalApi.VSIFOpenL(path, "rb");
        GdalErrors.CheckRead(source, _file != 0);
    }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Whether a path names something packed in a file, as against a plain file, a database or a server.</summary>
    public static bool IsLocal(string path) =>
        path.StartsWith(Gzip, StringComparison.Ordinal) || path.StartsWith(Zip, StringComparison.Ordinal);

    /// <summary>GDAL's name for the inside of a zip. Braces tell it where a name without .zip ends.</summary>
    public static string Archive(string path) =>
        path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? Zip + path : $"{Zip}{{{path}}}";

    public static bool CanOpen(string path)
    {
        GdalRuntime.EnsureLoaded();
        var file = GdalApi.VSIFOpenL(path, "rb");
        _ = GdalErrors.Take();
        return file != 0 && GdalApi.VSIFCloseL(file) == 0 && List(path).Count == 0;
    }

    /// <summary>The files and folders in an archive, at any depth.</summary>
    public static List<string> List(string archive)
    {
        GdalRuntime.EnsureLoaded();
        return NativeText.TakeList(GdalApi.VSIReadDirRecursive(archive));
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        fixed (byte* bytes = buffer)
        {
            var count = (int)GdalApi.VSIFReadL(bytes, 1, (nuint)buffer.Length, _file);
            GdalErrors.CheckRead(_source);
            return count;
        }
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (_file != 0)
        {
            _ = GdalApi.VSIFCloseL(_file);
            _file = 0;
        }

        base.Dispose(disposing);
    }
}
