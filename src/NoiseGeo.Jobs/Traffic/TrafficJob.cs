using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Traffic;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>The result of <see cref="TrafficJob"/>.</summary>
public sealed record TrafficResult : JobResult
{
    /// <summary>The rows of traffic.csv, unrounded: one for each id of the tables, or else for each road.</summary>
    public required IReadOnlyList<RoadTraffic> Rows { get; init; }

    /// <summary>For each of roads, rails and sources that was given: its features, and those that a map must include.</summary>
    public required IReadOnlyDictionary<string, (int Count, int Required)> Layers { get; init; }
}

/// <summary>Turns counts, daily traffic or two-period data into flows for day, evening and night, and flags what APA asks to map.</summary>
public static class TrafficJob
{
    /// <summary>Reads the inputs, computes, and writes the results into the output folder.</summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static TrafficResult Run(TrafficOptions options, IProgress<JobProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var context = new JobContext("traffic", options, progress, cancellation);
        var periods = Remedies.PeriodsFrom(options.Periods);
        if (options is { Counts.Count: 0, Roads: null, Daily: null, Sources: null, Rails: null } or { Rails: null, Trains: not null })
        {
            throw new InputException("Give --counts, --daily, --roads, --sources, or --rails with its --trains.");
        }

        using var output = OutputFolder.Open(context, Plan(options));
        context.Step("Reading the traffic", 0);
        var profile = DayProfile.Open(options, periods, context);
        var tables = options.Counts.Select(source => CountRows.Open(source, options, context)).ToList();
        var results = new JObject();
        var rows = FromCounts(tables, options, periods, output, results, context);
        var idColumn = tables.Select(table => table.IdColumn).FirstOrDefault(name => name is not null);
        if (options.Daily is not null)
        {
            var daily = DailyTraffic.ReadTable(
                options, profile ?? throw new InputException("--daily needs --profile or --shares, to spread it over the day."), context);
            var dailyIds = new IdJoin(daily.Rows.ConvertAll(row => row.Id));
            var counted = rows.SelectMany(row => dailyIds.Find(row.Id)).ToHashSet();
            rows.AddRange(daily.Rows.Where((_, index) => !counted.Contains(index)));
            idColumn ??= daily.IdColumn;
        }

        context.Step("Writing the results", 0.6);
        results["ids"] = new JArray(rows.Select(TrafficFiles.ToJson));
        var layers = new Dictionary<string, (int Count, int Required)>();
        if (options.Roads is not null)
        {
            var join = new RoadJoin(options, periods, context);
            join.Write(output.PathOf("roads.gpkg"), rows, idColumn, profile);
            layers["roads"] = (join.Roads.Count, join.Roads.Count(road => road?.MustBeMapped == true));
            results["unmatched_ids"] = new JArray(join.UnmatchedIds);
            rows = rows.Count > 0 ? rows : [.. join.Roads.OfType<RoadTraffic>()];
        }

        if (options.Rails is not null)
        {
            layers["rails"] = FlagRails(options, output.PathOf("rails.gpkg"), periods, context);
        }

        if (options.Sources is not null)
        {
            layers["sources"] = FixedSources.Write(options.Sources, output.PathOf("sources.gpkg"), periods, context);
        }

        if (rows.Count > 0)
        {
            TrafficFiles.WriteFlows(output.PathOf("traffic.csv"), rows);
        }

        foreach (var (name, (count, required)) in layers)
        {
            results[name] = new JObject { ["features"] = count, [LayerEdit.Required.Name] = required };
        }

        var files = output.Commit(results);
        return new TrafficResult { Rows = rows, Layers = layers, Warnings = context.Warnings, Files = files };
    }

    private static IEnumerable<PlannedFile> Plan(TrafficOptions options)
    {
        var hasFlows = options.Counts.Count > 0 || options.Daily is not null;
        return
        [
            .. PlannedFile.If(options.Counts.Count > 0, "hourly.csv", "gaps.csv"),
            .. PlannedFile.If(hasFlows || options.Roads is not null, new PlannedFile("traffic.csv", IsCertain: hasFlows)),
            .. PlannedFile.If(options.Roads is not null, "roads.gpkg"),
            .. PlannedFile.If(options.Rails is not null, "rails.gpkg"),
            .. PlannedFile.If(options.Sources is not null, "sources.gpkg"),
        ];
    }

    private static List<RoadTraffic> FromCounts(
        List<CountRows> tables, TrafficOptions options, DayPeriods periods, OutputFolder output, JObject results, JobContext context)
    {
        if (tables.Count == 0)
        {
            return [];
        }

        var clock = SiteClock.Parse(options.TimeZone);
        var sites = tables.SelectMany(table => table.Cells())
            .GroupBy(cell => cell.Site)
            .GroupBy(cells => Ids.Spelling(cells.Key))
            .OrderBy(site => site.Key.Length)
            .ThenBy(site => site.Key, StringComparer.Ordinal)
            .Select(site => new CountSite(site.First().Key, [.. site.SelectMany(cells => cells)], clock, context))
            .ToList();
        var days = sites.ConvertAll(site => (site.Id, Classes: site.Classes(options.HeavyPercent, context)));
        var rows = sites.Zip(days, (site, day) =>
            RoadTraffic.FromDays(site.Id, day.Classes, site.Minutes, options.MinCoverage / 100, periods)).ToList();
        foreach (var (site, traffic) in sites.Zip(rows).Where(pair => pair.First.Gaps.Count > 0))
        {
            context.Warn(FormattableString.Invariant(
                $"Id {site.Id} has {site.Gaps.Count} gaps, {site.Gaps.Sum(gap => gap.Minutes)} minutes in all: ")
                + $"{Names.Some(site.Gaps.Select(gap => $"{gap.FromText} to {gap.ToText}"), 3)}. " + (traffic.Daily is null
                    ? "A period with less than --min-coverage counted has no flow, and there is no daily total."
                    : "They are not read as zero: each period's flow is the mean of what was counted."));
        }

        TrafficFiles.WriteHours(output.PathOf("hourly.csv"), days);
        TrafficFiles.WriteGaps(output.PathOf("gaps.csv"), sites);
        results["gaps"] = sites.Sum(site => site.Gaps.Count);
        return rows;
    }

    private static (int, int) FlagRails(TrafficOptions options, string path, DayPeriods periods, JobContext context)
    {
        var layer = LayerEdit.Read(options.Rails!, ["section", "train"], context);
        var yearly = RailNetwork.Read(layer, new RailOptions { Trains = options.Trains, RailFields = options.RailFields }, periods, context)
            .ConvertAll(section =>
                section.Services.Count == 0 ? null : (double?)section.Services.Sum(service => 365 * service.Flows.Daily(periods)));
        var required = yearly.ConvertAll(trains => trains is null ? null : (bool?)Directrizes.MustMapRailway(trains.Value));
        LayerEdit.Write(path, layer, [new("trains_year", FieldType.Real), LayerEdit.Required], i =>
            [LayerEdit.Rounded(yearly[i]), required[i]], context);
        return (yearly.Count, required.Count(flag => flag == true));
    }
}
