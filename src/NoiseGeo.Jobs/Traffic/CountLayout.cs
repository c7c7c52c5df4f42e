using System.Globalization;
using System.Text.RegularExpressions;
using NoiseGeo.Emission;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>A column of numbers: the class that it counts, and the minutes from its row's time to its own.</summary>
internal readonly record struct CountColumn(int Index, string? Class, int Offset = 0);

/// <summary>What each column of a table of counts holds.</summary>
internal sealed class CountLayout
{
    public const string Total = "TOTAL", HeavyPercent = "HEAVY_PCT";

    public const string IdNames =
        "ID|road|road_id|counter|counter_id|site|site_id|station|section|posto|ponto|punt|punto|local|estrada|Zählstelle";
    private const string TimeNames =
        "TIME|hour|start|start_time|from|datetime|date_time|timestamp|interval|period|hora|horas|data_hora|início|"
        + "intervalo|período|heure|Zeit|Uhrzeit|Stunde|von";

    /// <summary>The classes and the names they go by, as columns or as the cells of a class column.</summary>
    private static readonly (string, string)[] ClassNames =
    [
        ("LV", "LV|light|light vehicles|car|cars|van|vans|cat1|ligeiros|veículos ligeiros|leves|ligeros|lleugers|VL|Pkw"),
        ("MV", "MV|medium|medium heavy|medium vehicles|cat2|médios|bus|buses|autocarros"),
        ("HGV", "HGV|HV|heavy|heavy vehicles|truck|trucks|lorries|cat3|pesados|veículos pesados|pesants|PL|Lkw"),
        ("WAV", "WAV|moped|mopeds|cat4a|ciclomotores"),
        ("WBV", "WBV|motorcycle|motorcycles|motorbikes|cat4b|motos|motociclos|motas"),
        (Total, "TOTAL|count|counts|vehicles|volume|flow|all|all vehicles|total vehicles|sum|veículos|vehículos|contagem|Kfz|Anzahl"),
    ];

    private static readonly (string, string)[] RoleNames =
    [
        ("ID", IdNames), ("DATE", "DATE|day|data|dia|fecha|Datum"), ("TIME", TimeNames), ("END", "END|end_time|to|until|fim|bis"),
        ("DIRECTION", "DIRECTION|dir|lane|sentido|sentit|faixa|Richtung|Spur"),
        ("CLASS", "CLASS|vehicle_class|category|type|classe|categoria|tipo"),
        (HeavyPercent, DailyTraffic.HeavyNames), .. ClassNames,
    ];

    private static readonly Vocabulary<string> Roles = new("a name for --columns", RoleNames);
    private static readonly Regex Ignored = new("^(%|.*(speed|velocidade|v85|weekday|week|semana|note|comment|observa|name|nome).*)?$");

    private readonly Table _table;
    private readonly string?[] _roles;

    public CountLayout(Table table, IEnumerable<string> renamed, bool isProfile, JobContext context)
    {
        _table = table;

        // A profile's percentages are each class's shape, unless they stand beside counts.
        string? Role(string column, bool areShapes) => isProfile && Interim.Bare(column) == "share" ? Total : RoleOf(column, areShapes);
        var hasCounts = table.Columns.Any(column => !column.Contains('%') && ClassNames.Any(names => names.Item1 == Role(column, false)));
        _roles = Array.ConvertAll(table.Columns, column => Role(column, isProfile && !hasCounts));
        foreach (var speed in table.Headings.Index().Where(heading => heading.Item.UnitOf(UnitKind.Speed) is not null))
        {
            _roles[speed.Index] = null;
        }

        foreach (var (name, columns) in FieldMap.Pairs(renamed, "--columns"))
        {
            var role = Roles.Find(name);
            _roles = Array.ConvertAll(_roles, found => found == role ? null : found);
            Array.ForEach(columns.Split('+', StringSplitOptions.TrimEntries), column => _roles[table.Require(column, "--columns")] = role);
        }

        (Id, Date, Time, End, Class, Heavy) =
            (First("ID"), First("DATE"), First("TIME"), First("END"), First("CLASS"), First(HeavyPercent));
        Directions = All("DIRECTION");
        var unknown = All(null);
        var across = Across(unknown);
        var classes = ClassNames.SelectMany(names => All(names.Item1).Select(index => new CountColumn(index, names.Item1))).ToList();
        if (across is null
            && classes.CountBy(column => table.Columns[column.Index]).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new InputException(
                $"{table.Source} has two columns named '{twice}'. Rename one; to add them, give --columns as in LV=north+south.");
        }

        List<int> spare = across is null && !renamed.Any() ? [.. All(Total).Skip(1)] : [];
        Values = across ?? classes.FindAll(column => !spare.Contains(column.Index));
        unknown.AddRange(spare);
        unknown.RemoveAll(index => Values.Exists(value => value.Index == index) || !HoldsNumbers(index)
            || table.Headings[index].UnitOf(UnitKind.Speed) is not null
            || (Ignored.IsMatch(Names.Fold(table.Columns[index])) && !(isProfile && Values.Count == 0)));
        if (Values.Count == 0 && unknown is [var only])
        {
            (Values, unknown) = ([new CountColumn(only, Total)], []);
        }

        if (Values.Count == 0 || (Time < 0 && End < 0 && Date < 0 && Interval is null))
        {
            throw new InputException($"{table.Source} needs a time column and counts (LV, MV, HGV, WAV, WBV or TOTAL). Its columns are: "
                + $"{Names.Some(table.Columns, 40)}. Name yours as in --columns TIME=when,LV=cars+vans,HGV=lorries.");
        }

        if (Heavy >= 0 && !Values.Exists(value => value.Class is Total or "HGV"))
        {
            context.Warn($"{table.Source}: {table.Columns[Heavy]} is not used, as there is no TOTAL column for it to be a share of.");
        }

        if (unknown.Count > 0)
        {
            context.Warn(
                $"{table.Source}: these columns are not read as vehicles: {Names.Some(unknown.Select(index => table.Columns[index]))}. "
                + "If they are, name their class as in --columns HGV=lorries+buses.");
        }
    }

    public static Vocabulary<string> Classes { get; } = new("a vehicle class",
        [.. ClassNames, .. RoadFields.Classes.Zip(["1", "2", "3", "4a", "4b"])]);

    /// <summary>Names that tell the header from a title.</summary>
    public static IEnumerable<string> HeaderNames => RoleNames.SelectMany(role => role.Item2.Split('|'));

    /// <summary>Each is a column's index, or −1.</summary>
    public int Id { get; }

    public int Date { get; }

    public int Time { get; }

    public int End { get; }

    public int Class { get; }

    public int Heavy { get; }

    public List<int> Directions { get; }

    public List<CountColumn> Values { get; }

    /// <summary>The length of an interval in minutes, where the intervals run across the row.</summary>
    public int? Interval { get; private set; }

    private static string? RoleOf(string column, bool sharesAreShapes)
    {
        // "Pesados (%)" is a share, and must not be read as "Pesados".
        var isShare = column.Contains('%') && !sharesAreShapes;
        return !Roles.TryFind(Interim.Bare(column), out var role) ? null
            : !isShare || role == HeavyPercent ? role
            : role == "HGV" ? HeavyPercent : null;
    }

    private List<int> All(string? role) => [.. Enumerable.Range(0, _roles.Length).Where(index => _roles[index] == role)];

    private int First(string role) => Array.IndexOf(_roles, role);

    private bool HoldsNumbers(int column) => _table.Rows.Take(200).Any(row => NumberText.ParseWithUnit(row[column], null, "%") is not null);

    /// <summary>The columns of a table that has an hour's four quarters, or a day's hours or quarters, side by side; else null.</summary>
    private List<CountColumn>? Across(List<int> unknown)
    {
        var names = Array.ConvertAll(_table.Columns, Names.Fold);
        var slots = unknown.FindAll(index =>
            Regex.IsMatch(names[index], @"^((q|h|min|quart\w*|hour|hora|stunde)[\s_]*)?[:+]?[0-9][0-9:.\s\-–_'hºªqminstndr]*(quart\w*)?$"));

        // A merged heading over four columns leaves three of them without a name.
        if (unknown.FindIndex(index => names[index].StartsWith("quart", StringComparison.Ordinal)) is >= 0 and var at
            && unknown.Skip(at + 1).Take(3).Count(index => names[index] == "") == 3)
        {
            slots = unknown.GetRange(at, 4);
        }

        Interval = (Time >= 0, slots.Count) switch { (true, 4) or (false, 96) => 15, (false, 24) => 60, _ => null };
        if (Interval is not { } minutes)
        {
            return null;
        }

        // A day's row may start at any hour. Hours numbered 1 to 24 are the first to the last of the day.
        int HourOf(int column) => int.Parse(Regex.Match(names[column], "[0-9]{1,2}").Value, CultureInfo.InvariantCulture);
        var first = Time >= 0 || (HourOf(slots[0]), HourOf(slots[^1])) is (1, 24) ? 0 : 60 * HourOf(slots[0]);
        return [.. slots.Select((index, slot) => new CountColumn(index, Total, first + slot * minutes))];
    }
}
