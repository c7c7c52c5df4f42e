using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Measuring.Logs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Measurement;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Measuring;

/// <summary>Reads the intervals to leave out: those typed, those in a table, and those of bad weather.</summary>
internal static class ExclusionReader
{
    private static readonly string[] Starts = ["start", "from", "begin", "início", "de"], Ends = ["end", "to", "stop", "fim", "até"];

    public static List<Exclusion> Stated(MeasureOptions options, JobContext context) =>
        [.. options.Exclude.Select(text => Typed(text, options.Format)),
            .. options.Exclusions is { } path ? Listed(context.Open(path), options.Format) : []];

    /// <summary>The intervals of rain or strong wind. Each row holds until the next, as a meter's does.</summary>
    public static WeatherLog Weather(DataSource source, LogFormat format)
    {
        var table = LogTable.Find(LogSource.Open(source));
        var clock = new LogClock(table, new LogFormat { DateOrder = format.DateOrder, TimeZone = format.TimeZone });
        var (wind, rain) = (table.Weather(ColumnKind.Wind), table.Weather(ColumnKind.Rain));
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
                // Titles and totals have no time. A garbled one would hide its row's weather.
                if (row.Line > table.Header?.Line && clock.Text(row) is [>= '0' and <= '9', ..] time)
                {
                    throw new InputException(
                        $"{table.Source.Name}, line {row.Line}: '{time}' is not a time. Write it as 2025-03-21 14:30:00.");
                }

                continue;
            }

            sample.Discard = LogCells.IsRain(row[rain]) ? Discard.Rain : speed > limit ? Discard.Wind : Discard.None;
            samples.Add(!double.IsNaN(speed) || LogCells.IsBlank(row[wind]) ? sample : throw new InputException(
                $"{table.Source.Name}, line {row.Line}: '{row[wind]}' is not a wind speed. Give a number, with its unit in the header."));
        }

        var weather = new WeatherLog(table.Source.Name, clock.IsUtc);
        var timeline = new Timeline(weather, clock.StampsAreEnds, 0);
        samples.OrderBy(sample => sample.Instant).ToList().ForEach(sample => timeline.TryAdd(sample));
        timeline.Finish();
        return weather;
    }

    private static Exclusion Typed(string text, LogFormat format)
    {
        // The slash between the two times may be any of several, since dates have them too.
        foreach (var mark in "/,;–-")
        {
            for (var at = text.IndexOf(mark, StringComparison.Ordinal); at >= 0; at = text.IndexOf(mark, at + 1))
            {
                if (TimeText.TryParse(text.AsSpan(0, at), out _) && TimeText.TryParse(text.AsSpan(at + 1), out _))
                {
                    var times = Times([text[..at], text[(at + 1)..]], format, _ => "--exclude");
                    return Between(times[0], times[1], text[(at + 1)..], "", $"--exclude {text}");
                }
            }
        }

        throw new InputException($"--exclude '{text}' is not an interval. Write it as \"2025-03-21 14:00/2025-03-21 14:10\".");
    }

    private static IEnumerable<Exclusion> Listed(DataSource source, LogFormat format)
    {
        var table = Table.Open(source, [.. Starts, .. Ends]);
        var (start, end) = (table.FindAny(Starts) is >= 0 and var from ? from : table.Require("start"),
            table.FindAny(Ends) is >= 0 and var to ? to : table.Require("end"));
        var (date, reason, rows) = (table.FindAny("date", "data"), table.FindAny("reason", "motivo", "note"), table.Rows.ToList());
        string Cell(TableRow row, int column) => date < 0 || column == end ? row[column] : $"{row[date].Split(' ')[0]} {row[column]}";
        string Place(int row) => $"{table.Source}, line {rows[row].Line}";
        var times = Times([.. rows.SelectMany(row => new[] { Cell(row, start), Cell(row, end) })], format, cell => Place(cell / 2));
        return rows.Select(
            (row, index) => Between(times[2 * index], times[2 * index + 1], row[end], reason < 0 ? "" : row[reason], Place(index)));
    }

    // Starts and ends in turn, on the site's clock. An end with no offset has that of its start.
    private static DateTime[] Times(string[] cells, LogFormat format, Func<int, string> place)
    {
        var times = TimeColumn.Parse(cells, format.DateOrder, place);
        TimeSpan? Offset(int cell) => TimeText.TryParse(cells[cell], out var time) ? time.Offset : null;
        for (var cell = 0; cell < times.Length && format.Zone is { } zone; cell += 2)
        {
            if (times[cell].Year > 1 && Offset(cell) is { } offset)
            {
                var end = times[cell + 1].Year > 1 ? times[cell + 1] : times[cell].Date + times[cell + 1].TimeOfDay;
                end = end < times[cell] && times[cell + 1].Year == 1 ? end.AddDays(1) : end;
                times[cell + 1] = TimeZoneInfo.ConvertTimeFromUtc(end - (Offset(cell + 1) ?? offset), zone);
                times[cell] = TimeZoneInfo.ConvertTimeFromUtc(times[cell] - offset, zone);
            }
        }

        return times;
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
}
