using Microsoft.Win32.SafeHandles;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>Keeps blocks of bytes for a run: the first in memory, the rest in a scratch file. Safe to use from many threads.</summary>
/// <param name="folder">Where to put the scratch file; null to keep everything in memory.</param>
/// <param name="memoryLimit">How many bytes stay in memory.</param>
internal sealed class Spool(string? folder, long memoryLimit = 32 << 20) : IDisposable
{
    private readonly Lock _gate = new();
    private SafeFileHandle? _file;
    private long _inMemory;
    private long _inFile;

    public bool IsAllInMemory => folder is null;

    /// <summary>For a job that holds its layers whole anyway. It opens no file, and so need not be disposed.</summary>
    public static Spool InMemory() => new(null);

    public Block Add(ReadOnlySpan<byte> bytes)
    {
        lock (_gate)
        {
            if (IsAllInMemory || _inMemory + bytes.Length <= memoryLimit)
            {
                _inMemory += bytes.Length;
                return new Block(bytes.ToArray(), 0, bytes.Length);
            }

            _file ??= OpenFile();
            var block = new Block(null, _inFile, bytes.Length);
            RandomAccess.Write(_file, bytes, _inFile);
            _inFile += bytes.Length;
            return block;
        }
    }

    /// <summary>A block's bytes, which the caller must not change.</summary>
    public byte[] Read(Block block)
    {
        if (block.Bytes is not null)
        {
            return block.Bytes;
        }

        var bytes = GC.AllocateUninitializedArray<byte>(block.Length);
        for (var done = 0; done < bytes.Length;)
        {
            var count = RandomAccess.Read(_file!, bytes.AsSpan(done), block.Offset + done);
            done += count > 0 ? count : throw new EndOfStreamException($"The scratch file in {folder} was cut short.");
        }

        return bytes;
    }

    public void Dispose() => _file?.Dispose();

    private SafeFileHandle OpenFile() => File.OpenHandle(
        Path.Combine(folder!, Path.GetRandomFileName()),
        FileMode.CreateNew,
        FileAccess.ReadWrite,
        FileShare.None,
        FileOptions.DeleteOnClose);

    /// <summary>The bytes themselves, or their place in the file.</summary>
    internal sealed record Block(byte[]? Bytes, long Offset, int Length);
}
