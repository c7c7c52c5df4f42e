using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>Finds the columns of a log that hold dates and times, by their names and by their cells.</summary>
internal sealed class StampFinder
{
    // Stands for the date of a time of day until all the columns of dates are known.
    private const int NeedsDate = -2;

    // Unix time begins here, whatever unit its heading gives.
    private const double LeastUnixTime = 1e9;

    private static readonly string[] PartNames =
        ["year|ano|yyyy", "month|mes", "day|dia", "hours?|hora", "minutes?|minuto|min", "seconds?|segundo|sec|seg"];

    private readonly LogTable _table;
    private readonly int _chosen;
    private readonly List<int> _dates = [];
    private readonly List<Stamp> _stamps = [];

    private StampFinder(LogTable table, int chosen)
    {
        _table = table;
        _chosen = chosen;
    }

    /// <summary>The table's stamps: those with a date first, and those on the site's clock before those in UTC.</summary>
    public static List<Stamp> FindAll(LogTable table, string? field)
    {
        var chosen = field is null ? -1 : table.Require(field, "--time-field");
        var names = Array.ConvertAll(table.Headings, heading => ColumnName.Parse(HeadingZone.Without(heading.Label).Trim(' ', '_')));
        var parts = Array.ConvertAll(PartNames, words => Array.FindIndex(names, name => name.Says($"^({words})$")));
        if (chosen < 0 && parts[..4].All(column => column >= 0))
        {
            return [new Stamp(-1, parts[0], 0, false) { Parts = parts }];
        }

        return new StampFinder(table, chosen).Find();
    }

    private List<Stamp> Find()
    {
        for (var column = 0; column < _table.Columns.Length; column++)
        {
            Examine(column);
        }

        var stamps = _stamps.ConvertAll(WithDate);
        if (_dates.Count > 0 && stamps is [{ IsElapsed: true, Unit: > 0 }] && _table.Columns[stamps[0].Time].Says("^(time|hora)$"))
        {
            throw _table.Error($"'{_table.Data[0][stamps[0].Time]}' beside a date is not a time of day. Write the times as 14:30:00.");
        }

        // Dates alone stamp daily values. Readings that share a date have no time, and are not those of its midnight.
        var daily = _dates.FindAll(date => IsOnePerRow(date) && !stamps.Exists(stamp => stamp.Date == date));
        stamps.AddRange(daily.Select(date => new Stamp(-1, date, 0, false)));
        stamps.RemoveAll(stamp => _chosen >= 0 && stamp.Time != _chosen && stamp.Date != _chosen);
        if (stamps.Count == 0)
        {
            RequireNoUnreadTimes();
        }

        return
        [
            .. stamps
                .OrderBy(stamp => _dates.Contains(stamp.Time))
                .ThenBy(stamp => stamp.Read(_table.Data[0])?.HasDate != true)
                .ThenBy(stamp => HeadingZone.Of(stamp.Heading(_table)) is { IsUtc: true }),
        ];
    }

    private void Examine(int column)
    {
        var name = _table.Columns[column];
        var isOther = name.Kind == ColumnKind.Duration || name.Says("timer") || column == _table.Zones.Column;
        var cells = _table.Data.Select(row => row[column]).Where(cell => cell.Length > 0).ToList();
        if (cells.Count == 0 || (isOther && column != _chosen))
        {
            return;
        }

        var isNamed = name.Kind == ColumnKind.Time || column == _chosen;
        var numbersAreDates = (isNamed || (column == 0 && _table.Header is null)) && !CountsSeconds(column);
        var times = new List<WrittenTime>();
        foreach (var cell in cells.Where(cell => numbersAreDates || !LogCells.IsNumber(cell)))
        {
            if (Stamp.TryParse(cell, out var time))
            {
                times.Add(time);
            }
        }

        if (times.Count * 2 > cells.Count)
        {
            AddWritten(column, cells, times);
        }
        else if (isNamed && _table.Numbers(column).Length * 2 > _table.Data.Count)
        {
            AddNumbered(column);
        }
    }

    // 36000 under "Time (s)" is no spreadsheet's day count.
    private bool CountsSeconds(int column) => _table.Headings[column].UnitOf(UnitKind.Duration)?.Size < 1
        && Array.TrueForAll(_table.Numbers(column), number => number < LeastUnixTime);

    private void AddWritten(int column, List<string> cells, List<WrittenTime> times)
    {
        if (cells.TrueForAll(cell => cell is [_, _, ':', _, _, '.' or ',', _]))
        {
            throw _table.Error(
                $"times such as '{cells[0]}' have lost their hours, as when a spreadsheet saves them. Save them as yyyy-mm-dd hh:mm:ss.");
        }

        // No clock has three offsets west of UTC in a row.
        var offsets = times.Take(3).Select(time => time.Zone?.Text).Where(zone => zone is ['-', ..]).Distinct();
        if (offsets.Count() == 3)
        {
            throw _table.Error(
                $"'{cells[0]}' reads as a time with an offset from UTC. If it is a span of the day, put the date in a column of its own.");
        }

        if (times.TrueForAll(time => time.HasDate && time.TimeOfDay.GetValueOrDefault() == TimeSpan.Zero))
        {
            _dates.Add(column);
            return;
        }

        var isElapsed = !times[0].HasDate && _table.Columns[column].Says("elapsed|decorrido");
        _stamps.Add(new Stamp(times[0].HasDate || isElapsed ? -1 : NeedsDate, column, 0, isElapsed));
    }

    // Plain numbers are fractions of a day, hours of the day, or the time since the start.
    private void AddNumbered(int column)
    {
        var largest = _table.Numbers(column).Max();
        var isHour = _table.Columns[column].Says("hour|hora") && largest <= 24;
        if ((_dates.Count > 0 || isHour) && largest < 1)
        {
            _stamps.Add(new Stamp(NeedsDate, column, TimeSpan.TicksPerDay, false));
        }
        else if (isHour)
        {
            _stamps.Add(new Stamp(NeedsDate, column, TimeSpan.TicksPerHour, false));
        }
        else
        {
            var seconds = new LogUnit(_table, column, LogUnit.Seconds with { IsStrict = _stamps.Count == 0 }).Factor;
            _stamps.Add(new Stamp(-1, column, (long)Math.Round(seconds * TimeSpan.TicksPerSecond), true));
        }
    }

    // A time of day takes the nearest date to its left, or else the first.
    private Stamp WithDate(Stamp stamp) => stamp.Date == NeedsDate
        ? stamp with { Date = _dates.LastOrDefault(date => date < stamp.Time, _dates.FirstOrDefault(-1)) }
        : stamp;

    private bool IsOnePerRow(int column) =>
        _table.Data.Count > 1 && _table.Data.DistinctBy(row => row[column]).Count() == _table.Data.Count;

    private void RequireNoUnreadTimes()
    {
        if (_chosen >= 0)
        {
            throw _table.Error($"the column '{_table.Label(_chosen)}' (--time-field) holds no times. Write them as 2025-03-21 14:30:00.");
        }

        var unread = Enumerable.Range(0, _table.Columns.Length)
            .Except([.. _dates, _table.Zones.Column])
            .FirstOrDefault(column => _table.Columns[column].Kind == ColumnKind.Time, -1);
        var example = unread < 0 ? null : _table.Data.Find(row => row[unread].Any(char.IsAsciiDigit));
        if (example is not null)
        {
            throw new InputException(
                $"{_table.Source.Place(example.Line)}: '{example[unread]}' is not a time. Write it as 2025-03-21 14:30:00.");
        }
    }
}
