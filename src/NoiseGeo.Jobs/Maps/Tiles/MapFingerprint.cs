using System.Security.Cryptography;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using NoiseGeo.Gdal;
using NoiseGeo.Propagation;

namespace NoiseGeo.Jobs.Maps.Tiles;

/// <summary>
/// A digest of all that a map's levels depend on: the program's build, GDAL's version, the settings and every byte of the inputs.
/// Paths and dates are not in it, so a project may be moved or copied to a cluster.
/// </summary>
internal sealed class MapFingerprint
{
    private static readonly string[] NoBearing = ["out", "threads", "part", "slurm", "sbatch", "wait", "assemble", "zone", "tile-size"];

    // Files beside an input that change what is read from it: in place of its extension, and after it.
    private static readonly string[] Companions =
        [".dbf", ".shx", ".prj", ".cpg", ".tfw", ".wld", ".hdr", ".csvt", ".dat", ".map", ".id", ".mid", ".gfs", ".xsd", ".sgrd"];

    private static readonly string[] Suffixes = [".aux.xml", ".msk", "-wal"];

    private readonly JobContext _context;
    private readonly double _tileSize;
    private string _stamps;

    public MapFingerprint(JobContext context, double tileSize)
    {
        (_context, _tileSize) = (context, tileSize);
        Unreadable = Inputs().Select(input => input.Source).FirstOrDefault(source => source.IsVirtual)?.Name;
        _stamps = Stamps();
        Digest = Unreadable is null ? Compute() : RandomNumberGenerator.GetBytes(SHA256.HashSizeInBytes);
    }

    public byte[] Digest { get; }

    /// <summary>
    /// An input that is not a file, so that nothing shows whether it changed; null if there is none. No tile is then reused.
    /// </summary>
    public string? Unreadable { get; }

    /// <summary>Stops a run whose inputs were edited under it, before it files new levels under the old digest.</summary>
    public void RequireUnchanged()
    {
        if (Unreadable is null && Stamps() is var now && now != _stamps)
        {
            _stamps = Compute().SequenceEqual(Digest) ? now
                : throw new InputException("An input changed while the map was being computed. Finish editing, and run the command again.");
        }
    }

    private static IEnumerable<string> FilesOf(string path, int depth = 0)
    {
        if (Directory.Exists(path))
        {
            return Directory.EnumerateFiles(path, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal);
        }

        var beside = Companions.SelectMany(extension => new[] { extension, extension.ToUpperInvariant() })
            .Select(extension => Path.ChangeExtension(path, extension)).Concat(Suffixes.Select(suffix => path + suffix));
        var members = depth < 8 && Path.GetExtension(path).Equals(".vrt", StringComparison.OrdinalIgnoreCase) && File.Exists(path)
            ? Members(path) : [];
        return beside.Prepend(path).Where(file => File.Exists(file) && (file == path || new FileInfo(file).Length > 0))
            .Concat(members.SelectMany(member => FilesOf(member, depth + 1))).Distinct();
    }

    /// <summary>The files that a mosaic draws on, whose names may be relative to it or to the working folder.</summary>
    private static List<string> Members(string mosaic)
    {
        try
        {
            return [.. XDocument.Load(mosaic).Descendants()
                .Where(element => element.Name.LocalName is "SourceFilename" or "SrcDataSource" or "SourceDataset")
                .SelectMany(element =>
                    new[] { Path.Combine(Path.GetDirectoryName(Path.GetFullPath(mosaic))!, element.Value), element.Value })
                .Where(Path.Exists).Select(Path.GetFullPath).Distinct()];
        }
        catch (XmlException failure)
        {
            throw new InputException($"{mosaic} is not well-formed XML: {failure.Message} Build it again with gdalbuildvrt.", failure);
        }
    }

    private IEnumerable<(string Option, string Choices, DataSource Source)> Inputs() =>
        from option in _context.Described
        where option.IsInput
        from text in option.ItemsIn(_context.Options).Cast<string>()
        let source = new DataSource(text)
        select (option.Name, text[source.Path.Length..], source);

    private string Stamps() => string.Join(';', Inputs().SelectMany(input => FilesOf(input.Source.Path))
        .Select(file => File.ResolveLinkTarget(file, true) as FileInfo ?? new FileInfo(file))
            .Select(file => (file.Length, file.LastWriteTimeUtc.Ticks)));

    private byte[] Compute()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void Add(FormattableString text) => hash.AppendData(Encoding.UTF8.GetBytes(FormattableString.Invariant(text) + '\0'));
        foreach (var type in new[] { typeof(NoiseModel), typeof(MapJob), typeof(GdalRuntime) })
        {
            Add($"{type.Module.ModuleVersionId}");
        }

        Add($"{GdalRuntime.Version} {_tileSize}");
        foreach (var option in _context.Described.Where(option => !option.IsInput && !NoBearing.Contains(option.Name)))
        {
            option.ItemsIn(_context.Options).ForEach(item => Add($"{option.Name}={item}"));
        }

        foreach (var (option, choices, source) in Inputs())
        {
            Add($"{option} {source.Extension} {choices}");
            foreach (var file in FilesOf(source.Path))
            {
                _context.Cancellation.ThrowIfCancellationRequested();
                using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
                hash.AppendData(SHA256.HashData(stream));
            }
        }

        return hash.GetHashAndReset();
    }
}
