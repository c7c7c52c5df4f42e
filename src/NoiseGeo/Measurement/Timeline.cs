using System.Runtime.InteropServices;

namespace NoiseGeo.Measurement;

/// <summary>
/// Turns stamped rows into samples with a start and a duration, in bounded memory. A sample lasts until the next stamp unless that
/// step is a gap; rows with the same stamp share their interval.
/// </summary>
/// <param name="sink">Takes the samples, in order of time.</param>
/// <param name="stampsAreEnds">A stamp marks the end of its interval.</param>
/// <param name="interval">The stated length of a sample in ticks, or 0.</param>
internal sealed class Timeline(ISampleSink sink, bool stampsAreEnds, long interval)
{
    private const int Batch = 4096;

    // A row may arrive this many rows late, as when a logger's clock is set back a few seconds.
    private const int Lateness = 256;

    private readonly List<Sample> _rows = new(Batch);
    private readonly List<int> _stamps = [];
    private int _flushAt = Batch;
    private bool _started;
    private bool _regular;
    private int _rowsAStamp = 1;
    private long _usual;
    private long _step;
    private long _stepBefore;
    private long _end = long.MinValue;

    public TimelineFindings Findings { get; } = new();

    /// <summary>Takes the next row; false when it is too far out of order, and the log must be sorted first.</summary>
    public bool TryAdd(in Sample row)
    {
        var place = _rows.Count;
        if (place == 0 || row.Instant >= _rows[place - 1].Instant)
        {
            _rows.Add(row);
        }
        else
        {
            while (place > 0 && _rows[place - 1].Instant > row.Instant)
            {
                if (_rows.Count - --place >= Lateness)
                {
                    return false;
                }
            }

            Findings.RowsOutOfOrder++;
            _rows.Insert(place, row);
        }

        if (_rows.Count >= _flushAt)
        {
            Flush(last: false);
        }

        return true;
    }

    public void Finish() => Flush(last: true);

    private void Flush(bool last)
    {
        var rows = CollectionsMarshal.AsSpan(_rows);
        _stamps.Clear();
        for (var row = 0; row < rows.Length; row++)
        {
            if (row == 0 || rows[row].Instant != rows[row - 1].Instant)
            {
                _stamps.Add(row);
            }
        }

        if (rows.IsEmpty || (!last && _stamps.Count < 16))
        {
            _flushAt *= 2;
            return;
        }

        if (!_started)
        {
            Start();
        }

        var stamp = 0;
        for (; stamp < _stamps.Count && (last || (stamp + 4 < _stamps.Count && End(stamp) <= rows.Length - Lateness)); stamp++)
        {
            var after = StepAfter(stamp);
            var length = stampsAreEnds ? _stepBefore : after == 0 ? _step : Classify(stamp, after);
            Emit(rows[_stamps[stamp]..End(stamp)], length, stampsAreEnds ? 0 : after);
            _stepBefore = stampsAreEnds && after > 0 ? Classify(stamp, after) : _step;
        }

        _rows.RemoveRange(0, stamp < _stamps.Count ? _stamps[stamp] : rows.Length);
        _flushAt = Math.Max(Batch, 2 * _rows.Count);
    }

    private int End(int stamp) => stamp + 1 < _stamps.Count ? _stamps[stamp + 1] : _rows.Count;

    private long StepAfter(int stamp)
    {
        var rows = CollectionsMarshal.AsSpan(_rows);
        return stamp + 1 < _stamps.Count ? rows[_stamps[stamp + 1]].Instant - rows[_stamps[stamp]].Instant : 0;
    }

    private void Start()
    {
        var steps = Enumerable.Range(0, _stamps.Count - 1).Select(StepAfter).ToArray();
        var sizes = Enumerable.Range(0, _stamps.Count).Select(stamp => End(stamp) - _stamps[stamp]).Order().ToArray();
        var median = steps.Length > 0 ? steps.Order().ElementAt((steps.Length - 1) / 2) : TimeSpan.TicksPerSecond;
        _rowsAStamp = sizes[(sizes.Length - 1) / 2];
        _regular = steps.Where((step, index) => Near(step, median) || (index > 0 && Near(step, steps[index - 1])))
            .Count() >= 0.6 * steps.Length;
        _usual = _step = _stepBefore = interval > 0 ? interval * _rowsAStamp : median;
        var known = _rows[^1].Duration > 0 ? _rows[^1].Duration : steps.Length > 0 || interval > 0 ? _usual / _rowsAStamp : 0;
        Findings.Step = known > 0 ? new TimeSpan(known).TotalSeconds : null;
        _started = true;
    }

    // How much of the step after a stamp was measured.
    private long Classify(int stamp, long step)
    {
        if (Near(step, _step))
        {
            return step;
        }

        // Three like steps in a row, or two that end the log, are a change of the logging interval and not a run of gaps.
        var third = StepAfter(stamp + 2);
        if (interval == 0 && Near(StepAfter(stamp + 1), step) && (third == 0 || Near(third, step)))
        {
            Findings.UnevenSteps++;
            return _step = step;
        }

        if (step > (interval > 0 ? _step : _regular ? 1.5 * _step : 10.0 * _usual))
        {
            return _step;
        }

        Findings.UnevenSteps++;
        return step;
    }

    private void Emit(Span<Sample> rows, long length, long room)
    {
        if (rows.Length > 1)
        {
            rows = WithoutTotals(rows);
            Findings.RepeatedStamps += _rowsAStamp == 1 ? rows.Length - 1 : 0;
        }

        if (rows[0].Duration > 0 && _rowsAStamp == 1)
        {
            length = room > 0 ? Math.Min(rows[0].Duration, room) : rows[0].Duration;
        }

        length = stampsAreEnds ? Math.Min(length, rows[0].Clock) : length;
        var start = stampsAreEnds ? -length : 0;
        var gap = rows[0].Instant + start - _end;
        if (_end != long.MinValue && gap > Math.Min(length, _step) / 10)
        {
            Findings.AddGap(rows[0].Clock + start - gap, gap);
        }

        _end = rows[0].Instant + start + length;
        var share = Math.Max(1, length / Math.Max(rows.Length, _rowsAStamp));
        foreach (ref var row in rows)
        {
            (row.Clock, row.Instant, row.Duration) = (row.Clock + start, row.Instant + start, share);
            sink.Add(row);
            start += share;
        }
    }

    // Of rows that begin together, one that lasts at least twice as long as another is a total, and one with no level marks an event.
    private Span<Sample> WithoutTotals(Span<Sample> rows)
    {
        var (shortest, anyLevel, kept) = (long.MaxValue, false, 0);
        foreach (ref var row in rows)
        {
            (shortest, anyLevel) = row.Discard == Discard.NoLevel ? (shortest, anyLevel) : (Math.Min(shortest, row.Duration), true);
        }

        foreach (var row in rows)
        {
            if (!anyLevel || (row.Discard == Discard.NoLevel ? _rowsAStamp > 1 : shortest == 0 || row.Duration / 2 < shortest))
            {
                rows[kept++] = row;
            }
        }

        Findings.SummaryRows += rows.Length - kept;
        return rows[..kept];
    }

    private static bool Near(long a, long b) => Math.Abs(a - b) * 10 <= b;
}
