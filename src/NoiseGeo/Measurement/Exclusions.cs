namespace NoiseGeo.Measurement;

/// <summary>A stretch of clock time to leave out. Times on 0001-01-01 are times of day, and apply on every day.</summary>
internal sealed record Exclusion(DateTime Start, DateTime End, Discard Reason, string Label)
{
    public bool IsDaily => Start.Ticks < 2 * TimeSpan.TicksPerDay;
}

/// <summary>Tells whether a sample touches any excluded interval, in which case all of it is tainted.</summary>
internal sealed class Exclusions
{
    private readonly Exclusion[] _daily;
    private readonly Exclusion[] _dated;
    private int _next;
    private long _previous;

    public Exclusions(IReadOnlyCollection<Exclusion> intervals)
    {
        _daily = [.. intervals.Where(interval => interval.IsDaily)];
        _dated = [.. intervals.Where(interval => !interval.IsDaily).OrderBy(interval => interval.Start)];
    }

    /// <summary>The intervals that have touched a sample.</summary>
    public HashSet<Exclusion> Used { get; } = new(ReferenceEqualityComparer.Instance);

    public Discard Check(long start, long end)
    {
        // Samples come in order, except where the clock is set back.
        _next = start < _previous ? 0 : _next;
        _previous = start;
        while (_next < _dated.Length && _dated[_next].End.Ticks <= start)
        {
            _next++;
        }

        var reason = Discard.None;
        for (var index = _next; index < _dated.Length && _dated[index].Start.Ticks < end; index++)
        {
            reason = _dated[index].End.Ticks > start ? Use(_dated[index]) : reason;
        }

        foreach (var interval in _daily)
        {
            // The first of the interval's daily repeats that ends after the sample starts.
            var days = Math.Floor((start - interval.End.Ticks) / (decimal)TimeSpan.TicksPerDay) + 1;
            reason = interval.Start.Ticks + (long)days * TimeSpan.TicksPerDay < end ? Use(interval) : reason;
        }

        return reason;
    }

    private Discard Use(Exclusion interval)
    {
        Used.Add(interval);
        return interval.Reason;
    }
}
