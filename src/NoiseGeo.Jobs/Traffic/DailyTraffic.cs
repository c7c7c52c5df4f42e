using NoiseGeo.Acoustics;
using NoiseGeo.Emission;
using NoiseGeo.Emission.Traffic;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Tables;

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

        var table = Table.Open(source, CountLayout.HeaderNames);
        if (!table.Rows.Any() || !table.Rows.All(row => PeriodNames.TryFind(row[0], out _) || CountRows.IsTotal(row[0])))
        {
            return new(new CountSite("the profile", new CountRows(source, true, options, context).Cells(), context).ByClass, true, options,
                periods, context);
        }

        var rows = Enumerable.Range(0, 3)
            .Select(period => table.Rows.Where(row => PeriodNames.TryFind(row[0], out var own) && own == period).ToList() is [var only]
            ? only : throw new InputException($"{table.Source} needs one row each for day, evening and night.")).ToList();
        var shapes = new CountLayout(table, [], true, context).Values.DistinctBy(column => column.Class)
            .ToDictionary(column => column.Class!, column =>
            ByPeriod(rows.ConvertAll(row => table.Number(row, column.Index, "%") is >= 0 and var share ? share
                : throw table.Error(row, column.Index, "a share of 0 or more is needed")), periods));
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
                var percent = row.Number(HeavyNames, "%") ?? 100 * row.Share("heavy_share") ?? _options.HeavyPercent;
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
