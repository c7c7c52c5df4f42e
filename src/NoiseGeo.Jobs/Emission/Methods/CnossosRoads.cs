using NoiseGeo.Acoustics;
using NoiseGeo.Emission;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Emission.Methods;

/// <summary>Roads with the emission of CNOSSOS-EU.</summary>
internal sealed class CnossosRoads : RoadInput
{
    public override double SourceHeight => CnossosRoadEmission.SourceHeight;

    protected override string[] OwnOptions => ["road-edition", "temperature"];

    protected override Column[] UnusedFields => [RoadFields.FlowType];

    public override RoadConditions Conditions(NamedRow row, RoadCells cells, SourceSettings settings)
    {
        var edition = EditionOf(settings);
        var junction = row.Parse(RoadFields.JunctionType, RoadFields.Junctions.Find, Junction.None);
        var junctionDistance = junction == Junction.None ? 0 : row.Number(RoadFields.JunctionDistance);
        return new RoadConditions
        {
            Surface = cells.Surface(row, edition.HasSurface, name => edition.Surface(name).Id),
            StuddedMonths = row.Number(RoadFields.StuddedMonths) ?? 0,
            StuddedShare = row.Share(RoadFields.StuddedShare) ?? 0,
            Junction = junction,
            JunctionDistance = junctionDistance
                ?? throw row.Error(RoadFields.JunctionDistance, "A road with a junction needs its distance from it, in metres."),
        };
    }

    public override SoundPower PerMetre(
        NamedRow row, List<VehicleFlow> traffic, RoadConditions road, SourcePeriod period, SourceSettings settings)
    {
        var ownTemperature = row.Number(RoadFields.Temperatures[period.Index]);
        settings.Fallbacks.Take("temperature", ownTemperature is null);
        var inPeriod = road with { Temperature = ownTemperature ?? settings.Temperature };
        return row.Explaining(() => EditionOf(settings).PerMetre(traffic, inPeriod));
    }

    public override string? Reservation(IEnumerable<VehicleFlow> traffic, RoadConditions road, SourceSettings settings)
    {
        if (road.Surface is null)
        {
            return null;
        }

        // Two-wheelers have no rolling noise, and so no correction for the surface.
        var surface = EditionOf(settings).Surface(road.Surface);
        var speeds = traffic.Where(flow => flow.Class <= VehicleClass.Heavy).Select(flow => flow.Speed);
        return speeds.Any(speed => speed < surface.LowestSpeed || speed > surface.HighestSpeed)
            ? "roads have speeds outside the range for which Table F-4 gives their surface; its correction is used all the same"
            : null;
    }

    private static CnossosRoadEmission EditionOf(SourceSettings settings) => settings.Roads.RoadEdition switch
    {
        2021 => CnossosRoadEmission.Edition2021,
        2015 => CnossosRoadEmission.Edition2015,
        var other => throw new InputException($"--road-edition is {other}, and must be 2021 or 2015."),
    };
}
