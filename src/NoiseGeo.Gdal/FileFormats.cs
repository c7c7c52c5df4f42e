using System.Text.RegularExpressions;

namespace NoiseGeo.Gdal;

/// <summary>A format that a file's first bytes show.</summary>
/// <param name="Name">Its name, for messages.</param>
/// <param name="Drivers">The GDAL drivers that read it, any one of which will do; none if GDAL has no such driver.</param>
/// <param name="Cure">What to do when it cannot be read.</param>
internal sealed record FileFormat(string Name, string[] Drivers, string Cure = "Convert it to a GeoPackage or a GeoTIFF");

/// <summary>Tells formats by their signatures.</summary>
internal static class FileFormats
{
    private const string ExportGrid = "Export it from its program as a GeoTIFF, an ESRI ASCII grid or a table of x, y and level";
    private const string Unpack = "Unpack it first; only zip and gzip are read as they are";

    public static FileFormat Zip { get; } = new("a zip archive", []);

    public static FileFormat Gzip { get; } = new("gzip", []);

    public static FileFormat Json { get; } = new("JSON", ["GeoJSON", "GeoJSONSeq", "ESRIJSON", "TopoJSON", "JSONFG"]);

    public static FileFormat Dxf { get; } = new("DXF", ["DXF"]);

    public static FileFormat Sqlite { get; } = new("a GeoPackage or SQLite database", ["GPKG", "SQLite"]);

    public static FileFormat Shapefile { get; } =
        new("a shapefile", ["ESRI Shapefile"], "Give its .shp, with the .shx and .dbf of the same name beside it");

    public static FileFormat OldWorkbook { get; } = new("an Excel 97-2003 workbook", ["XLS"], "Save it as XLSX or CSV");

    /// <summary>It has the same container, and so the same first bytes, as an old workbook.</summary>
    public static FileFormat Dgn8 { get; } = new("MicroStation's DGN 8", ["DGNv8"], "Save it as DXF");

    /// <summary>The format that these first bytes show; null if they show none.</summary>
    /// <param name="start">The bytes, each as the character of the same number.</param>
    public static FileFormat? OfBinary(string start)
    {
        bool Is(string signature) => start.StartsWith(signature, StringComparison.Ordinal);
        (bool Matches, FileFormat Format)[] formats =
        [
            (Is("II*\0") || Is("MM\0*") || Is("II+\0") || Is("MM\0+"), new("TIFF", ["GTiff"])),
            (Is("SQLite format 3\0"), Sqlite),
            (Is("\0\0\u0027\n"), Shapefile),
            (Is("PK\u0003\u0004"), Zip),
            (Is("\u001f\u008b"), Gzip),
            (Is("\u00d0\u00cf\u0011\u00e0"), OldWorkbook),
            (Is("fgb\u0003"), new("FlatGeobuf", ["FlatGeobuf"])),
            (Is("PAR1\u0015"), new("Parquet", ["Parquet"])),
            (Is("PMTiles"), new("PMTiles", ["PMTiles"])),
            (Is("\0\u0001\0\0Standard "), new("an Access database or personal geodatabase", ["PGeo", "ODBC"])),
            (Is("ARROW1\0"), new("Arrow (Feather)", ["Arrow"])),
            (Is("AC10") && start.Contains('\0', StringComparison.Ordinal), new("AutoCAD's DWG", ["DWG", "CAD"], "Save it as DXF")),
            (Is("AutoCAD Binary DXF"), new("binary DXF", [], "Save it as ASCII DXF")),
            (Is("e\u0002") || Is("e\u0003"), new("ECW", ["ECW"])),
            (Is("msid"), new("MrSID", ["MrSID"])),
            (Is("LASF\0"), new("a LAS point cloud", [], "Make a raster of it first, in QGIS or PDAL")),
            (Is("TITL") && start.Contains("Grid", StringComparison.Ordinal), new("an NMGF grid", [], ExportGrid)),
            (Is("7z\u00bc\u00af"), new("a 7-Zip archive", [], Unpack)),
            (Is("Rar!\u001a"), new("a RAR archive", [], Unpack)),
            (Is("BZh") && start.Contains("1AY&SY", StringComparison.Ordinal), new("a bzip2 archive", [], Unpack)),
            (Is("\u00fd7zXZ"), new("an xz archive", [], Unpack)),
            (Is("(\u00b5/\u00fd"), new("a Zstandard archive", [], Unpack)),
            (start.Contains("\0ustar", StringComparison.Ordinal), new("a tar archive", [], Unpack)),
        ];
        return Array.Find(formats, format => format.Matches).Format;
    }

    /// <summary>The format that the start of a text shows; null for what may be a table.</summary>
    public static FileFormat? OfText(string start)
    {
        var text = start.TrimStart().TrimStart('\u001e');
        bool Is(string signature) => text.StartsWith(signature, StringComparison.OrdinalIgnoreCase);
        bool Has(string pattern) => Regex.IsMatch(text, pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        (bool Matches, FileFormat Format)[] formats =
        [
            (Is("{TITL"), new("an NMGF grid", [], ExportGrid)),
            (Is("{") && Has("^\\{\\s*\""), Json),
            (Is("<") && Has(@"^<(\?xml|VRTDataset|OGRVRT|kml|gpx|osm|\w+:FeatureCollection)"), new("XML", ["GML", "KML", "VRT"])),
            ((Is("0") || Is("999")) && Has(@"^(999\s*\n.*\n\s*)*0\s*\n\s*SECTION\s"), Dxf),
            (Is("DSAA"), new("a Surfer grid", ["GSAG"], ExportGrid)),
            ((Is("!") || Is("@")) && Has(@"(^|\n)@[^\n]*, *GRID *,"), new("a ZMap grid", ["ZMap"], ExportGrid)),
            (Is("north:") && Has(@"\bcols:"), new("a GRASS ASCII grid", ["GRASSASCIIGrid"])),
        ];
        return Array.Find(formats, format => format.Matches).Format;
    }
}
