using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using NetTopologySuite.Geometries;
using NoiseGeo.Rooms;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>
/// Fills a GeoPackage layer's spatial index in bulk, as GDAL does from 3.8. Before that it inserts row by row, which takes longer than
/// writing the layer. GDAL still defines the index and its triggers; only the nodes of SQLite's R-tree are packed here.
/// </summary>
internal sealed class PackedIndex(DatasetWriter dataset, string table, string column)
{
    // A node is its depth (the root's alone) and its count, then an id and four sides for each entry, all big-endian.
    private const int HeaderBytes = 4, EntryBytes = 24, StatementLength = 30_000;
    private const long RootId = 1;

    private readonly List<Entry> _features = [];
    private List<string> _definition = [];

    /// <summary>Whether the loaded GDAL is one that needs this and has been tried with it.</summary>
    public static bool IsWanted => GdalRuntime.Number is >= 3_06_00_00 and < 3_08_00_00;

    /// <summary>Has GDAL index the layer while it is empty, notes the statements that did it, and takes the index away again.</summary>
    public void Prepare()
    {
        string layer = $"{Text(table)}, {Text(column)}", tree = Text($"rtree_{table}_{column}");
        dataset.Execute($"SELECT CreateSpatialIndex({layer})");
        _definition = dataset.Query(
            $"SELECT sql FROM sqlite_master WHERE name = {tree} OR (type = 'trigger' AND substr(name, 1, length({tree})) = {tree} "
            + $"AND tbl_name = {Text(table)}) UNION ALL SELECT 'INSERT INTO gpkg_extensions VALUES (' || quote(table_name) || ',' || "
            + "quote(column_name) || ',' || quote(extension_name) || ',' || quote(definition) || ',' || quote(scope) || ')' "
            + $"FROM gpkg_extensions WHERE table_name = {Text(table)} AND extension_name = 'gpkg_rtree_index'");
        dataset.Execute($"SELECT DisableSpatialIndex({layer})");

        // GDAL drops the tree's tables at the next statement.
        dataset.Execute("SELECT 1");
    }

    public void Add(long id, Envelope extent) =>
        _features.Add(new Entry(id, Below(extent.MinX), -Below(-extent.MaxX), Below(extent.MinY), -Below(-extent.MaxY)));

    /// <summary>Creates the index again, and writes its nodes from the leaves up.</summary>
    public void Write()
    {
        _definition.ForEach(dataset.Execute);
        var node = new byte[int.Parse(dataset.Query($"SELECT length(data) FROM {Part("node")}")[0], CultureInfo.InvariantCulture)];
        var (capacity, level, lastId) = ((node.Length - HeaderBytes) / EntryBytes, _features.ToArray(), RootId);
        Rows nodes = new(dataset, Part("node")), leaves = new(dataset, Part("rowid")), parents = new(dataset, Part("parent"));
        for (short depth = 0; level.Length > 0; depth++)
        {
            var isRoot = level.Length <= capacity;
            var above = new List<Entry>();
            foreach (var entries in Tiles(level, capacity))
            {
                var id = isRoot ? RootId : ++lastId;
                above.Add(Pack(node, id, isRoot ? depth : (short)0, entries));
                nodes.Next().Append(id).Append(",x'").Append(Convert.ToHexString(node)).Append('\'');
                foreach (var entry in entries)
                {
                    (depth == 0 ? leaves : parents).Next().Append(entry.Id).Append(',').Append(id);
                }
            }

            level = isRoot ? [] : [.. above];
        }

        nodes.Flush();
        leaves.Flush();
        parents.Flush();
    }

    // Sides are single precision, rounded outwards.
    private static float Below(double value) => (float)value > value ? MathF.BitDecrement((float)value) : (float)value;

    private static string Text(string value) => $"'{value.Replace("'", "''", StringComparison.Ordinal)}'";

    // Sort-tile-recursive packing: strips from west to east, each cut from south to north.
    private static IEnumerable<Entry[]> Tiles(Entry[] entries, int capacity)
    {
        var strip = capacity * (int)Math.Ceiling(Math.Sqrt((double)entries.Length / capacity));
        Array.Sort(entries, (a, b) => a.West.CompareTo(b.West));
        foreach (var column in entries.Chunk(strip))
        {
            Array.Sort(column, (a, b) => a.South.CompareTo(b.South));
            foreach (var tile in column.Chunk(capacity))
            {
                yield return tile;
            }
        }
    }

    // Fills the node, and returns its entry for the level above.
    private static Entry Pack(Span<byte> node, long id, short depth, Entry[] entries)
    {
        node.Clear();
        BinaryPrimitives.WriteInt16BigEndian(node, depth);
        BinaryPrimitives.WriteInt16BigEndian(node[2..], (short)entries.Length);
        var (_, west, east, south, north) = entries[0];
        for (var i = 0; i < entries.Length; i++)
        {
            var entry = entries[i];
            var bytes = node[(HeaderBytes + i * EntryBytes)..];
            BinaryPrimitives.WriteInt64BigEndian(bytes, entry.Id);
            BinaryPrimitives.WriteSingleBigEndian(bytes[8..], entry.West);
            BinaryPrimitives.WriteSingleBigEndian(bytes[12..], entry.East);
            BinaryPrimitives.WriteSingleBigEndian(bytes[16..], entry.South);
            BinaryPrimitives.WriteSingleBigEndian(bytes[20..], entry.North);
            (west, east) = (Math.Min(west, entry.West), Math.Max(east, entry.East));
            (south, north) = (Math.Min(south, entry.South), Math.Max(north, entry.North));
        }

        return new Entry(id, west, east, south, north);
    }

    private string Part(string name) => $"\"{$"rtree_{table}_{column}_{name}".Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private sealed record Entry(long Id, float West, float East, float South, float North);

    // Many rows to a statement.
    private sealed class Rows(DatasetWriter dataset, string table)
    {
        private readonly StringBuilder _values = new();
        private int _count;

        public StringBuilder Next()
        {
            if (_values.Length > StatementLength)
            {
                Flush();
            }

            return _values.Append(_count++ == 0 ? "" : "),(");
        }

        public void Flush()
        {
            if (_count > 0)
            {
                dataset.Execute($"INSERT OR REPLACE INTO {table} VALUES ({_values})");
            }

            _values.Clear();
            _count = 0;
        }
    }
}
