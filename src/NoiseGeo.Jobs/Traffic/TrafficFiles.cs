using System.Globalization;
using Newtonsoft.Json.Linq;
using NoiseGeo.Emission.Traffic;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Outputs;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>The tables that the traffic job writes.</summary>
internal static class TrafficFiles
{
    private static readonly string[] Columns =
    [
        "id", .. RoadFields.Flows.SelectMany(period => period).Select(flow => flow.Name),
        "TV_D", "TV_E", "TV_N", "daily_total", "total_6_22", "peak_hour", "peak_flow",
        "peak60_start", "peak60_flow", "coverage_pct", LayerEdit.Required.Name,
    ];

    public static string? Clock((TimeOnly Start, double Vehicles)? peak) => peak?.Start.ToString("HH:mm", CultureInfo.InvariantCulture);

    public static void WriteFlows(string path, IEnumerable<RoadTraffic> rows) => CsvFile.Write(path, Columns, rows.Select(Cells));

    public static JObject ToJson(RoadTraffic traffic) => new(Columns.Zip(Cells(traffic), (name, value) => new JProperty(name, value)));

    /// <summary>Each id's average day, hour by hour.</summary>
    public static void WriteHours(string path, IEnumerable<(string Id, AverageDay?[] Classes)> sites) => CsvFile.Write(
        path,
        ["id", "hour", .. RoadFields.Classes],
        sites.SelectMany(site => Enumerable.Range(0, 24).Select(IEnumerable<object?> (hour) =>
            [site.Id, hour, .. site.Classes.Select(day => LayerEdit.Rounded(day?.PerHour(hour, hour + 1)))])));

    public static void WriteGaps(string path, IEnumerable<CountSite> sites) => CsvFile.Write(
        path,
        ["id", "from", "to", "minutes"],
        sites.SelectMany(site => site.Gaps.Select(gap => new object?[] { site.Id, gap.FromText, gap.ToText, gap.Minutes })));

    private static IEnumerable<object?> Cells(RoadTraffic traffic) =>
    [
        traffic.Id, .. traffic.Flows.SelectMany(period => period).Concat(traffic.PerHour).Select(LayerEdit.Rounded),
        LayerEdit.Rounded(traffic.Daily), LayerEdit.Rounded(traffic.From6To22), Clock(traffic.PeakHour),
        LayerEdit.Rounded(traffic.PeakHour?.Vehicles), Clock(traffic.Peak60Minutes), LayerEdit.Rounded(traffic.Peak60Minutes?.Vehicles),
        LayerEdit.Rounded(100 * traffic.Coverage), traffic.MustBeMapped,
    ];
}
