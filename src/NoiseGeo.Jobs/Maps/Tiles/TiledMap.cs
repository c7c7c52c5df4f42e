using NetTopologySuite.Geometries;
using NoiseGeo.Propagation;

namespace NoiseGeo.Jobs.Maps.Tiles;

/// <summary>
/// A map's tiles: which are finished, and the computing of the others, with one block's surroundings in memory at a time.
/// </summary>
internal sealed class TiledMap
{
    private readonly MapInputs _inputs;
    private readonly MapMethodSetup _setup;
    private readonly JobContext _context;
    private readonly MapFingerprint _fingerprint;
    private readonly Dictionary<Envelope, List<string>> _warnings = [];
    private Loaded? _loaded;

    public TiledMap(TilePlan plan, string outFolder, MapInputs inputs, MapMethodSetup setup, JobContext context)
    {
        (Plan, _inputs, _setup, _context) = (plan, inputs, setup, context);
        _fingerprint = new MapFingerprint(context, plan.Size);
        Store = new TileStore(outFolder, _fingerprint.Digest, setup.Settings.Favourable.Count);
        if (Store.UnfinishedOthers() is [_, ..] others)
        {
            context.Note($"Tiles from other inputs, settings or versions are not used, and are left in {Names.Some(others, 3)}.");
        }
    }

    public TilePlan Plan { get; }

    public TileStore Store { get; }

    /// <summary>Refuses to share out a map whose tiles no other run could recognise.</summary>
    public void RequireShareable()
    {
        if (_fingerprint.Unreadable is { } source)
        {
            throw new InputException($"{source} is not a file, so parts cannot tell that they read the same data. Save it as a file.");
        }
    }

    /// <summary>Those of some tiles that are not finished.</summary>
    public HashSet<MapTile> Missing(List<MapTile> tiles)
    {
        var finished = new bool[tiles.Count];
        _context.For(Directory.Exists(Store.Folder) ? tiles.Count : 0, i => finished[i] = Store.Has(tiles[i]));
        var missing = tiles.Where((_, i) => !finished[i]).ToHashSet();
        if (missing.Count < tiles.Count)
        {
            _context.Note($"{tiles.Count - missing.Count} of {tiles.Count} tiles are finished already, and are reused.");
        }

        return missing;
    }

    /// <summary>
    /// Reads the inputs of these tiles without computing, so that a fault in them shows before the work and not hours into it.
    /// </summary>
    public void CheckInputs(HashSet<MapTile> tiles)
    {
        // The first block is read last, and so is still there when computing starts.
        foreach (var block in Enumerable.Reverse(BlocksOf(tiles)))
        {
            Load(block.Extent);
        }
    }

    public void Compute(HashSet<MapTile> tiles)
    {
        var progress = new TileProgress(_context, tiles.Sum(tile => (long)tile.Count), 0.02, 0.98);
        foreach (var block in BlocksOf(tiles))
        {
            var (_, contents, whole) = Load(block.Extent);
            foreach (var square in block.Squares.Where(square => square.Exists(tiles.Contains)))
            {
                // The whole square is indexed, so that a tile is computed alike whichever of its neighbours are wanted.
                var model = whole.ReadyFor(TilePlan.ExtentOf(square), _context.Options.Threads, _context.Cancellation);
                foreach (var tile in square.Where(tiles.Contains))
                {
                    // Another run may have finished it meanwhile.
                    if (!Store.Has(tile))
                    {
                        var receivers = tile.Receivers();
                        var levels = model.Compute(receivers, tile.KeepsBands, _context.Options.Threads, progress, _context.Cancellation);
                        var unmapped = receivers.Count(receiver => !contents.Scene.Terrain.Covers(receiver.X, receiver.Y));
                        Store.Write(tile, levels,
                            new(levels.Paths, unmapped, contents.Sources.Count, contents.Buildings.Count, _warnings[block.Extent]));
                    }

                    progress.Finish(tile.Count);
                }
            }
        }
    }

    /// <summary>The model that gives a receiver its levels.</summary>
    public NoiseModel ModelAt(Receiver receiver) => Load(
        Plan.Blocks.Find(block => block.Extent.Covers(receiver.X, receiver.Y))?.Extent ?? NoiseModel.ExtentOf([receiver])).Model;

    private List<TileBlock> BlocksOf(HashSet<MapTile> tiles) =>
        Plan.Blocks.FindAll(block => block.Squares.Exists(square => square.Exists(tiles.Contains)));

    private Loaded Load(Envelope extent)
    {
        if (_loaded?.Extent.Equals(extent) != true)
        {
            _loaded = null;
            var earlier = _context.Warnings;
            var contents = _inputs.Load(MapLayer.Widened(extent, _setup.Settings.Reach));
            _fingerprint.RequireUnchanged();
            if (Plan.Blocks.TrueForAll(block => block.Extent.Equals(extent) || _warnings.ContainsKey(block.Extent)))
            {
                _inputs.NameUnusedOptions();
            }

            _warnings.TryAdd(extent, [.. _context.Warnings.Except(earlier)]);
            _loaded = new Loaded(extent, contents, new NoiseModel(contents.Scene, contents.Sources, _setup.Method, _setup.Settings));
        }

        return _loaded;
    }

    private sealed record Loaded(Envelope Extent, MapContents Contents, NoiseModel Model);
}
