namespace NoiseGeo.Measurement;

/// <summary>Time spent at each level, in steps of 0.01 dB, so that percentiles need no list of samples.</summary>
internal sealed class LevelHistogram
{
    /// <summary>The range of levels that a meter can be believed to have measured, in dB.</summary>
    public const double Lowest = -50, Highest = 200;

    private readonly long[] _ticks = new long[(int)(Highest - Lowest) * 100 + 1];

    public void Add(double level, long ticks) => _ticks[(int)((Math.Clamp(level, Lowest, Highest) - Lowest) * 100 + 0.5)] += ticks;

    public void Add(LevelHistogram other)
    {
        for (var bin = 0; bin < _ticks.Length; bin++)
        {
            _ticks[bin] += other._ticks[bin];
        }
    }

    /// <summary>The variance of the levels, in dB², with each weighted by its time.</summary>
    public double Variance()
    {
        double Mean(Func<double, double> of) => _ticks.Select((ticks, bin) => ticks * of(Lowest + bin / 100.0)).Sum() / _ticks.Sum();
        var mean = Mean(level => level);
        return Mean(level => (level - mean) * (level - mean));
    }

    /// <summary>The highest level that is reached or exceeded for at least this share of the time, in per cent.</summary>
    public double Exceeded(int percent)
    {
        var (wanted, sum, bin) = ((Int128)_ticks.Sum() * percent, 0L, _ticks.Length);
        while (bin > 0 && (Int128)sum * 100 < wanted)
        {
            sum += _ticks[--bin];
        }

        return Math.Round(Lowest + bin / 100.0, 2);
    }
}
