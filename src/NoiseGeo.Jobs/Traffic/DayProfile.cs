using NoiseGeo.Acoustics;
using NoiseGeo.Emission;
using NoiseGeo.Emission.Traffic;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>How a day's traffic is spread over its hours. It gives each class its shape, never its size.</summary>
internal sealed class DayProfile
{
    // By how many percent three shares may miss 100, through rounding.
    private const double SumTolerance = 0.5;

    private static readonly Vocabulary<int> PeriodNames = new(
        "a period", (0, "day|d|dia|diurno"), (1, "evening|e|entardecer"), (2, "night|n|noite|noturno|nocturno"));

    private readonly DayPeriods _periods;
    private readonly bool _byHour;

    // For each class, the traffic of one vehicle a day.
    private readonly AverageDay[] _shapes;

    private DayProfile(string name, Dictionary<string, AverageDay> shapes, bool byHour, DayPeriods periods)
    {
        _periods = periods;
        _byHour = byHour;
        if (shapes.Values.Any(day => day.Coverage(0, 24) < 1))
        {
            throw new InputException(
                $"{name} does not cover all 24 hours. A profile needs a value for each; write 0 where there is no traffic.");
        }

        var used = shapes.Where(shape => shape.Value.PerHour(0, 24) > 0).ToDictionary();
        var usual = used.GetValueOrDefault(CountNames.Total) ?? used.GetValueOrDefault(CountNames.Light) ?? throw new InputException(
            $"{name} has no traffic for all vehicles or for light ones. Give it a column share, TOTAL or LV.");
        used.TryAdd("MV", used.GetValueOrDefault(CountNames.Heavy, usual));
        _shapes = Array.ConvertAll(RoadFields.Classes, vehicle => OfOneVehicle(used.GetValueOrDefault(vehicle, usual)));
    }

    /// <summary>The profile that the options give; null if they give none.</summary>
    public static DayProfile? Open(TrafficOptions options, DayPeriods periods, JobContext context)
    {
        if (options.Shares.Count > 0)
        {
            return OfShares(options, periods);
        }

        if (options.Profile is null)
        {
            return null;
        }

        // An hourly profile may name each hour's period too.
        var table = Table.Open(options.Profile, context, CountNames.InHeader);
        var rows = table.Rows.Take(24).ToList();
        var named = Enumerable.Range(0, table.Columns.Length)
            .FirstOrDefault(column => rows.Exists(row => PeriodNames.TryFind(row[column], out _)), -1);
        if (rows.Count < 24 && named >= 0)
        {
            return new DayProfile(table.Source, ShapesByPeriod(table, named, periods, context), byHour: false, periods);
        }

        var cells = new CountRows(table, isProfile: true, options, context).Cells();
        var site = new CountSite("the profile", cells, SiteClock.Parse(options.TimeZone), context);
        return new DayProfile(table.Source, site.ByClass, byHour: true, periods);
    }

    /// <summary>The traffic of a road with these vehicles a day in each class.</summary>
    public RoadTraffic Spread(string id, double?[] daily)
    {
        var days = daily.Zip(_shapes, (count, shape) => count is null ? null : shape.Times(count.Value));
        var traffic = RoadTraffic.FromDays(id, [.. days], minutes: 60, leastCoverage: 0, _periods);

        // Shares by period say nothing of the peak hour.
        return _byHour ? traffic : RoadTraffic.FromFlows(id, traffic.Flows, _periods);
    }

    private static AverageDay OfOneVehicle(AverageDay day) => day.Times(1 / (24 * day.PerHour(0, 24)!.Value));

    private static DayProfile OfShares(TrafficOptions options, DayPeriods periods)
    {
        if (options.Shares.Count != 3 || options.Profile is not null || Math.Abs(options.Shares.Sum() - 100) > SumTolerance)
        {
            throw new InputException("--shares takes three percentages that add up to 100, such as 80,12,8, in place of --profile.");
        }

        return new DayProfile("--shares", new() { [CountNames.Total] = ByPeriod(options.Shares, periods) }, byHour: false, periods);
    }

    private static Dictionary<string, AverageDay> ShapesByPeriod(Table table, int named, DayPeriods periods, JobContext context)
    {
        var rows = RowsOfPeriods(table, named);
        var layout = new CountLayout(table, [], isProfile: true, context);
        var numbers = new CountNumbers(table, layout, rows, isProfile: true, context);
        var minutes = MinutesOf(periods);
        InputException Missing(int period, int column) => table.Error(rows[period], column, "a share of 0 or more is needed");
        double Weight(int period, CountColumn column) =>
            numbers.Vehicles(rows[period], column.Index, minutes[period]) ?? throw Missing(period, column.Index);
        AverageDay Shape(Func<int, double> weight) => ByPeriod([weight(0), weight(1), weight(2)], periods);

        var shapes = layout.Values.GroupBy(column => column.Class)
            .ToDictionary(columns => columns.Key, columns => Shape(period => columns.Sum(column => Weight(period, column))));
        var totals = layout.Values.FindAll(column => column.Class == CountNames.Total);
        if (numbers.HeavyShares is not null && totals.Count == 1)
        {
            double Percent(int period) => numbers.HeavyShares.Percent(rows[period]) ?? throw Missing(period, layout.Heavy);
            shapes.TryAdd(CountNames.Heavy, Shape(period => Weight(period, totals[0]) * Percent(period) / 100));
        }

        return shapes;
    }

    // The rows of day, evening and night.
    private static List<TableRow> RowsOfPeriods(Table table, int named)
    {
        var rows = new List<(int Period, TableRow Row)>();
        foreach (var row in table.Rows.Where(row => !Table.IsTotal(row[named])))
        {
            if (!PeriodNames.TryFind(row[named], out var period))
            {
                throw table.Error(row, named, "not a period. Use one of: day, evening, night");
            }

            rows.Add((period, row));
        }

        if (!rows.Select(row => row.Period).Order().SequenceEqual([0, 1, 2]))
        {
            throw new InputException($"{table.Source} needs one row each for day, evening and night.");
        }

        return [.. rows.OrderBy(row => row.Period).Select(row => row.Row)];
    }

    private static int[] MinutesOf(DayPeriods periods) =>
        Array.ConvertAll([periods.DayHours, periods.EveningHours, periods.NightHours], hours => (int)Math.Round(hours * 60));

    private static AverageDay ByPeriod(IReadOnlyList<double> shares, DayPeriods periods)
    {
        var counts = new List<(DateTime Start, double Vehicles)>();
        var start = CountClock.Undated.AddMinutes(Math.Round(periods.DayStart * 60));
        foreach (var (share, minutes) in shares.Zip(MinutesOf(periods)))
        {
            for (var minute = 0; minute < minutes; minute++)
            {
                counts.Add((start.AddMinutes(counts.Count), share / minutes));
            }
        }

        return new AverageDay(counts, minutes: 1);
    }
}
