using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Rails;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Schall03;
using NoiseGeo.Propagation.Sources;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Propagation;

/// <summary>
/// The law has no test task here, so each term is worked by hand. The track runs north through the origin, and the source is a
/// centimetre of it with 100 dB in every band.
/// </summary>
public class Schall03Tests
{
    private static readonly double[] Air = [0.1, 0.4, 1.0, 1.9, 3.7, 9.7, 32.8, 117];
    private static readonly Receiver Abreast = new(50, 0, 4);

    // At 50 m and 4 m high d = 50.160: D_I = 1.732, D_Ω = 3.010, A_div = 44.999 and, at 1 kHz, A_atm = 0.186.
    private const double BeforeGround = 100 + 1.732 + 3.010 - 44.999 - 0.186;

    // h_m = 100 / 50.160 = 1.9936, so A_gr = 4.8 − 0.079491 × 22.981 = 2.973.
    private const double Open = BeforeGround - 2.973;

    private static NoiseSource Piece(double height = 0, bool yard = false) =>
        new(Workspace.Wkt("LINESTRING (0 -0.005, 0 0.005)"), [[.. Enumerable.Repeat(120.0, 8)]])
        {
            Height = height,
            Directivity = yard ? null : TrackDirectivity.Instance,
        };

    private static Obstacle Barrier(double x, double height, double absorption = 0.9, double south = -3000, double north = 3000) =>
        Obstacle.Barrier(
        new LineString([new CoordinateZ(x, south, height), new CoordinateZ(x, north, height)]), absorption: [absorption]);

    private static double Level(Receiver at, NoiseSource source, Scene scene, int band = 4, bool lateral = true) =>
        new NoiseModel(scene, [source], new Schall03Method(), new() { Favourable = [1], Exact = true, Lateral = lateral })
            .Compute([at], bands: true).BandLevel(0, 0, band) - OctaveBands.AWeighting[band];

    private static double Level(Receiver at, params Obstacle[] obstacles) => Level(at, Piece(), new Scene { Obstacles = obstacles });

    [Test]
    public void Open_ground_has_directivity_solid_angle_divergence_air_and_ground()
    {
        foreach (var band in Enumerable.Range(0, 8))
        {
            Level(Abreast, Piece(), new Scene(), band).Should().BeApproximately(Open + 0.186 - Air[band] * 0.05016, 0.005);
        }
    }

    // Along the track sin²δ = 16 / 2516, so D_I = −6.419.
    [Test]
    public void A_track_is_quiet_along_its_axis() => Level(new(0, 50, 4)).Should().BeApproximately(Open - 1.732 - 6.419, 0.005);

    // From 5 m: d = 50.010, D_Ω = 10 lg(1 + 2501 / 2581) = 2.942, and h_m = 4.499 leaves A_gr = 0.662.
    [Test]
    public void A_pantograph_has_less_solid_angle_and_less_ground() =>
        Level(Abreast, Piece(5), new Scene()).Should().BeApproximately(100 + 1.732 + 2.942 - 44.973 - 0.185 - 0.662, 0.005);

    [Test]
    public void Water_adds_3_dB_in_proportion_to_its_length()
    {
        var lake = new GroundZone((Polygon)Workspace.Box(10, -100, 30, 100), 0) { IsWater = true };

        Level(Abreast, Piece(), new Scene { Ground = [lake] }).Should().BeApproximately(Open + 3 * 20 / 50.0, 0.005);
    }

    // 2 m high at 4 m: d_s = 4.4721, d_r = 46.0435, z = 0.35585, K_met = 0.94154. D_z = 10 lg(3 + 117.65 × 0.33505) = 16.275.
    [TestCase(0.9, 0, 16.275)]
    [TestCase(0.1, 0, 13.275)]
    [TestCase(0.1, 1, 14.275)]
    public void A_barrier_replaces_the_ground_and_a_reflecting_one_loses_up_to_3_dB(double absorption, double absorbingBase,
        double screening) =>
        Level(Abreast, Barrier(4, 2, absorption).WithAbsorbingBase(absorbingBase)).Should().BeApproximately(BeforeGround - screening, 0.01);

    [Test]
    public void A_reflecting_barrier_beyond_5_m_loses_nothing() =>
        Level(Abreast, Barrier(5.5, 2, 0.1)).Should().BeApproximately(Level(Abreast, Barrier(5.5, 2)), 1e-4);

    // C2 = 20: D_z = 10 lg(3 + 58.82 × 0.33505) = 13.562.
    [Test]
    public void A_yard_source_has_no_directivity_and_half_the_screening_factor() =>
        Level(Abreast, Piece(yard: true), new Scene { Obstacles = [Barrier(4, 2)] }).Should()
            .BeApproximately(BeforeGround - 1.732 - 13.562, 0.01);

    [Test]
    public void One_edge_takes_at_most_20_dB_and_several_25()
    {
        Level(Abreast, Barrier(4, 10)).Should().BeApproximately(BeforeGround - 20, 0.01);
        Level(Abreast, Barrier(4, 10), Barrier(40, 10)).Should().BeApproximately(BeforeGround - 25, 0.01);
    }

    // Gl. 25 with d∥ = 50: d = 70.824, z = √(50.5156² + 50²) − d = 0.25247, K_met = 0.91853, D_z = 14.812.
    // D_I = 10 lg(0.22 + 1.27 × 2516 / 5016) = −0.670, A_div = 47.996, A_atm = 0.262.
    [Test]
    public void An_oblique_ray_is_measured_at_right_angles_to_the_edge() =>
        Level(new(50, 50, 4), Barrier(4, 2)).Should().BeApproximately(100 - 0.670 + 3.010 - 47.996 - 0.262 - 14.812, 0.01);

    // Edges at (4, 2) and (14, 3): e = 10.0499, d_r = 36.0139, z = 0.37615, K_met = 0.94950. At 125 Hz C3 = 1.30795, and
    // D_z = 10 lg(3 + 14.706 × 1.30795 × 0.35716) = 9.943.
    [Test]
    public void Two_edges_gain_C3() => Level(Abreast, Piece(), new Scene { Obstacles = [Barrier(4, 2), Barrier(14, 3)] }, band: 1)
        .Should().BeApproximately(BeforeGround + 0.186 - 0.020 - 9.943, 0.01);

    [TestCase(1.75, 0.74, 0.518)]
    [TestCase(2.5, 0.74, 0.74)]
    [TestCase(1.75, 1.2, 1.2)]
    public void A_low_barrier_near_the_track_counts_with_70_percent_of_its_height(double x, double height, double counted)
    {
        double ds = double.Hypot(x, counted), dr = double.Hypot(50 - x, 4 - counted), d = double.Hypot(50, 4), z = ds + dr - d;
        var dz = 10 * Math.Log10(3 + 40 / 0.34 * z * Math.Exp(-Math.Sqrt(ds * dr * d / (2 * z)) / 2000));
        var track = Piece() with { Geometry = Workspace.Wkt("LINESTRING (0 -100, 0 100)"), Power = [null] };
        var model = new NoiseModel(new Scene { Obstacles = [Barrier(x, height, 0.9, -90, 90)] }, [Piece(), track], new Schall03Method(),
            new() { Favourable = [1] });

        model.Compute([Abreast], bands: true).BandLevel(0, 0, 4).Should().BeApproximately(BeforeGround - dz, 0.01);
    }

    // The end at (4, 2), 0.32 m up in the sloping plane: 4.4836 + 46.1903 − 50.1597 = 0.5141, D_z = 18.027, and A_gr stays (Gl. 18).
    // It leaves at cos δ = 2 / 4.4836, with D_I = 0.925 for 1.732.
    [Test]
    public void Sound_also_goes_round_a_barrier_s_end_with_its_own_directivity() => Level(Abreast, Barrier(4, 2, north: 2))
        .Should().BeApproximately(Decibels.Sum(BeforeGround - 16.275, Open - 18.027 - 1.732 + 0.925), 0.01);

    // The way round the north end is the same whether the barrier's far part is one wall or zigzags in a hundred.
    [Test]
    public void A_barrier_of_many_walls_has_the_same_way_round_its_end()
    {
        var zigzag = Enumerable.Range(0, 100).Select(i => new CoordinateZ(4 + 0.1 * (i % 2), -5 - 3 * i, 2))
            .Prepend(new CoordinateZ(4, 2, 2));

        Level(Abreast, Obstacle.Barrier(new LineString([.. zigzag]), absorption: [0.9])).Should()
            .BeApproximately(Level(Abreast, Barrier(4, 2, north: 2)), 1e-3);
    }

    [Test]
    public void Ways_round_many_buildings_are_followed_only_on_request()
    {
        double With(int houses, bool everySidePath) => new NoiseModel(
            new Scene
            {
                Obstacles = [.. Enumerable.Range(1, houses)
                .Select(i => Obstacle.Building((Polygon)Workspace.Box(10 * i, -4, 10 * i + 5, 4), 9, [1]))]
            },
            [Piece()], new Schall03Method(everySidePath), new() { Favourable = [1] }).Compute([Abreast]).Level(0);

        With(2, false).Should().Be(With(2, true));
        With(3, false).Should().BeLessThan(With(3, true));
    }

    [Test]
    public void An_obstacle_narrower_than_the_wavelength_does_not_screen()
    {
        var scene = new Scene { Obstacles = [Barrier(4, 2, 0.9, -1, 1)] };

        Level(Abreast, Piece(), scene, 1, lateral: false).Should().BeApproximately(Level(Abreast, Piece(), new Scene(), 1), 1e-4);
        Level(Abreast, Piece(), scene, 4, lateral: false).Should().BeApproximately(BeforeGround - 16.275, 0.01);
    }

    // The image is 70 m off: d = 70.114, A_div = 47.908, A_atm = 0.259, A_gr = 3.588, less D_ρ = 1 dB.
    // Gl. 27 asks 3 × 0.998 > √(2λ × 8.585), which holds from 1 kHz (2.42) but not at 500 Hz (3.42).
    [Test]
    public void A_wall_reflects_with_its_loss_in_the_bands_for_which_it_is_large_enough()
    {
        var scene = new Scene { Obstacles = [Barrier(-10, 3, 1 - Math.Pow(10, -0.1))] };

        Level(Abreast, Piece(), scene).Should().BeApproximately(Decibels.Sum(Open, 100 + 1.732 + 3.010 - 47.908 - 0.259 - 3.588 - 1), 0.01);
        Level(Abreast, Piece(), scene, 3).Should().BeApproximately(Level(Abreast, Piece(), new Scene(), 3), 1e-4);
        Level(Abreast, Barrier(-10, 3, 0.84)).Should().BeApproximately(Open, 0.005, "a highly absorbing wall returns under a fifth");
    }

    [TestCase(7.5, 1.2, 0)]
    [TestCase(25, 3.5, 0)]
    [TestCase(200, 4, 0)]
    [TestCase(25, 3.5, 3)]
    [TestCase(100, 10, 4.5)]
    public void A_long_straight_track_agrees_with_the_integral(double x, double height, double barrier)
    {
        var ice = Train.Standard("ice1");
        var sources = RailSources.OfTrack(Workspace.Wkt("LINESTRING (0 -1000, 0 1000)"), new Track(), [(ice, [4.0])]);
        var scene = new Scene { Obstacles = barrier > 0 ? [Barrier(6, barrier)] : [] };
        double Computed(bool exact) =>
            new NoiseModel(scene, sources, new Schall03Method(), new() { Favourable = [1], Exact = exact }).Compute([new(x, 0, height)])
                .Level(0);

        var energy = 0.0;
        foreach (var (hs, power) in new[] { 0.0, 4, 5 }.Zip(Schall03Emission.PerMetre(ice, new Track()).Select(power => power.Levels())))
        {
            for (var y = -999.875; y < 1000; y += 0.25)
            {
                energy += Enumerable.Range(0, 8).Sum(band =>
                    4 * 0.25 * Math.Pow(10,
                        (power[band] + OctaveBands.AWeighting[band] + PlainTransfer(band, x, y, hs, height, barrier)) / 10));
            }
        }

        Computed(exact: true).Should().BeApproximately(10 * Math.Log10(energy), 0.05);
        Computed(exact: false).Should().BeApproximately(10 * Math.Log10(energy), 0.1, "that is the law's own limit on cutting up a source");
    }

    /// <summary>Gl. 8 to 25 in dB, for flat ground and a barrier 6 m from the track.</summary>
    private static double PlainTransfer(int band, double x, double y, double hs, double hr, double barrier)
    {
        double dp = double.Hypot(x, y), d = double.Hypot(dp, hr - hs);
        var gain = 10 * Math.Log10(0.22 + 1.27 * (1 - y * y / (d * d))) + 10 * Math.Log10(1 + d * d / (dp * dp + (hs + hr) * (hs + hr)));
        var ground = Math.Max(0, 4.8 - (hs + hr) * dp / (d * d) * (17 + 300 / d));
        double ds = double.Hypot(6, barrier - hs), dr = double.Hypot(x - 6, hr - barrier);
        var z = (double.Hypot(ds + dr, y) - d) * Math.Sign(barrier - hs - (hr - hs) * 6 / x);
        var kmet = z > 0 ? Math.Exp(-Math.Sqrt(ds * dr * d / (2 * z)) / 2000) : 1;
        var dz = barrier == 0 ? 0 : 10 * Math.Log10(Math.Clamp(3 + 40 * OctaveBands.Frequencies[band] / 340.0 * z * kmet, 1, 100));
        return gain - 10 * Math.Log10(4 * Math.PI * d * d) - Air[band] * d / 1000 - ground - Math.Max(0, dz - ground);
    }
}
