using System.Diagnostics;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Scenes;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Computes a map's tiles one after another, each on all threads, and tells how long the rest will take.</summary>
internal sealed class TileLoop(JobContext context, double firstFraction, double lastFraction) : IProgress<int>
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromSeconds(2);

    private readonly Stopwatch clock = new();
    private readonly Lock gate = new();
    private TimeSpan reported;
    private long total, before;

    /// <summary>The number of paths computed.</summary>
    public long Paths { get; private set; }

    public void Run(IReadOnlyList<ReceiverSet> sets, double tileSize, NoiseModel model, TerrainModel terrain)
    {
        var tiles = sets.SelectMany(set => set.Tiles(tileSize).Select(tile => (Tile: tile, set.KeepsBands))).ToList();
        total = tiles.Sum(tile => (long)tile.Tile.Count);
        context.Step(FormattableString.Invariant($"Computing {total:N0} receivers"), firstFraction);
        clock.Start();
        var unmapped = 0L;
        foreach (var (tile, bands) in tiles)
        {
            var receivers = tile.Receivers();
            var levels = model.Compute(receivers, bands, context.Options.Threads, this, context.Cancellation);
            tile.Store(levels);
            unmapped += receivers.Count(receiver => !terrain.Covers(receiver.X, receiver.Y));
            (before, Paths) = (before + tile.Count, Paths + levels.Paths);
        }

        if (unmapped > 0)
        {
            context.Warn($"{unmapped} receivers have no terrain under them, and stand on the nearest.");
        }
    }

    void IProgress<int>.Report(int value)
    {
        lock (gate)
        {
            if (clock.Elapsed - reported >= ReportEvery)
            {
                reported = clock.Elapsed;
                var share = (double)(before + value) / total;
                var left = reported * (1 - share) / share;
                var time = left.TotalHours >= 1 ? $"{(long)left.TotalHours} h {left.Minutes} min"
                    : left.TotalMinutes >= 1 ? $"{left.Minutes} min {left.Seconds} s" : $"{left.Seconds + 1} s";
                context.Step(
                    FormattableString.Invariant($"{before + value:N0} of {total:N0} receivers, about {time} left"),
                    double.Lerp(firstFraction, lastFraction, share));
            }
        }
    }
}
