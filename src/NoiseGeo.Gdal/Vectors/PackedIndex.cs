using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using NetTopologySuite.Geometries;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>
/// Fills a GeoPackage layer's spatial index in bulk, as GDAL does from 3.8. Before that it inserts row by row, which takes longer than
/// writing the layer. GDAL still defines the index and its triggers; only the nodes of SQLite's R-tree are packed here.
/// </summary>
/// <param name="dataset">The GeoPackage.</param>
/// <param name="table">The layer's name.</param>
/// <param name="column">The name of its geometry column.</param>
/// <param name="runLength">How many features are packed into leaves at a time, which bounds the memory.</param>
internal sealed class PackedIndex(DatasetWriter dataset, string table, string column, int runLength = 1 << 20)
{
    // A node is its depth (the root's alone) and its count, then an id and four sides for each entry, all big-endian.
    private const int HeaderBytes = 4;
    private const int EntryBytes = 24;
    private const long RootId = 1;

    private const int StatementLength = 30_000;

    // The features that are in no leaf yet, and the leaves written so far.
    private readonly List<Entry> _run = [];
    private readonly List<Entry> _leaves = [];

    // The statement that creates the tree, then those of its triggers and its registration.
    private List<string> _definition = [];

    // Empty until the tree exists.
    private byte[] _node = [];
    private long _lastId = RootId;

    /// <summary>Whether the loaded GDAL is one that needs this and has been tried with it.</summary>
    public static bool IsWanted => GdalRuntime.Number is >= 3_06_00_00 and < 3_08_00_00;

    private int Capacity => (_node.Length - HeaderBytes) / EntryBytes;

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

    public void Add(long id, Envelope extent)
    {
        if (_run.Count == runLength)
        {
            WriteLeaves(isAll: false);
        }

        _run.Add(new Entry(id, Below(extent.MinX), -Below(-extent.MaxX), Below(extent.MinY), -Below(-extent.MaxY)));
    }

    /// <summary>Writes the remaining leaves and the nodes above them, and restores the triggers that keep the index up to date.</summary>
    public void Write()
    {
        WriteLeaves(isAll: _leaves.Count == 0);
        var level = _leaves;
        for (short depth = 1; level.Count > 1; depth++)
        {
            level = WriteNodes(level, depth, isWholeLevel: true);
        }

        foreach (var statement in _definition.Skip(1))
        {
            dataset.Execute(statement);
        }
    }

    // Sides are single precision, rounded outwards.
    private static float Below(double value) => (float)value > value ? MathF.BitDecrement((float)value) : (float)value;

    private static string Text(string value) => $"'{value.Replace("'", "''", StringComparison.Ordinal)}'";

    // The side in the upper half, in bits that sort as the number does, and the entry's index in the lower.
    private static long SortKey(float side, int index)
    {
        var bits = BitConverter.SingleToInt32Bits(side);
        var rank = bits < 0 ? bits ^ int.MaxValue : bits;
        return ((long)rank << 32) | (uint)index;
    }

    private static int IndexIn(long sortKey) => (int)(sortKey & int.MaxValue);

    // Sort-tile-recursive packing: strips from west to east, each from south to north. A strip fills a whole number of nodes.
    private static long[] InTiles(ReadOnlySpan<Entry> entries, int capacity)
    {
        var keys = new long[entries.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = SortKey(entries[i].West, i);
        }

        Array.Sort(keys);
        for (var i = 0; i < keys.Length; i++)
        {
            var index = IndexIn(keys[i]);
            keys[i] = SortKey(entries[index].South, index);
        }

        var strip = capacity * (int)Math.Ceiling(Math.Sqrt((double)keys.Length / capacity));
        for (var first = 0; first < keys.Length; first += strip)
        {
            Array.Sort(keys, first, Math.Min(strip, keys.Length - first));
        }

        return keys;
    }

    private void WriteLeaves(bool isAll)
    {
        if (_node.Length == 0)
        {
            dataset.Execute(_definition[0]);
            _node = new byte[int.Parse(dataset.Query($"SELECT length(data) FROM {Part("node")}")[0], CultureInfo.InvariantCulture)];
        }

        _leaves.AddRange(WriteNodes(_run, 0, isAll));
        _run.Clear();
    }

    // Packs entries into nodes, and returns the nodes' own entries for the level above.
    private List<Entry> WriteNodes(List<Entry> level, short depth, bool isWholeLevel)
    {
        var entries = CollectionsMarshal.AsSpan(level);
        var isRoot = isWholeLevel && entries.Length <= Capacity;
        var keys = InTiles(entries, Capacity);
        var owners = new long[entries.Length];
        var above = new List<Entry>();
        var nodes = new Rows(dataset, Part("node"));
        for (var first = 0; first < keys.Length; first += Capacity)
        {
            var id = isRoot ? RootId : ++_lastId;
            var tile = keys.AsSpan(first, Math.Min(Capacity, keys.Length - first));
            above.Add(Pack(id, isRoot ? depth : (short)0, entries, tile));
            nodes.Next().Append(id).Append(",x'").Append(Convert.ToHexString(_node)).Append('\'');
            foreach (var key in tile)
            {
                owners[IndexIn(key)] = id;
            }
        }

        nodes.Flush();

        // In the order of their ids, which SQLite appends fastest.
        var links = new Rows(dataset, Part(depth == 0 ? "rowid" : "parent"));
        for (var i = 0; i < entries.Length; i++)
        {
            links.Next().Append(entries[i].Id).Append(',').Append(owners[i]);
        }

        links.Flush();
        return above;
    }

    // Fills the node with the entries of a tile, and returns its own entry.
    private Entry Pack(long id, short depth, ReadOnlySpan<Entry> entries, ReadOnlySpan<long> tile)
    {
        var node = _node.AsSpan();
        node.Clear();
        BinaryPrimitives.WriteInt16BigEndian(node, depth);
        BinaryPrimitives.WriteInt16BigEndian(node[2..], (short)tile.Length);
        var (_, west, east, south, north) = entries[IndexIn(tile[0])];
        for (var i = 0; i < tile.Length; i++)
        {
            var entry = entries[IndexIn(tile[i])];
            var bytes = node[(HeaderBytes + i * EntryBytes)..];
            BinaryPrimitives.WriteInt64BigEndian(bytes, entry.Id);
            BinaryPrimitives.WriteSingleBigEndian(bytes[8..], entry.West);
            BinaryPrimitives.WriteSingleBigEndian(bytes[12..], entry.East);
            BinaryPrimitives.WriteSingleBigEndian(bytes[16..], entry.South);
            BinaryPrimitives.WriteSingleBigEndian(bytes[20..], entry.North);
            west = Math.Min(west, entry.West);
            east = Math.Max(east, entry.East);
            south = Math.Min(south, entry.South);
            north = Math.Max(north, entry.North);
        }

        return new Entry(id, west, east, south, north);
    }

    private string Part(string name) => $"\"{$"rtree_{table}_{column}_{name}".Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private readonly record struct Entry(long Id, float West, float East, float South, float North);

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
