using NoiseGeo.Acoustics;

namespace NoiseGeo.Measurement;

/// <summary>One step of a time history: its time from the log's start in s, and its levels in dB.</summary>
internal readonly record struct HistoryStep(double From, double To, double LAeq, double Quietest, double Loudest, bool Discarded);

/// <summary>The level against time in a fixed number of steps, which double in length whenever the log outgrows them.</summary>
internal sealed class TimeHistory
{
    private const int Steps = 1024;

    private readonly Step[] _steps = new Step[Steps];
    private long _length;

    /// <summary>The steps that hold any level. One that holds only discarded samples shows those, marked.</summary>
    public IEnumerable<HistoryStep> Read() => _steps.Where(step => step.Ticks > 0).Select(step => new HistoryStep(
        new TimeSpan(step.From).TotalSeconds, new TimeSpan(step.To).TotalSeconds, Decibels.FromEnergy(step.Energy / step.Ticks),
        step.Quietest, step.Loudest, step.Discarded));

    public void Add(long elapsed, long duration, double level, double energy, bool discarded)
    {
        _length = _length == 0 ? Math.Min(duration, TimeSpan.TicksPerSecond) : _length;
        while (elapsed >= _length * Steps)
        {
            for (var step = 0; step < Steps; step++)
            {
                _steps[step] = step < Steps / 2 ? _steps[2 * step] : default;
                if (step < Steps / 2)
                {
                    _steps[step].Add(_steps[2 * step + 1]);
                }
            }

            _length *= 2;
        }

        _steps[Math.Max(0, elapsed) / _length].Add(
            new Step(elapsed, elapsed + duration, duration, energy * duration, level, level, discarded));
    }

    private record struct Step(long From, long To, long Ticks, double Energy, double Quietest, double Loudest, bool Discarded)
    {
        public void Add(in Step next)
        {
            if (Ticks == 0 || (Discarded && next is { Ticks: > 0, Discarded: false }))
            {
                this = next;
            }
            else if (next.Ticks > 0 && next.Discarded == Discarded)
            {
                (To, Ticks, Energy) = (next.To, Ticks + next.Ticks, Energy + next.Energy);
                (Quietest, Loudest) = (next.Quietest < Quietest ? next.Quietest : Quietest,
                    next.Loudest > Loudest ? next.Loudest : Loudest);
            }
        }
    }
}
