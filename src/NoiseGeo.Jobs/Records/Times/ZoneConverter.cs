using NodaTime;

namespace NoiseGeo.Jobs.Records.Times;

/// <summary>Takes the stamps of one file, in its order, from their zones to UTC and to the site's clock. Times are ticks.</summary>
/// <param name="given">The site's clock; null when the user does not give it, and times then stay as they are written.</param>
/// <param name="place">The file and the line for a line's number, for messages.</param>
internal sealed class ZoneConverter(SiteClock? given, Func<long, string> place)
{
    // Times with no date lie in the first year of the calendar.
    private const long FirstDated = 365 * TimeSpan.TicksPerDay;

    // Clocks change only on the quarters of an hour, so an offset that has been found holds to the end of its quarter.
    private const long Quarter = 15 * TimeSpan.TicksPerMinute;

    private readonly bool _isGiven = given is not null;
    private SiteClock? _site = given;
    private WrittenZone? _assumed;
    private WrittenZone? _zone;
    private long _zoneQuarter = -1;
    private long _zoneOffset;
    private long _laterOffset;
    private long _siteQuarter = -1;
    private long _siteOffset;
    private long _previous;
    private long _step;
    private bool _anyLeftInUtc;
    private bool _anyHourAhead;

    /// <summary>A doubt about how a zone was read; null if there is none.</summary>
    public Phrase? Doubt { get; private set; }

    /// <summary>Times in UTC stayed so for want of the site's zone. Those that go on at +01:00 in summer are a local clock.</summary>
    public bool LeftInUtc => _anyLeftInUtc && !_anyHourAhead;

    /// <summary>Takes a zone that the file gives for the site's, unless the user gave that.</summary>
    public void AssumeSite(WrittenZone zone)
    {
        if (_isGiven || ReferenceEquals(zone, _assumed))
        {
            return;
        }

        var offset = zone.Rules is null ? ZoneNames.OffsetOf(zone.Text, null, 1) : null;
        var rules = offset is null ? zone.Rules : DateTimeZone.ForOffset(offset.Value);
        _site = rules is null ? null : new SiteClock(zone.Text, rules);
        _assumed = zone;
        _siteQuarter = -1;
    }

    /// <summary>The instant in UTC at which a zone's clock shows a time.</summary>
    public long ToUtc(long clock, WrittenZone zone, long line)
    {
        if (!ReferenceEquals(zone, _zone) || clock / Quarter != _zoneQuarter)
        {
            FindOffsets(clock, zone, line);
        }

        // In the hour that a zone repeats, only the run of the stamps tells which of the two is meant.
        var utc = clock - _zoneOffset;
        var due = _previous + _step;
        if (_laterOffset != _zoneOffset && Math.Abs(clock - _laterOffset - due) < Math.Abs(utc - due))
        {
            utc = clock - _laterOffset;
        }

        _step = _previous == 0 ? 0 : utc - _previous;
        _previous = utc;
        return utc;
    }

    /// <summary>The site's clock at an instant that was written as <paramref name="clock"/>.</summary>
    public long ToSite(long utc, long clock, long line)
    {
        if (_site is null)
        {
            _anyLeftInUtc |= _zone!.IsUtc;
            _anyHourAhead |= clock - utc == TimeSpan.TicksPerHour;
            return clock;
        }

        if (utc / Quarter != _siteQuarter)
        {
            _siteOffset = clock < FirstDated ? UndatedSiteOffset(_site, clock - utc, line) : _site.Rules.GetUtcOffset(InstantOf(utc)).Ticks;
            _siteQuarter = utc / Quarter;
        }

        return utc + _siteOffset;
    }

    private static Instant InstantOf(long utc) => Instant.FromDateTimeUtc(new DateTime(utc, DateTimeKind.Utc));

    private static List<Offset> OffsetsOfYear(DateTimeZone rules) =>
        [.. ZoneNames.Seasons(rules, 1).Select(season => season.WallOffset).Distinct()];

    private void FindOffsets(long clock, WrittenZone zone, long line)
    {
        _zone = zone;
        _zoneQuarter = clock / Quarter;
        if (zone.Rules is null)
        {
            _zoneOffset = _laterOffset = AbbreviationOffset(new DateTime(clock), zone, line).Ticks;
        }
        else if (clock < FirstDated)
        {
            _zoneOffset = _laterOffset = UndatedOffset(zone, zone.Rules, line).Ticks;
        }
        else
        {
            // A time that the zone skips is read as that of a clock not yet put forward.
            var mapping = zone.Rules.MapLocal(LocalDateTime.FromDateTime(new DateTime(clock)));
            _zoneOffset = mapping.EarlyInterval.WallOffset.Ticks;
            _laterOffset = mapping.Count > 1 ? mapping.LateInterval.WallOffset.Ticks : _zoneOffset;
        }
    }

    private Offset AbbreviationOffset(DateTime clock, WrittenZone zone, long line)
    {
        if (ZoneNames.OffsetOf(zone.Text, _site?.Rules, clock.Year) is not { } offset)
        {
            return UnknownOffset(zone, line);
        }

        if (_site is null || clock.Ticks < FirstDated || Doubt is not null)
        {
            return offset;
        }

        // People often write CET all the year round for a clock that does have summer time.
        var season = _site.Rules.GetZoneInterval(InstantOf(clock.Ticks - offset.Ticks));
        if (season.Savings > Offset.Zero && season.StandardOffset == offset)
        {
            Doubt = new Phrase(
                $"{place(line)}: {zone.Text} is winter time, and this date is in summer time in {_site.Name}, so the times were put "
                    + $"forward. If they are summer time already, write {_site.Name} in its place.",
                $"{place(line)}: {zone.Text} é hora de inverno, e esta data é de hora de verão em {_site.Name}, pelo que as horas foram "
                    + $"adiantadas. Se já são hora de verão, escreva {_site.Name} em seu lugar.");
        }

        return offset;
    }

    // With no site to convert to, the times stay as written, whatever their offset.
    private Offset UnknownOffset(WrittenZone zone, long line)
    {
        var fault = $"{place(line)}: the time zone '{zone.Text}' is unknown, or is used for several zones";
        if (_site is not null)
        {
            throw new InputException(
                $"{fault}. Give the --time-zone that it belongs to, or write its offset, such as UTC+1, in its place.");
        }

        Doubt ??= new Phrase(
            $"{fault}, so the times are taken as the site's own. --time-zone settles it.",
            $"{place(line)}: o fuso horário '{zone.Text}' é desconhecido, ou serve vários fusos, pelo que as horas são tomadas como as "
                + "do local. Indique-o com --time-zone.");
        return Offset.Zero;
    }

    private Offset UndatedOffset(WrittenZone zone, DateTimeZone rules, long line)
    {
        // Either season serves when the time is not moved to another zone.
        var offsets = OffsetsOfYear(rules);
        return offsets.Count == 1 || _site is null || _site.Rules.Equals(rules) ? offsets.Max() : throw NeedsDate(zone.Text, line);
    }

    private long UndatedSiteOffset(SiteClock clock, long written, long line)
    {
        var offsets = OffsetsOfYear(clock.Rules);
        if (offsets.Count == 1)
        {
            return offsets[0].Ticks;
        }

        var isSiteClock = _zone is { IsUtc: false } && offsets.Exists(offset => offset.Ticks == written);
        return isSiteClock ? written : throw NeedsDate(clock.Name, line);
    }

    private InputException NeedsDate(string zone, long line) => new(
        $"{place(line)}: the time has a zone but no date, so it is not known whether {zone} is on summer time. Give the date, or give "
        + "the zone as an offset, such as UTC+1.");
}
