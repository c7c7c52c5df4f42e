using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Emission;

/// <summary>The conformance cases of CNOSSOS-EU's road emission.</summary>
internal static class RoadEmissionCases
{
    public static readonly string[] Categories = ["1", "2", "3", "4a", "4b"];

    /// <summary>For each case, computed minus expected in the bands that it gives, in dB.</summary>
    public static IEnumerable<(string Name, double[] Deviations)> Deviations()
    {
        foreach (var row in ReferenceTable.Read("conformance/cnossos_road_emission.csv"))
        {
            var method = row["edition"] == "2015" ? CnossosRoadEmission.Edition2015 : CnossosRoadEmission.Edition2021;
            var flows = Enum.GetValues<VehicleClass>()
                .Zip(Categories, (of, name) => new VehicleFlow(of, row.Number($"q_{name}"), row.Number($"v_{name}")));
            var road = new RoadConditions
            {
                Surface = row["surface"],
                Temperature = row.Number("temperature_c"),
                StuddedMonths = row.Number("studded_months"),
                StuddedShare = row.Number("studded_share"),
                Gradient = row.Number("gradient_pct"),
                TwoWay = row["two_way"] == "1",
                Junction = (Junction)row.Number("junction_k"),
                JunctionDistance = row.Number("junction_distance_m"),
            };
            var bands = method.PerMetre([.. flows], road).Levels()
                .Select((level, band) => (Level: level, Column: $"lw_hz{OctaveBands.Frequencies[band]}"));
            yield return (row["case"],
                [.. bands.Where(band => row[band.Column] != "").Select(band => band.Level - row.Number(band.Column))]);
        }
    }
}
