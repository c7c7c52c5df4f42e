using NetTopologySuite.Geometries;

namespace NoiseGeo.Jobs.Maps.Tiles;

/// <summary>Neighbouring tiles whose surroundings are read from the inputs together.</summary>
/// <param name="Extent">The rectangle that holds their receivers.</param>
/// <param name="Squares">The tiles, in groups that share one index of the scene.</param>
internal sealed record TileBlock(Envelope Extent, List<List<MapTile>> Squares);

/// <summary>
/// A map's tiles, in the order in which they are computed. It depends on the map alone, so every part makes the same plan, and a tile
/// sees the same window of the inputs whichever run computes it.
/// </summary>
internal sealed class TilePlan
{
    // The sides in metres of what is indexed at once and of what is read at once. The second bounds the memory.
    private const double SquareSide = 1280, BlockSide = 4 * SquareSide;

    public TilePlan(IEnumerable<ReceiverSet> sets, Envelope extent, MapOptions options)
    {
        Size = options.LongRun.TileSize ?? UsualSize(extent, options.Places.Spacing);
        (long, long) Cell(MapTile tile, double side) =>
            ((long)Math.Floor((tile.Extent.MinY - extent.MinY) / side + 1e-9),
                (long)Math.Floor((tile.Extent.MinX - extent.MinX) / side + 1e-9));
        var blocks = sets.SelectMany(set => set.Tiles(Size)).GroupBy(tile => Cell(tile, BlockSide)).OrderBy(block => block.Key).ToList();
        Blocks = blocks.ConvertAll(block => new TileBlock(
            ExtentOf(block, blocks.Count == 1 ? extent : null),
            [.. block.GroupBy(tile => Cell(tile, SquareSide)).OrderBy(square => square.Key).Select(square => square.ToList())]));
        Tiles = [.. Blocks.SelectMany(block => block.Squares.SelectMany(square => square))];
    }

    /// <summary>The side of a tile, in metres.</summary>
    public double Size { get; }

    public List<TileBlock> Blocks { get; }

    public List<MapTile> Tiles { get; }

    public static Envelope ExtentOf(IEnumerable<MapTile> tiles, Envelope? also = null)
    {
        var extent = also?.Copy() ?? new Envelope();
        foreach (var tile in tiles)
        {
            extent.ExpandToInclude(tile.Extent);
        }

        return extent;
    }

    /// <summary>
    /// Deals the tiles out, each to the part with the fewest receivers so far. Neighbours go to different parts, so each part gets its
    /// share of town and of country; ties are shuffled, so that no part gets one column of the map with its motorway.
    /// </summary>
    public List<MapTile>[] Shares(int count)
    {
        var shares = Enumerable.Range(0, count).Select(_ => new List<MapTile>()).ToArray();
        var next = new PriorityQueue<int,
            (long Receivers, uint Shuffle, int Part)>(Enumerable.Range(0, count).Select(part => (part, (0L, 0u, part))));
        foreach (var (index, tile) in Tiles.OrderByDescending(tile => tile.Count).Index())
        {
            next.TryDequeue(out var part, out var load);
            shares[part].Add(tile);
            next.Enqueue(part, (load.Receivers + tile.Count, unchecked((uint)index * 2654435761u), part));
        }

        return shares;
    }

    /// <summary>Small enough for about a hundred tiles or more, so that parts balance and a killed run loses little.</summary>
    private static double UsualSize(Envelope extent, double spacing)
    {
        var size = SquareSide;
        while (size / 2 >= 8 * spacing && (extent.Width / size + 1) * (extent.Height / size + 1) < 100)
        {
            size /= 2;
        }

        return size;
    }
}
