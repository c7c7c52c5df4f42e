using NoiseGeo.Emission.Roads;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>The columns of daily traffic in a table or a layer: a total with its heavy share, or a number for each class.</summary>
internal sealed class DailyTraffic
{
    private const int Light = (int)VehicleClass.Light;
    private const int Medium = (int)VehicleClass.Medium;
    private const int Heavy = (int)VehicleClass.Heavy;

    // In the order of VehicleClass.
    private static readonly Column[] Classes =
    [
        new("LV_24|TMDA ligeiros|TMD ligeiros|AADT LV|AADT light", Quantity.DailyFlow),
        new("MV_24", Quantity.DailyFlow),
        new("HGV_24|TMDA pesados|TMD pesados|AADT HGV|AADT heavy", Quantity.DailyFlow) { Hints = "pesados|heavy|HGV|trucks|Lkw" },
        new("WAV_24", Quantity.DailyFlow),
        new("WBV_24|TMDA motos|TMDA motociclos|AADT motorcycles", Quantity.DailyFlow),
    ];

    private readonly RecordSet _records;
    private readonly double? _heavyPercent;
    private readonly JobContext _context;
    private readonly int _total;
    private readonly int[] _classes;
    private readonly HeavyShares? _shares;

    public DailyTraffic(RecordSet records, TrafficOptions options, JobContext context)
    {
        _records = records;
        _heavyPercent = options.HeavyPercent;
        _context = context;
        _total = records.Choose(options.DailyField, "--daily-field", Total);
        _classes = Array.ConvertAll(Classes, records.Find);
        _shares = HeavyShares.Find(records);
        _shares?.WarnOfFractions(records.Records, context);
        WarnOfUnreadClasses();
    }

    public static Column Total { get; } = new("daily|TMDA|AADT|TMD|ADT|DTV|IMD|TMJA|daily_total|VMD|VMDA", Quantity.DailyFlow);

    /// <summary>The share of heavy vehicles, 0 to 1, with a warning where nothing gives it.</summary>
    public static double HeavyShare(double? percent, JobContext context)
    {
        if (percent is null)
        {
            context.Warn(
                "Traffic that is given only as a total is taken as all light vehicles, which understates its noise. Give --heavy-percent.");
        }

        return percent / 100 ?? 0;
    }

    /// <summary>The traffic of each row of a table of daily traffic by id, and the name of its id column.</summary>
    public static (List<RoadTraffic> Rows, string IdColumn) ReadTable(TrafficOptions options, DayProfile profile, JobContext context)
    {
        var ids = $"{options.IdField}|{CountNames.Ids}|{CountNames.Places}".Split('|', StringSplitOptions.RemoveEmptyEntries);
        var table = Table.Open(options.Daily!, context, [.. ids, options.DailyField ?? Total.Name, .. Total.Names]);
        var idColumn = table.FindAny(ids);
        idColumn = idColumn >= 0 ? idColumn : table.Require("id");
        var columns = new DailyTraffic(table, options, context);
        table.WarnOfLookAlikes(context);

        var rows = new List<RoadTraffic>();
        var seen = new HashSet<string>();
        var findings = new Findings(table);
        foreach (var row in table.Rows.Where(row => !Table.IsTotal(row[idColumn])))
        {
            var id = Ids.Clean(RecordSet.Text(row, idColumn));
            if (id.Length == 0 || !seen.Add(Ids.Spelling(id)))
            {
                throw table.Error(row, idColumn, "each row needs an id of its own");
            }

            var daily = columns.Read(row);
            findings.Add(row.Line, daily is null, "rows have no daily traffic, and are left out");
            if (daily is not null)
            {
                TrafficRules.TakeProfile(context.Use);
                rows.Add(profile.Spread(id, daily));
            }
        }

        if (rows.Count == 0)
        {
            throw new InputException(
                $"{table.Source} has no daily traffic. Name its column daily or TMDA, or give --daily-field. {table.Listing}");
        }

        findings.Warn(context);
        return (rows, table.Columns[idColumn]);
    }

    /// <summary>A record's vehicles a day in each class; null if it has no daily traffic.</summary>
    public double?[]? Read(Record record)
    {
        var daily = Array.ConvertAll(_classes, column => _records.Number(record, column, Quantity.DailyFlow));
        var total = _records.Number(record, _total, Quantity.DailyFlow);
        var hasClasses = daily.Any(count => count is not null);
        if (total is null)
        {
            return hasClasses ? daily : null;
        }

        // A number of two-wheelers says nothing of the heavy vehicles.
        var ownPercent = daily[Heavy] is null ? _shares?.Percent(record) : null;
        var isUnsplit = daily[Light] is null && daily[Medium] is null && daily[Heavy] is null;
        if (ownPercent is not null || isUnsplit)
        {
            _context.Use.Fallbacks.Take("heavy-percent", ownPercent is null);
            daily[Heavy] = total * HeavyShare(ownPercent ?? _heavyPercent, _context);
        }

        var rest = total - daily.Sum();
        if (daily[Light] is not null)
        {
            WarnIfUnequal(rest.GetValueOrDefault(), total.Value);
            return daily;
        }

        daily[Light] = rest >= 0 ? rest : throw _records.Error(record, _total, "it is less than the sum of the classes");
        return daily;
    }

    private void WarnOfUnreadClasses()
    {
        var unread = new List<Heading>();
        if (_shares is null && _classes[Heavy] < 0)
        {
            // A layer's percentages are as likely its gradient.
            unread.AddRange(TrafficWords.Heavy(_records).Union(_records.IsTable ? TrafficWords.Shares(_records) : []));
        }

        if (_classes[(int)VehicleClass.Moped] < 0 && _classes[(int)VehicleClass.Motorcycle] < 0)
        {
            unread.AddRange(TrafficWords.TwoWheelers(_records));
        }

        // The reader names those that resemble HGV_24.
        unread.RemoveAll(heading => _classes[Heavy] < 0 && Resemblance.Holds(heading, Classes[Heavy]));
        if (unread.Count > 0)
        {
            _context.Warn($"{_records.Source}: these {_records.ColumnNoun}s look like traffic, but are not read: "
                + $"{Names.Some(unread.Distinct())}. Name the heavy share heavy_pct, and a class's daily number as in HGV_24 or WBV_24.");
        }
    }

    private void WarnIfUnequal(double rest, double total)
    {
        if (Math.Abs(rest) > CountSite.SumTolerance * total)
        {
            _context.Warn($"{_records.Source}: the classes do not add up to {_records.Headings[_total]}. The classes are used.");
        }
    }
}
