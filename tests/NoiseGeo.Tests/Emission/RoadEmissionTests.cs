using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Emission;

public class RoadEmissionTests
{
    [Test]
    public void Cnossos_meets_every_conformance_case_within_a_hundredth_of_a_decibel()
    {
        var deviations = RoadEmissionCases.Deviations().SelectMany(road => road.Deviations).ToList();

        deviations.Should().HaveCountGreaterThan(10).And.OnlyContain(deviation => Math.Abs(deviation) <= 0.01);
    }

    [Test]
    public void Cars_at_the_reference_speed_follow_table_F1()
    {
        var power = CnossosRoadEmission.Edition2021.PerMetre([new(VehicleClass.Light, 700, 70)], new RoadConditions());

        // At 1 kHz, 100.1 dB rolling and 84.7 dB propulsion make 100.22 dB; a car every 100 m takes off 20 dB.
        power.Levels()[4].Should().BeApproximately(80.22, 0.005);
    }

    [Test]
    public void A_queue_has_the_power_of_20_kmh_with_more_vehicles_in_a_metre()
    {
        double At(double speed) => CnossosRoadEmission.Edition2021.PerMetre([new(VehicleClass.Light, 100, speed)], new()).AWeightedLevel;

        (At(10) - At(20)).Should().BeApproximately(3.0103, 1e-4);
    }

    // At 63 Hz and 70 km/h a lorry has 108.8 dB of propulsion, plus the gradient's term, and 91.7 dB of rolling noise.
    [TestCase(8, false, 115.82)] // 8 / 0.8 × 0.7 = 7
    [TestCase(-8, false, 113.63)] // 4 / 0.5 × 0.6 = 4.8
    [TestCase(8, true, 114.86)]
    [TestCase(20, false, 119.31)] // as 12 %: 10.5
    [TestCase(-3, false, 108.88)]
    public void The_gradient_acts_on_propulsion_by_direction(double gradient, bool twoWay, double vehicle)
    {
        var road = new RoadConditions { Gradient = gradient, TwoWay = twoWay };

        CnossosRoadEmission.Edition2021.PerMetre([new(VehicleClass.Heavy, 70, 70)], road).Levels()[0].Should()
            .BeApproximately(vehicle - 30, 0.01);
    }

    [TestCase("2015")]
    [TestCase("2021")]
    public void The_cnossos_tables_are_those_of_appendix_F(string edition)
    {
        var (vehicles, surfaces) = edition == "2015"
            ? (CnossosTables2015.Vehicles, CnossosTables2015.Surfaces)
            : (CnossosTables2021.Vehicles, CnossosTables2021.Surfaces);
        foreach (var row in ReferenceTable.Read($"methods/cnossos/F1_coefficients_{edition}.csv"))
        {
            var ours = vehicles[Array.IndexOf(RoadEmissionCases.Categories, row["category"])];
            var values = row["coefficient"] switch
            {
                "AR" => ours.RollingA,
                "BR" => ours.RollingB,
                "AP" => ours.PropulsionA,
                _ => ours.PropulsionB,
            };
            (values ?? new double[8]).Should().Equal(row.Bands("hz"));
        }

        foreach (var row in ReferenceTable.Read($"methods/cnossos/F4_surfaces_{edition}.csv"))
        {
            var ours = surfaces.Single(surface => surface.Id == row["surface"])
                .Categories.ElementAtOrDefault(Array.IndexOf(RoadEmissionCases.Categories, row["category"]));
            (ours.Alpha ?? new double[8]).Should().Equal(row.Bands("alpha_hz"));
            ours.Beta.Should().Be(row.Number("beta"));
        }
    }

    [Test]
    public void An_unknown_surface_is_refused_with_the_known_ones()
    {
        var act = () => CnossosRoadEmission.Edition2021.PerMetre([], new RoadConditions { Surface = "gravel" });

        act.Should().Throw<InputException>().WithMessage("*'gravel'*REF, NL01*NL14*");
    }

    // 1,000 cars at 100 km/h: 22 + 21.6 lg 5 = 37.098. 100 lorries at 80 km/h: 32.3 + 19.4 lg 4 = 43.980.
    // 10 lg(10^6.7098 + 10^6.3980) + 20 = 88.82 dB(A). Porous takes 3 dB off the cars and 2 dB off the lorries.
    [TestCase(null, 88.82)]
    [TestCase("porous", 86.18)]
    [TestCase("NL02", 86.18)]
    [TestCase("Concrete", 90.82)]
    [TestCase("smooth paving", 91.82)]
    [TestCase("rough-paving", 94.82)]
    public void Nmpb_adds_the_classes_the_surface_and_the_spectrum(string? surface, double total)
    {
        var levels = NmpbRoadEmission.PerMetre([new(VehicleClass.Light, 1000, 100), new(VehicleClass.Heavy, 100, 80)],
            new() { Surface = surface }).Levels();

        levels[1].Should().BeApproximately(total - 14.5 + 16.1, 0.01);
        levels[4].Should().BeApproximately(total - 3.9, 0.01);
        levels[6].Should().BeApproximately(total - 11.4 - 1, 0.01);
        new[] { levels[0], levels[7] }.Should().AllBeEquivalentTo(double.NegativeInfinity);
    }

    [Test]
    public void Nmpb_follows_every_line_of_the_guide_du_bruit()
    {
        foreach (var row in ReferenceTable.Read("methods/nmpb96/guide_du_bruit_1980_emission.csv"))
        {
            var highest = row["v_to_kmh_excl"] == "" ? 130 : row.Number("v_to_kmh_excl") - 0.1;
            foreach (var speed in new[] { row.Number("v_from_kmh_incl"), highest })
            {
                var vehicles = new VehicleFlow(Enum.Parse<VehicleClass>(row["vehicle"], true), 1, speed);
                var gradient = row["slope"] switch { "up" => 2.1, "down" => -2.1, _ => 2 };
                NmpbRoadEmission.Emission(vehicles, Enum.Parse<TrafficFlow>(row["flow"], true), gradient)
                    .Should().BeApproximately(row.Number("E0") + row.Number("a") * Math.Log10(speed / 20), 1e-9);
            }
        }
    }

    [Test]
    public void A_road_over_a_hill_is_cut_at_the_top()
    {
        var road = (LineString)new WKTReader().Read("LINESTRING (0 0, 400 0)");

        var stretches = RoadStretch.Split(road, at => 10 - Math.Abs(at.X - 200) * 0.05);

        stretches.Select(stretch => (stretch.Line.Length, stretch.Gradient)).Should().Equal((200, 5), (200, -5));
    }
}
