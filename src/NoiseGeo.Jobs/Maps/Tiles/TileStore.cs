using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using NoiseGeo.Propagation;

namespace NoiseGeo.Jobs.Maps.Tiles;

/// <summary>What a run learned while computing a tile, which the run that assembles the map must report.</summary>
/// <param name="Paths">The number of paths computed.</param>
/// <param name="Unmapped">The receivers that have no terrain under them.</param>
/// <param name="Sources">The sources in its block's window.</param>
/// <param name="Buildings">The buildings in that window.</param>
/// <param name="Warnings">What reading that window warned of.</param>
internal sealed record TileFacts(long Paths, int Unmapped, int Sources, int Buildings, IReadOnlyList<string> Warnings);

/// <summary>
/// The finished tiles of one map, in tiles/DIGEST under --out. A file appears by an atomic rename, so any number of runs on any number
/// of machines may share the folder without locks. It ends with a SHA-256 of the digest, its name and its contents, so one that was cut
/// short, damaged or copied from another map is not taken for finished.
/// </summary>
internal sealed class TileStore(string outFolder, byte[] digest, int periods)
{
    /// <summary>The name and the version of the format. Numbers are little-endian, as on every machine that .NET supports here.</summary>
    private const string Format = "NoiseGeo tile 1";

    private const string AssembledMark = "assembled";
    private const int NameLength = 16;

    public string Folder { get; } = Path.Combine(outFolder, "tiles", Convert.ToHexStringLower(digest)[..NameLength]);

    public bool Has(MapTile tile) => Verified(tile) is not null;

    public (ReceiverLevels Levels, TileFacts Facts) Read(MapTile tile)
    {
        using var reader = Verified(tile) ?? throw new IOException(
            $"{PathOf(tile)} was removed or damaged during the run. Run the command again; the other tiles are kept.");
        var facts = new TileFacts(reader.ReadInt64(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32(),
            [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadString())]);
        var levels = new ReceiverLevels(tile.Count, periods, tile.KeepsBands);
        reader.ReadExactly(levels.Statuses);
        reader.ReadExactly(MemoryMarshal.AsBytes(levels.Values.AsSpan()));
        return (levels, facts);
    }

    public void Write(MapTile tile, ReceiverLevels levels, TileFacts facts)
    {
        using var contents = new MemoryStream();
        using var writer = new BinaryWriter(contents);
        writer.Write(Format);
        writer.Write(facts.Paths);
        Array.ForEach([facts.Unmapped, facts.Sources, facts.Buildings, facts.Warnings.Count], writer.Write);
        facts.Warnings.ToList().ForEach(writer.Write);
        writer.Write(levels.Statuses);
        writer.Write(MemoryMarshal.AsBytes(levels.Values.AsSpan()));
        writer.Write(Seal(tile, contents.GetBuffer().AsSpan(0, (int)contents.Length)));
        Replace(PathOf(tile), path => File.WriteAllBytes(path, contents.GetBuffer().AsSpan(0, (int)contents.Length)));
    }

    /// <summary>Writes a file under a name of its own and renames it, so that no reader ever sees half of it.</summary>
    public static void Replace(string path, Action<string> write, bool overwrite = true)
    {
        var temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            write(temporary);
            File.Move(temporary, path, overwrite);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <summary>The folders of other inputs or settings whose maps were never assembled.</summary>
    public List<string> UnfinishedOthers() => Others().FindAll(folder => !File.Exists(Path.Combine(folder, AssembledMark)));

    /// <summary>
    /// Notes that the map is written, and removes the tiles of the maps that it replaced. Unfinished work is never removed.
    /// </summary>
    public void MarkAssembled()
    {
        try
        {
            File.WriteAllText(Path.Combine(Directory.CreateDirectory(Folder).FullName, AssembledMark), Format + "\n");
            Others().Except(UnfinishedOthers()).ToList().ForEach(folder => Directory.Delete(folder, true));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The map is whole, and tidying must not make the run fail.
        }
    }

    private List<string> Others() => Path.GetDirectoryName(Folder) is { } tiles && Directory.Exists(tiles)
        ? [.. Directory.GetDirectories(tiles).Where(folder =>
            folder != Folder && Path.GetFileName(folder) is { Length: NameLength } name && name.All(char.IsAsciiHexDigitLower))]
        : [];

    private string PathOf(MapTile tile) => Path.Combine(Folder, tile.Key + ".tile");

    private byte[] Seal(MapTile tile, ReadOnlySpan<byte> contents)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(digest);
        hash.AppendData(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{tile.Key} {tile.Count}\0")));
        hash.AppendData(contents);
        return hash.GetHashAndReset();
    }

    /// <summary>A reader just past the format's name; null if the tile is absent or its seal does not hold.</summary>
    private BinaryReader? Verified(MapTile tile)
    {
        var bytes = File.Exists(PathOf(tile)) ? File.ReadAllBytes(PathOf(tile)) : [];
        var length = bytes.Length - SHA256.HashSizeInBytes;
        if (length <= 0 || !bytes.AsSpan(length).SequenceEqual(Seal(tile, bytes.AsSpan(0, length))))
        {
            return null;
        }

        var reader = new BinaryReader(new MemoryStream(bytes, 0, length));
        return reader.ReadString() == Format ? reader : null;
    }
}
