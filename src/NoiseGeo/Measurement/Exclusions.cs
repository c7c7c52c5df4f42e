namespace NoiseGeo.Measurement;

/// <summary>A stretch of clock time to leave out. Times on 0001-01-01 are times of day, and apply on every day.</summary>
internal sealed record Exclusion(DateTime Start, DateTime End, Discard Reason, string Label)
{
    /// <summary>By how much the clock of both times is ahead of UTC, when they were given with a zone.</summary>
    public TimeSpan? Offset { get; init; }

    public bool IsDaily => Start.Ticks < 2 * TimeSpan.TicksPerDay;
}

/// <summary>Tells whether a sample touches any excluded interval, in which case all of it is tainted.</summary>
internal sealed class Exclusions
{
    private readonly Axis _onClock;
    private readonly Axis? _inUtc;

    /// <param name="intervals">The intervals.</param>
    /// <param name="utcOf">Gives a sample's start in UTC from its clock and its instant. Without it, offsets are not heeded.</param>
    public Exclusions(IReadOnlyCollection<Exclusion> intervals, Func<long, long, long>? utcOf = null)
    {
        var byAxis = intervals.ToLookup(interval => utcOf is not null && interval.Offset is not null);
        _onClock = new Axis(byAxis[false], inUtc: false, Used);
        _inUtc = byAxis[true].Any() ? new Axis(byAxis[true], inUtc: true, Used) : null;
        UtcOf = utcOf;
    }

    /// <summary>The intervals that have touched a sample.</summary>
    public HashSet<Exclusion> Used { get; } = new(ReferenceEqualityComparer.Instance);

    public Func<long, long, long>? UtcOf { get; }

    public Discard Check(in Sample sample)
    {
        var reason = _onClock.Check(sample.Clock, sample.Clock + sample.Duration);
        if (_inUtc is null)
        {
            return reason;
        }

        var start = UtcOf!(sample.Clock, sample.Instant);
        var other = _inUtc.Check(start, start + sample.Duration);
        return reason == Discard.None ? other : reason;
    }

    // The intervals on one clock, in ticks.
    private sealed class Axis
    {
        private readonly (long Start, long End, Exclusion Interval)[] _daily;
        private readonly (long Start, long End, Exclusion Interval)[] _dated;
        private readonly HashSet<Exclusion> _used;
        private int _next;
        private long _previous;

        public Axis(IEnumerable<Exclusion> intervals, bool inUtc, HashSet<Exclusion> used)
        {
            long Ticks(DateTime time, Exclusion interval) => time.Ticks - (inUtc ? interval.Offset!.Value.Ticks : 0);
            var spans = intervals.Select(one => (Start: Ticks(one.Start, one), End: Ticks(one.End, one), Interval: one)).ToList();
            _daily = [.. spans.Where(span => span.Interval.IsDaily)];
            _dated = [.. spans.Where(span => !span.Interval.IsDaily).OrderBy(span => span.Start)];
            _used = used;
        }

        public Discard Check(long start, long end)
        {
            // Samples come in order, except where the clock is set back.
            _next = start < _previous ? 0 : _next;
            _previous = start;
            while (_next < _dated.Length && _dated[_next].End <= start)
            {
                _next++;
            }

            var reason = Discard.None;
            for (var index = _next; index < _dated.Length && _dated[index].Start < end; index++)
            {
                reason = _dated[index].End > start ? Use(_dated[index].Interval) : reason;
            }

            foreach (var span in _daily)
            {
                // The first of the interval's daily repeats that ends after the sample starts.
                var days = Math.Floor((start - span.End) / (decimal)TimeSpan.TicksPerDay) + 1;
                reason = span.Start + (long)days * TimeSpan.TicksPerDay < end ? Use(span.Interval) : reason;
            }

            return reason;
        }

        private Discard Use(Exclusion interval)
        {
            _used.Add(interval);
            return interval.Reason;
        }
    }
}
