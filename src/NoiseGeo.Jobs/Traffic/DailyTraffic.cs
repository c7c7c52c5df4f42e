using NoiseGeo.Acoustics;
using NoiseGeo.Emission;
using NoiseGeo.Emission.Traffic;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>Spreads daily traffic over the hours by a profile. The profile gives each class its shape, never its size.</summary>
internal sealed class DailyTraffic
{
    public const string DailyNames = "daily|TMDA|AADT|TMD|ADT|DTV|IMD|TMJA|daily_total";
    public const string HeavyNames = "HEAVY_PCT|heavy_percent|hgv_pct|pct_heavy|pct_hgv|pct_pesados|perc_pesados|pesados_pct";

    private static readonly Vocabulary<int> PeriodNames = new("a period",
        (0, "day|d|dia|diurno"), (1, "evening|e|entardecer"), (2, "night|n|noite|noturno|nocturno"));

    private readonly TrafficOptions _options;
    private readonly DayPeriods _periods;
    private readonly JobContext _context;

    /// <summary>For each class, the traffic of one vehicle a day.</summary>
    private readonly AverageDay[] _shapes;
    private readonly bool _byHour;

    private DailyTraffic(Dictionary<string, AverageDay> shapes, bool byHour, TrafficOptions options, DayPeriods periods, JobContext context)
    {
        (_options, _periods, _context, _byHour) = (options, periods, context, byHour);
        var name = options.Profile ?? "--shares";
        if (shapes.Values.Any(day => day.Coverage(0, 24) < 1))
        {
            throw new InputException(
                $"{name} does not cover all 24 hours. A profile needs a value for each; write 0 where there is no traffic.");
        }

        var used = shapes.Where(shape => shape.Value.PerHour(0, 24) > 0).ToDictionary();
        var usual = used.GetValueOrDefault(CountLayout.Total) ?? used.GetValueOrDefault("LV") ?? throw new InputException(
            $"{name} has no traffic for all vehicles or for light ones. Give it a column share, TOTAL or LV.");
        _shapes = Array.ConvertAll(RoadFields.Classes, vehicle =>
            (used.GetValueOrDefault(vehicle) ?? (vehicle == "MV" ? used.GetValueOrDefault("HGV") : null) ?? usual) is var day
                ? day.Times(1 / (24 * day.PerHour(0, 24)!.Value))
                : usual);
    }

    /// <summary>The profile that the options give; null if they give none.</summary>
    public static DailyTraffic? Open(TrafficOptions options, DayPeriods periods, JobContext context)
    {
        if (options.Shares.Count > 0)
        {
            return options is { Shares.Count: 3, Profile: null } && Math.Abs(options.Shares.Sum() - 100) <= 0.5
                ? new(new() { [CountLayout.Total] = ByPeriod(options.Shares, periods) }, false, options, periods, context)
                : throw new InputException("--shares takes three percentages that add up to 100, such as 80,12,8, in place of --profile.");
        }

        if (options.Profile is not { } source)
        {
            return null;
        }

        var table = Table.Open(source, context, CountLayout.HeaderNames);
        var data = table.Rows.Take(Table.SampleRows).ToList();

        // An hourly profile may name each hour's period too.
        var named = data.Count >= 24 ? -1 : Enumerable.Range(0, table.Columns.Length)
            .FirstOrDefault(column => data.Exists(row => PeriodNames.TryFind(row[column], out _)), -1);
        if (named < 0)
        {
            return new(new CountSite("the profile", new CountRows(source, true, options, context).Cells(), context).ByClass, true, options,
                periods, context);
        }

        if (data.Where(row => !PeriodNames.TryFind(row[named], out _) && !Table.IsTotal(row[named])).ToList() is [var odd, ..])
        {
            throw table.Error(odd, named, "not a period. Use one of: day, evening, night");
        }

        var rows = Enumerable.Range(0, 3)
            .Select(period => data.Where(row => PeriodNames.TryFind(row[named], out var own) && own == period).ToList() is [var only]
            ? only : throw new InputException($"{table.Source} needs one row each for day, evening and night.")).ToList();
        double Share(TableRow row, int column) => table.Number(row, column, Quantity.Percent) is >= 0 and var share ? share
            : throw table.Error(row, column, "a share of 0 or more is needed");
        var layout = new CountLayout(table, [], true, context);
        var shapes = layout.Values.GroupBy(column => column.Class!).ToDictionary(columns => columns.Key,
            columns => ByPeriod(rows.ConvertAll(row => columns.Sum(column => Share(row, column.Index))), periods));
        if (layout.Heavy >= 0 && layout.Values.FindAll(column => column.Class == CountLayout.Total) is [var all])
        {
            shapes.TryAdd("HGV", ByPeriod(rows.ConvertAll(row => Share(row, all.Index) * Share(row, layout.Heavy)), periods));
        }

        return new(shapes, false, options, periods, context);
    }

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

    /// <summary>A spreadsheet stores the 8 % that it shows as 0.08.</summary>
    public static void WarnOfFractions(JobContext context) => context.Warn(
        "Percentages of heavy vehicles below 1 are read as they stand: 0.08 is 0.08 %. If it means 8 %, as in a spreadsheet's "
        + "percent format, multiply the column by 100.");

    /// <summary>
    /// The traffic of a row with a daily total, or with daily numbers in LV_24, HGV_24 and so on; null if it has neither.
    /// </summary>
    public RoadTraffic? Spread(string id, NamedRow row)
    {
        var daily = Array.ConvertAll(RoadFields.Classes, vehicle => row.Count(vehicle + "_24"));
        if (daily[0] is null && row.Count(_options.DailyField ?? DailyNames) is { } total)
        {
            if (daily.All(count => count is null))
            {
                var percent = row.Number(new(HeavyNames, Quantity.Percent)) ?? 100 * row.Share(new("heavy_share", Quantity.Fraction)) ?? _options.HeavyPercent;
                if (row.Number(new(HeavyNames, Quantity.Percent)) is > 0 and < 1 && !row.Text(HeavyNames)!.Contains('%'))
                {
                    WarnOfFractions(_context);
                }

                daily[2] = total * (percent is < 0 or > 100 ? throw row.Error(HeavyNames, "A percentage is from 0 to 100.")
                    : HeavyShare(percent, _context));
            }

            daily[0] = total - daily.Sum() is >= 0 and var light ? light
                : throw row.Error(DailyNames, "It is less than the sum of the classes.");
        }

        if (daily.All(count => count is null))
        {
            return null;
        }

        var traffic = RoadTraffic.FromDays(id, [.. daily.Zip(_shapes, (count, shape) => count is null ? null : shape.Times(count.Value))],
            60, 0, _periods);
        return _byHour ? traffic : RoadTraffic.FromFlows(id, traffic.Flows, _periods);
    }

    private static AverageDay ByPeriod(IReadOnlyList<double> shares, DayPeriods periods) => new(
        RoadTraffic.Spans(periods).SelectMany((span, period) =>
        {
            var (first, minutes) = ((int)Math.Round(span.From * 60), (int)Math.Round((span.To - span.From + (period == 2 ? 24 : 0)) * 60));
            return Enumerable.Range(first, minutes).Select(minute => (CountClock.Undated.AddMinutes(minute), shares[period] / minutes));
        }),
        1);
}
