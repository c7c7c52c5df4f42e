using NoiseGeo.Jobs.Records;
using NoiseGeo.Measurement;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>Finds a log's time columns and reads each row's time from them.</summary>
internal sealed class LogClock
{
    // Logs with no date are placed a week into the calendar, so that a first interval may end at midnight.
    private const long Undated = 7 * TimeSpan.TicksPerDay;
    private const string EndWords = "end(time)?|stop(time)?|finish|until|to$|ate$|fim|final|termino|ende|fin";

    // A header may picture its dates, as in "Date (dd/mm/yyyy)".
    private static readonly (string Pattern, DateOrder Order)[] Pictures =
        [(@"dd\W?mm\W?[ya]+", DateOrder.Dmy), (@"mm\W?dd\W?[ya]+", DateOrder.Mdy), (@"[ya]+\W?mm\W?dd", DateOrder.Ymd)];

    private readonly LogTable _table;
    private readonly Stamp? _start;
    private readonly Stamp? _end;
    private readonly int _duration = -1;
    private readonly long _origin = Undated;
    private readonly long _interval;
    private readonly bool _hasSpans;
    private readonly DateOrder _order;
    private readonly TimeZoneInfo? _zone;
    private readonly TimeSpan? _namedOffset;
    private WrittenTime _date;
    private long _day;
    private long _previous;
    private long _midnights;
    private long _rows;
    private long? _unit;
    private bool? _hasDates;
    private (long Quarter, long Offset) _zoneOffset;

    public LogClock(LogTable table, LogFormat format)
    {
        (_table, _zone) = (table, format.Zone);
        var stamps = Stamp.FindAll(table, format.TimeField);
        _start = stamps.Find(stamp => !stamp.Says(table, EndWords)) ?? stamps.FirstOrDefault();
        _order = format.DateOrder != DateOrder.Auto || _start is null ? format.DateOrder : FindOrder(_start);
        var first = table.Data.Select(row => _start?.Read(row)).FirstOrDefault(time => time is not null);
        _end = stamps.Find(stamp => stamp != _start && stamp.Says(table, EndWords) && stamp.Read(table.Data[0])?.TimeOfDay is not null);
        _hasSpans = _start is not null && LogCells.Span().IsMatch(table.Data[0][_start.Time]);

        // "Time (UTC)" gives every stamp its offset. "Time, GMT+01:00" names the local clock.
        _namedOffset = first is { HasDate: true, Offset: null } && _start!.Says(table, @"(utc|gmt)(?! ?[-+−] ?\d)") ? TimeSpan.Zero : null;
        HasOffsets = (first?.Offset ?? _namedOffset) is not null;
        IsUtc = (first?.Offset ?? _namedOffset) == TimeSpan.Zero && _zone is null;
        Columns = [.. stamps.SelectMany(stamp => stamp.Parts ?? [stamp.Date, stamp.Time])];
        Kind = first switch
        {
            null => TimeKind.None,
            { HasDate: true } => TimeKind.Dated,
            _ => _start!.IsElapsed ? TimeKind.Elapsed : TimeKind.TimeOfDay,
        };

        // NTi's XL2 stamps each row of a log at the end of its interval.
        var isXl2 = table.Source.Head[0][0].StartsWith("XL2 ", StringComparison.Ordinal);
        StampsAreEnds = _start is not null && _end is null && !_hasSpans
            && (format.Stamp == StampPosition.Auto ? isXl2 || _start.Says(table, EndWords) : format.Stamp == StampPosition.End);
        _duration = Array.FindIndex(
            table.Columns, name => name.Kind == ColumnKind.Duration || (name.Says("elapsed") && Kind == TimeKind.Dated));
        _duration = format.Interval is not null || (_duration >= 0 && DurationsAccumulate()) ? -1 : _duration;
        _interval = (long)((format.Interval ?? 0) * TimeSpan.TicksPerSecond);
        var begun = format.Start is { } text
            ? TimeColumn.Parse([text], format.DateOrder, _ => "--start")[0]
            : LogSettings.Start(table, format.DateOrder);
        if (Kind == TimeKind.None && LogSettings.End(table, format.DateOrder) - begun is { Ticks: > 0, TotalDays: < 400 } whole)
        {
            WholeDuration = whole.Ticks;
        }

        // Times that begin at 00:00:00 in a measurement that began at another hour are counted from its start.
        var second = table.Data.Count > 1 ? _start?.Read(table.Data[1])?.TimeOfDay : null;
        MayBeElapsed = Kind == TimeKind.TimeOfDay && first!.Value.TimeOfDay * 2 <= second && second < TimeSpan.FromHours(1);
        if (MayBeElapsed && begun?.TimeOfDay > second && begun?.TimeOfDay < TimeSpan.FromDays(1) - second)
        {
            Kind = TimeKind.Elapsed;
        }

        var lasts = Kind != TimeKind.None || _interval > 0 || WholeDuration > 0 || _duration >= 0;
        if (format.Start is not null && !lasts)
        {
            throw table.Error("the readings have no times, so --start needs --interval too.");
        }

        if (begun is { } start && lasts && Kind != TimeKind.Dated
            && (Kind == TimeKind.TimeOfDay || format.Start is not null || start.TimeOfDay != TimeSpan.Zero))
        {
            _origin = (Kind == TimeKind.TimeOfDay ? start.Date : start).Ticks + (start.Year > 1 ? 0 : Undated);
            (Kind, MayBeElapsed) = (start.Year > 1 ? TimeKind.Dated : TimeKind.TimeOfDay, false);
        }
    }

    public TimeKind Kind { get; }

    /// <summary>The columns that hold times, with −1 for any that is absent.</summary>
    public int[] Columns { get; }

    public bool HasStamps => _start is not null;

    public bool HasOffsets { get; }

    /// <summary>The stamps are in UTC and no time zone says what that is at the site.</summary>
    public bool IsUtc { get; }

    public bool StampsAreEnds { get; }

    /// <summary>The time of the whole measurement, from the file's settings, in ticks; 0 if they do not give it.</summary>
    public long WholeDuration { get; }

    /// <summary>The times were read as a clock, but begin at midnight as elapsed times would.</summary>
    public bool MayBeElapsed { get; }

    /// <summary>The length of each of a log's unstamped readings, in ticks; 0 if it is not known.</summary>
    public long ReadingLength { get; set; }

    /// <summary>Sets a row's time; false when the row has none.</summary>
    public bool TryRead(RowCursor row, ref Sample sample)
    {
        sample.Duration = _duration >= 0 ? Length(row[_duration]) : 0;
        if (_start is null)
        {
            sample.Duration = sample.Duration > 0 ? sample.Duration : _interval > 0 ? _interval : ReadingLength;
            sample.Instant = sample.Clock = _origin + _rows;
            return true;
        }

        if (!_start.TryRead(row, _date, out var time))
        {
            return false;
        }

        if (time.HasDate != (_hasDates ??= time.HasDate))
        {
            throw new InputException(
                $"{_table.Source.Name}, line {row.Line}: '{Text(row)}': some times have a date and some have none. Write them all alike.");
        }

        sample.Instant = sample.Clock = time.HasDate ? Dated(time, row) : OnUndatedDay(time.TimeOfDay!.Value.Ticks);
        if (_interval == 0 && TryReadEnd(row, time, out var end) && end.Resolve(_order) is { } finish)
        {
            var length = end.HasDate && time.HasDate
                ? finish.Ticks - sample.Clock
                : finish.TimeOfDay.Ticks - time.TimeOfDay.GetValueOrDefault().Ticks;
            sample.Duration = Math.Max(0, length < -TimeSpan.TicksPerHour ? length + TimeSpan.TicksPerDay : length);
        }

        if (HasOffsets)
        {
            sample.Instant -= (time.Offset ?? _namedOffset ?? throw new InputException(
                $"{_table.Source.Name}, line {row.Line}: this time has no offset from UTC, and earlier ones "
                + "have. Write them all alike.")).Ticks;
            sample.Clock = _zone is null ? sample.Clock : sample.Instant + ZoneOffset(sample.Instant);
        }

        return true;
    }

    /// <summary>Moves an unstamped log on past a row that was a sample.</summary>
    public void Advance(in Sample sample) => _rows += sample.Duration > 0 ? sample.Duration : TimeSpan.TicksPerSecond;

    /// <summary>The text where a row's time should be.</summary>
    public string Text(RowCursor row) => _start is null ? "" : $"{row[_start.Date]} {row[_start.Time]}".Trim();

    /// <summary>The text of a row's duration when it is there and cannot be read; otherwise null.</summary>
    public string? UnreadDuration(RowCursor row, in Sample sample) =>
        _duration >= 0 && row[_duration] is var cell && (sample.Duration == 0 || !HasStamps) && Length(cell) == 0
            && cell.ContainsAnyInRange('1', '9')
            ? cell.ToString()
            : null;

    private bool TryReadEnd(RowCursor row, in WrittenTime start, out WrittenTime end)
    {
        end = default;
        return _hasSpans
            ? TimeText.TryParse(LogCells.Span().Match(row[_start!.Time].ToString()).Groups["end"].Value, out end)
            : _end is not null && _end.TryRead(row, start, out end);
    }

    // A "duration" that grows, or shrinks, just as the clock advances counts from the start or to the end.
    private bool DurationsAccumulate()
    {
        var rows = _table.Data.Take(20).Select(row => (Length: Length(row[_duration]), Time: _start?.Read(row)?.Resolve(_order))).ToList();
        return rows.Count > 2 && rows.Zip(rows.Skip(1)).All(pair =>
            pair.Second.Time - pair.First.Time is { Ticks: > 0 } step && Math.Abs(pair.Second.Length - pair.First.Length) == step.Ticks);
    }

    private long Dated(in WrittenTime time, RowCursor row)
    {
        if (time.Date != _date.Date)
        {
            _date = time with { TimeOfDay = null };
            _day = (_date.Resolve(_order)
                ?? throw TimeColumn.NoSuchDate($"{_table.Source.Name}, line {row.Line}", Text(row), _order, "--date-order")).Ticks;
        }

        return _day + time.TimeOfDay.GetValueOrDefault().Ticks;
    }

    private long OnUndatedDay(long time)
    {
        _midnights += !_start!.IsElapsed && time < _previous - 12 * TimeSpan.TicksPerHour ? TimeSpan.TicksPerDay : 0;
        _previous = time;
        return _origin + _midnights + time;
    }

    private long ZoneOffset(long instant)
    {
        if (instant / (15 * TimeSpan.TicksPerMinute) is var quarter && quarter != _zoneOffset.Quarter)
        {
            _zoneOffset = (quarter, _zone!.GetUtcOffset(new DateTime(instant, DateTimeKind.Utc)).Ticks);
        }

        return _zoneOffset.Offset;
    }

    private long Length(ReadOnlySpan<char> cell)
    {
        var ticks = LogCells.Number(cell) * (_unit ??= Stamp.UnitOf(_table.Columns[_duration]));
        if (double.IsNaN(ticks) && !cell.Contains(':'))
        {
            ticks = NumberText.ParseWithUnit(cell, null, "sec", "seg", "s") * TimeSpan.TicksPerSecond
                ?? NumberText.ParseWithUnit(cell, null, "minutes", "minutos", "min") * TimeSpan.TicksPerMinute
                ?? NumberText.ParseWithUnit(cell, null, "h") * TimeSpan.TicksPerHour ?? double.NaN;
        }

        if (double.IsNaN(ticks))
        {
            // Some meters write the days first: 00d 00:10:00.0.
            var mark = cell.IndexOf('d');
            ticks = (mark > 0 ? LogCells.Number(cell[..mark]) * TimeSpan.TicksPerDay : 0)
                + (TimeText.TryParse(cell[(mark + 1)..], out var time) ? time.TimeOfDay.GetValueOrDefault().Ticks : 0);
        }

        return ticks is > 0 and < 400 * TimeSpan.TicksPerDay ? (long)Math.Round(ticks) : 0;
    }

    private DateOrder FindOrder(Stamp stamp)
    {
        if (stamp.Read(_table.Data[0]) is not { HasDate: true, Order: DateOrder.Auto })
        {
            return DateOrder.Dmy;
        }

        if (Array.Find(Pictures, picture => stamp.Says(_table, picture.Pattern)) is { Pattern: not null } stated)
        {
            return stated.Order;
        }

        var (finder, days, previous) = (new DateOrderFinder(), 0, default(WrittenTime));
        using var rows = _table.Source.Rows();
        while (!finder.IsSettled && days < 40 && rows.Next())
        {
            if (rows.Line >= _table.Data[0].Line && stamp.TryRead(rows, previous, out var time))
            {
                finder.Add(time);
                (days, previous) = (days + (time.Date == previous.Date ? 0 : 1), time);
            }
        }

        return finder.Decide($"{_table.Source.Name}, line {_table.Data[0].Line}", "--date-order");
    }
}
