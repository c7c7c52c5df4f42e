using System.Text;
using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>Opens a vector source and finds the one layer that is meant, or lists the layers there are.</summary>
internal sealed class VectorDataset : IDisposable
{
    private readonly List<DatasetHandle> _datasets = [];
    private readonly string _driver;

    public VectorDataset(DataSource source)
    {
        try
        {
            var layers = OpenAll(source);
            var chosen = Choose(source, layers);
            RequireMatchingTable(source, chosen);
            _driver = chosen.Driver;
            var isShapefile = _driver == "ESRI Shapefile";
            IsRaw = isShapefile && (source.Peek("encoding") is not null || HasGuessedEncoding(chosen.Layer));
            Layer = IsRaw ? Open(source, chosen.Path, ["ENCODING="])[chosen.Index].Layer : chosen.Layer;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private VectorDataset() => _driver = "";

    /// <summary>The layer, borrowed from the dataset.</summary>
    public nint Layer { get; }

    /// <summary>Whether its text comes as the file's own bytes.</summary>
    public bool IsRaw { get; }

    /// <summary>Whether it is a CAD drawing, whose one layer holds all the drawing's.</summary>
    public bool IsDrawing => _driver is "DXF" or "DGN" or "DWG" or "DGNv8";

    /// <summary>Whether it runs a filter itself, in its own SQL and on text that it knows how to read.</summary>
    public bool IsDatabase => _driver is "GPKG" or "SQLite" or "PostgreSQL" or "MySQL" or "MSSQLSpatial" or "OCI" or "ODBC" or "WFS";

    /// <summary>The layers of a source that have shapes, for a reader that can tell which one is meant.</summary>
    public static List<(string Name, bool HasLines, bool IsEmpty)> LayersOf(DataSource source)
    {
        using var dataset = new VectorDataset();
        var layers = new List<(string, bool, bool)>();
        foreach (var layer in dataset.OpenAll(source))
        {
            var kind = (GeometryKind)OgrApi.OGR_GT_Flatten(OgrApi.OGR_L_GetGeomType(layer.Layer));
            if (kind != GeometryKind.None)
            {
                var hasLines = kind is GeometryKind.Line or GeometryKind.MultiLine;
                layers.Add((layer.Name, hasLines, OgrApi.OGR_L_GetFeatureCount(layer.Layer, 0) == 0));
            }
        }

        return layers;
    }

    public void Dispose() => _datasets.ForEach(dataset => dataset.Dispose());

    // With no .cpg, most programs mark a .dbf as Latin-1 whatever they put in it. Raw bytes let UTF-8 and Windows-1252 be told apart.
    private static bool HasGuessedEncoding(nint layer) =>
        NativeText.Read(GdalApi.GDALGetMetadataItem(layer, "SOURCE_ENCODING", "SHAPEFILE")) is "ISO-8859-1" or "CP1252";

    // GDAL reads a shapefile whose .dbf has gained or lost rows without a word, and attributes then belong to the wrong shapes.
    private static void RequireMatchingTable(DataSource source, Candidate shapes)
    {
        var table = Array.Find([".dbf", ".DBF"], extension => File.Exists(Path.ChangeExtension(shapes.Path, extension)));
        if (source.Extension != ".shp" || table is null)
        {
            return;
        }

        using var file = File.OpenHandle(Path.ChangeExtension(shapes.Path, table), share: FileShare.ReadWrite);
        var rows = new byte[4];
        _ = RandomAccess.Read(file, rows, 4);
        if (OgrApi.OGR_L_GetFeatureCount(shapes.Layer, 0) is var count && count != BitConverter.ToUInt32(rows))
        {
            throw new InputException(FormattableString.Invariant(
                $"{source.Name} has {count:N0} shapes, and its .dbf claims {BitConverter.ToUInt32(rows):N0} rows. It is damaged: export it again."));
        }
    }

    private static Candidate Choose(DataSource source, List<Candidate> layers)
    {
        var data = layers.FindAll(layer => layer.Name is not ("layer_styles" or "qgis_projects"));
        var listed = data.Count == 0 ? "(none)" : string.Join(", ", data.Select(layer => layer.Name));
        if ((source["layername"] ?? (layers.Exists(layer => layer.Driver is "ODS" or "XLS") ? source["sheet"] : null)) is { } name)
        {
            var index = Names.IndexOf([.. layers.Select(layer => layer.Name)], [name]);

            // QGIS writes a layer's number beside its name.
            if (source.Peek("layerid") == $"{index}")
            {
                _ = source["layerid"];
            }

            return index >= 0 ? layers[index] : throw new InputException($"{source.Path} has no layer '{name}'. Its layers are: {listed}.");
        }

        if (source["layerid"] is { } id)
        {
            return int.TryParse(id, out var index) && index >= 0 && index < layers.Count ? layers[index]
                : throw new InputException($"{source.Path} has no layer number {id}. Its layers are: {listed}.");
        }

        var spatial = data.FindAll(layer => OgrApi.OGR_L_GetGeomType(layer.Layer) != OgrApi.GeometryNone);
        return (spatial.Count > 0 ? spatial : data) switch
        {
            [var only] => only,
            [] => throw new InputException($"{source.Path} holds no vector layer."),
            _ => throw new InputException(
                $"{source.Path} has several layers: {listed}. Choose one, as in \"{source.Path}|layername={data[0].Name}\"."),
        };
    }

    private static string? GdalName(Encoding? encoding) => encoding switch
    {
        null => null,
        UTF8Encoding => "UTF-8",
        _ when encoding.WebName.StartsWith("iso-", StringComparison.Ordinal) => encoding.WebName.ToUpperInvariant(),
        _ => $"CP{encoding.CodePage}",
    };

    // Some drivers take any file with their extension, whatever it holds.
    private static string?[]? Drivers(FileContent content) =>
        content.Format == FileFormats.Json || content.Format == FileFormats.Dxf || content.Format == FileFormats.Sqlite
            ? [.. content.Format.Drivers, null]
            : null;

    private static InputException Unreadable(DataSource source, string? reason)
    {
        const string Cure = "Give a GeoPackage, a shapefile or the like";
        var format = source.Content.Format;
        if (format is null || format == FileFormats.Zip)
        {
            return FileContent.IsUnrecognised(reason)
                ? source.Content.Unreadable("a vector layer", reason, Cure)
                : new InputException($"{source.Path} cannot be read as a vector layer: {reason}. {Cure}.");
        }

        return source.Content.Unreadable("a vector layer", reason, format == FileFormats.Shapefile ? format.Cure : Cure);
    }

    private List<Candidate> OpenAll(DataSource source)
    {
        var paths = source.GdalPaths(".shp", ".gpkg", ".geojson", ".gml", ".fgb", ".tab", ".gdb", ".dxf");
        return [.. paths.SelectMany(path => Open(source, path, []))];
    }

    private List<Candidate> Open(DataSource source, string path, string[] options)
    {
        // A drawing's code page is set for the thread, and only while it opens.
        var isDxf = source.Content.Format == FileFormats.Dxf;
        GdalApi.CPLSetThreadLocalConfigOption("DXF_ENCODING", isDxf ? GdalName(source.Encoding) : null);

        // The GML driver would otherwise leave a .gfs file beside the input. '@' marks an option that not every driver has.
        string?[] all = [.. options, .. source.OpenOptions, "@WRITE_GFS=NO", null];
        var dataset = GdalApi.GDALOpenEx(path, GdalApi.OpenVector | GdalApi.OpenVerbose, Drivers(source.Content), all, 0);
        GdalApi.CPLSetThreadLocalConfigOption("DXF_ENCODING", null);
        _datasets.Add(dataset);
        var reason = GdalErrors.Take();
        if (dataset.IsInvalid)
        {
            throw Unreadable(source, reason);
        }

        // GDAL takes any file named .csv for text, and drops the rest of a line at a zero byte.
        var driver = NativeText.Read(GdalApi.GDALGetDescription(GdalApi.GDALGetDatasetDriver(dataset)));
        if (driver == "CSV" && source.Content is { Kind: ContentKind.Geodata, Format: null } && File.Exists(source.Path))
        {
            throw new InputException($"{source.Path} is not a text table: it holds binary bytes. Save it again as CSV or XLSX.");
        }

        var layers = new List<Candidate>();
        for (var index = 0; index < OgrApi.GDALDatasetGetLayerCount(dataset); index++)
        {
            var layer = OgrApi.GDALDatasetGetLayer(dataset, index);
            layers.Add(new Candidate(NativeText.Read(OgrApi.OGR_L_GetName(layer)), layer, path, index, driver));
        }

        return layers;
    }

    private sealed record Candidate(string Name, nint Layer, string Path, int Index, string Driver);
}
