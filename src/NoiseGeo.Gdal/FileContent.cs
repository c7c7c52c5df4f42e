using System.Text;
using System.Text.RegularExpressions;
using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal;

/// <summary>Which reader a file needs.</summary>
internal enum ContentKind
{
    /// <summary>A raster or a layer, or something unknown: GDAL's to open.</summary>
    Geodata,

    /// <summary>Plain text that is no geographic format: a table, or a meter's log.</summary>
    Text,

    /// <summary>An .xlsx workbook.</summary>
    Workbook,

    /// <summary>An ESRI ASCII grid.</summary>
    AsciiGrid,
}

/// <summary>What a file holds, judged by its bytes and not by its name. Gzip, and a zip of one file, are seen through.</summary>
internal sealed class FileContent
{
    private const int SampleBytes = 4096;

    // Files that only describe another of the same name.
    private static readonly string[] Sidecars = [".prj", ".cpg", ".xml", ".qml", ".qmd", ".csvt"];

    // Text under these names is never one of GDAL's rarer formats, so GDAL need not be loaded to ask.
    private static readonly string[] PlainExtensions = [".csv", ".tsv", ".txt", ".xyz", ".dat", ".log"];

    // XYZ takes the third column for the value, whatever the header says, and CSV has rules that are not ours. The rest read binary
    // formats, yet in some versions claim a text by its extension alone.
    private static readonly string[] DriversPassedOver = ["XYZ", "CSV", "XLS", "XLSX", "ODS", "GPKG", "SQLite", "PGeo", "ODBC"];

    private readonly string _source;

    private FileContent(string source, string path)
    {
        _source = source;
        Path = path;
    }

    /// <summary>Where the unpacked bytes are, as GDAL names the place.</summary>
    public string Path { get; }

    public ContentKind Kind { get; private init; }

    /// <summary>The format, if its signature is known.</summary>
    public FileFormat? Format { get; private init; }

    /// <summary>The paths of what a zip of several files holds.</summary>
    public IReadOnlyList<string> Members { get; private init; } = [];

    /// <summary>Whether it is read as a table rather than by GDAL.</summary>
    public bool IsTable => Kind is ContentKind.Text or ContentKind.Workbook;

    public static FileContent Of(DataSource source)
    {
        source.RequireExists();
        var path = source.IsVirtual ? source.Path : System.IO.Path.GetFullPath(source.Path);
        var hasBytes = source.IsVirtual ? VirtualFile.IsLocal(path) && VirtualFile.CanOpen(path) : File.Exists(path);
        return hasBytes ? Examine(source.Path, path) : new FileContent(source.Path, path);
    }

    /// <summary>Whether GDAL's reason for not opening a file says only that no driver knew it.</summary>
    public static bool IsUnrecognised(string? reason) => reason is null || reason.Contains("not recognized as", StringComparison.Ordinal);

    /// <summary>The unpacked bytes.</summary>
    public Stream Open() => Open(_source, Path);

    /// <summary>The file of the same name with another extension, such as its .prj; null if there is none.</summary>
    public DataSource? Beside(string extension)
    {
        var path = Path.StartsWith(VirtualFile.Gzip, StringComparison.Ordinal) ? Path[VirtualFile.Gzip.Length..] : Path;
        path = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^".gz".Length] : path;
        string[] candidates =
            [System.IO.Path.ChangeExtension(path, extension), System.IO.Path.ChangeExtension(path, extension.ToUpperInvariant())];
        var found = Array.Find(candidates, name => VirtualFile.IsLocal(name) ? VirtualFile.CanOpen(name) : File.Exists(name));
        return found is null ? null : new DataSource(found);
    }

    /// <summary>The error for a file that GDAL did not open. It tells a format that GDAL lacks from a damaged or unknown file.</summary>
    /// <param name="wanted">What the file was to be read as, such as "a vector layer".</param>
    /// <param name="reason">GDAL's own words, if any.</param>
    /// <param name="cure">What to give in place of a file of no known format.</param>
    public InputException Unreadable(string wanted, string? reason, string cure)
    {
        if (Format == FileFormats.Zip && Members.Count > 1)
        {
            var files = Names.Some(Members.Select(System.IO.Path.GetFileName));
            return new InputException($"{_source} cannot be read as {wanted}: it is a zip of {files}. Unzip it, and give one of them.");
        }

        if (Format is null || Format == FileFormats.Zip)
        {
            return new InputException($"{_source} cannot be read as {wanted}: its format is not one that is known. {cure}.");
        }

        if (!Array.Exists(Format.Drivers, driver => GdalApi.GDALGetDriverByName(driver) != 0))
        {
            return new InputException(
                $"{_source} is {Format.Name}, a format that the installed GDAL ({GdalRuntime.Version}) cannot read. {Format.Cure}.");
        }

        var said = IsUnrecognised(reason) ? "" : $" ({reason})";
        return new InputException($"{_source} is {Format.Name}, but cannot be read as {wanted}{said}. {cure}.");
    }

    private static Stream Open(string source, string path)
    {
        if (VirtualFile.IsLocal(path))
        {
            return new VirtualFile(path, source);
        }

        try
        {
            // Shared, because a spreadsheet or a meter may still have it open.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0, FileOptions.SequentialScan);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw new InputException($"{source} cannot be read: {failure.Message}", failure);
        }
    }

    private static FileContent Examine(string source, string path)
    {
        var start = new byte[SampleBytes];
        using (var stream = Open(source, path))
        {
            start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        }

        var format = FileFormats.OfBinary(Encoding.Latin1.GetString(start));
        if (format == FileFormats.OldWorkbook && path.EndsWith(".dgn", StringComparison.OrdinalIgnoreCase))
        {
            format = FileFormats.Dgn8;
        }

        var isUnpacked = path.StartsWith(VirtualFile.Gzip, StringComparison.Ordinal);
        if (format == FileFormats.Gzip && !isUnpacked)
        {
            return Examine(source, VirtualFile.Gzip + path);
        }

        if (format == FileFormats.Zip)
        {
            return OfZip(source, path);
        }

        var text = format is null ? UnicodeText.Decode(start) : null;
        return text is null ? new FileContent(source, path) { Format = format } : OfText(source, path, text);
    }

    private static FileContent OfZip(string source, string path)
    {
        var archive = VirtualFile.Archive(path);
        var names = ZipNames(source, path);
        if (names.Contains("xl/workbook.xml", StringComparer.OrdinalIgnoreCase))
        {
            return new FileContent(source, path) { Kind = ContentKind.Workbook };
        }

        // An OpenDocument sheet and a KMZ are zips that their drivers open whole.
        if (names.Contains("mimetype") || path.EndsWith(".kmz", StringComparison.OrdinalIgnoreCase))
        {
            return new FileContent(source, path);
        }

        var files = names.FindAll(name => !name.EndsWith('/') && !Sidecars.Contains(System.IO.Path.GetExtension(name).ToLowerInvariant()));
        var members = VirtualFile.List(archive).Where(IsData).Select(name => $"{archive}/{name.TrimEnd('/')}").ToList();
        var only = members.FindAll(member => System.IO.Path.GetExtension(member) == System.IO.Path.GetExtension(files.FirstOrDefault()));
        return files.Count == 1 && only.Count == 1 && !VirtualFile.IsLocal(path)
            ? Examine(source, only[0])
            : new FileContent(source, archive) { Format = FileFormats.Zip, Members = members };
    }

    private static bool IsData(string member) => !member.Contains("__MACOSX", StringComparison.Ordinal);

    // Without GDAL where that is possible, so that a workbook is read where none is installed.
    private static List<string> ZipNames(string source, string path)
    {
        try
        {
            using var zip = new System.IO.Compression.ZipArchive(Open(source, path));
            return [.. zip.Entries.Select(entry => entry.FullName).Where(IsData)];
        }
        catch (InvalidDataException failure)
        {
            throw new InputException($"{source} is a zip or a workbook that is damaged or cut short. Export or copy it again.", failure);
        }
    }

    private static FileContent OfText(string source, string path, string start)
    {
        if (FileFormats.OfText(start) is { } format)
        {
            return new FileContent(source, path) { Format = format };
        }

        if (HasGridKey(start, "ncols") && HasGridKey(start, "nrows"))
        {
            var isHeaderOnly = HasGridKey(start, "byteorder") || HasGridKey(start, "nbits");
            return isHeaderOnly
                ? throw new InputException($"{source} is only the header of an ESRI binary grid. Give the .flt or .bil of the same name.")
                : new FileContent(source, path) { Kind = ContentKind.AsciiGrid };
        }

        var isPlain = PlainExtensions.Contains(System.IO.Path.GetExtension(path).ToLowerInvariant()) || !IsKnownToGdal(path);
        return new FileContent(source, path) { Kind = isPlain ? ContentKind.Text : ContentKind.Geodata };
    }

    private static bool HasGridKey(string text, string key) => text.Contains(key, StringComparison.OrdinalIgnoreCase)
        && Regex.IsMatch(text, $"(^|[\\r\\n])[ \\t\"]*{key}\"?[ \\t]+\\S", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    private static bool IsKnownToGdal(string path)
    {
        try
        {
            GdalRuntime.EnsureLoaded();
        }
        catch (GdalException)
        {
            return false;
        }

        var driver = GdalApi.GDALIdentifyDriver(path, 0);
        _ = GdalErrors.Take();
        return driver != 0 && !DriversPassedOver.Contains(NativeText.Read(GdalApi.GDALGetDescription(driver)));
    }
}
