using NoiseGeo.Jobs.Records.Times;
using NoiseGeo.Measurement;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>Finds a log's time columns and reads each row's time from them.</summary>
internal sealed class LogClock
{
    // Logs with no date are placed a week into the calendar, so that a first interval may end at midnight.
    private const long Undated = 7 * TimeSpan.TicksPerDay;
    private const string EndWords = "end(time)?|stop(time)?|finish|until|to$|ate$|fim|final|termino|ende|fin";

    // After this many days of dates that read two ways, further ones will not settle the order.
    private const int MostDaysSearched = 40;

    // Less than any two zones are apart.
    private const int MostMinutesToFirstStamp = 15;

    private readonly LogTable _table;
    private readonly Stamp? _start;
    private readonly Stamp? _end;
    private readonly LogDurations? _durations;
    private readonly long _interval;
    private readonly bool _hasSpans;
    private readonly DateOrder _order;
    private long _origin = Undated;
    private WrittenTime _date;
    private long _day;
    private long _previous;
    private long _midnights;
    private long _rows;
    private bool? _hasDates;

    public LogClock(LogTable table, LogFormat format)
    {
        _table = table;
        _interval = (long)((format.Interval ?? 0) * TimeSpan.TicksPerSecond);
        var stamps = StampFinder.FindAll(table, format.TimeField);
        _start = stamps.Find(stamp => !stamp.Says(table, EndWords)) ?? stamps.FirstOrDefault();
        _end = stamps.Find(stamp => stamp != _start && stamp.Says(table, EndWords) && stamp.Read(table.Data[0])?.TimeOfDay is not null);
        _order = format.DateOrder != DateOrder.Auto || _start is null ? format.DateOrder : FindOrder(_start);
        _hasSpans = _start is not null && LogCells.Span().IsMatch(table.Data[0][_start.Time]);
        Columns = [table.Zones.Column, .. stamps.SelectMany(stamp => stamp.Parts ?? [stamp.Date, stamp.Time])];
        StampsAreEnds = HasSingleStamps && MarksEnd(_start!, format.Stamp);
        Zone = new LogZone(table, format.Site, _start, _end);

        var first = table.Data.Select(row => _start?.Read(row)).FirstOrDefault(time => time is not null);
        Kind = KindOf(first);
        HasOwnDates = Kind == TimeKind.Dated;
        HasAmbiguousDates = HasOwnDates && first?.Order == DateOrder.Auto;
        _durations = format.Interval is null ? LogDurations.Find(table, Kind, _start, _order) : null;
        Begin(first, format);
    }

    public TimeKind Kind { get; private set; }

    public LogZone Zone { get; }

    /// <summary>The columns that hold times, with −1 for any that is absent.</summary>
    public int[] Columns { get; }

    public bool HasStamps => _start is not null;

    /// <summary>Whether a row has one stamp, which may mark either end of its interval.</summary>
    public bool HasSingleStamps => _start is not null && _end is null && !_hasSpans;

    /// <summary>Whether the rows themselves have dates.</summary>
    public bool HasOwnDates { get; }

    /// <summary>Whether those dates are written in a way that leaves the order of day and month open.</summary>
    public bool HasAmbiguousDates { get; }

    public bool StampsAreEnds { get; }

    /// <summary>The time of the whole measurement, from the file's settings, in ticks; 0 if they do not give it.</summary>
    public long WholeDuration { get; private set; }

    /// <summary>The times were read as a clock, but begin at midnight as elapsed times would.</summary>
    public bool MayBeElapsed { get; private set; }

    /// <summary>The length of each of a log's unstamped readings, in ticks; 0 if it is not known.</summary>
    public long ReadingLength { get; set; }

    /// <summary>Sets a row's time; false when the row has none.</summary>
    public bool TryRead(RowCursor row, ref Sample sample)
    {
        sample.Duration = _durations?.Length(row[_durations.Column]) ?? 0;
        if (_start is null)
        {
            if (sample.Duration == 0)
            {
                sample.Duration = _interval > 0 ? _interval : ReadingLength;
            }

            sample.Instant = sample.Clock = _origin + _rows;
            Zone.Place(ref sample, null, row);
            return true;
        }

        if (!_start.TryRead(row, _date, out var time))
        {
            return false;
        }

        _hasDates ??= time.HasDate;
        if (time.HasDate != _hasDates)
        {
            throw new InputException(
                $"{_table.Source.Place(row.Line)}: '{Text(row)}': some times have a date and some have none. Write them all alike.");
        }

        sample.Instant = sample.Clock = time.HasDate ? Dated(time, row) : OnUndatedDay(time.TimeOfDay!.Value.Ticks);
        if (_interval == 0 && (_hasSpans || _end is not null))
        {
            sample.Duration = UntilEnd(row, time, sample.Clock) ?? sample.Duration;
        }

        Zone.Place(ref sample, time.Zone, row);
        return true;
    }

    /// <summary>Moves an unstamped log on past a row that was a sample.</summary>
    public void Advance(in Sample sample) => _rows += sample.Duration > 0 ? sample.Duration : TimeSpan.TicksPerSecond;

    /// <summary>The text where a row's time should be.</summary>
    public string Text(RowCursor row) => _start is null ? "" : $"{row[_start.Date]} {row[_start.Time]}".Trim();

    /// <summary>The text of a row's duration when it is there and cannot be read; otherwise null.</summary>
    public string? UnreadDuration(RowCursor row, in Sample sample)
    {
        if (_durations is null || (sample.Duration > 0 && HasStamps))
        {
            return null;
        }

        var cell = row[_durations.Column];
        return _durations.Length(cell) == 0 && cell.ContainsAnyInRange('1', '9') ? cell.ToString() : null;
    }

    private TimeKind KindOf(WrittenTime? first) => first switch
    {
        null => TimeKind.None,
        { HasDate: true } => TimeKind.Dated,
        _ when _start!.IsElapsed => TimeKind.Elapsed,
        _ => TimeKind.TimeOfDay,
    };

    private bool MarksEnd(Stamp stamp, StampPosition position)
    {
        if (position != StampPosition.Auto)
        {
            return position == StampPosition.End;
        }

        // NTi's XL2 stamps each row of a log at the end of its interval.
        return _table.Source.Head[0][0].StartsWith("XL2 ", StringComparison.Ordinal) || stamp.Says(_table, EndWords);
    }

    // Gives a log with no dates its place in time, from --start or from the settings above its table.
    private void Begin(WrittenTime? first, LogFormat format)
    {
        var isTyped = format.Start is not null;
        var begun = isTyped
            ? TimeColumn.OfOption("--start", [format.Start!], format.DateOrder)[0]
            : LogSettings.Start(_table, format.DateOrder);
        var whole = (LogSettings.End(_table, format.DateOrder)?.Clock - begun?.Clock)?.Ticks;
        if (Kind == TimeKind.None && whole is > 0 and < LogDurations.Longest)
        {
            WholeDuration = whole.Value;
        }

        TellElapsedFromClock(first, begun?.Clock.TimeOfDay);
        var lasts = Kind != TimeKind.None || _interval > 0 || WholeDuration > 0 || _durations is not null;
        if (isTyped && !lasts)
        {
            throw _table.Error("the readings have no times, so --start needs --interval too.");
        }

        var isCounted = Kind < TimeKind.TimeOfDay;
        if (!isCounted)
        {
            // A start that reads as the first stamp does is on the same clock, and so tells its zone.
            var isAlike = (first?.Resolve(_order) - begun?.Clock)?.Duration() < TimeSpan.FromMinutes(MostMinutesToFirstStamp);
            Zone.BeginStamped(first?.Zone, Kind == TimeKind.TimeOfDay || (isAlike && !isTyped) ? begun?.Zone : null);
        }

        // A bare date among the settings does not say when counted times began.
        if (begun is null || !lasts || Kind == TimeKind.Dated || (isCounted && !isTyped && begun.Value.Clock.TimeOfDay == TimeSpan.Zero))
        {
            return;
        }

        var start = begun.Value;
        _origin = (isCounted ? start.Clock : start.Clock.Date).Ticks + (start.HasDate ? 0 : Undated);
        Kind = start.HasDate ? TimeKind.Dated : TimeKind.TimeOfDay;
        MayBeElapsed = false;
        if (isCounted)
        {
            Zone.BeginCounted(start, _origin, isInFile: !isTyped);
        }
    }

    // Times that begin at 00:00:00 in a measurement that began at another hour are counted from its start.
    private void TellElapsedFromClock(WrittenTime? first, TimeSpan? begun)
    {
        var second = _table.Data.Count > 1 ? _start?.Read(_table.Data[1])?.TimeOfDay : null;
        MayBeElapsed = Kind == TimeKind.TimeOfDay && first!.Value.TimeOfDay * 2 <= second && second < TimeSpan.FromHours(1);
        if (MayBeElapsed && begun > second && begun < TimeSpan.FromDays(1) - second)
        {
            Kind = TimeKind.Elapsed;
        }
    }

    // The ticks from a row's start to the end that it gives; null if it gives none.
    private long? UntilEnd(RowCursor row, in WrittenTime start, long clock)
    {
        WrittenTime end;
        var isGiven = _hasSpans
            ? TimeText.TryParse(LogCells.Span().Match(row[_start!.Time].ToString()).Groups["end"].Value, out end)
            : _end!.TryRead(row, start, out end);
        var finish = isGiven ? end.Resolve(_order) : null;
        if (finish is null)
        {
            return null;
        }

        var length = end.HasDate && start.HasDate
            ? finish.Value.Ticks - clock
            : finish.Value.TimeOfDay.Ticks - start.TimeOfDay.GetValueOrDefault().Ticks;
        length -= Zone.EndAhead(clock, start.Zone, clock + length, end.Zone, row);
        var passesMidnight = length < -TimeSpan.TicksPerHour;
        return Math.Max(0, passesMidnight ? length + TimeSpan.TicksPerDay : length);
    }

    private long Dated(in WrittenTime time, RowCursor row)
    {
        if (time.Date != _date.Date)
        {
            _date = time with { TimeOfDay = null };
            _day = (_date.Resolve(_order) ?? throw TimeColumn.NoSuchDate(_table.Source.Place(row.Line), Text(row), _order)).Ticks;
        }

        return _day + time.TimeOfDay.GetValueOrDefault().Ticks;
    }

    private long OnUndatedDay(long time)
    {
        if (!_start!.IsElapsed && time < _previous - TimeSpan.TicksPerDay / 2)
        {
            _midnights += TimeSpan.TicksPerDay;
        }

        _previous = time;
        return _origin + _midnights + time;
    }

    private DateOrder FindOrder(Stamp stamp)
    {
        if (stamp.Read(_table.Data[0]) is not { HasDate: true, Order: DateOrder.Auto })
        {
            return DateOrder.Dmy;
        }

        var pictured = DateOrderFinder.Pictured(stamp.Heading(_table));
        if (pictured != DateOrder.Auto)
        {
            return pictured;
        }

        var finder = new DateOrderFinder();
        var days = 0;
        var previous = default(WrittenTime);
        using var rows = _table.Source.Rows();
        while (!finder.IsSettled && days < MostDaysSearched && rows.Next())
        {
            if (rows.Line >= _table.Data[0].Line && stamp.TryRead(rows, previous, out var time))
            {
                finder.Add(time);
                days += time.Date == previous.Date ? 0 : 1;
                previous = time;
            }
        }

        return finder.Decide(_table.Source.Place(_table.Data[0].Line));
    }
}
