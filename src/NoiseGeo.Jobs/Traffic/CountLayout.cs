using System.Text.RegularExpressions;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>A column of numbers: the class that it counts, and the minutes from its row's time to its own.</summary>
internal readonly record struct CountColumn(int Index, string Class, int Offset = 0);

/// <summary>What each column of a table of counts holds. A column is its index, or −1 where there is none.</summary>
internal sealed partial class CountLayout
{
    private const string ZoneRole = "ZONE";

    private readonly Table _table;
    private readonly List<TableRow> _rows;

    public CountLayout(Table table, IReadOnlyList<string> renamed, bool isProfile, JobContext context)
    {
        _table = table;
        _rows = [.. table.Rows];
        Zones = new TableZones(table);
        var roles = new CountRoles(table, _rows.FindAll(row => !Table.IsTotal(row[0])), isProfile, context);
        if (Zones.Column >= 0)
        {
            roles.Set(Zones.Column, ZoneRole);
        }

        roles.Rename(renamed);
        roles.FillIn();
        Id = roles.First(CountNames.Id);
        Date = Best(roles.All(CountNames.Date));
        Time = Best(roles.All(CountNames.Time));
        End = Best(roles.All(CountNames.End));
        Duration = roles.First(CountNames.Duration);
        Class = roles.First(CountNames.Class);
        Heavy = roles.First(CountNames.HeavyPercent);
        Directions = roles.All(CountNames.Direction);

        var across = SideBySide.Find(table.Columns, roles.All(null), hasTime: Time >= 0);
        Interval = across?.Minutes;
        Values = across?.Columns ?? ClassColumns(roles, addsTotals: renamed.Count > 0);
        var unread = UnreadNumbers(roles, across is null, isProfile);
        if (Values.Count == 0 && unread.Count == 1)
        {
            Values.Add(new CountColumn(unread[0], CountNames.Total));
            context.Note($"{table.Source}: the column '{table.Headings[unread[0]]}' is read as all the vehicles.");
            unread.Clear();
        }

        RequireTimesAndCounts();
        Warn(unread, context);
        Unread = [.. roles.All(null).Where(column => !HoldsNumbers(column) || IsName().IsMatch(table.Headings[column].Name))];
        Unread.AddRange(roles.All(CountNames.Id).Skip(1).Concat(roles.All(CountNames.Class).Skip(1)));
    }

    public int Id { get; }

    public int Date { get; }

    public int Time { get; }

    public int End { get; }

    public int Duration { get; }

    public int Class { get; }

    public int Heavy { get; }

    public List<int> Directions { get; }

    public List<CountColumn> Values { get; }

    /// <summary>The columns of text or codes that have no role.</summary>
    public List<int> Unread { get; }

    public TableZones Zones { get; }

    /// <summary>The length of an interval in minutes, where the intervals run across the row.</summary>
    public int? Interval { get; }

    /// <summary>The headings over each row's time, that of the time of day first.</summary>
    public string TimeHeading => string.Join(' ', new[] { Time >= 0 ? Time : End, Date }
        .Where(column => column >= 0)
        .Select(column => _table.Headings[column].Shown));

    /// <summary>The rows, without those of totals under the data.</summary>
    public List<TableRow> DataRows()
    {
        var labels = new[] { 0, Id, Date, Time }.Where(column => column >= 0 && column != Class).ToList();
        return _rows.FindAll(row => !labels.Exists(column => Table.IsTotal(row[column])));
    }

    /// <summary>The error for a table whose times were not found.</summary>
    public InputException NoTimes(string cause) =>
        new($"{_table.Source} {cause}. {_table.Listing} Name yours as in --columns TIME=when,LV=cars+vans,HGV=lorries.");

    // A weekday or "morning" is no time. Of a time in UTC and one on the site's clock, the second needs no conversion.
    private int Best(List<int> columns) => columns
        .OrderBy(column => !_rows.Take(1).Any(row => row[column].Any(char.IsAsciiDigit)))
        .ThenBy(column => HeadingZone.Of(_table.Headings[column].Shown) is { IsUtc: true })
        .FirstOrDefault(-1);

    private List<CountColumn> ClassColumns(CountRoles roles, bool addsTotals)
    {
        var columns = RoadFields.Classes.Append(CountNames.Total)
            .SelectMany(name => roles.All(name).Select(column => new CountColumn(column, name)))
            .ToList();
        var twice = columns.CountBy(column => _table.Headings[column.Index].Shown).FirstOrDefault(heading => heading.Value > 1).Key;
        if (twice is not null)
        {
            throw new InputException(
                $"{_table.Source} has two columns named '{twice}'. Rename one; to add them, give --columns as in LV=north+south.");
        }

        // A second total is more likely the same vehicles again than others.
        var spare = addsTotals ? [] : roles.All(CountNames.Total).Skip(1).ToList();
        return columns.FindAll(column => !spare.Contains(column.Index));
    }

    // The columns of numbers that might be vehicles, and are not read.
    private List<int> UnreadNumbers(CountRoles roles, bool withTotals, bool isProfile)
    {
        var candidates = roles.All(null)
            .Concat(withTotals ? roles.All(CountNames.Total) : [])
            .Concat(roles.All(CountNames.HeavyPercent).Skip(1));
        var needsAny = isProfile && Values.Count == 0;
        return
        [
            .. candidates
                .Except(Values.Select(value => value.Index).Concat(roles.Redundant))
                .Where(column => HoldsNumbers(column) && _table.Headings[column].UnitOf(UnitKind.Speed) is null)
                .Where(column => needsAny || !NoVehicles().IsMatch(Names.Fold(_table.Columns[column]))),
        ];
    }

    private bool HoldsNumbers(int column) =>
        _rows.Take(Table.SampleRows).Any(row => NumberCells.Parse(row[column], Quantity.Percent) is not null);

    private void RequireTimesAndCounts()
    {
        if (Values.Count == 0 || (Time < 0 && End < 0 && Date < 0 && Interval is null))
        {
            throw NoTimes("needs a time column and counts (LV, MV, HGV, WAV, WBV or TOTAL)");
        }
    }

    private void Warn(List<int> unread, JobContext context)
    {
        var hasTotal = Values.Exists(value => value.Class is CountNames.Total or CountNames.Heavy);
        if (Heavy >= 0 && !hasTotal)
        {
            context.Warn($"{_table.Source}: {_table.Columns[Heavy]} is not used, as there is no TOTAL column for it to be a share of.");
        }

        if (unread.Count > 0)
        {
            var names = Names.Some(unread.Select(column => _table.Columns[column]));
            context.Warn($"{_table.Source}: these columns are not read as vehicles: {names}. If they are, name their class as in "
                + "--columns HGV=lorries+buses.");
        }
    }

    [GeneratedRegex("^(%|(ogc_)?fid|objectid|.*(speed|velocidade|v85|weekday|week|semana|note|comment|observa|name|nome).*)?$")]
    private static partial Regex NoVehicles();

    [GeneratedRegex("name|nome")]
    private static partial Regex IsName();
}
