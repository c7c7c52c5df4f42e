using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Cnossos;
using NoiseGeo.Propagation.Nmpb;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Tests.Propagation;

/// <summary>
/// No test case of the standard is known, so these hold the code to its formulas by hand. The source has 100 dB, 0.5 m up.
/// </summary>
public class NmpbTests
{
    private static (double Homogeneous, double Favourable) Levels(double x, double ground, int band, double barrier = 0,
        bool cnossos = false)
    {
        var source = new NoiseSource(new Point(0, 0),
            [.. Enumerable.Repeat<double[]>([.. Enumerable.Repeat(100.0, 8)], 2)])
        { Height = 0.5, GroundFactor = 0 };
        var wall = Obstacle.Barrier(new LineString([new CoordinateZ(10, -5, barrier), new CoordinateZ(10, 5, barrier)]));
        var scene = new Scene { GroundFactor = ground, Obstacles = barrier > 0 ? [wall] : [] };
        var levels = new NoiseModel(scene, [source], cnossos ? new CnossosMethod() : new NmpbMethod(), new() { Favourable = [0, 1] })
            .Compute([new(x, 0, 4)], bands: true);
        return (levels.BandLevel(0, 0, band) - OctaveBands.AWeighting[band], levels.BandLevel(0, 1, band) - OctaveBands.AWeighting[band]);
    }

    // 200 m at 1 kHz: A_div = 57.022 and A_atm = 0.816. Hard ground gives −3 dB, and when favourable also −3q with q = 1 − 135 / 200.
    [Test]
    public void Hard_ground_adds_3_dB_and_more_downwind()
    {
        var (homogeneous, favourable) = Levels(200, 0, 4);

        homogeneous.Should().BeApproximately(100 - 57.022 - 0.816 + 3, 0.01);
        favourable.Should().BeApproximately(100 - 57.022 - 0.816 + 3 + 0.975, 0.01);
    }

    // At 500 Hz As = 14 (1 − e^(−dp/50)) e^(−0.115) and Ar is the same with e^(−7.36): 12.251 and 0.009 at 200 m.
    // At 50 m the source's G is 50 / 135: As = −1.5 + 0.37037 × (1.5 + 7.888) = 1.977, and Ar = 0.006.
    [TestCase(200, 57.022 + 0.473 + 12.260)]
    [TestCase(50, 45.001 + 0.118 + 1.983)]
    public void Soft_ground_downwind_has_the_regions_of_iso_9613(double x, double attenuation) =>
        Levels(x, 1, 3).Favourable.Should().BeApproximately(100 - attenuation, 0.01);

    [Test]
    public void Homogeneous_ground_is_that_of_cnossos() =>
        Levels(200, 0.6, 3).Homogeneous.Should().BeApproximately(Levels(200, 0.6, 3, cnossos: true).Homogeneous, 1e-4);

    // A 3 m barrier at 10 m of 100, on hard ground, at 1 kHz: A_div = 51.005, A_atm = 0.408. δ is 0.25209, and 0.49917 and 0.47838 for the
    // images, so Δdif = 15.140, 17.905 and 17.729; the ground then gives −2.279 and −2.320. Downwind the ray is lifted by 0.45 m, which
    // takes
    // 0.0112 off each δ: Δdif = 14.960, 17.811 and 17.631, and the ground gives −2.260 and −2.301. Nothing goes round the barrier's ends.
    [Test]
    public void A_barrier_diffracts_with_the_ground_on_both_sides()
    {
        var (homogeneous, favourable) = Levels(100, 0, 4, barrier: 3);

        homogeneous.Should().BeApproximately(100 - 51.005 - 0.408 - 15.140 + 2.279 + 2.320, 0.02);
        favourable.Should().BeApproximately(100 - 51.005 - 0.408 - 14.960 + 2.260 + 2.301, 0.02);
    }

    // A 0.05 m kerb has δ = −0.0354, beyond −λ/20 at 500 Hz, so it does not diffract at 125 Hz either. One of 0.1 m has −0.0312, and does.
    [Test]
    public void Whether_to_diffract_is_decided_at_500_Hz()
    {
        Levels(100, 0, 1, barrier: 0.05).Homogeneous.Should().Be(Levels(100, 0, 1).Homogeneous);
        Levels(100, 0, 1, barrier: 0.1).Homogeneous.Should().BeLessThan(Levels(100, 0, 1).Homogeneous - 1);
    }

    [TestCase(0)]
    [TestCase(7)]
    public void The_outer_octaves_are_silent(int band) => Levels(50, 0, band).Homogeneous.Should().Be(double.NegativeInfinity);
}
