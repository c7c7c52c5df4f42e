using System.Text.RegularExpressions;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>One cell of a table of counts.</summary>
/// <param name="Site">The counter's id.</param>
/// <param name="Stream">What tells it from other counts of that class and time: the direction, the lane and the column.</param>
/// <param name="Class">LV to WBV, or TOTAL.</param>
/// <param name="Start">When its interval starts.</param>
/// <param name="Minutes">How long the interval is.</param>
/// <param name="Vehicles">The count; null for a blank.</param>
/// <param name="Place">The file and the line, for messages.</param>
internal readonly record struct CountCell(
    string Site, string Stream, string Class, DateTime Start, int Minutes, double? Vehicles, (string Source, long Line) Place);

/// <summary>Reads the cells of a table of counts, however it is laid out.</summary>
internal sealed class CountRows
{
    private readonly Table _table;
    private readonly CountLayout _layout;
    private readonly bool _isProfile;
    private readonly TrafficOptions _options;
    private readonly JobContext _context;
    private HashSet<int> _grouped = [], _hourly = [];

    public CountRows(string source, bool isProfile, TrafficOptions options, JobContext context)
    {
        var renamed = isProfile ? [] : options.Columns;
        _table = Table.Open(source, context,
            CountLayout.HeaderNames.Concat(FieldMap.Pairs(renamed, "--columns").SelectMany(pair => pair.Value.Split('+'))));
        (_layout, _isProfile, _options, _context) = (new CountLayout(_table, renamed, isProfile, context), isProfile, options, context);
        Name = Path.GetFileNameWithoutExtension(new DataSource(source).Path);
    }

    /// <summary>The file's name, which is the id of counts that have none.</summary>
    public string Name { get; }

    /// <summary>The name of the id column; null if there is none.</summary>
    public string? IdColumn => _layout.Id < 0 ? null : _table.Columns[_layout.Id];

    public List<CountCell> Cells()
    {
        int[] labels = [.. new[] { 0, _layout.Id, _layout.Date, _layout.Time }.Where(column => column >= 0 && column != _layout.Class)];
        var rows = _table.Rows.Where(row => !labels.Any(column => Table.IsTotal(row[column]))).ToList();
        if (rows.Count == 0)
        {
            throw new InputException($"{_table.Source} has a header but no counts.");
        }

        _grouped = [.. _layout.Values.Select(column => column.Index).Where(column => !_isProfile && GroupsThousands(rows, column))];
        _hourly = [.. _table.Headings.Index().Where(name => name.Item.UnitOf(UnitKind.Flow) is { Hours: 1 }).Select(name => name.Index)];
        if (_layout.Heavy >= 0 && rows.TrueForAll(row => !row[_layout.Heavy].Contains('%'))
            && rows.Max(row => NumberText.Parse(row[_layout.Heavy])) is > 0 and <= 1)
        {
            DailyTraffic.WarnOfFractions(_context);
        }

        var times = CountClock.Read(_table, rows, _layout, _options.DateOrder);
        var (site, sites) = (Name, new string[rows.Count]);
        for (var i = 0; i < rows.Count; i++)
        {
            sites[i] = site = _layout.Id >= 0 && !_isProfile && rows[i][_layout.Id] is [_, ..] id ? id : site;
        }

        var cells = new List<CountCell>();
        foreach (var group in Enumerable.Range(0, rows.Count).GroupBy(i => Names.Fold(sites[i])))
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            var stamps = group.Select(i => times[i].Time).Distinct().Order().ToList();
            var minutes = IntervalOf(sites[group.First()], stamps, group.Select(i => times[i].Minutes).OfType<int>());
            var back = !MarksEnd(stamps, minutes, group.Any(i => times[i].Minutes is not null)) ? 0 : _layout.Interval is null ? minutes
                : 60;
            var sums = CountDirections.Sums(_table, group.Select(i => rows[i]), _layout.Directions);
            if (sums.Count > 0)
            {
                _context.Note($"{_table.Source}: rows that add up other directions or lanes are skipped: {Names.Some(sums)}.");
            }

            foreach (var i in group.Where(i => !sums.Contains(CountDirections.Key(rows[i], _layout.Directions))))
            {
                if ((times[i].Time - stamps[0]).TotalMinutes % minutes != 0)
                {
                    throw new InputException(
                        $"{_table.Source}, line {rows[i].Line}: its time is off the {minutes}-minute steps of the other "
                        + "counts. Correct it, or give --interval.");
                }

                AddCells(rows[i], sites[group.First()], times[i].Time.AddMinutes(-back), minutes, cells);
            }
        }

        return cells;
    }

    /// <summary>
    /// Whether a column such as 499, 1.397, 1.921 has separators of thousands: its other counts are whole, and of a size to match. Means
    /// such as 12.143 beside 15 are not.
    /// </summary>
    private static bool GroupsThousands(List<TableRow> rows, int column)
    {
        var cells = rows.Select(row => row[column]).Where(cell => !NumberText.IsBlank(cell)).ToLookup(cell => NumberText.IsAmbiguous(cell));
        return cells[true].Select(cell => cell[^4]).Distinct().Count() == 1 && cells[false].Any()
            && cells[false].All(cell => cell.Length <= 3 && cell.All(char.IsAsciiDigit))
            && cells[true].Min(Ungrouped) is > 0 and var least && least <= 5 * cells[false].Max(Ungrouped);
    }

    private static double? Ungrouped(string cell) => NumberText.Parse(string.Concat(cell.Where(letter => letter is not ('.' or ','))));

    private static int? Usual(IEnumerable<int> values) =>
        values.CountBy(value => value).OrderByDescending(group => group.Value).ThenBy(group => group.Key).Select(group => (int?)group.Key)
            .FirstOrDefault();

    private int IntervalOf(string site, List<DateTime> stamps, IEnumerable<int> written)
    {
        var minutes = _layout.Interval ?? (_isProfile ? null : _options.Interval) ?? Usual(written)
            ?? Usual(stamps.Zip(stamps.Skip(1), (one, next) => (int)(next - one).TotalMinutes));
        return minutes is > 0 and <= 60 && 60 % minutes == 0 ? minutes.Value : throw new InputException(
            $"{_table.Source}, id {site}: the counts are {(minutes is null ? "of one time only" : $"{minutes} minutes apart")}. An "
                + "interval "
            + "must divide an hour, as 15 and 60 do. Give --interval if rows are missing; daily totals go in --daily.");
    }

    private bool MarksEnd(List<DateTime> stamps, int minutes, bool isRange)
    {
        if (isRange || (_layout.Interval is not null && _layout.Time < 0))
        {
            return false;
        }

        if (_options.TimeIs != TimeMark.Auto && !_isProfile)
        {
            return _options.TimeIs == TimeMark.End;
        }

        var step = _layout.Interval is null ? minutes : 60;
        var end = _layout is { Time: < 0, End: >= 0 }
            || (stamps[0].TimeOfDay.TotalMinutes == step && stamps[^1].TimeOfDay == TimeSpan.Zero);
        if (end)
        {
            _context.Note($"{_table.Source}: each time is read as the end of its interval. --time-is start says otherwise.");
        }

        return end;
    }

    private void AddCells(TableRow row, string site, DateTime time, int minutes, List<CountCell> cells)
    {
        var stream = CountDirections.Key(row, _layout.Directions);
        var ofRow = _layout.Class < 0 ? null : CountLayout.Classes.TryFind(row[_layout.Class], out var known) ? known
            : throw _table.Error(row, _layout.Class, "not a vehicle class. Use one of: LV, MV, HGV, WAV, WBV, TOTAL");
        foreach (var column in _layout.Values)
        {
            var start = time.AddMinutes(column.Offset);
            var vehicles = _grouped.Contains(column.Index) ? Ungrouped(row[column.Index])
                : !_isProfile ? _table.Number(row, column.Index, _hourly.Contains(column.Index) ? Quantity.HourlyFlow : Quantity.Count)
                : _table.Number(row, column.Index, Quantity.Percent) is var share and not < 0 ? share
                    : throw _table.Error(row, column.Index, "a share cannot be negative");
            if (vehicles > 1e6)
            {
                throw _table.Error(row, column.Index, "too many for one interval. If it marks a gap, leave the cell empty");
            }

            vehicles = _hourly.Contains(column.Index) ? vehicles * minutes / 60 : vehicles;
            var part = ofRow is not null ? Names.Fold(row[_layout.Class]) : _layout.Interval is null ? _table.Columns[column.Index] : "";
            var cell = new CountCell(site, $"{stream}|{part}", ofRow ?? column.Class!,
                start.Year == 1 ? CountClock.Undated + start.TimeOfDay : start,
                minutes, vehicles, (_table.Source, row.Line));
            cells.Add(cell);
            if (_layout.Heavy >= 0 && cell.Class == CountLayout.Total && !_layout.Values.Exists(other => other.Class == "HGV"))
            {
                var percent = _table.Number(row, _layout.Heavy, Quantity.Percent) is var given and not (< 0 or > 100) ? given
                    : throw _table.Error(row, _layout.Heavy, "a percentage is from 0 to 100");
                cells.Add(cell with { Class = "HGV", Vehicles = vehicles == 0 ? 0 : vehicles * percent / 100 });
            }
        }
    }
}
