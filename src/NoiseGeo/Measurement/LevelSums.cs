using NoiseGeo.Acoustics;

namespace NoiseGeo.Measurement;

/// <summary>The descriptors of a sound over some time, in dB. All but LAeq may be unknown.</summary>
/// <param name="LAeq">The A-weighted equivalent level.</param>
public sealed record MeasuredSound(double LAeq)
{
    /// <summary>The A-weighted maximum with the Fast time weighting.</summary>
    public double? LAFmax { get; init; }

    /// <summary>The A-weighted equivalent level with the Impulse time weighting.</summary>
    public double? LAIeq { get; init; }

    /// <summary>The unweighted equivalent level of each band.</summary>
    public Spectrum? Spectrum { get; init; }
}

/// <summary>Which bands a log holds: the index of the lowest among the third octaves, and how many.</summary>
internal sealed record BandLayout(int First, int Count, bool IsOctaves);

/// <summary>Running time-weighted sums over samples.</summary>
internal sealed class LevelSums
{
    private double _energy;
    private double _impulseEnergy;
    private double _impulseSeconds;
    private double _bandSeconds;
    private double[]? _bandEnergy;
    private double _max = double.NegativeInfinity;
    private double _min = double.PositiveInfinity;

    public double Seconds { get; private set; }

    public double? LAeq => Seconds > 0 ? Decibels.FromEnergy(_energy / Seconds) : null;

    /// <summary>The extremes of the log's own maximum and minimum columns.</summary>
    public double? Max => double.IsFinite(_max) ? _max : null;

    public double? Min => double.IsFinite(_min) ? _min : null;

    /// <summary>The extremes of the samples' equivalent levels.</summary>
    public double Loudest { get; private set; } = double.NegativeInfinity;

    public double Quietest { get; private set; } = double.PositiveInfinity;

    public static LevelSums Of(IEnumerable<LevelSums> parts)
    {
        var sum = new LevelSums();
        foreach (var part in parts)
        {
            (sum.Seconds, sum._energy) = (sum.Seconds + part.Seconds, sum._energy + part._energy);
            (sum._impulseSeconds, sum._impulseEnergy) = (sum._impulseSeconds + part._impulseSeconds,
                sum._impulseEnergy + part._impulseEnergy);
            (sum._max, sum._min) = (Math.Max(sum._max, part._max), Math.Min(sum._min, part._min));
            (sum.Loudest, sum.Quietest) = (Math.Max(sum.Loudest, part.Loudest), Math.Min(sum.Quietest, part.Quietest));
            if (part._bandEnergy is { } bands)
            {
                sum._bandEnergy = [.. bands.Select((energy, band) => energy + (sum._bandEnergy?[band] ?? 0))];
                sum._bandSeconds += part._bandSeconds;
            }
        }

        return sum;
    }

    /// <summary>The same levels with the weight of one second, so that several measurements count alike.</summary>
    public LevelSums AsOneSecond()
    {
        var (unit, seconds) = (Of([this]), Seconds > 0 ? Seconds : 1);
        (unit.Seconds, unit._energy, unit._bandSeconds) = (Seconds / seconds, _energy / seconds, _bandSeconds / seconds);
        (unit._impulseSeconds, unit._impulseEnergy) = (_impulseSeconds / seconds, _impulseEnergy / seconds);
        unit._bandEnergy = _bandEnergy?.Select(energy => energy / seconds).ToArray();
        return unit;
    }

    public void Add(in Sample sample, double energy, double seconds)
    {
        Seconds += seconds;
        _energy += energy * seconds;

        // Written as comparisons, which a missing (NaN) value fails.
        _max = sample.Max > _max ? sample.Max : _max;
        _min = sample.Min < _min ? sample.Min : _min;
        Loudest = sample.Level > Loudest ? sample.Level : Loudest;
        Quietest = sample.Level < Quietest ? sample.Level : Quietest;
        if (!double.IsNaN(sample.Impulse))
        {
            _impulseSeconds += seconds;
            _impulseEnergy += Sample.Energy(sample.Impulse) * seconds;
        }

        if (sample.Bands is { } bands)
        {
            _bandEnergy ??= new double[bands.Length];
            _bandSeconds += seconds;
            for (var band = 0; band < bands.Length; band++)
            {
                _bandEnergy[band] += Sample.Energy(bands[band]) * seconds;
            }
        }
    }

    public MeasuredSound? Sound(BandLayout? layout) => LAeq is not { } level ? null : new MeasuredSound(level)
    {
        LAFmax = Max,
        LAIeq = _impulseSeconds > 0 ? Decibels.FromEnergy(_impulseEnergy / _impulseSeconds) : null,
        Spectrum = layout is null || _bandEnergy is null ? null : new Spectrum(
            ThirdOctaves.Frequencies[layout.First], layout.IsOctaves,
            _bandEnergy.Select(energy => Decibels.FromEnergy(energy / _bandSeconds))),
    };
}
