using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Emission;

/// <summary>Turns roads with their traffic into lines with a power per metre in each period.</summary>
internal sealed class RoadSourceReader(RoadOptions options, JobContext context)
{
    // Classes of other schemes, in a period: HV_D, PL_N. TV is the total that the traffic job writes.
    private const string OtherClasses = "^(?!TV_)([A-Z]{1,2}V|V[LP]|PL)_[DEN]$";

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    // In km/h.
    private const double LowestSpeed = 1;
    private const double HighestSpeed = 250;

    private readonly CnossosRoadEmission _cnossos = options.RoadEdition switch
    {
        2021 => CnossosRoadEmission.Edition2021,
        2015 => CnossosRoadEmission.Edition2015,
        _ => throw new InputException($"--road-edition is {options.RoadEdition}, and must be 2021 or 2015."),
    };

    /// <summary>Uses NMPB-Routes-96's emission in place of CNOSSOS-EU's.</summary>
    public bool Nmpb { get; init; }

    /// <summary>The air temperature of roads that have no TEMP_ fields, in °C.</summary>
    public double Temperature { get; init; } = 15;

    /// <summary>The user's --z-is.</summary>
    public ZMeaning? ZIs { get; init; }

    /// <summary>The ground factor Gs around the roads.</summary>
    public double GroundFactor { get; init; }

    /// <summary>Is told which of the options for empty cells any road takes.</summary>
    public required Fallbacks Fallbacks { get; init; }

    /// <summary>Whether the layer has traffic for day, evening and night. Its fields are enough to tell.</summary>
    public bool[] Periods(FeatureLayer layer) =>
        RoadFields.PeriodsOf(RoadFields.Map(layer, options)) is var periods && periods.Contains(true)
        ? periods
        : throw new InputException($"{layer.Source} has no traffic field such as LV_D or HGV_D. Its fields are: {layer.FieldList()}. "
            + "Name yours with --road-fields LV_D=field; lines that already have a power go in --lines.");

    /// <summary>The sources of a layer that is in the working system.</summary>
    /// <param name="layer">The roads.</param>
    /// <param name="terrain">The ground's altitude at x and y, NaN where unknown; null for flat ground.</param>
    public EmittedLayer Read(FeatureLayer layer, Func<double, double, double>? terrain)
    {
        var (fields, periods) = (RoadFields.Map(layer, options), Periods(layer));
        var zIs = EmittedLayer.MeaningOfZ(layer, ZIs, terrain is not null);
        WarnOfLostTraffic(layer, fields, periods);
        fields.Records.WarnOfLookAlikes(context, "name it with --road-fields");
        var findings = new Findings(layer.Source);
        var cells = new RoadCells(findings, context);
        var emitted = new List<EmittedSource>();
        foreach (var feature in layer.Features)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var row = fields.Row(feature);
            var traffic = RoadFields.Flows.Select((_, period) => Traffic(row, period, cells)).ToArray();
            var road = Conditions(row, cells);
            var way = RoadCells.Way(row);
            var lines = EmittedLayer.Lines(feature, row);
            findings.Add(feature, lines.Count == 0, "roads have no length and are left out");
            findings.Add(feature, traffic.Where((flows, period) => periods[period] && flows is null).Any(),
                "roads have empty traffic fields for a whole period, and are silent in it");
            findings.Add(feature, !Nmpb && IsBeyondSurface(road, traffic),
                "roads have speeds outside the range for which Table F-4 gives their surface; its correction is used all the same");
            findings.Add(feature, row.Number(RoadFields.Height) < 0, $"roads {EmittedLayer.NegativeHeight}");
            Fallbacks.Take("flow", Nmpb && row.Text(RoadFields.FlowType) is null);
            Fallbacks.Take("dem", row.Number(RoadFields.Slope) is null);
            Fallbacks.Take("terrain", row.Number(RoadFields.Slope) is null);
            var height = (row.Number(RoadFields.Height) ?? 0)
                + (Nmpb ? NmpbRoadEmission.SourceHeight : CnossosRoadEmission.SourceHeight);
            foreach (var stretch in lines.SelectMany(line =>
                Stretches(OnSurface(line, zIs), row.Number(RoadFields.Slope), zIs, terrain)))
            {
                var onStretch = road with { Gradient = way < 0 ? -stretch.Gradient : stretch.Gradient, TwoWay = way == 0 };
                var power = traffic.Select((flows, period) => flows is null ? null : Power(row, flows, onStretch, period)).ToArray();
                var source = new NoiseSource(stretch.Line, power)
                {
                    Id = $"road {feature.Id}",
                    Height = height,
                    ZIs = zIs,
                    GroundFactor = GroundFactor
                };
                emitted.Add(new EmittedSource(feature, source) { Gradient = stretch.Gradient });
            }
        }

        Fallbacks.Take("road-defaults", fields.GaveDefault);
        findings.Warn(context);
        return new EmittedLayer(layer, emitted);
    }

    /// <summary>
    /// Z is the road's surface. A height of 0.05 m throughout is the source's own, as other programs want it, and is dropped.
    /// </summary>
    private static LineString OnSurface(LineString line, ZMeaning zIs) =>
        !EmittedLayer.HasZ(line)
            || (zIs == ZMeaning.Height && line.Coordinates.All(vertex => Math.Abs(vertex.Z - CnossosRoadEmission.SourceHeight) < 1e-6))
            ? (LineString)EmittedLayer.WithoutZ(line)
            : line;

    private static List<RoadStretch> Stretches(LineString line, double? slope, ZMeaning zIs, Func<double, double, double>? terrain)
    {
        var hasZ = EmittedLayer.HasZ(line);
        return slope is not null || (terrain is null && !hasZ) ? [new(line, slope ?? 0)] : RoadStretch.Split(line, at =>
            (hasZ ? at.Z : 0) + (terrain is null || (hasZ && zIs == ZMeaning.Altitude) ? 0 : terrain(at.X, at.Y)));
    }

    /// <summary>A flow under a misspelt or foreign name would otherwise be silence.</summary>
    private void WarnOfLostTraffic(FeatureLayer layer, FieldMap fields, bool[] periods)
    {
        var flows = RoadFields.Flows.Where((_, period) => periods[period]).ToList();
        bool IsLacking(Column name, int vehicle) => !fields.Has(name) && flows.Exists(other => fields.Has(other[vehicle]));
        if (flows.SelectMany(names => names.Where(IsLacking)).ToList() is [_, ..] lacking)
        {
            context.Warn($"{layer.Source} lacks {Names.Some(lacking)}, so those vehicles, which run in another period, are absent then. "
                + "--road-fields names your own fields.");
        }

        var unread = fields.Records.Unread().Where(heading => Regex.IsMatch(heading.Label, OtherClasses, AnyCase)).ToList();
        if (unread.Count > 0)
        {
            context.Warn($"{layer.Source}: these fields look like traffic, but are not read: {Names.Some(unread)}. "
                + "If they are, name their class as in --road-fields HGV_D=HV_D.");
        }
    }

    /// <summary>A period's traffic; null when all its fields are empty.</summary>
    private static List<VehicleFlow>? Traffic(NamedRow row, int period, RoadCells cells)
    {
        List<VehicleFlow>? flows = null;
        foreach (var vehicle in Enum.GetValues<VehicleClass>())
        {
            var flowField = RoadFields.Flows[period][(int)vehicle];
            if (row.Number(flowField) is not { } perHour)
            {
                continue;
            }

            flows ??= [];
            if (perHour == 0)
            {
                continue;
            }

            var speed = cells.Speed(row, period, vehicle);
            if (speed is not (>= LowestSpeed and <= HighestSpeed))
            {
                var found = speed is null ? "none" : Attributes.AsText(speed);
                throw row.Error(RoadFields.Speeds[period][(int)vehicle],
                    $"{flowField} has traffic, so it needs a speed from {LowestSpeed} to {HighestSpeed} km/h, and has {found}. "
                    + "Correct the field, name another with --road-fields, or fill empty ones with --road-defaults SPEED=50.");
            }

            flows.Add(new VehicleFlow(vehicle, perHour, speed.Value));
        }

        return flows;
    }

    private RoadConditions Conditions(NamedRow row, RoadCells cells)
    {
        var junction = row.Parse(RoadFields.JunctionType, RoadFields.Junctions.Find, Junction.None);
        return new RoadConditions
        {
            Surface = Nmpb
                ? cells.Surface(row, NmpbRoadEmission.HasSurface, NmpbRoadEmission.SurfaceName)
                : cells.Surface(row, _cnossos.HasSurface, name => _cnossos.Surface(name).Id),
            Flow = Nmpb ? row.Parse(RoadFields.FlowType, RoadFields.FlowTypes.Find, options.Flow) : default,
            StuddedMonths = row.Number(RoadFields.StuddedMonths) ?? 0,
            StuddedShare = row.Share(RoadFields.StuddedShare) ?? 0,
            Junction = junction,
            JunctionDistance = junction == Junction.None || Nmpb ? 0 : row.Number(RoadFields.JunctionDistance)
                ?? throw row.Error(RoadFields.JunctionDistance, "A road with a junction needs its distance from it, in metres."),
        };
    }

    private double[]? Power(NamedRow row, List<VehicleFlow> flows, RoadConditions road, int period)
    {
        var ownTemperature = row.Number(RoadFields.Temperatures[period]);
        Fallbacks.Take("temperature", ownTemperature is null);
        var inPeriod = road with { Temperature = ownTemperature ?? Temperature };
        var power = row.Explaining(() => Nmpb ? NmpbRoadEmission.PerMetre(flows, inPeriod) : _cnossos.PerMetre(flows, inPeriod));
        return power.IsSilent ? null : power.Levels();
    }

    private bool IsBeyondSurface(RoadConditions road, List<VehicleFlow>?[] traffic) => road.Surface is not null
        && _cnossos.Surface(road.Surface) is var surface && traffic.SelectMany(flows => flows ?? [])
            .Any(flow => flow.Class <= VehicleClass.Heavy && (flow.Speed < surface.LowestSpeed || flow.Speed > surface.HighestSpeed));
}
