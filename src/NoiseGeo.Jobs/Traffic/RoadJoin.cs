using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Traffic;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>Gives each road its traffic: from the tables by id, else from its daily traffic, else from its own flows.</summary>
internal sealed class RoadJoin
{
    private const int Day = 0;
    private const int Evening = 1;
    private const int Night = 2;
    private const string DailyTotal = "daily_total";
    private const string Origin = "traffic_from";

    private readonly TrafficOptions _options;
    private readonly DayPeriods _periods;
    private readonly JobContext _context;
    private readonly FeatureLayer _layer;
    private readonly FieldMap _fields;
    private readonly bool _hasTwoPeriods;
    private readonly List<string?> _origins = [];

    public RoadJoin(TrafficOptions options, DayPeriods periods, JobContext context)
    {
        _options = options;
        _periods = periods;
        _context = context;
        _layer = LayerEdit.Read(options.Roads!, ["id", "LV_D", .. DailyTraffic.Total.Names], context);
        _fields = RoadFields.MapOfTraffic(_layer, options.RoadFields, context);
        _hasTwoPeriods = RoadFields.PeriodsOf(_fields) is [true, false, true];
    }

    /// <summary>The traffic of each road, in the layer's order; null where it has none.</summary>
    public List<RoadTraffic?> Roads { get; } = [];

    /// <summary>The ids of the tables that no road has.</summary>
    public List<string> UnmatchedIds { get; } = [];

    private RecordSet Records => _fields.Records;

    /// <param name="path">The GeoPackage to write.</param>
    /// <param name="fromTables">The traffic of each id.</param>
    /// <param name="idColumn">The name of the tables' id column, if they have one.</param>
    /// <param name="profile">The profile for daily traffic, if there is one.</param>
    public void Write(string path, List<RoadTraffic> fromTables, string? idColumn, DayProfile? profile)
    {
        var idField = _options.IdField is null
            ? Records.FindAny(idColumn ?? "id", "id", "road_id")
            : Records.Require(_options.IdField, "--id-field");
        var ids = _layer.Features
            .Select(feature => Ids.Clean(RecordSet.Text(feature, idField)))
            .Select(id => id == "" ? null : id)
            .ToList();
        var joined = Join(fromTables, ids, idField >= 0, idColumn is not null);
        var daily = _options.Daily is null && profile is not null ? new DailyTraffic(Records, _options, _context) : null;
        if (Records.FindAny(Origin) >= 0)
        {
            // An earlier run wrote the layer, and its daily total is no second one of the user's.
            Records.FindAny(DailyTotal);
        }

        var findings = new Findings(Records);
        foreach (var (index, feature) in _layer.Features.Index())
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            var name = ids[index] ?? $"{feature.Id}";
            var (traffic, origin) = joined[index] is null ? Own(name, feature, daily, profile) : (joined[index], "table");
            Roads.Add(traffic);
            _origins.Add(origin);
            findings.Add(feature, traffic is null, "roads have no traffic, so their flows are empty");
            findings.Add(feature, fromTables.Count > 0 && joined[index] is null && traffic is not null,
                "roads are in no table, and keep their own traffic");
        }

        if (Roads.TrueForAll(road => road is null))
        {
            throw new InputException($"{_layer.Source} has no traffic: give --counts, or daily traffic with --profile or --shares, or "
                + $"fields such as LV_D and LV_N. {Records.Listing}");
        }

        findings.Warn(_context);
        Records.WarnOfLookAlikes(_context, "rename it, or give --road-fields or --daily-field");
        WriteLayer(path);
    }

    private RoadTraffic?[] Join(List<RoadTraffic> fromTables, List<string?> ids, bool hasField, bool tablesHaveIds)
    {
        // One count for one road needs no id.
        if (fromTables.Count == 1 && ids.Count == 1 && !tablesHaveIds)
        {
            return [fromTables[0]];
        }

        var join = new IdJoin(ids);
        var joined = new RoadTraffic?[ids.Count];
        foreach (var traffic in fromTables)
        {
            var found = join.Find(traffic.Id);
            if (found.Count == 0)
            {
                UnmatchedIds.Add(traffic.Id);
            }
            else if (joined[found[0]] is not null)
            {
                _context.Warn($"The ids {joined[found[0]]!.Id} and {traffic.Id} are one road, which takes the traffic of the first.");
            }

            found.ForEach(index => joined[index] ??= traffic);
        }

        if (UnmatchedIds.Count > 0 && UnmatchedIds.Count == fromTables.Count)
        {
            var present = hasField ? $", which has {join.Listed}" : "";
            throw new InputException($"No id of the tables ({Names.Some(UnmatchedIds)}) is that of a road in {_layer.Source}{present}. "
                + $"Name the roads' field with --id-field. {Records.Listing}");
        }

        if (UnmatchedIds.Count > 0)
        {
            _context.Warn($"{UnmatchedIds.Count} ids of the tables are on no road of {_layer.Source}: {Names.Some(UnmatchedIds)}.");
        }

        return joined;
    }

    // The traffic that a road's own fields give, and which fields gave it.
    private (RoadTraffic? Traffic, string? Origin) Own(string id, Feature feature, DailyTraffic? daily, DayProfile? profile)
    {
        var vehicles = daily?.Read(feature);
        if (vehicles is not null)
        {
            TrafficRules.TakeProfile(_context.Use);
            return (profile!.Spread(id, vehicles), "daily");
        }

        var row = _fields.Row(feature);
        var flows = Array.ConvertAll(RoadFields.Flows, period => Array.ConvertAll(period, row.Number));
        if (flows.All(period => period.All(flow => flow is null)))
        {
            return (null, null);
        }

        if (_hasTwoPeriods)
        {
            flows[Evening] = EveningOf(flows[Day], flows[Night]);
        }

        return (RoadTraffic.FromFlows(id, flows, _periods), _hasTwoPeriods ? "two periods" : "own");
    }

    private double?[] EveningOf(double?[] day, double?[] night)
    {
        FixedSources.RequirePortugal(_periods);
        _context.Note($"{_layer.Source} has no evening: its day and night are read as 7-22 h and 22-7 h, by section 5 of the Directrizes.");

        // Within a period that has traffic an empty class is none, but a period that is wholly empty is unknown.
        var evening = new double?[day.Length];
        var isKnown = day.Any(flow => flow is not null) && night.Any(flow => flow is not null);
        for (var vehicle = 0; isKnown && vehicle < evening.Length; vehicle++)
        {
            if (day[vehicle] is not null || night[vehicle] is not null)
            {
                evening[vehicle] = Directrizes.ThreePeriodFlows(day[vehicle] ?? 0, night[vehicle] ?? 0).Evening;
            }
        }

        return evening;
    }

    private void WriteLayer(string path)
    {
        List<(Field Field, Func<int, object?> Value)> set =
        [
            .. FlowFields(),
            .. EveningSpeeds(),
            (new Field(DailyTotal, FieldType.Real), road => LayerEdit.Rounded(Roads[road]?.Daily)),
            (new Field("peak_hour", FieldType.Text), road => TrafficFiles.Clock(Roads[road]?.PeakHour)),
            (new Field("peak_flow", FieldType.Real), road => LayerEdit.Rounded(Roads[road]?.PeakHour?.Vehicles)),
            (new Field(Origin, FieldType.Text), road => _origins[road]),
            (LayerEdit.Required, road => Roads[road]?.MustBeMapped),
        ];
        LayerEdit.Write(path, _layer, set.ConvertAll(one => one.Field), road => set.Select(one => one.Value(road)), _context);
    }

    private IEnumerable<(Field Field, Func<int, object?> Value)> FlowFields()
    {
        foreach (var (period, columns) in RoadFields.Flows.Index())
        {
            foreach (var (vehicle, column) in columns.Index())
            {
                if (_fields.Has(column) || Roads.Exists(road => road?.Flows[period][vehicle] is not null))
                {
                    yield return (new Field(column.Name, FieldType.Real), road => LayerEdit.Rounded(Roads[road]?.Flows[period][vehicle]));
                }
            }
        }
    }

    // The evening keeps the day's speed, since two of its three hours were part of the day.
    private IEnumerable<(Field Field, Func<int, object?> Value)> EveningSpeeds()
    {
        foreach (var (day, evening, night) in RoadFields.Speeds[Day].Zip(RoadFields.Speeds[Evening], RoadFields.Speeds[Night]))
        {
            object? Speed(int road)
            {
                var row = _fields.Row(_layer.Features[road]);
                return row.Number(day) ?? row.Number(night);
            }

            if (_hasTwoPeriods && _fields.Has(day) && !_fields.Has(evening))
            {
                yield return (new Field(evening.Name, FieldType.Real), Speed);
            }
        }
    }
}
