using System.Diagnostics;

namespace NoiseGeo.Jobs.Maps.Tiles;

/// <summary>Tells from time to time how many receivers are done, and how long the rest will take.</summary>
internal sealed class TileProgress : IProgress<int>
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromSeconds(2);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _gate = new();
    private readonly JobContext _context;
    private readonly long _total;
    private readonly double _firstFraction;
    private readonly double _lastFraction;
    private TimeSpan _reported;
    private long _before;

    public TileProgress(JobContext context, long total, double firstFraction, double lastFraction)
    {
        (_context, _total, _firstFraction, _lastFraction) = (context, total, firstFraction, lastFraction);
        context.Step(FormattableString.Invariant($"Computing {total:N0} receivers"), firstFraction);
    }

    public void Finish(int receivers) => _before += receivers;

    /// <summary>Takes the number of receivers done in the current tile.</summary>
    public void Report(int value)
    {
        lock (_gate)
        {
            if (_clock.Elapsed - _reported >= ReportEvery)
            {
                _reported = _clock.Elapsed;
                var share = (double)(_before + value) / _total;
                var left = _reported * (1 - share) / share;
                var time = left switch
                {
                    { TotalHours: >= 1 } => $"{(long)left.TotalHours} h {left.Minutes} min",
                    { TotalMinutes: >= 1 } => $"{left.Minutes} min {left.Seconds} s",
                    _ => $"{left.Seconds + 1} s",
                };
                _context.Step(
                    FormattableString.Invariant($"{_before + value:N0} of {_total:N0} receivers, about {time} left"),
                    double.Lerp(_firstFraction, _lastFraction, share));
            }
        }
    }
}
