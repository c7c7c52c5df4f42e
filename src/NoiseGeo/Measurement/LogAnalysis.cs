using System.Runtime.InteropServices;

namespace NoiseGeo.Measurement;

/// <summary>How much a log knows about time.</summary>
internal enum TimeKind
{
    /// <summary>A bare list of readings.</summary>
    None,

    /// <summary>Time from the start only.</summary>
    Elapsed,

    /// <summary>Times of day with no date.</summary>
    TimeOfDay,

    Dated,
}

/// <summary>Sums the samples of one log by day and period as they stream past.</summary>
/// <param name="schedule">The periods.</param>
/// <param name="exclusions">What to leave out.</param>
/// <param name="time">What the samples' clocks mean.</param>
/// <param name="stated">The period of a log that has no clock, if the user states it.</param>
internal sealed class LogAnalysis(PeriodSchedule schedule, Exclusions exclusions, TimeKind time, Period? stated) : ISampleSink
{
    // A longer sample that crosses from one period into another says nothing about either.
    private const long LongestSplit = 2 * TimeSpan.TicksPerHour;

    // A sample of a minute or less belongs to the period in which it starts; a longer one is shared out by time.
    private const long LongestWhole = 66 * TimeSpan.TicksPerSecond;

    private readonly long[] _discardedRows = new long[(int)Discard.Excluded + 1];
    private readonly long[] _discardedTicks = new long[(int)Discard.Excluded + 1];
    private LevelSums _sums = new();
    private long _from;
    private long _until;
    private long _firstInstant;
    private long _lastInstant;
    private long _firstClock = -1;
    private long _lastClock;

    public TimeKind Time => time;

    public Exclusions Exclusions => exclusions;

    public Dictionary<Slot, LevelSums> Slots { get; } = [];

    public LevelHistogram Histogram { get; } = new();

    public TimeHistory History { get; } = new();

    public long Samples { get; private set; }

    /// <summary>Samples too long to be given to one period; they count in LAeq only.</summary>
    public long Unassigned { get; private set; }

    public DateTime Start => new(Math.Max(0, _firstClock));

    public DateTime End => new(_lastClock);

    /// <summary>The start in UTC, in ticks; null when the log's zone is not known.</summary>
    public long? UtcStart => exclusions.UtcOf?.Invoke(_firstClock, _firstInstant);

    /// <summary>From the first sample's start to the last one's end, in s.</summary>
    public double Span => new TimeSpan(_lastInstant - _firstInstant).TotalSeconds;

    public IEnumerable<(Discard Reason, long Rows, double Seconds)> Discarded => Enum.GetValues<Discard>()
        .Select(reason => (reason, rows: _discardedRows[(int)reason], new TimeSpan(_discardedTicks[(int)reason]).TotalSeconds))
        .Where(entry => entry.rows > 0);

    public void Add(in Sample sample)
    {
        if (_firstClock < 0)
        {
            (_firstClock, _firstInstant) = (sample.Clock, sample.Instant);
        }

        var end = sample.Clock + sample.Duration;
        (_lastClock, _lastInstant) = (end, sample.Instant + sample.Duration);
        var excluded = exclusions.Check(sample);
        var discard = sample.Discard != Discard.None ? sample.Discard : excluded;
        var energy = Sample.Energy(sample.Level);
        if (!double.IsNaN(energy))
        {
            History.Add(sample.Instant - _firstInstant, sample.Duration, sample.Level, energy, discard != Discard.None);
        }

        if (discard != Discard.None)
        {
            _discardedRows[(int)discard]++;
            _discardedTicks[(int)discard] += sample.Duration;
            return;
        }

        Samples++;
        Histogram.Add(sample.Level, sample.Duration);
        if (sample.Duration > LongestSplit && time >= TimeKind.TimeOfDay && CrossesPeriods(sample.Clock, end))
        {
            Unassigned++;
            SumsOf(new Slot(0, null, true)).Add(sample, energy, sample.Duration * 1e-7);
            return;
        }

        for (var clock = sample.Clock; clock < end; clock = _until)
        {
            if (clock < _from || clock >= _until)
            {
                (var slot, _until) = time >= TimeKind.TimeOfDay
                    ? schedule.At(clock, time == TimeKind.Dated)
                    : (new Slot(0, stated, true), long.MaxValue);
                (_from, _sums) = (clock, SumsOf(slot));
            }

            if (sample.Duration <= LongestWhole)
            {
                _sums.Add(sample, energy, sample.Duration * 1e-7);
                return;
            }

            _sums.Add(sample, energy, (Math.Min(end, _until) - clock) * 1e-7);
        }
    }

    private bool CrossesPeriods(long start, long end)
    {
        var (first, until) = schedule.At(start, time == TimeKind.Dated);
        while (until < end)
        {
            (var next, until) = schedule.At(until, time == TimeKind.Dated);
            if (next.Period != first.Period)
            {
                return true;
            }
        }

        return false;
    }

    private LevelSums SumsOf(Slot slot) => CollectionsMarshal.GetValueRefOrAddDefault(Slots, slot, out _) ??= new LevelSums();
}
