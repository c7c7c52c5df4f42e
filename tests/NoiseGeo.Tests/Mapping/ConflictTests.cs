using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Limits;
using NoiseGeo.Mapping;

namespace NoiseGeo.Tests.Mapping;

public class ConflictTests
{
    private static readonly LimitSet Rgr = LimitSets.Rgr;

    // 50 dB at x = 0, rising by 1 dB every 10 m, on a strip from x = −5 to 255 that is 10 m wide.
    private static readonly Grid Ramp = Grid.FromFunction(new Lattice(0, 0, 10, 10, 26, 1), (x, _) => 50 + x / 10);

    [Test]
    public void Unclassified_ground_is_over_its_limit_above_63_dB_and_a_priority_above_68()
    {
        var conflicts = ConflictMap.Compute(Ramp, Indicator.Lden, new Zoning(Rgr, [], Rgr.DefaultZone));

        conflicts.Excess.Values[12..15].Should().Equal(-1, 0, 1);
        Areas(conflicts).Should().Equal(("unclassified", false, 500), ("unclassified", true, 750));
    }

    [Test]
    public void Each_zone_has_its_own_limit_up_to_its_very_edge_and_the_stricter_wins_an_overlap()
    {
        var zoning = new Zoning(Rgr, [(Strip(100, 222), Rgr.Find("mixed")), (Strip(-50, 113), Rgr.Find("sensitive"))], Rgr.DefaultZone);

        var conflicts = ConflictMap.Compute(Ramp, Indicator.Lden, zoning, area: Strip(0, 240));

        Areas(conflicts).Should().Equal(
            ("sensitive", false, 500), ("sensitive", true, 130), ("mixed", false, 500), ("mixed", true, 220), ("unclassified", true, 180));
        new[] { 11, 12, 23, 25 }.Select(node => conflicts.Excess.Values[node]).Should().Equal(6, -3, 10, float.NaN);
    }

    [TestCase(90, 104, "mixed")]
    [TestCase(96, 110, "unclassified")]
    [TestCase(95, 105, "unclassified")]
    public void A_building_is_in_the_zone_of_its_larger_part_and_a_tie_goes_to_the_stricter(double west, double east, string expected) =>
        new Zoning(Rgr, [(Strip(0, 100), Rgr.Find("mixed"))], Rgr.DefaultZone).ZoneOf(Strip(west, east))!.Id.Should().Be(expected);

    [TestCase(15, 53.5, null, ComparisonStatus.Pass)]
    [TestCase(15, 49.5, 3.8, ComparisonStatus.Pass)]
    [TestCase(15, 53.51, 4.2, ComparisonStatus.Fail)]
    [TestCase(15, 51.5, 1.5, ComparisonStatus.OtherHeight)]
    [TestCase(300, 51.5, 4.0, ComparisonStatus.NoLevel)]
    public void A_measurement_passes_within_2_dB_at_the_height_of_the_map(double x, double level, double? height, ComparisonStatus expected)
    {
        var validation = MapValidation.Compare(
            new Dictionary<Indicator, Grid> { [Indicator.Lden] = Ramp },
            [new MeasuredLevel("P", new Coordinate(x, 0), Indicator.Lden, level, height)]);

        validation.Points.Single().Status.Should().Be(expected);
        validation.Accepted.Should().Be(expected switch { ComparisonStatus.Pass => true, ComparisonStatus.Fail => false, _ => null });
    }

    private static IEnumerable<(string, bool, double)> Areas(ConflictMap conflicts) =>
        conflicts.Areas.Select(area => (area.Zone.Id, area.IsPriority, Math.Round(area.Shape.Area, 1)));

    private static Geometry Strip(double west, double east) => Planar.Factory.ToGeometry(new Envelope(west, east, -20, 20));
}
