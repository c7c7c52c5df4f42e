using System.Diagnostics;

namespace NoiseGeo.Jobs.Maps.Tiles;

/// <summary>Tells from time to time how many receivers are done, and how long the rest will take.</summary>
internal sealed class TileProgress : IProgress<int>
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromSeconds(2);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly JobContext context;
    private readonly long total;
    private readonly double firstFraction, lastFraction;
    private TimeSpan reported;
    private long before;

    public TileProgress(JobContext context, long total, double firstFraction, double lastFraction)
    {
        (this.context, this.total, this.firstFraction, this.lastFraction) = (context, total, firstFraction, lastFraction);
        context.Step(FormattableString.Invariant($"Computing {total:N0} receivers"), firstFraction);
    }

    public void Finish(int receivers) => before += receivers;

    /// <summary>Takes the number of receivers done in the current tile.</summary>
    public void Report(int value)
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
