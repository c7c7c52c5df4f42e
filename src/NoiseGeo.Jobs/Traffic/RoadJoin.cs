using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Traffic;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>Gives each road its traffic: from the tables by id, else from its daily traffic, else from its own flows.</summary>
internal sealed class RoadJoin(TrafficOptions options, DayPeriods periods, JobContext context)
{
    private readonly FeatureLayer _layer = LayerEdit.Read(options.Roads!, ["id", "LV_D", .. DailyTraffic.DailyNames.Split('|')], context);

    /// <summary>The traffic of each road, in the layer's order; null where it has none.</summary>
    public List<RoadTraffic?> Roads { get; } = [];

    /// <summary>The ids of the tables that no road has.</summary>
    public List<string> UnmatchedIds { get; } = [];

    /// <param name="path">The GeoPackage to write.</param>
    /// <param name="fromTables">The traffic of each id.</param>
    /// <param name="idColumn">The name of the tables' id column, if they have one.</param>
    /// <param name="profile">The profile for daily traffic, if there is one.</param>
    public void Write(string path, List<RoadTraffic> fromTables, string? idColumn, DailyTraffic? profile)
    {
        var fields = RoadFields.Map(_layer, new RoadOptions { RoadFields = options.RoadFields });
        var has = RoadFields.PeriodsOf(fields);
        var twoPeriods = has is [true, false, true];
        var idField = options.IdField is { } named ? _layer.Require(named, "--id-field") : _layer.Find(idColumn ?? "id", "id", "road_id");
        var ids = _layer.Features.Select(feature =>
            idField < 0 ? null : Attributes.AsText(feature.Values[idField]) is [_, ..] id ? id : null).ToList();
        var joined = Join(fromTables, ids, idField >= 0, idColumn is not null);
        if (options is { Daily: null, DailyField: { } daily })
        {
            _layer.Require(daily, "--daily-field");
        }

        var (findings, origins) = (new Findings(_layer.Source), new List<string?>());
        foreach (var (i, feature) in _layer.Features.Index())
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var (row, id) = (fields.Row(feature), ids[i] ?? $"{feature.Id}");
            var (traffic, origin) = joined[i] is { } fromTable ? (fromTable, "table")
                : options.Daily is null && profile?.Spread(id, row) is { } spread ? (spread, "daily")
                : OwnFlows(id, row, twoPeriods) is { } own ? (own, twoPeriods ? "two periods" : "own")
                : (null, null);
            Roads.Add(traffic);
            origins.Add(origin);
            findings.Add(feature, traffic is null, "roads have no traffic, so their flows are empty");
            findings.Add(feature, fromTables.Count > 0 && joined[i] is null && traffic is not null,
                "roads are in no table, and keep their own traffic");
        }

        if (Roads.TrueForAll(road => road is null))
        {
            throw new InputException(
                $"{_layer.Source} has no traffic: give --counts, or daily traffic with --profile or --shares, or fields "
                + $"such as LV_D and LV_N. Its fields are: {_layer.FieldList()}.");
        }

        findings.Warn(context);
        WriteLayer(path, fields, origins, twoPeriods);
    }

    private RoadTraffic?[] Join(List<RoadTraffic> fromTables, List<string?> ids, bool hasField, bool tablesHaveIds)
    {
        var (join, joined) = (new IdJoin(ids), new RoadTraffic?[ids.Count]);
        foreach (var traffic in fromTables)
        {
            // One count for one road needs no id.
            var found = fromTables.Count == 1 && ids.Count == 1 && !tablesHaveIds ? [0] : join.Find(traffic.Id);
            found.ForEach(index => joined[index] ??= traffic);
            UnmatchedIds.AddRange(found.Count == 0 ? [traffic.Id] : []);
        }

        if (UnmatchedIds.Count > 0 && UnmatchedIds.Count == fromTables.Count)
        {
            throw new InputException($"No id of the tables ({Names.Some(UnmatchedIds)}) is that of a road in {_layer.Source}"
                + $"{(hasField ? $", which has {join.Listed}" : "")}. Name the roads' field with --id-field; they have: "
                    + $"{_layer.FieldList()}.");
        }

        if (UnmatchedIds.Count > 0)
        {
            context.Warn($"{UnmatchedIds.Count} ids of the tables are on no road of {_layer.Source}: {Names.Some(UnmatchedIds)}.");
        }

        return joined;
    }

    private RoadTraffic? OwnFlows(string id, NamedRow row, bool twoPeriods)
    {
        var flows = Array.ConvertAll(RoadFields.Flows, names => Array.ConvertAll(names, row.Number));
        if (flows.All(period => period.All(flow => flow is null)))
        {
            return null;
        }

        if (twoPeriods)
        {
            FixedSources.RequirePortugal(periods);
            context.Note(
                $"{_layer.Source} has no evening: its day and night are read as 7-22 h and 22-7 h, by section 5 of the Directrizes.");

            // Within a period that has traffic an empty class is none, but a period that is wholly empty is unknown.
            var known = flows[0].Any(flow => flow is not null) && flows[2].Any(flow => flow is not null);
            flows[1] = [.. flows[0].Zip(flows[2], (day, night) =>
                known && (day ?? night) is not null ? Directrizes.ThreePeriodFlows(day ?? 0, night ?? 0).Evening : (double?)null)];
        }

        return RoadTraffic.FromFlows(id, flows, periods);
    }

    private void WriteLayer(string path, FieldMap fields, List<string?> origins, bool twoPeriods)
    {
        var flows = Enumerable.Range(0, 3).SelectMany(period => Enumerable.Range(0, 5).Select(vehicle => (period, vehicle)))
            .Where(at => fields.Has(RoadFields.Flows[at.period][at.vehicle])
                || Roads.Exists(road => road?.Flows[at.period][at.vehicle] is not null))
            .ToList();

        // The evening keeps the day's speed, since two of its three hours were part of the day.
        var speeds = Enumerable.Range(0, 5).Where(vehicle =>
            twoPeriods && fields.Has(RoadFields.Speeds[0][vehicle]) && !fields.Has(RoadFields.Speeds[1][vehicle])).ToList();
        List<Field> set =
        [
            .. flows.Select(at => new Field(RoadFields.Flows[at.period][at.vehicle].Name, FieldType.Real)),
            .. speeds.Select(vehicle => new Field(RoadFields.Speeds[1][vehicle].Name, FieldType.Real)),
            new("daily_total", FieldType.Real), new("peak_hour", FieldType.Text), new("peak_flow", FieldType.Real),
            new("traffic_from", FieldType.Text), LayerEdit.Required,
        ];
        LayerEdit.Write(path, _layer, set, i =>
        [
            .. flows.Select(at => LayerEdit.Rounded(Roads[i]?.Flows[at.period][at.vehicle])),
            .. speeds.Select(vehicle => fields.Row(_layer.Features[i]) is var row
                ? (object?)(row.Number(RoadFields.Speeds[0][vehicle]) ?? row.Number(RoadFields.Speeds[2][vehicle])) : null),
            LayerEdit.Rounded(Roads[i]?.Daily), TrafficFiles.Clock(Roads[i]?.PeakHour), LayerEdit.Rounded(Roads[i]?.PeakHour?.Vehicles),
            origins[i], Roads[i]?.MustBeMapped,
        ], context);
    }
}
