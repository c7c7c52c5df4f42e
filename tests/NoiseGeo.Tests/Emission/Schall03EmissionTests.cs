using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Rails;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Emission;

/// <summary>Each term of Gl. 1 by hand. At 1 kHz the A-weighting is 0, so the data sheets' figures add up directly.</summary>
public class Schall03EmissionTests
{
    private static double[] At1kHz(string vehicles, double speed = 100, Track? track = null) =>
        [.. Schall03Emission.PerMetre(new Train("test", speed, Composition.Parse(vehicles)), track ?? new Track())
            .Select(power => power.Levels()[4])];

    private static double Sum(params double[] levels) => 10 * Math.Log10(levels.Sum(level => Math.Pow(10, level / 10)));

    // Fz7 with discs at 1 kHz. Rail head: rail 66 − 3, wheel 55 − 4, bogies 40 − 8, fans 54 − 7, motor 50 − 8.
    // 4 m: pantograph base 49 − 5, fans 61 − 6. 5 m: pantograph 43 − 6.
    [Test]
    public void A_locomotive_has_three_heights() =>
        At1kHz("Fz7").Should().Equal([Sum(63, 51, 32, 47, 42), Sum(44, 55), 37], (a, b) => Math.Abs(a - b) < 1e-9);

    // lg 2 = 0.30103, with b = 10 for rolling, 50 for air, −10 for equipment and 20 for traction.
    [Test]
    public void Each_kind_of_source_has_its_own_speed_law() =>
        At1kHz("Fz7", 200).Should()
            .Equal([Sum(66.01, 54.01, 47.05, 43.99, 48.02), Sum(59.05, 51.99), 52.05], (a, b) => Math.Abs(a - b) < 0.005);

    [TestCase("Fz7 6 axles", 0, new[] { 64.761, 52.761, 32, 47, 42 })]
    [TestCase("Fz7 cast-iron", 0, new double[] { 64, 68, 32, 47, 42 })]
    [TestCase("10 x Fz10 composite", 0, new double[] { 74, 64, 42 })]
    [TestCase("10 Fz10 cast-iron tank", 1, new double[] { 62, 67 })]
    [TestCase("5 Fz10", 1, new double[] { 52, 44 })] // one of five is a tank wagon
    [TestCase("Fz10 tank 8 axles", 1, new[] { 55.010, 47.010 })]
    [TestCase("Fz3 three-system", 1, new double[] { 42, 51 })]
    [TestCase("Fz2 no-absorbers", 0, new double[] { 64, 52, 27 })]
    [TestCase("Fz4 etr470", 2, new double[] { 37 })]
    [TestCase("Fz21 air-conditioned 16 axles", 1, new double[] { 42 })]
    [TestCase("Fz22 4 axles", 0, new[] { 57.990, 57.990, 34 })]
    public void Axles_brakes_tanks_and_variants_pick_their_rows(string vehicles, int height, double[] parts) =>
        At1kHz(vehicles)[height].Should().BeApproximately(Sum(parts), 0.002);

    private static IEnumerable<(Track, double[])> RailTracks() =>
    [
        (new() { Type = TrackType.Slab }, [67, 55, 33, 48, 43]),
        (new() { Type = TrackType.SlabWithAbsorber }, [64, 52, 30, 45, 40]),
        (new() { Type = TrackType.Slab, LevelCrossing = true }, [68, 56, 33, 48, 43]),
        (new() { Treatments = RailTreatments.Monitored }, [58, 51, 32, 47, 42]),
        (new() { Treatments = RailTreatments.Monitored | RailTreatments.Damper }, [55, 48, 32, 47, 42]),
        (new() { Treatments = RailTreatments.Shield }, [59, 51, 32, 47, 42]),
        (new() { Bridge = Bridge.SteelDirect }, [75, 63, 32, 47, 42]),
        (new() { Bridge = Bridge.SteelBallast, BridgeTreated = true }, [66, 54, 32, 47, 42]),
        (new() { Bridge = Bridge.Slab, Type = TrackType.Slab }, [67, 55, 32, 47, 42]),
        (new() { Radius = 299 }, [71, 59, 32, 47, 42]),
        (new() { Radius = 299, CurveTreated = true }, [68, 56, 32, 47, 42]),
        (new() { Radius = 300 }, [66, 54, 32, 47, 42]),
        (new() { Radius = 500, CurveTreated = true, SteepDescent = true }, [63, 51, 32, 47, 42]),

        // lg 0.7 = −0.1549; the curve is a source of its own, 69 − 8 + 6.
        (new() { Yard = true, Radius = 300 }, [61.451, 49.451, 24.255, 48.549, 38.902, 67]),
    ];

    [TestCaseSource(nameof(RailTracks))]
    public void The_track_corrects_only_the_partial_sources_that_the_law_names((Track Track, double[] Parts) test) =>
        At1kHz("Fz7", 100, test.Track)[0].Should().BeApproximately(Sum(test.Parts), 0.002);

    // Fz21 has 63 − 2 twice, 64.01 dB, and 20 lg 0.5 = −6.02 at 50 km/h.
    private static IEnumerable<(Track, double)> TramTracks() =>
    [
        (new(), 57.99), (new() { Type = TrackType.Slab }, 65.99), (new() { Type = TrackType.GreenLow }, 56.99),
        (new() { Type = TrackType.GreenHigh }, 53.99), (new() { Type = TrackType.GreenHigh, LevelCrossing = true }, 65.99),
        (new() { Type = TrackType.Slab, Bridge = Bridge.Grooved }, 61.99), (new() { Radius = 150 }, 61.99),
        (new() { Radius = 150, CurveTreated = true }, 57.99), (new() { SlowZone = true }, 53.55),
        (new() { SlowZone = true, Station = true }, 57.99),
    ];

    [TestCaseSource(nameof(TramTracks))]
    public void A_slow_tram_counts_as_50_kmh_outside_slow_zones((Track Track, double Level) test) =>
        At1kHz("Fz21", 25, test.Track)[0].Should().BeApproximately(test.Level, 0.005);

    [Test]
    public void A_metro_has_its_own_speed_law() => At1kHz("Fz23", 50)[0].Should().BeApproximately(Sum(46.969, 46.969, 37.010), 0.002);

    [Test]
    public void Cast_iron_freight_is_3_dB_louder_on_a_steep_descent() =>
        At1kHz("Fz10 cast-iron", 100, new Track { SteepDescent = true })[0].Should().BeApproximately(Sum(67, 71, 32), 1e-9);

    [TestCase(160, false, 100)]
    [TestCase(40, false, 40)]
    [TestCase(40, true, 70)]
    public void The_lower_of_train_and_line_speed_counts_but_70_in_stations(double limit, bool station, double speed) =>
        Schall03Emission.Speed(Train.Standard("freight-electric"), new Track { SpeedLimit = limit, Station = station }).Should().Be(speed);

    [TestCase("brake-shoe", false, null, 95 - 18 + 6)]
    [TestCase("approach-brake", true, null, 110 - 24 + 6 - 3)]
    [TestCase("rubber-brake", true, null, 83 - 6)]
    [TestCase("retarder-line", false, 10, 62 - 9 + 3 + 10)]
    public void Yard_sources_carry_their_addition_for_conspicuous_noise(string id, bool treated, double? retarders, double level) =>
        RailNames.Yards.Find(id).PerEvent(treated, retarders).Levels()[4].Should().BeApproximately(level, 1e-9);

    [TestCase("Fz11", "*Fz1 (high-speed power car)*Fz23*")]
    [TestCase("Fz9 composite", "*Fz9*axle-disc, cast-iron*")]
    [TestCase("Fz5 tank", "*Only freight wagons*")]
    [TestCase("Fz10 drum", "*'drum'*cast-iron*tank*")]
    [TestCase("Fz7 + Fz21", "*either of railways*")]
    [TestCase("three wagons", "*24 Fz10*")]
    public void A_vehicle_that_no_sheet_describes_is_refused(string vehicles, string message) =>
        FluentActions.Invoking(() => At1kHz(vehicles)).Should().Throw<InputException>().WithMessage(message);

    [Test]
    public void The_data_sheets_and_standard_trains_are_those_of_the_law()
    {
        var rows = ReferenceTable.Read("methods/schall03/beiblatt1_rail.csv")
            .Concat(ReferenceTable.Read("methods/schall03/beiblatt2_tram.csv"));
        DataSheets.ByCategory.SelectMany(sheet =>
            sheet.Value.Rows.Select(row => (double[])[sheet.Key, sheet.Value.Axles, row.M, row.Height, row.Total, .. row.Bands]))
            .Should().Equal(
                rows.Select(row => (double[])[.. new[] { "fz", "ref_axles", "m", "height_m", "aA" }.Select(row.Number), .. row.Bands("d")]),
                (ours, law) => ours.SequenceEqual(law));
        foreach (var row in ReferenceTable.Read("methods/schall03/table4_trains.csv"))
        {
            var train = Train.Standard(row["train"]);
            train.Speed.Should().Be(row.Number("vmax_kmh"));
            Enumerable.Range(1, 10).Select(fz => train.Vehicles.Where(vehicle => vehicle.Category == fz).Sum(vehicle => vehicle.Count))
                .Should().Equal(Enumerable.Range(1, 10).Select(fz => row.Number($"fz{fz}")));
        }
    }

    [Test]
    public void Trains_are_spread_evenly_from_one_set_of_periods_to_the_other()
    {
        // 10, 4 and 2 an hour. The law's day has one hour of night, 13 of day and 2 of evening; its night 1 of evening and 7 of night.
        RailFlows.FromPeriods(130, 12, 16, DayPeriods.Portugal).Should().Be(new RailFlows(10, 4, 2, 140 / 16.0, 18 / 8.0));
        RailFlows.FromRating(160, 8, DayPeriods.Portugal).Should().Be(new RailFlows(10, 7, 17 / 8.0, 10, 1));
    }
}
