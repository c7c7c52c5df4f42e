using NoiseGeo.Jobs.Records;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>The column, or the pair of columns, that holds one time of each row.</summary>
/// <param name="Date">A column of dates that goes with the column of times; −1 for none.</param>
/// <param name="Time">The column of times, or of dates with times.</param>
/// <param name="Unit">Where the times are plain numbers, the ticks in one; otherwise 0.</param>
/// <param name="IsElapsed">The times count from the log's start.</param>
internal sealed record Stamp(int Date, int Time, long Unit, bool IsElapsed)
{
    private static readonly string[] PartNames = ["year|ano|yyyy", "month|mes", "day|dia", "hours?|hora",
        "minutes?|minuto|min", "seconds?|segundo|sec|seg"];

    private readonly LastDate _dates = new();

    /// <summary>The columns of year, month, day, hour, minute and second, where each has its own; −1 for those left out.</summary>
    public int[]? Parts { get; init; }

    /// <summary>The table's stamps, those with a date first.</summary>
    public static List<Stamp> FindAll(LogTable table, string? field)
    {
        var chosen = field is null ? -1 : table.Require(field, "--time-field");
        var parts = Array.ConvertAll(PartNames, words => Array.FindIndex(table.Columns, name => name.Says($"^({words})$")));
        if (chosen < 0 && parts[..4].All(column => column >= 0))
        {
            return [new Stamp(-1, parts[0], 0, false) { Parts = parts }];
        }

        var (dates, stamps) = (new List<int>(), new List<Stamp>());
        foreach (var (column, name) in table.Columns.Index())
        {
            var named = name.Kind == ColumnKind.Time || column == chosen;
            var cells = table.Data.Select(row => row[column]).Where(cell => cell.Length > 0).ToList();
            var times = cells.Select(cell => Parse(cell, named || (column == 0 && table.Header is null))).OfType<WrittenTime>().ToList();
            if (cells.Count == 0
                || (column != chosen && (name.Kind == ColumnKind.Duration || name.IsLevel && times.Count == 0 || name.Says("timer"))))
            {
                continue;
            }

            if (times.Count * 2 > cells.Count)
            {
                if (cells.TrueForAll(cell => cell is [_, _, ':', _, _, '.' or ',', _]))
                {
                    throw table.Error(
                        $"times such as '{cells[0]}' have lost their hours, as when a spreadsheet saves them. Save them "
                        + "as yyyy-mm-dd hh:mm:ss.");
                }

                if (times.TrueForAll(time => time.HasDate && time.TimeOfDay.GetValueOrDefault() == TimeSpan.Zero))
                {
                    dates.Add(column);
                }
                else
                {
                    stamps.Add(new Stamp(times[0].HasDate ? -1 : -2, column, 0, !times[0].HasDate && name.Says("elapsed|decorrido")));
                }
            }
            else if (named && table.Numbers(column) is var numbers && numbers.Length * 2 > table.Data.Count)
            {
                var isHour = name.Says("hour|hora") && numbers.Max() <= 24;
                var isDayFraction = (dates.Count > 0 || isHour) && numbers.Max() < 1;
                var unit = isDayFraction ? TimeSpan.TicksPerDay : isHour ? TimeSpan.TicksPerHour : UnitOf(name);
                stamps.Add(new Stamp(isHour || isDayFraction ? -2 : -1, column, unit, !isHour && !isDayFraction));
            }
        }

        // A time of day (marked −2 so far) takes the nearest date to its left, or else the first.
        stamps = stamps.ConvertAll(stamp => stamp.Date == -2
            ? stamp with { Date = stamp.IsElapsed ? -1 : dates.LastOrDefault(date => date < stamp.Time, dates.FirstOrDefault(-1)) }
            : stamp);
        if (dates.Count > 0 && stamps is [{ IsElapsed: true, Unit: > 0 } numbered] && table.Columns[numbered.Time].Says("^(time|hora)$"))
        {
            throw table.Error($"'{table.Data[0][numbered.Time]}' beside a date is not a time of day. Write the times as 14:30:00.");
        }

        // Dates alone stamp daily values. Readings that share a date have no time, and are not those of its midnight.
        var daily = dates.Where(date => table.Data.Count > 1 && table.Data.DistinctBy(row => row[date]).Count() == table.Data.Count);
        stamps.AddRange(daily.Where(date => !stamps.Exists(stamp => stamp.Date == date)).Select(date => new Stamp(-1, date, 0, false)));
        if (chosen >= 0 && stamps.RemoveAll(stamp => stamp.Time != chosen && stamp.Date != chosen) >= 0 && stamps.Count == 0)
        {
            throw table.Error($"the column '{table.Label(chosen)}' (--time-field) holds no times. Write them as 2025-03-21 14:30:00.");
        }

        var timeColumns = table.Columns.Index().Where(column => column.Item.Kind == ColumnKind.Time).Select(column => column.Index);
        if (stamps.Count == 0 && timeColumns.Except(dates).FirstOrDefault(-1) is >= 0 and var unread
            && table.Data.Find(row => row[unread].Any(char.IsAsciiDigit)) is { } example)
        {
            throw new InputException(
                $"{table.Source.Name}, line {example.Line}: '{example[unread]}' is not a time. Write it as 2025-03-21 14:30:00.");
        }

        return [.. stamps.OrderBy(
            stamp => (dates.Contains(stamp.Time), stamp.Read(table.Data[0])?.HasDate != true, stamp.Says(table, "utc|gmt")))];
    }

    /// <summary>The ticks in the unit that a column's name gives; seconds if it gives none.</summary>
    public static long UnitOf(ColumnName name) => name.Says("ms") ? TimeSpan.TicksPerMillisecond
        : name.Says("min|minutes?|minutos?") ? TimeSpan.TicksPerMinute
        : name.Says("h|hours?|horas?") ? TimeSpan.TicksPerHour : TimeSpan.TicksPerSecond;

    public bool Says(LogTable table, string words) => table.Columns[Time].Says(words) || (Date >= 0 && table.Columns[Date].Says(words));

    public WrittenTime? Read(TableRow row)
    {
        using var cursor = new ListCursor([row]);
        return cursor.Next() && TryRead(cursor, default, out var time) ? time : null;
    }

    /// <summary>Reads a row's time. An empty date cell repeats the earlier date.</summary>
    public bool TryRead(RowCursor row, in WrittenTime earlier, out WrittenTime time)
    {
        if (Parts is { } parts)
        {
            double Part(int part) => parts[part] < 0 ? 0 : LogCells.Number(row[parts[part]]);
            var seconds = Part(3) * 3600 + Part(4) * 60 + Part(5);
            var whole = seconds is >= 0 and <= 86_400 && Part(0) + Part(1) + Part(2) > 0;
            time = whole
                ? new()
                {
                    Date = ((int)Part(0), (int)Part(1), (int)Part(2)),
                    Order = DateOrder.Ymd,
                    TimeOfDay = TimeSpan.FromSeconds(seconds)
                }
                : default;
            return whole;
        }

        if (Unit > 0)
        {
            var ticks = LogCells.Number(row[Time]) * Unit;
            time = new WrittenTime { TimeOfDay = ticks is >= 0 and < 1e16 ? new TimeSpan((long)Math.Round(ticks / 1e4) * 10_000) : null };
            if (time.TimeOfDay is null)
            {
                return false;
            }
        }
        else if (!TryParse(row[Time], out time))
        {
            return false;
        }

        if (Date < 0)
        {
            return true;
        }

        var date = earlier;
        var dated = (row[Date].IsEmpty || _dates.TryParse(row[Date], out date)) && date.HasDate;
        time = date.At(time);
        return dated;
    }

    private static WrittenTime? Parse(string cell, bool numbers) =>
        (numbers || !LogCells.IsNumber(cell)) && TryParse(cell, out var time) ? time : null;

    private static bool TryParse(ReadOnlySpan<char> cell, out WrittenTime time)
    {
        var parsed = TimeText.TryParse(cell, out time) || TimeText.TryFromNumber(LogCells.Number(cell), out time);

        // A spreadsheet keeps a bare time of day on its day zero.
        time = time is { Order: DateOrder.Ymd, Date.First: <= 1904 }
            ? time with { Date = default, TimeOfDay = time.TimeOfDay ?? TimeSpan.Zero }
            : time;
        return parsed;
    }

    // A column of dates repeats each for thousands of rows.
    private sealed class LastDate
    {
        private string _text = "";
        private WrittenTime _date;

        public bool TryParse(ReadOnlySpan<char> cell, out WrittenTime date)
        {
            if (!cell.SequenceEqual(_text))
            {
                (_text, _date) = (cell.ToString(), Stamp.TryParse(cell, out date) ? date : default);
            }

            date = _date;
            return date.HasDate;
        }
    }
}
