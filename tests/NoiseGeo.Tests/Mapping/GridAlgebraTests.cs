using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Grids;
using NoiseGeo.Mapping;

namespace NoiseGeo.Tests.Mapping;

public class GridAlgebraTests
{
    private const float None = float.NaN;

    [Test]
    public void One_sources_gap_does_not_erase_another_sources_level()
    {
        var sum = GridAlgebra.Sum(Row(0, 60, 55, None, None), Row(0, 60, None, 45, None));

        sum.Values[0].Should().BeApproximately(63.0103f, 1e-4f);
        sum.Values[1..].Should().Equal(55, 45, None);
    }

    [Test]
    public void Lden_needs_all_three_periods_unless_a_missing_one_is_silent()
    {
        Grid ld = Row(0, 60, 60), le = Row(0, 55, None), ln = Row(0, 50, None);

        GridAlgebra.Lden(ld, le, ln, DayPeriods.Portugal).Values.Should().Equal(60, None);

        // 60 + 10 lg(13/24)
        GridAlgebra.Lden(ld, le, ln, DayPeriods.Portugal, missingIsSilent: true).Values[1].Should().BeApproximately(57.3373f, 1e-4f);
    }

    [Test]
    public void A_difference_is_after_minus_before() =>
        GridAlgebra.Difference(Row(0, 60.1f, 60, None), Row(0, 57.1f, None, 50)).Values.Should().Equal(-3, None, None);

    [Test]
    public void Grids_on_different_lattices_are_refused()
    {
        var sum = () => GridAlgebra.Sum(Row(0, 60, 60), Row(5, 60, 60));

        sum.Should().Throw<InputException>().WithMessage("*different lattices*");
    }

    [Test]
    public void Nodes_that_line_up_are_copied_and_others_interpolated()
    {
        var lattice = GridAlignment.Extend(Row(0, 0, 0).Lattice, new Envelope(20, 30, 0, 0));

        GridAlignment.Onto(Row(20, 50, 60), lattice).Values.Should().Equal(None, None, 50, 60);
        GridAlignment.Onto(Row(8, 50, 60), lattice).Values.Should().Equal(None, 52, 60, None);
    }

    [TestCase(SourceKind.Road, Indicator.Lden, 60.2, 155.7745)]
    [TestCase(SourceKind.Rail, Indicator.Lden, 61, 181.2624)]
    [TestCase(SourceKind.Air, Indicator.Lden, 60.5, 369.009)]
    [TestCase(SourceKind.Road, Indicator.Ln, 50.5, 44.1755)]
    [TestCase(SourceKind.Rail, Indicator.Ln, 50.5, 64.0278)]
    [TestCase(SourceKind.Air, Indicator.Ln, 50.5, 203.538)]
    [TestCase(SourceKind.Road, Indicator.Lden, 44.9, 0)]
    [TestCase(SourceKind.Industry, Indicator.Lden, 60, null)]
    public void Of_a_thousand_people_the_affected_follow_the_curve_at_the_centre_of_their_band(
        SourceKind source, Indicator indicator, double level, double? expected) =>
        DoseEffect.People(source, indicator, [(level, 1000)]).Should().BeApproximately(expected, 1e-3);

    private static Grid Row(double x0, params float[] values) => new(new Lattice(x0, 0, 10, 10, values.Length, 1), values);
}
