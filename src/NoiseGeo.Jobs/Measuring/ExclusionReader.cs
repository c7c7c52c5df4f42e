using NoiseGeo.Jobs.Measuring.Logs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;
using NoiseGeo.Measurement;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Measuring;

/// <summary>Reads the intervals to leave out: those typed, and those in a table.</summary>
internal sealed class ExclusionReader
{
    // Dates have most of these marks too, so each place of each is tried.
    private const string Separators = "/,;–-";

    private static readonly string[] Starts =
        ["start", "from", "begin", "início", "de", "start_time", "time_from", "hora de início", "hora início"];

    private static readonly string[] Ends =
        ["end", "to", "stop", "fim", "até", "end_time", "stop_time", "time_to", "hora de fim", "hora fim"];

    private static readonly string[] Dates = ["date", "data", "start_date", "data de início", "data início", "day", "dia"];
    private static readonly string[] EndDates = ["end_date", "stop_date", "data de fim", "data fim"];

    private readonly DateOrder _order;
    private readonly SiteClock? _site;

    public ExclusionReader(MeasureOptions options, JobContext context)
    {
        _order = options.Format.DateOrder;
        _site = options.Format.Site;
        foreach (var text in options.Exclude)
        {
            ReadTyped(text);
        }

        if (options.Exclusions is not null)
        {
            ReadTable(Table.Open(options.Exclusions, context, [.. Starts, .. Ends]), context);
        }
    }

    public List<Exclusion> Intervals { get; } = [];

    public List<Phrase> Warnings { get; } = [];

    private static string[]? Halves(string text)
    {
        foreach (var mark in Separators)
        {
            for (var at = text.IndexOf(mark, StringComparison.Ordinal); at >= 0; at = text.IndexOf(mark, at + 1))
            {
                if (TimeText.TryParse(text.AsSpan(0, at), out _) && TimeText.TryParse(text.AsSpan(at + 1), out _))
                {
                    return [text[..at], text[(at + 1)..]];
                }
            }
        }

        return null;
    }

    // The end on its own clock, with a date if the start has one. A bare date includes its whole day.
    private static DateTime EndOf(Moment start, Moment end)
    {
        if (!end.HasDate)
        {
            return start.Clock.Date + new TimeSpan(end.Clock.Ticks);
        }

        return end.HasTimeOfDay ? end.Clock : end.Clock.AddDays(1);
    }

    // A heading's zone is no part of its name. Of a time in UTC and one on the site's clock, the second needs no conversion.
    private static int Find(Table table, string[] names)
    {
        var keys = table.Headings.Select(heading => Heading.KeyOf(HeadingZone.Without(heading.Label))).ToList();
        return names
            .SelectMany(name => Enumerable.Range(0, keys.Count).Where(column => keys[column] == Heading.KeyOf(name)))
            .OrderBy(column => HeadingZone.Of(table.Headings[column].Shown) is { IsUtc: true })
            .FirstOrDefault(-1);
    }

    private static int Require(Table table, string[] names)
    {
        var column = Find(table, names);
        return column >= 0 ? column : table.Require(names[0]);
    }

    private static WrittenTime Read(Table table, TableRow row, int column, int dateColumn)
    {
        var time = TimeColumn.Parse(row[column], table.Place(row));
        if (time.HasDate || dateColumn < 0 || row[dateColumn].Length == 0)
        {
            return time;
        }

        var date = TimeColumn.Parse(row[dateColumn], table.Place(row));
        return date.HasDate ? date.At(time) : throw table.Error(row, dateColumn, "not a date. Write it as 2025-03-21");
    }

    // One table may list the intervals of several points, which would then all be taken from each.
    private static void WarnOfPoints(Table table, List<TableRow> rows, JobContext context)
    {
        foreach (var (column, name) in table.Columns.Index())
        {
            var isPoint = ColumnName.Parse(name).Kind == ColumnKind.Point || table.Headings[column].Name is "name" or "nome";
            var points = isPoint ? UnreadText.Differences(name, rows.Select(row => row[column])) : [];
            if (points.Count > 0)
            {
                context.Warn($"{table.Source}: the column '{name}' varies ({Names.Some(points, 4)}) and is not read, so every interval is "
                    + "excluded. To keep only some, add |subset= to the file's name.");
            }
        }
    }

    private void ReadTyped(string text)
    {
        var halves = Halves(text)
            ?? throw new InputException($"--exclude '{text}' is not an interval. Write it as \"2025-03-21 14:00/2025-03-21 14:10\".");
        var times = TimeColumn.OfOption("--exclude", halves, _order);
        Add(times[0], times[1], "", $"--exclude {text}");
    }

    private void ReadTable(Table table, JobContext context)
    {
        var start = Require(table, Starts);
        var end = Require(table, Ends);
        var date = Find(table, Dates);
        var endDate = Find(table, EndDates);
        var reason = table.FindAny("reason", "motivo", "note");
        var rows = table.Rows.ToList();
        var times = new TimeColumn();
        foreach (var row in rows)
        {
            times.Add(Read(table, row, start, date), row[start], table.Place(row));
            times.Add(Read(table, row, end, endDate), row[end], table.Place(row));
        }

        string HeadingOf(int column) => $"{table.Headings[column].Shown} {(date < 0 ? "" : table.Headings[date].Shown)}";
        var zones = new TableZones(table);
        var converter = new ZoneConverter(_site, _ => table.Source);
        var startZone = new StampZone(zones, HeadingOf(start), converter);
        var endZone = new StampZone(zones, HeadingOf(end), converter);
        var moments = times.Resolve(_order == DateOrder.Auto ? DateOrderFinder.Pictured(HeadingOf(start)) : _order);
        foreach (var (row, pair) in rows.Zip(moments.Chunk(2)))
        {
            var cell = zones.Column < 0 ? "" : row[zones.Column];
            var from = pair[0] with { Zone = startZone.Of(pair[0].Zone, cell, row.Line) };
            var until = pair[1] with { Zone = endZone.Of(pair[1].Zone, cell, row.Line) };
            Add(from, until, reason < 0 ? "" : row[reason], table.Place(row));
        }

        Warnings.AddRange(new[] { zones.UnreadTitle }.OfType<Phrase>());
        WarnOfPoints(table, rows, context);
    }

    private void Add(Moment start, Moment end, string label, string place)
    {
        // A zone written at one end only is that of both.
        var converter = new ZoneConverter(_site, _ => place);
        var until = EndOf(start, end);
        var offset = OffsetOf(start.Clock, start.Zone ?? end.Zone, converter, place);
        var shift = offset - OffsetOf(until, end.Zone ?? start.Zone, converter, place) ?? TimeSpan.Zero;
        var length = until - start.Clock + shift;
        if (!end.HasDate && length < TimeSpan.Zero)
        {
            length += TimeSpan.FromDays(1);
        }

        if (length <= TimeSpan.Zero || (end.HasDate && !start.HasDate))
        {
            throw new InputException($"{place}: the interval must end after it starts, and have its date at the start.");
        }

        Intervals.Add(new Exclusion(start.Clock, start.Clock + length, Discard.Excluded, label) { Offset = offset });
        if (converter.Doubt is not null && Warnings.Count == 0)
        {
            Warnings.Add(converter.Doubt);
        }
    }

    // Null for a time on the site's own clock.
    private TimeSpan? OffsetOf(DateTime clock, WrittenZone? zone, ZoneConverter converter, string place)
    {
        var changesUnseen = clock.Year == 1 && zone is { HasSeasons: true };
        if (zone is null || (changesUnseen && zone.Rules!.Equals(_site?.Zone.Rules)))
        {
            return null;
        }

        if (changesUnseen)
        {
            throw new InputException($"{place}: an interval for every day cannot be in {zone.Text}. Write it on the site's clock.");
        }

        return new TimeSpan(clock.Ticks - converter.ToUtc(clock.Ticks, zone, 0));
    }
}
