using NoiseGeo.Acoustics;
using NoiseGeo.Rooms;

namespace NoiseGeo.Tests.Rooms;

/// <summary>The worked values are those of the calculation annex of the acoustic design of Campo Grande station (Lisbon, 2021).</summary>
public class InsulationTests
{
    private static readonly Leaf Wall = new(188, 0.12, 3500) { SpeedOfSound = 340 };
    private static readonly Leaf Roof = new(851, 0.37, 3500) { SpeedOfSound = 340 };

    [TestCase(188, 0.12, 153, 35.2, 24.2)]
    [TestCase(851, 0.37, 50, 38.5, 27.5)]
    public void Point_B_takes_45_dB_off_and_not_54_as_well(double mass, double thickness, double critical, double a, double b)
    {
        var leaf = Wall with { Mass = mass, Thickness = thickness };
        leaf.CriticalFrequency.Should().BeApproximately(critical, 0.5);
        leaf.PointA.Should().BeApproximately(a, 0.05);
        leaf.PointB.Should().BeApproximately(b, 0.05);
    }

    [TestCase(250, 30.6)]
    [TestCase(500, 39.6)]
    [TestCase(1000, 48.6)]
    [TestCase(2000, 57.6)]
    public void The_curve_climbs_9_dB_an_octave_from_point_B(double frequency, double expected) =>
        Wall.Reduction(frequency).Should().BeApproximately(expected, 0.05);

    [Test]
    public void The_curve_follows_the_mass_law_below_A_and_after_regaining_it()
    {
        Wall.Reduction(Wall.CriticalFrequency / 4).Should().BeApproximately(35.2 - 6, 0.05);
        Wall.Reduction(Wall.CriticalFrequency / Math.Sqrt(2)).Should().BeApproximately((35.2 + 24.2) / 2, 0.05);
        Roof.Reduction(Roof.CriticalFrequency * 128).Should().BeApproximately(38.5 + 8 * 6, 0.05);
    }

    [Test]
    public void The_first_resonances_are_the_annex_s()
    {
        Wall.FirstResonance(6.1, 3, 0.645).Should().BeApproximately(37, 0.5);
        Roof.FirstResonance(6, 5, 0.645).Should().BeApproximately(57, 0.5);
    }

    [TestCase(new[] { 28.2, 29.9, 38.9, 47.9, 56.9 }, 42, -1, -5)]
    [TestCase(new[] { 38.8, 47.8, 56.8, 65.8, 74.6 }, 58, -1, -7)]
    public void Octave_curves_rate_as_in_the_annex(double[] curve, int rw, int c, int ctr)
    {
        var rating = Iso717.Airborne(new Spectrum(125, true, curve));
        (rating.Rw, rating.C, rating.Ctr).Should().Be((rw, c, ctr));
    }

    [Test]
    public void The_computed_wall_rates_one_decibel_above_the_annex()
    {
        // At Rw 43 the reference is 27, 36, 43, 46, 47: 5.4 + 3.4 dB short. At 44 it is 0.6 + 6.4 + 4.4, over 10.
        Iso717.Airborne(Spectrum.Of(125, 2000, true, Wall.Reduction)).Rw.Should().Be(43);
    }

    [Test]
    public void A_third_octave_curve_is_rated()
    {
        // At Rw 30 the deviations from 250 Hz up are 0.6, 3.3, 4.2, 3.4, 3.0, 1.5, 1.2, 1.5, 0.6, 1.0, 3.0 and 8.5: 31.8 dB.
        var rating = Iso717.Airborne(
            new Spectrum(100, false, 20.4, 16.3, 17.7, 22.6, 22.4, 22.7, 24.8, 26.6, 28.0, 30.5, 31.8, 32.5, 33.4, 33.0, 31.0, 25.5));
        (rating.Rw, rating.C, rating.Ctr).Should().Be((30, -2, -3));
    }

    [TestCase(true)]
    [TestCase(false)]
    public void Deviations_of_exactly_2_dB_a_band_are_allowed_and_a_tenth_more_is_not(bool octaves)
    {
        var reference = RatingCurves.Airborne(octaves);
        Iso717.Airborne(reference).Rw.Should().Be(54);
        Iso717.Airborne(reference.Map((band, value) => band == 500 ? value - 0.1 : value)).Rw.Should().Be(53);
        Iso717.Impact(RatingCurves.Impact(octaves)).Rating.Should().Be(58);
    }

    [Test]
    public void The_source_spectra_sum_to_zero([Values] bool octaves)
    {
        Decibels.Sum(RatingCurves.Pink(octaves).Values).Should().BeApproximately(0, octaves ? 0.4 : 0.05);
        Decibels.Sum(RatingCurves.Traffic(octaves).Values).Should().BeApproximately(0, 0.05);
    }

    [Test]
    public void The_facade_gives_38_5()
    {
        var composite = AirborneInsulation.Composite([(14.05, 42), (4.40, 37)]);
        composite.Should().BeApproximately(40.2, 0.05);
        AirborneInsulation.Facade(composite - 2, 59.73, 18.45).Should().BeApproximately(38.5, 0.05);
    }

    [Test]
    public void The_roof_s_mean_index_is_58_and_not_45()
    {
        var composite = AirborneInsulation.Composite([(37.32, 58)]);
        composite.Should().BeApproximately(58, 1e-9);
        AirborneInsulation.Facade(composite - 2, 111.96, 37.32).Should().BeApproximately(56, 1e-9);
    }

    [Test]
    public void A_vent_counts_as_ten_square_metres() =>
        AirborneInsulation.Composite([(10, 40)], 40).Should().BeApproximately(36.99, 0.005);

    [Test]
    public void A_partition_is_standardised_to_half_a_second() =>
        AirborneInsulation.Partition(50, 62.5, 10).Should().BeApproximately(53.01, 0.005);

    [Test]
    public void A_double_leaf_dips_and_recovers_as_the_method_draws_it()
    {
        // fr = 84·√(20/5) = 168 Hz; fc = 340²/(1.8·2000·0.0125) = 2,569 Hz; the line is 13.3 lg 20 + 17.4 = 34.70 dB at 500 Hz.
        var board = new Leaf(10, 0.0125, 2000) { SpeedOfSound = 340 };
        var wall = new DoubleLeaf(board, board, 0.05);
        double Excess(double frequency) => wall.Reduction(frequency) - 34.70 - 6 * Math.Log2(frequency / 500);

        wall.Resonance.Should().BeApproximately(168, 1e-9);
        new[] { 84, 168, 168 * Math.Sqrt(2), 336, 672, 2568.9 }.Select(Excess).Should()
            .Equal([0, -4, -2, 0, 2, -9], (actual, expected) => Math.Abs(actual - expected) < 0.01);
    }

    [Test]
    public void Unlike_leaves_dip_5_dB_and_the_cavity_1_dB()
    {
        var wall = new DoubleLeaf(Wall, Wall with { Mass = 100, Thickness = 0.03 }, 0.05);
        (wall.Reduction(611.7) - wall.AuxiliaryLine(611.7)).Should().BeApproximately(-5, 0.01);
        (wall.Reduction(3400) - wall.AuxiliaryLine(3400)).Should().BeApproximately(-1, 0.01);
    }

    [Test]
    public void Impact_sound_adds_flanking_and_takes_off_the_covering()
    {
        // 164 − 35 lg 400 = 72.93; 62.5 m³ takes off 3.01; K(400, 150) = 2.
        ImpactSound.Predict(400, 150, 62.5, covering: 18).Should().BeApproximately(72.93 - 3.01 - 18 + 2, 0.01);
    }

    [TestCase(100, 100, 1)]
    [TestCase(900, 100, 6)]
    [TestCase(900, 500, 2)]
    [TestCase(420, 110, 4)]
    [TestCase(550, 175, 4)]
    public void The_flanking_table_is_read_at_the_nearest_masses(double floor, double walls, int k) =>
        ImpactFlankingTable.Correction(floor, walls).Should().Be(k);

    [Test]
    public void The_standardised_impact_level_falls_with_reverberation() =>
        ImpactSound.Standardise(60, 1).Should().BeApproximately(56.99, 0.005);
}
