using NoiseGeo.Acoustics;
using NoiseGeo.Emission;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Emission.Methods;

/// <summary>Roads with the emission of NMPB-Routes-96.</summary>
internal sealed class NmpbRoads : RoadInput
{
    public override double SourceHeight => NmpbRoadEmission.SourceHeight;

    protected override string[] OwnOptions => ["flow"];

    protected override Column[] UnusedFields =>
    [
        RoadFields.JunctionType, RoadFields.JunctionDistance, RoadFields.StuddedMonths, RoadFields.StuddedShare,
        .. RoadFields.Temperatures,
    ];

    public override RoadConditions Conditions(NamedRow row, RoadCells cells, SourceSettings settings)
    {
        settings.Fallbacks.Take("flow", row.Text(RoadFields.FlowType) is null);
        return new RoadConditions
        {
            Surface = cells.Surface(row, NmpbRoadEmission.HasSurface, NmpbRoadEmission.SurfaceName),
            Flow = row.Parse(RoadFields.FlowType, RoadFields.FlowTypes.Find, settings.Roads.Flow),
        };
    }

    public override SoundPower PerMetre(
        NamedRow row, List<VehicleFlow> traffic, RoadConditions road, SourcePeriod period, SourceSettings settings) =>
        row.Explaining(() => NmpbRoadEmission.PerMetre(traffic, road));
}
