using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Rails;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Emission;

/// <summary>The trains of one kind on a section, and the row that gave them.</summary>
internal sealed record TrainService(NamedRow Row, Train Train, RailFlows Flows);

/// <summary>A feature of the track layer, with its trains.</summary>
internal sealed record RailSection(Feature Feature, NamedRow Row, List<TrainService> Services);

/// <summary>Reads track sections and joins the trains table to them.</summary>
internal static class RailNetwork
{
    private static readonly Column Limit = new("VMAX|max_speed|line_speed", Quantity.Speed);
    private static readonly Column Type = new("TRACK|track_type|Fahrbahn");
    private static readonly Column Treatment = new("TREATMENT");
    private static readonly Column OnBridge = new("BRIDGE|Brücke") { Hints = "ponte" };
    private static readonly Column BridgeTreated = new("BRIDGE_TREATED");
    private static readonly Column Radius = new("RADIUS|curve_radius", Quantity.Length) { Hints = "raio" };
    private static readonly Column CurveTreated = new("CURVE_TREATED");
    private static readonly Column Crossing = new("CROSSING|level_crossing");
    private static readonly Column Station = new("STATION");
    private static readonly Column Yard = new("YARD");
    private static readonly Column Descent = new("DESCENT");
    private static readonly Column Slow = new("SLOW");

    public static Column Section { get; } = new("SECTION|section_id|track_id|id|Abschnitt|Strecke|troço");

    public static Column Height { get; } = new("HEIGHT", Quantity.Length) { Hints = "altura" };

    public static Column Tunnel { get; } = new("TUNNEL") { Hints = "túnel" };

    private static Column[] TrackColumns =>
    [
        Section, Height, Tunnel, Limit, Type, Treatment, OnBridge, BridgeTreated, Radius, CurveTreated, Crossing, Station, Yard, Descent,
        Slow, .. TrainRows.AllColumns,
    ];

    public static List<RailSection> Read(FeatureLayer layer, RailOptions options, DayPeriods periods, JobContext context)
    {
        var fields = new FieldMap(new LayerRecords(layer), TrackColumns, options.RailFields, options.RailDefaults, "--rail");
        fields.Records.WarnOfLookAlikes(context, "name it with --rail-fields");
        var sections = layer.Features.Select(feature => new RailSection(feature, fields.Row(feature), [])).ToList();
        if (options.Trains is { } trains)
        {
            var table = Table.Open(trains, context, TrainRows.AllColumns.Append(Section).SelectMany(column => column.Names));
            Join(table, sections, layer, periods, context);
            var own = TrainRows.Counts.Where(column => fields.Field(column) >= 0).ToList();
            if (own.Count > 0)
            {
                context.Warn($"{layer.Source}: its own numbers of trains ({Names.Some(own)}) are not read, since --trains gives them.");
            }
        }
        else
        {
            TrainRows.WarnOfOtherHours(fields, periods, context);
            foreach (var section in sections.Where(section =>
                TrainRows.HasTrain(section.Row) || TrainRows.Counts.Any(name => section.Row.Number(name) > 0)))
            {
                section.Services.Add(Service(section.Row, periods, context));
            }
        }

        var findings = new Findings(layer.Source);
        sections.ForEach(section => findings.Add(section.Feature, section.Services.Count == 0, "sections have no trains, and are silent"));
        if (sections.TrueForAll(section => section.Services.Count == 0))
        {
            throw new InputException(
                $"No train runs on {layer.Source}. Give --trains, a table with the columns section, train, day, evening "
                + $"and night, or give the layer those fields. Its fields are: {layer.FieldList()}.");
        }

        findings.Warn(context);
        return sections;
    }

    /// <summary>Whether the limit is one of OpenStreetMap's values that give no one speed, such as signals or 100;120.</summary>
    public static bool HasVagueLimit(NamedRow row) => row.Cell(Limit) is string text && RoadTags.IsSpeedTag(text.Trim());

    public static Track TrackOf(NamedRow row) => new()
    {
        SpeedLimit = (HasVagueLimit(row) ? row.Default(Limit) : row.Number(Limit)) ?? row.Number(TrainRows.Speed),
        Type = row.Parse(Type, RailNames.TrackTypes.Find, TrackType.Ballast),
        Treatments = row.Parse(Treatment, Treatments, RailTreatments.None),
        Bridge = row.Parse(OnBridge, RailNames.Bridges.Find, Bridge.None),
        BridgeTreated = row.Flag(BridgeTreated),

        // Alignment tables write 0 for a straight, and sign a curve by its hand.
        Radius = row.Number(Radius) is { } radius and not 0 ? Math.Abs(radius) : null,
        CurveTreated = row.Flag(CurveTreated),
        LevelCrossing = row.Flag(Crossing),
        Station = row.Flag(Station),
        Yard = row.Flag(Yard),
        SteepDescent = row.Flag(Descent),
        SlowZone = row.Flag(Slow),
    };

    private static RailTreatments Treatments(string text) =>
        text.Split(['+', ',', ';'], StringSplitOptions.RemoveEmptyEntries)
            .Aggregate(RailTreatments.None, (all, name) => all | RailNames.Treatments.Find(name));

    private static TrainService Service(NamedRow row, DayPeriods periods, JobContext context) =>
        new(row, TrainRows.Train(row), TrainRows.Flows(row, periods, context));

    private static void Join(Table table, List<RailSection> sections, FeatureLayer layer, DayPeriods periods, JobContext context)
    {
        var rows = new FieldMap(table, [Section, .. TrainRows.AllColumns], [], [], "--train");
        if (table.Unread().ToList() is [_, ..] unread)
        {
            context.Warn($"{table.Source}: these columns are not used: {Names.Some(unread)}. The known ones are section, train, "
                + "vehicles, fz1…, day, evening, night, speed, brake, axles, tank_share and composite_share.");
        }

        TrainRows.WarnOfOtherHours(rows, periods, context);
        var join = new IdJoin(sections.ConvertAll(section => section.Row.Text(Section)));
        string? id = null;
        foreach (var row in rows.Rows.Where(row => !Table.IsTotal(row.Text(Section)) && !Table.IsTotal(row.Text(TrainRows.Name))))
        {
            // A merged or blank cell continues the section above.
            id = row.Has(Section) ? row.Text(Section) ?? id : "*";
            var service = Service(row, periods, context);
            var found = id switch
            {
                null => throw row.Error(Section, "It is empty. Name a section, or write * for all."),
                "*" => Enumerable.Range(0, sections.Count),
                _ when join.Find(id) is [_, ..] whole => whole,
                _ => id.Split([';', ',', '+'], StringSplitOptions.TrimEntries).SelectMany(part => join.Find(part) is [_, ..] some ? some
                    : throw row.Error(Section,
                        join.Listed.Length > 0 ? $"'{part}' is not a section of {layer.Source}. Use one of: {join.Listed}."
                        : $"{layer.Source} has no section ids. Name their field with --rail-fields SECTION=field; it has: "
                            + $"{layer.FieldList()}.")),
            };
            found.Distinct().ToList().ForEach(index => sections[index].Services.Add(service));
        }

        if (!rows.Has(Section) && sections.Count > 1)
        {
            context.Warn($"{table.Source} has no section column, so each of its trains runs on all {sections.Count} sections.");
        }
    }
}
