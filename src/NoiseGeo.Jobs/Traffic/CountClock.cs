using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>A row of a table of counts, with its time as written.</summary>
/// <param name="Row">The row.</param>
/// <param name="Clock">The time, to the minute. Without a date it falls on <see cref="CountClock.Undated"/>.</param>
/// <param name="Zone">The zone that its cells give.</param>
/// <param name="RangeMinutes">The length of its interval, when the time is a range such as "10:00 - 10:15".</param>
internal sealed record TimedRow(TableRow Row, DateTime Clock, WrittenZone? Zone, int? RangeMinutes);

/// <summary>Reads the times of a table of counts, and takes them to the site's clock.</summary>
internal sealed class CountClock
{
    // A date column may hold a weekday or a day's number. More digits than this are meant as a date.
    private const int MostDigitsOfNoDate = 4;

    private readonly Table _table;
    private readonly CountLayout _layout;
    private readonly JobContext _context;
    private readonly SiteClock? _site;
    private readonly ZoneConverter _converter;
    private readonly StampZone _zone;

    public CountClock(Table table, CountLayout layout, SiteClock? site, JobContext context)
    {
        _table = table;
        _layout = layout;
        _context = context;
        _site = site;
        _converter = new ZoneConverter(site, Place);
        _zone = new StampZone(layout.Zones, layout.TimeHeading, _converter);
    }

    /// <summary>A day with room before it, for an interval that ends at its midnight.</summary>
    public static DateTime Undated { get; } = new(1, 1, 2);

    private int Column => _layout.Time >= 0 ? _layout.Time : _layout.End;

    public List<TimedRow> Read(List<TableRow> rows, DateOrder order)
    {
        var times = new CountTimeText(Column < 0 ? [] : rows.ConvertAll(row => row[Column]));
        var column = new TimeColumn();
        var ranges = new List<int?>();
        TableRow? dated = null;
        foreach (var row in rows)
        {
            // A merged or blank date continues the one above.
            dated = _layout.Date >= 0 && row[_layout.Date].Length > 0 ? row : dated;
            var (time, minutes) = Written(row, dated, times);
            var text = $"{dated?[_layout.Date]} {(Column < 0 ? "" : row[Column])}".Trim();
            column.Add(time, text, Place(row.Line));
            ranges.Add(minutes);
        }

        _context.Use.Fallbacks.Take("date-order", column.AmbiguousDate is not null || order is DateOrder.Auto or DateOrder.Ymd);
        _context.Use.Fallbacks.Take("time-zone");
        var moments = column.Resolve(order == DateOrder.Auto ? OrderOf(column, rows[0]) : order);
        return [.. rows.Select((row, index) => new TimedRow(row, ToTheMinute(moments[index]), moments[index].Zone, ranges[index]))];
    }

    /// <summary>When an interval starts on the site's clock, and that clock's offset from UTC if it is known.</summary>
    /// <param name="row">The row.</param>
    /// <param name="ahead">The minutes from the row's time to the interval's, where intervals stand side by side.</param>
    /// <param name="back">The minutes from that time back to the interval's start.</param>
    public (DateTime Start, TimeSpan? Offset) OnSite(TimedRow row, int ahead, int back)
    {
        var line = row.Row.Line;
        var stamp = row.Clock.AddMinutes(ahead);
        var start = stamp.AddMinutes(-back);
        var zone = ZoneOf(row.Zone, row.Row);
        if (zone is null)
        {
            var isKnown = _site is not null && start.Year > 1;
            return (start, isKnown ? new TimeSpan(start.Ticks - _converter.ToUtc(start.Ticks, _site!.Zone, line)) : null);
        }

        var utc = _converter.ToUtc(stamp.Ticks, zone, line) - back * TimeSpan.TicksPerMinute;
        var clock = _converter.ToSite(utc, start.Ticks, line);
        return (new DateTime(clock), new TimeSpan(clock - utc));
    }

    /// <summary>Warns of what was doubtful about zones, once every row has been placed.</summary>
    public void Warn()
    {
        if (_converter.LeftInUtc)
        {
            _context.Warn($"{_table.Source}: the times are in UTC, and day, evening and night were taken in UTC too. Give --time-zone if "
                + "the site's clock differs.");
        }

        foreach (var doubt in new[] { _converter.Doubt, _layout.Zones.UnreadTitle }.OfType<Phrase>())
        {
            _context.Warn(doubt.En);
        }
    }

    private static DateTime ToTheMinute(Moment time)
    {
        var minutes = (time.Clock.Ticks + TimeSpan.TicksPerMinute / 2) / TimeSpan.TicksPerMinute;
        return (time.HasDate ? DateTime.MinValue : Undated).AddTicks(minutes * TimeSpan.TicksPerMinute);
    }

    private static TimeSpan Span(Moment[] times) => times.Max(time => time.Clock) - times.Min(time => time.Clock);

    private string Place(long line) => $"{_table.Source}, line {line}";

    private WrittenZone? ZoneOf(WrittenZone? own, TableRow row) =>
        _zone.Of(own, _layout.Zones.Column < 0 ? "" : row[_layout.Zones.Column], row.Line);

    private (WrittenTime Time, int? Minutes) Written(TableRow row, TableRow? dated, CountTimeText times)
    {
        var date = DateOf(dated);
        if (Column < 0)
        {
            var isWholeStamp = _layout.Interval is null;
            return (isWholeStamp ? TimeColumn.Parse(dated?[_layout.Date] ?? "", Place(row.Line)) : date with { TimeOfDay = null }, null);
        }

        if (row[Column].Length == 0)
        {
            throw _table.Error(row, Column, "the time is missing. Fill it in");
        }

        var (time, minutes) = times.Read(row[Column]) ?? throw _table.Error(row, Column, "not a time. Write it as 14:30");
        if (time.HasDate || !date.HasDate)
        {
            return (time, minutes);
        }

        if (date.TimeOfDay > TimeSpan.Zero && date.TimeOfDay != time.TimeOfDay)
        {
            throw _table.Error(dated!, _layout.Date, $"it has a time of its own, unlike '{row[Column]}'. Keep one of the two");
        }

        return (date.At(time), minutes);
    }

    private WrittenTime DateOf(TableRow? row)
    {
        var cell = row?[_layout.Date] ?? "";
        if (TimeColumn.TryParse(cell, out var date) && date.HasDate)
        {
            return date;
        }

        var isMeantAsDate = cell.Count(char.IsAsciiDigit) > MostDigitsOfNoDate && !CountTimeText.LooksLikeTime(cell);
        return isMeantAsDate ? throw _table.Error(row!, _layout.Date, "not a date. Write it as 2025-03-21") : default;
    }

    // The average day is the same under either order, unless the date decides by how much the times are moved.
    private DateOrder OrderOf(TimeColumn column, TableRow first)
    {
        var pictured = DateOrderFinder.Pictured(_layout.TimeHeading);
        var dateMatters = _site is { Zone.HasSeasons: true } && (column.HasZones || ZoneOf(null, first) is not null);
        if (pictured != DateOrder.Auto || column.AmbiguousDate is null || dateMatters)
        {
            return pictured;
        }

        var isMonthFirst = Span(column.Resolve(DateOrder.Mdy)) < Span(column.Resolve(DateOrder.Dmy));
        _context.Note($"{_table.Source}: dates such as {column.AmbiguousDate} are read with the {(isMonthFirst ? "month" : "day")} first. "
            + "The flows are the same either way; --date-order changes only the dates of gaps.");
        return isMonthFirst ? DateOrder.Mdy : DateOrder.Dmy;
    }
}
