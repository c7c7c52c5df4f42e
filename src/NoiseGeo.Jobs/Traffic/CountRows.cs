using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>One cell of a table of counts.</summary>
/// <param name="Site">The counter's id.</param>
/// <param name="Stream">What tells it from other counts of that class and time: the direction, the lane and the column.</param>
/// <param name="Class">LV to WBV, or TOTAL.</param>
/// <param name="Start">When its interval starts, on the site's clock.</param>
/// <param name="Minutes">How long the interval is.</param>
/// <param name="Vehicles">The count; null for a blank.</param>
/// <param name="Place">The file and the line, for messages.</param>
internal readonly record struct CountCell(
    string Site, string Stream, string Class, DateTime Start, int Minutes, double? Vehicles, (string Source, long Line) Place)
{
    /// <summary>By how much the site's clock was ahead of UTC, if that is known.</summary>
    public TimeSpan? Offset { get; init; }

    public bool HasDate => Start.Year > 1;
}

/// <summary>Reads the cells of a table of counts, however it is laid out.</summary>
internal sealed class CountRows
{
    private readonly Table _table;
    private readonly CountLayout _layout;
    private readonly bool _isProfile;
    private readonly DateOrder _order;
    private readonly JobContext _context;
    private readonly List<TableRow> _rows;
    private readonly CountClock _clock;
    private readonly CountIntervals _intervals;
    private readonly CountNumbers _numbers;
    private readonly HashSet<int> _named = [];

    public CountRows(Table table, bool isProfile, TrafficOptions options, JobContext context)
    {
        _table = table;
        _isProfile = isProfile;
        _order = options.DateOrder;
        _context = context;
        _layout = new CountLayout(table, isProfile ? [] : options.Columns, isProfile, context);
        _rows = _layout.DataRows();
        if (_rows.Count == 0)
        {
            throw new InputException($"{table.Source} has a header but no counts.");
        }

        _clock = new CountClock(table, _layout, SiteClock.Parse(options.TimeZone), context);
        _intervals = new CountIntervals(table, _layout, isProfile ? null : options, context);
        _numbers = new CountNumbers(table, _layout, _rows, isProfile, context);
    }

    /// <summary>The name of the id column; null if there is none.</summary>
    public string? IdColumn => _layout.Id < 0 ? null : _table.Columns[_layout.Id];

    /// <summary>Opens a table of --counts.</summary>
    public static CountRows Open(string source, TrafficOptions options, JobContext context)
    {
        var renamed = FieldMap.Pairs(options.Columns, "--columns").SelectMany(pair => pair.Value.Split('+'));
        return new CountRows(Table.Open(source, context, CountNames.InHeader.Concat(renamed)), isProfile: false, options, context);
    }

    public List<CountCell> Cells()
    {
        var cells = new List<CountCell>();
        foreach (var (site, rows) in BySite(_clock.Read(_rows, _order)))
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            WarnOfMerging(rows);
            RequireNoPartsOfAWhole(rows);
            var minutes = _intervals.LengthOf(site, rows);
            var lead = _intervals.Lead(rows, minutes, _clock);
            var sums = CountDirections.Sums(_table, rows.Select(row => row.Row), _layout.Directions);
            if (sums.Count > 0)
            {
                _context.Note($"{_table.Source}: rows that add up other directions or lanes are skipped: {Names.Some(sums)}.");
            }

            foreach (var row in rows.Where(row => !sums.Contains(CountDirections.Key(row.Row, _layout.Directions))))
            {
                AddCells(row, site, lead, minutes, cells);
            }
        }

        _clock.Warn();
        return cells;
    }

    // An empty id continues the one above. Counts that have none are known by their file's name.
    private IEnumerable<(string Site, List<TimedRow> Rows)> BySite(List<TimedRow> rows)
    {
        var site = _table.Input.Stem;
        var named = new List<(string Site, TimedRow Row)>();
        foreach (var row in rows)
        {
            var id = _layout.Id < 0 || _isProfile ? "" : Ids.Clean(row.Row[_layout.Id]);
            site = id.Length > 0 ? id : site;
            named.Add((site, row));
        }

        return named
            .GroupBy(entry => Ids.Spelling(entry.Site))
            .Select(group => (group.First().Site, group.Select(entry => entry.Row).ToList()));
    }

    private void WarnOfMerging(List<TimedRow> rows)
    {
        // A profile has no id, so a column of them is one more that is not read.
        var unread = _isProfile && _layout.Id >= 0 ? _layout.Unread.Append(_layout.Id) : _layout.Unread;
        if (!unread.Any())
        {
            return;
        }

        // A lane's own name or code varies with the lane, which is read.
        var streams = rows.Select(row => row.Row).ToLookup(row => (CountDirections.Key(row, _layout.Directions), ClassText(row)));
        foreach (var column in unread)
        {
            var values = streams
                .Select(stream => UnreadText.Differences(_table.Columns[column], stream.Select(row => row[column])))
                .FirstOrDefault(found => found.Count > 0);
            if (values is not null && _named.Add(column))
            {
                var name = _table.Columns[column];
                var cure = _isProfile ? "" : $" If it tells roads apart, give --columns \"ID={name}\".";
                _context.Warn($"{_table.Source}: the column '{name}' varies ({Names.Some(values, 4)}) and is not read, so its rows are "
                    + $"merged into one average day.{cure} To keep only some rows, add |subset= to the file's name.");
            }
        }
    }

    private string ClassText(TableRow row) => _layout.Class < 0 ? "" : row[_layout.Class];

    private void RequireNoPartsOfAWhole(List<TimedRow> rows)
    {
        var named = rows.Select(row => row.Row).DistinctBy(ClassText).ToList();
        foreach (var row in named)
        {
            var isPart = CountNames.Parts.TryFind(ClassText(row), out var part);
            if (isPart && named.Exists(other => CountNames.Wholes.TryFind(ClassText(other), out var whole) && whole == part.Whole))
            {
                throw _table.Error(row, _layout.Class, "other rows count its whole class, so it may be counted twice. Keep one of the two");
            }
        }
    }

    private void AddCells(TimedRow timed, string site, int lead, int minutes, List<CountCell> cells)
    {
        var row = timed.Row;
        var direction = CountDirections.Key(row, _layout.Directions);
        string? ofRow = null;
        if (_layout.Class >= 0 && !CountNames.Classes.TryFind(row[_layout.Class], out ofRow))
        {
            throw _table.Error(row, _layout.Class, "not a vehicle class. Use one of: LV, MV, HGV, WAV, WBV, TOTAL");
        }

        var splitsTotal = _numbers.HeavyShares is not null && !_layout.Values.Exists(column => column.Class == CountNames.Heavy);
        foreach (var interval in _layout.Values.GroupBy(column => column.Offset))
        {
            var (start, offset) = _clock.OnSite(timed, interval.Key, lead);
            start = start.Year == 1 ? CountClock.Undated + start.TimeOfDay : start;
            foreach (var column in interval)
            {
                var vehicles = _numbers.Vehicles(row, column.Index, minutes);
                var stream = $"{direction}|{PartOf(row, column)}";
                var cell = new CountCell(site, stream, ofRow ?? column.Class, start, minutes, vehicles, (_table.Source, row.Line))
                {
                    Offset = offset,
                };
                cells.Add(cell);
                if (splitsTotal && cell.Class == CountNames.Total)
                {
                    var percent = _numbers.HeavyShares!.Percent(row);
                    cells.Add(cell with { Class = CountNames.Heavy, Vehicles = vehicles == 0 ? 0 : vehicles * percent / 100 });
                }
            }
        }
    }

    // What tells apart the counts that are added into one class, such as cars and vans.
    private string PartOf(TableRow row, CountColumn column)
    {
        if (_layout.Class >= 0)
        {
            return Names.Fold(row[_layout.Class]);
        }

        return _layout.Interval is null ? _table.Columns[column.Index] : "";
    }
}
