using NoiseGeo.Jobs.Measuring.Logs;
using NoiseGeo.Jobs.Tables;
using NoiseGeo.Measurement;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Measuring;

/// <summary>Reads the intervals to leave out: those typed, those in a table, and those of bad weather.</summary>
internal static class ExclusionReader
{
    private static readonly string[] Starts = ["start", "from", "begin", "início", "de"], Ends = ["end", "to", "stop", "fim", "até"];

    public static List<Exclusion> Stated(MeasureOptions options) =>
        [.. options.Exclude.Select(text => Typed(text, options.Format.DateOrder)),
            .. options.Exclusions is { } path ? Listed(path, options.Format.DateOrder) : []];

    /// <summary>The intervals of rain or strong wind. Each row holds until the next, as a meter's does.</summary>
    public static List<Exclusion> Weather(string path, LogFormat format)
    {
        var table = LogTable.Find(LogSource.Open(path));
        var clock = new LogClock(table, new LogFormat { DateOrder = format.DateOrder, TimeZone = format.TimeZone });
        var wind = Array.FindIndex(table.Columns, name => name.Kind == ColumnKind.Wind);
        var rain = Array.FindIndex(table.Columns, name => name.Kind == ColumnKind.Rain);
        if (clock.Kind != TimeKind.Dated || (wind < 0 && rain < 0))
        {
            throw table.Error($"a weather log needs dates with times, and a column named wind or rain. {table.ColumnList}");
        }

        var (limit, samples) = (wind < 0 ? 0 : format.MaxWindIn(table.Columns[wind]), new List<Sample>());
        using var row = table.Source.Rows();
        while (row.Next())
        {
            var (sample, speed) = (default(Sample), LogCells.Number(row[wind]));
            if (row.Line < table.Data[0].Line || !clock.TryRead(row, ref sample))
            {
                continue;
            }

            sample.Discard = LogCells.IsSet(row[rain]) ? Discard.Rain : speed > limit ? Discard.Wind : Discard.None;
            samples.Add(!double.IsNaN(speed) || LogCells.IsBlank(row[wind]) ? sample : throw new InputException(
                $"{table.Source.Name}, line {row.Line}: '{row[wind]}' is not a wind speed. Give a number, with its unit in the header."));
        }

        var bad = new BadWeather();
        var timeline = new Timeline(bad, clock.StampsAreEnds, 0);
        samples.OrderBy(sample => sample.Instant).ToList().ForEach(sample => timeline.TryAdd(sample));
        timeline.Finish();
        return bad.Intervals;
    }

    private static Exclusion Typed(string text, DateOrder order)
    {
        // The slash between the two times may be any of several, since dates have them too.
        foreach (var mark in "/,;–-")
        {
            for (var at = text.IndexOf(mark, StringComparison.Ordinal); at >= 0; at = text.IndexOf(mark, at + 1))
            {
                if (TimeText.TryParse(text.AsSpan(0, at), out _) && TimeText.TryParse(text.AsSpan(at + 1), out _))
                {
                    var times = TimeColumn.Parse([text[..at], text[(at + 1)..]], order, _ => "--exclude");
                    return Between(times[0], times[1], text[(at + 1)..], "", $"--exclude {text}");
                }
            }
        }

        throw new InputException($"--exclude '{text}' is not an interval. Write it as \"2025-03-21 14:00/2025-03-21 14:10\".");
    }

    private static IEnumerable<Exclusion> Listed(string path, DateOrder order)
    {
        var table = Table.Open(path, [.. Starts, .. Ends]);
        var (start, end) = (table.Find(Starts) is >= 0 and var from ? from : table.Require("start"),
            table.Find(Ends) is >= 0 and var to ? to : table.Require("end"));
        var (date, reason, rows) = (table.Find("date", "data"), table.Find("reason", "motivo", "note"), table.Rows.ToList());
        string Cell(TableRow row, int column) => date < 0 || column == end ? row[column] : $"{row[date].Split(' ')[0]} {row[column]}";
        string Place(int row) => $"{table.Source}, line {rows[row].Line}";
        var times = TimeColumn.Parse(
            [.. rows.SelectMany(row => new[] { Cell(row, start), Cell(row, end) })], order, cell => Place(cell / 2));
        return rows.Select(
            (row, index) => Between(times[2 * index], times[2 * index + 1], row[end], reason < 0 ? "" : row[reason], Place(index)));
    }

    private static Exclusion Between(DateTime start, DateTime end, string endText, string label, string place)
    {
        if (end.Year == 1)
        {
            end = start.Date + new TimeSpan(end.Ticks);
            end = end < start ? end.AddDays(1) : end;
        }
        else if (TimeText.TryParse(endText, out var written) && written.TimeOfDay is null)
        {
            // A bare date includes its whole day.
            end = end.AddDays(1);
        }

        return end > start && start.Year == 1 == (end.Year == 1)
            ? new Exclusion(start, end, Discard.Excluded, label)
            : throw new InputException($"{place}: the interval must end after it starts, and have its date at the start.");
    }

    private sealed class BadWeather : ISampleSink
    {
        public List<Exclusion> Intervals { get; } = [];

        public void Add(in Sample sample)
        {
            if (sample.Discard != Discard.None)
            {
                Intervals.Add(new Exclusion(new DateTime(sample.Clock), new DateTime(sample.Clock + sample.Duration), sample.Discard, ""));
            }
        }
    }
}
