using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Emission;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission.Methods;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Emission;

/// <summary>Turns roads with their traffic into lines with a power per metre in each period.</summary>
internal sealed class RoadSourceReader(RoadInput method, SourceSettings settings)
{
    // Classes of other schemes, in a period: HV_D, PL_N. TV is the total that the traffic job writes.
    private const string OtherClasses = "^(?!TV_)([A-Z]{1,2}V|V[LP]|PL)_[DEN]$";

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    // In km/h.
    private const double LowestSpeed = 1;
    private const double HighestSpeed = 250;

    /// <summary>The periods for which the layer has traffic. Its fields are enough to tell.</summary>
    public List<SourcePeriod> Periods(FeatureLayer layer) => Periods(layer, RoadFields.Map(layer, settings.Roads));

    /// <summary>The sources of a layer that is in the working system. With no terrain, the ground is flat.</summary>
    public EmittedLayer Read(FeatureLayer layer, TerrainModel? terrain)
    {
        var context = settings.Context;
        var fields = RoadFields.Map(layer, settings.Roads);
        var periods = Periods(layer, fields);
        var zIs = EmittedLayer.MeaningOfZ(layer, settings.ZIs, terrain is not null);
        WarnOfLostTraffic(layer, fields, periods);
        WarnOfLostSpeeds(fields);
        fields.Records.WarnOfLookAlikes(context, "name it with --road-fields");
        var findings = new Findings(layer.Source);
        var cells = new RoadCells(findings, context);
        var emitted = new List<EmittedSource>();
        foreach (var feature in layer.Features)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var row = fields.Row(feature);
            var traffic = SourcePeriod.OfLden.Select(period => Traffic(row, period, cells)).ToArray();
            var road = method.Conditions(row, cells, settings);
            var way = RoadCells.Way(row);
            var lines = EmittedLayer.Lines(feature, row);
            var height = row.Number(RoadFields.Height) ?? 0;
            var slope = row.Number(RoadFields.Slope);
            var reservation = method.Reservation(traffic.SelectMany(flows => flows ?? []), road, settings);
            findings.Add(feature, lines.Count == 0, "roads have no length and are left out");
            findings.Add(feature, periods.Exists(period => traffic[period.Index] is null),
                "roads have empty traffic fields for a whole period, and are silent in it");
            findings.Add(feature, reservation is not null, reservation ?? "");
            findings.Add(feature, height < 0, $"roads {EmittedLayer.NegativeHeight}");
            var needsTerrain = slope is null && !(zIs == ZMeaning.Altitude && lines.TrueForAll(EmittedLayer.HasZ));
            settings.Fallbacks.Take("dem", needsTerrain);
            settings.Fallbacks.Take("terrain", needsTerrain);
            foreach (var stretch in lines.SelectMany(line => Stretches(OnSurface(line, zIs), slope, zIs, terrain)))
            {
                var onStretch = road with { Gradient = way < 0 ? -stretch.Gradient : stretch.Gradient, TwoWay = way == 0 };
                var power = SourcePeriod.OfLden.Select(period => Power(row, traffic[period.Index], onStretch, period)).ToArray();
                var source = new NoiseSource(stretch.Line, power)
                {
                    Id = $"road {feature.Id}",
                    Height = height + method.SourceHeight,
                    ZIs = zIs,
                    GroundFactor = settings.GroundFactor ?? 0,
                };
                emitted.Add(new EmittedSource(feature, source) { Gradient = stretch.Gradient });
            }
        }

        var namesSpeed = FieldMap.Pairs(settings.Roads.RoadFields, "--road-fields")
            .Exists(pair => Vocabulary.Same(pair.Name, RoadFields.Speed.Name));
        if (namesSpeed && emitted.Count > 0 && !cells.NeededCommonSpeed)
        {
            context.Warn($"--road-fields: SPEED has no effect on this run: the traffic of {layer.Source} has speeds by class, such as "
                + "LV_SPD_D, which come first.");
        }

        settings.Fallbacks.Take("road-defaults", fields.GaveDefault);
        findings.Warn(context);
        return new EmittedLayer(layer, emitted);
    }

    private static List<SourcePeriod> Periods(FeatureLayer layer, FieldMap fields)
    {
        var hasTraffic = RoadFields.PeriodsOf(fields);
        var periods = SourcePeriod.OfLden.Where(period => hasTraffic[period.Index]).ToList();
        if (periods.Count == 0)
        {
            throw new InputException($"{layer.Source} has no traffic field such as LV_D or HGV_D. Its fields are: {layer.FieldList()}. "
                + "Name yours with --road-fields LV_D=field; lines that already have a power go in --lines.");
        }

        return periods;
    }

    /// <summary>
    /// Z is the road's surface. A height of 0.05 m throughout is the source's own, as other programs want it, and is dropped.
    /// </summary>
    private static LineString OnSurface(LineString line, ZMeaning zIs)
    {
        var isSourceHeight = zIs == ZMeaning.Height
            && line.Coordinates.All(vertex => Math.Abs(vertex.Z - CnossosRoadEmission.SourceHeight) < 1e-6);
        return isSourceHeight || !EmittedLayer.HasZ(line) ? (LineString)EmittedLayer.WithoutZ(line) : line;
    }

    private static List<RoadStretch> Stretches(LineString line, double? slope, ZMeaning zIs, TerrainModel? terrain)
    {
        var hasZ = EmittedLayer.HasZ(line);
        if (slope is not null || (terrain is null && !hasZ))
        {
            return [new RoadStretch(line, slope ?? 0)];
        }

        var ground = hasZ && zIs == ZMeaning.Altitude ? null : terrain;
        return RoadStretch.Split(line, at => (hasZ ? at.Z : 0) + (ground?.Altitude(at.X, at.Y) ?? 0));
    }

    /// <summary>A flow under a misspelt or foreign name would otherwise be silence.</summary>
    private void WarnOfLostTraffic(FeatureLayer layer, FieldMap fields, List<SourcePeriod> periods)
    {
        var context = settings.Context;
        var flows = periods.ConvertAll(period => RoadFields.Flows[period.Index]);
        bool IsLacking(Column name, int vehicle) => !fields.Has(name) && flows.Exists(other => fields.Has(other[vehicle]));
        var lacking = flows.SelectMany(names => names.Where(IsLacking)).ToList();
        if (lacking.Count > 0)
        {
            context.Warn($"{layer.Source} lacks {Names.Some(lacking)}, so those vehicles, which run in another period, are absent then. "
                + "--road-fields names your own fields.");
        }

        var unread = fields.Records.Unread().Where(heading => Regex.IsMatch(heading.Label, OtherClasses, AnyCase)).ToList();
        bool Has(VehicleClass vehicle) => flows.Exists(names => fields.Has(names[(int)vehicle]));
        if (!Has(VehicleClass.Medium) && !Has(VehicleClass.Heavy))
        {
            unread.AddRange(TrafficWords.Heavy(fields.Records));
        }

        if (!Has(VehicleClass.Moped) && !Has(VehicleClass.Motorcycle))
        {
            unread.AddRange(TrafficWords.TwoWheelers(fields.Records));
        }

        if (unread.Count > 0)
        {
            context.Warn($"{layer.Source}: these fields look like traffic, but are not read: {Names.Some(unread.Distinct())}. "
                + "If they are vehicles an hour, name their class as in --road-fields HGV_D=HV_D.");
        }
    }

    /// <summary>A speed under another name would otherwise give way to the default unseen.</summary>
    private void WarnOfLostSpeeds(FieldMap fields)
    {
        var speeds = RoadFields.Speeds.SelectMany(names => names).Concat(RoadFields.ClassSpeeds).Append(RoadFields.Speed);
        if (speeds.Any(speed => fields.Field(speed) >= 0))
        {
            return;
        }

        // The reader names those that resemble SPEED itself.
        var unread = TrafficWords.Speeds(fields.Records).Where(heading => !Resemblance.Holds(heading, RoadFields.Speed)).ToList();
        if (unread.Count > 0)
        {
            settings.Context.Warn($"{fields.Records.Source}: these fields look like speeds, but are not read: {Names.Some(unread)}. "
                + $"If one is the traffic's speed, give --road-fields \"SPEED={unread[0]}\".");
        }
    }

    /// <summary>A period's traffic; null when all its fields are empty.</summary>
    private static List<VehicleFlow>? Traffic(NamedRow row, SourcePeriod period, RoadCells cells)
    {
        List<VehicleFlow>? flows = null;
        foreach (var vehicle in Enum.GetValues<VehicleClass>())
        {
            var flowField = RoadFields.Flows[period.Index][(int)vehicle];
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
                throw row.Error(RoadFields.Speeds[period.Index][(int)vehicle],
                    $"{flowField} has traffic, so it needs a speed from {LowestSpeed} to {HighestSpeed} km/h, and has {found}. "
                    + "Correct the field, name another with --road-fields, or fill empty ones with --road-defaults SPEED=50.");
            }

            flows.Add(new VehicleFlow(vehicle, perHour, speed.Value));
        }

        return flows;
    }

    /// <summary>A period's band levels; null if it is silent.</summary>
    private double[]? Power(NamedRow row, List<VehicleFlow>? traffic, RoadConditions road, SourcePeriod period)
    {
        if (traffic is null)
        {
            return null;
        }

        var power = method.PerMetre(row, traffic, road, period, settings);
        return power.IsSilent ? null : power.Levels();
    }
}
