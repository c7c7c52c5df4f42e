using NoiseGeo.Jobs.Records.Times;
using NoiseGeo.Measurement;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>Takes a log's times from the zone in which they are written to UTC and to the site's clock.</summary>
internal sealed class LogZone
{
    private readonly LogTable _table;
    private readonly SiteClock? _site;
    private readonly ZoneConverter _converter;
    private readonly ZoneConverter _endConverter;
    private readonly StampZone _stamps;
    private readonly WrittenZone? _ofEnds;
    private WrittenZone? _ofStart;
    private long? _countedFrom;
    private bool _movedByTitle;

    public LogZone(LogTable table, SiteClock? site, Stamp? start, Stamp? end)
    {
        _table = table;
        _site = site;
        _converter = new ZoneConverter(site, table.Source.Place);
        _endConverter = new ZoneConverter(site, table.Source.Place);
        _stamps = new StampZone(table.Zones, start?.Heading(table) ?? "", _converter);
        _ofEnds = end is null ? null : HeadingZone.Of(end.Heading(table));
    }

    /// <summary>The zone of the first time; null when the log's times are simply the site's.</summary>
    public WrittenZone? First { get; private set; }

    /// <summary>The times were in UTC, and nothing said what that is at the site.</summary>
    public bool LeftInUtc => _converter.LeftInUtc;

    /// <summary>The log's rows have clock times, of which the first is this.</summary>
    /// <param name="first">The zone in the first stamp.</param>
    /// <param name="ofStart">The zone of the measurement's start, for stamps that have none.</param>
    public void BeginStamped(WrittenZone? first, WrittenZone? ofStart)
    {
        var cell = _table.Zones.Column < 0 ? "" : _table.Data[0][_table.Zones.Column];
        _ofStart = ofStart;
        First = _stamps.Of(first, cell, _table.Data[0].Line) ?? ofStart;
    }

    /// <summary>The log's times are counted from a start, and so run evenly through a change of the clocks.</summary>
    public void BeginCounted(Moment start, long origin, bool isInFile)
    {
        var stated = isInFile ? _stamps.Of(start.Zone, "", _table.Data[0].Line) : start.Zone;
        First = stated ?? (start.HasDate ? _site?.Zone : null);
        _countedFrom = origin;
    }

    /// <summary>Sets a sample's instant and clock from its clock as written.</summary>
    public void Place(ref Sample sample, WrittenZone? own, RowCursor row)
    {
        if (First is null)
        {
            if (own is not null || !row[_table.Zones.Column].IsEmpty)
            {
                RequireNone(own, row);
            }

            return;
        }

        var written = sample.Clock;
        var zone = _countedFrom is null ? ZoneOf(own, row) : First;
        var from = _countedFrom ?? written;
        sample.Instant = _converter.ToUtc(from, zone, row.Line) + (written - from);
        sample.Clock = _converter.ToSite(sample.Instant, written, row.Line);
        _movedByTitle |= sample.Clock != written && ReferenceEquals(zone, _table.Zones.InTitle) && !zone.IsUtc;
    }

    /// <summary>By how much the clock of a row's end is ahead of that of its start, in ticks.</summary>
    public long EndAhead(long start, WrittenZone? ofStart, long end, WrittenZone? ofEnd, RowCursor row)
    {
        var startZone = First is null ? _site?.Zone : ZoneOf(ofStart, row);
        var endZone = ofEnd ?? _ofEnds ?? (First is null ? null : startZone);
        if (startZone is null || endZone is null || (startZone == endZone && !endZone.HasSeasons))
        {
            return 0;
        }

        var startOffset = start - _endConverter.ToUtc(start, startZone, row.Line);
        return end - _endConverter.ToUtc(end, endZone, row.Line) - startOffset;
    }

    /// <summary>What gives the UTC time of a sample from its clock and its instant; null when that cannot be known.</summary>
    public Func<long, long, long>? UtcOf(TimeKind kind)
    {
        if (First is not null)
        {
            return (_, instant) => instant;
        }

        if (_site is null || (kind != TimeKind.Dated && _site.Zone.HasSeasons))
        {
            return null;
        }

        var converter = new ZoneConverter(_site, _table.Source.Place);
        return (clock, _) => converter.ToUtc(clock, _site.Zone, 0);
    }

    /// <summary>The warnings about zones, once the log has been read.</summary>
    public IEnumerable<Phrase> Doubts()
    {
        var doubts = new List<Phrase?> { _converter.Doubt, _table.Zones.UnreadTitle };

        // A meter's zone is often left at its maker's, while its clock is set to the local time.
        if (_movedByTitle)
        {
            var file = _table.Source.Name;
            var stated = _table.Zones.InTitle!.Text;
            doubts.Add(Phrase.Of(
                $"{file}: the times were moved from the zone in its settings, {stated}. If they were local, leave out --time-zone.",
                $"{file}: as horas foram convertidas do fuso das suas definições, {stated}. Se já eram as locais, omita --time-zone."));
        }

        return doubts.OfType<Phrase>();
    }

    private WrittenZone ZoneOf(WrittenZone? own, RowCursor row) =>
        _stamps.Of(own, row[_table.Zones.Column], row.Line) ?? _ofStart ?? _site?.Zone ?? throw Mixed(row);

    // A log that began on the site's clock cannot go on in another zone.
    private void RequireNone(WrittenZone? own, RowCursor row)
    {
        if (_countedFrom is null && _stamps.Of(own, row[_table.Zones.Column], row.Line) is not null)
        {
            throw Mixed(row);
        }
    }

    private InputException Mixed(RowCursor row) =>
        new($"{_table.Source.Place(row.Line)}: some times have a zone or an offset from UTC, and some have none. Write them all alike.");
}
