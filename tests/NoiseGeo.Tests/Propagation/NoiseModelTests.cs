using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Grids;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Cnossos;
using NoiseGeo.Propagation.Iso9613;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;
using static NoiseGeo.Tests.Propagation.Scenery;

namespace NoiseGeo.Tests.Propagation;

public class NoiseModelTests
{
    private static readonly PropagationSettings TwoPeriods = new() { Favourable = [0.5, 1], MaxDistance = 250 };

    [Test]
    public void The_manuals_example_runs()
    {
        var wall = new LineString([new CoordinateZ(10, -500, 3), new CoordinateZ(10, 500, 3)]);
        var fan = new NoiseSource(new Point(0, 0), [[90, 90, 90, 90, 90, 90, 90, 90]]) { Height = 1 };
        var scene = new Scene { Obstacles = [Obstacle.Barrier(wall)], GroundFactor = 0.5 };
        var model = new NoiseModel(scene, [fan], new Iso9613Method());

        var day = model.Compute([new Receiver(50, 0, 1.5)]).Level(receiver: 0, period: 0);

        var terms = new Iso9613Method().OverFlatGround(50, 1, 1.5, 0.5, (10, 3));
        day.Should().BeApproximately(OctaveBands.AWeightedTotal([.. terms.Total.Select(loss => 90 - loss)]), 0.001);

        // By hand at 1 kHz: z = 10.198 + 40.028 - 50.002 = 0.224 m and Kmet = 0.899, so Dz = 10 lg(3 + 58.82 × 0.201) = 11.7 dB.
        terms.Barrier[4].Should().BeApproximately(11.7, 0.05);
        terms.Divergence[4].Should().BeApproximately(44.98, 0.005);
    }

    [TestCase(15, new[] { 0.10, 0.38, 1.13, 2.36, 4.08, 8.75, 26.39, 93.71 })]
    [TestCase(20, new[] { 0.09, 0.34, 1.13, 2.80, 4.98, 9.02, 22.91, 76.62 })]
    public void Air_absorbs_as_ISO_9613_1_tabulates(double temperature, double[] perKilometre)
    {
        var air = new Atmosphere(temperature).AbsorptionPerMetre;

        Enumerable.Range(0, 8).Select(band => air[band] * 1000.0).Should().Equal(perKilometre, (got, want) => Math.Abs(got - want) < 0.011);
    }

    [Test]
    public void The_quick_exponential_agrees_with_the_plain_one()
    {
        for (var x = -49f; x < 30; x += 0.0137f)
        {
            (Bands.Exp(x)[3] / Math.Exp(x)).Should().BeApproximately(1, 1e-5);
        }
    }

    [Test]
    public void A_receivers_levels_do_not_depend_on_its_company_the_threads_the_order_or_what_is_out_of_reach()
    {
        var (scene, streets) = Town(223_000, 6_757_000);
        var receivers = Enumerable.Range(0, 60).Select(i => new Receiver(223_001 + i * 9.7, 6_757_002 + i * 30 % 600)).ToArray();

        var together = Model(scene, streets, TwoPeriods).Compute(receivers, bands: true, threads: 3);

        foreach (var (i, receiver) in receivers.Index().Where(receiver => receiver.Index % 4 == 0))
        {
            var near = scene.Obstacles.Where(house => house.Geometry.Distance(new Point(receiver.X, receiver.Y)) < 252).Reverse().ToList();
            var alone = Model(scene with { Obstacles = near }, [.. Enumerable.Reverse(streets)], TwoPeriods).Compute([receiver], true, 1);
            alone.Values.Should().Equal(together.Values.AsSpan(i * together.Stride, together.Stride).ToArray());
        }
    }

    [TestCase(1)]
    [TestCase(2)]
    public void Merging_faint_paths_stays_near_the_exact_sum_in_every_period(int reflections)
    {
        var (scene, streets) = Town();
        var receivers = Enumerable.Range(0, 200 / (reflections * reflections * reflections))
            .Select(i => new Receiver(100 + i * 37 % 400 + 0.3, 100 + i * 53 % 400 + 0.7)).ToArray();
        var settings = TwoPeriods with { Reflections = reflections };

        var (quick, exact) =
            (Model(scene, streets, settings).Compute(receivers), Model(scene, streets, settings with { Exact = true }).Compute(receivers));

        var errors = quick.Values.Zip(exact.Values, (a, b) => Math.Abs(a - b)).Where(float.IsFinite).Order().ToArray();
        errors.Length.Should().BeGreaterThan(receivers.Length);
        errors[(int)(errors.Length * 0.99) - 1].Should().BeLessThan(0.1f);
        errors[^1].Should().BeLessThan(0.5f);
        quick.Paths.Should().BeLessThan(exact.Paths / 2);
    }

    [Test]
    public void A_flat_scene_is_the_same_with_no_terrain_and_with_terrain_at_0_or_500_m()
    {
        double[] Levels(TerrainModel terrain, double up) => [.. new[] { 5.0, 60, 200 }.Select(y => Model(
            new Scene
            {
                Terrain = terrain,
                GroundFactor = 0.7,
                Obstacles =
                [
                    Obstacle.Building(Box(-20, 20, 20, 35), up + 9),
                    Obstacle.Barrier((LineString)Wkt("LINESTRING Z (-90 -8 3, 90 -8 3)"), ZMeaning.Height),
                ],
            },
            [Source("LINESTRING (-300 0, 300 0)", 80, 0.05), Source("POINT (3 10)", 100, 1)]).LevelAt(7, y))];
        TerrainModel Dem(double z) => TerrainModel.FromGrid(Grid.FromFunction(new Lattice(-400, -400, 25, 25, 33, 33), (_, _) => z));

        var flat = Levels(TerrainModel.Flat, 0);

        Levels(Dem(0), 0).Should().Equal(flat, (a, b) => Math.Abs(a - b) < 0.001);
        Levels(Dem(500), 500).Should().Equal(flat, (a, b) => Math.Abs(a - b) < 0.001);
    }

    [TestCase(3)]
    [TestCase(25)]
    [TestCase(150)]
    public void A_straight_road_is_the_same_whole_or_in_20_pieces_and_all_along_it(double away)
    {
        var settings = OnePeriod with { MaxDistance = 500 };
        var scene = new Scene { GroundFactor = 0.5 };
        var whole = Model(scene, [Source("LINESTRING (-1000 0, 1000 0)", 80, 0.05)], settings);
        var cut = Model(
            scene, [.. Enumerable.Range(-10, 20).Select(i => Source($"LINESTRING ({i * 100} 0, {i * 100 + 100} 0)", 80, 0.05))], settings);

        var levels = new[] { -300.0, -33, 0, 50, 100, 411 }.SelectMany(x => new[] { whole.LevelAt(x, away), cut.LevelAt(x, away) })
            .ToList();

        (levels.Max() - levels.Min()).Should().BeLessThan(0.02);
    }

    [TestCase(0, 40, 4)]
    [TestCase(70, 25, 1.5)]
    [TestCase(-20, 90, 4)]
    public void A_road_past_a_house_a_barrier_and_a_mirror_is_the_sum_of_its_points(double x, double y, double z)
    {
        var scene = new Scene
        {
            GroundFactor = 0.3,
            Obstacles =
            [
                Obstacle.Building(Box(-30, 12, 10, 24), 9), Barrier("LINESTRING Z (25 6 3, 110 6 3)"),
                    Barrier("LINESTRING Z (-80 -15 8, 60 -15 8)"),
            ],
        };
        var points = Enumerable.Range(0, 3000).Select(i => PointAt(-150 + (i + 0.5) / 10, 0, 0.5, 70)).ToList();
        var integral = Model(scene, points, OnePeriod with { Exact = true, Lateral = false }).LevelAt(x, y, z);

        Model(scene, [Source("LINESTRING (-150 0, 150 0)", 80, 0.5)]).LevelAt(x, y, z).Should().BeApproximately(integral, 0.1);
    }

    [TestCase(10, 10)]
    [TestCase(60, 5)]
    public void An_area_with_a_hole_is_the_sum_of_its_points(double x, double y)
    {
        var scene = new Scene { GroundFactor = 1, Obstacles = [Barrier("LINESTRING Z (-50 -5 9, 90 -5 9)")] };
        var area = Source("POLYGON ((0 0, 30 0, 30 20, 0 20, 0 0), (15 5, 25 5, 25 15, 15 15, 15 5))", 70, 1);
        var points = from i in Enumerable.Range(0, 60)
                     from j in Enumerable.Range(0, 40)
                     select PointAt((i + 0.5) / 2, (j + 0.5) / 2, 1, 70 - Decibels.FromEnergy(4)) into point
                     where area.Geometry.Contains(point.Geometry)
                     select point;

        Model(scene, [area]).LevelAt(x, y).Should()
            .BeApproximately(Model(scene, [.. points], OnePeriod with { Exact = true }).LevelAt(x, y), 0.03);
    }

    [Test]
    public void An_upright_line_is_the_sum_of_its_points()
    {
        var points = Enumerable.Range(0, 200).Select(i => PointAt(0, 0, (i + 0.5) / 10, 70)).ToList();

        Model(new Scene(), [Source("LINESTRING Z (0 0 0, 0 0 20)", 80)]).LevelAt(8, 0)
            .Should().BeApproximately(Model(new Scene(), points, OnePeriod with { Exact = true }).LevelAt(8, 0), 0.02);
    }

    [TestCase(1)]
    [TestCase(2)]
    [TestCase(5)]
    public void Between_two_walls_each_order_adds_two_images(int order)
    {
        var canyon = new Scene
        {
            Obstacles =
            [Barrier("LINESTRING Z (-500 0 90, 500 0 90)", 0.2), Obstacle.Building(Box(-500, 10, 500, 30), 90, [0.2])]
        };
        var settings = OnePeriod with { Reflections = order };
        var images = Enumerable.Range(-order, 2 * order + 1)
            .Select(n => PointAt(0, n * 10 + (n % 2 == 0 ? 3 : 7), 2, 90 + Math.Abs(n) * Decibels.FromEnergy(0.8))).ToList();

        Model(canyon, [PointAt(0, 3, 2)], settings).LevelAt(30, 6).Should()
            .BeApproximately(Model(new Scene(), images).LevelAt(30, 6), 0.005);
    }

    [TestCase(59, false)]
    [TestCase(61, true)]
    public void A_wall_reflects_only_within_the_distance_from_the_direct_path(double allowed, bool reflects)
    {
        var scene = new Scene { Obstacles = [Barrier("LINESTRING Z (140 60 30, 160 60 30)")] };

        var paths = Model(scene, [PointAt(0, 0, 2)], OnePeriod with { MaxReflectionDistance = allowed }).Explain(new Receiver(300, 0));

        paths.Count(path => path.Kind == PathKind.Reflected).Should().Be(reflects ? 1 : 0);
    }

    [Test]
    public void A_footprint_drawn_twice_or_a_wall_drawn_in_pieces_reflects_once()
    {
        double Level(params Obstacle[] obstacles) => Model(new Scene { Obstacles = obstacles }, [PointAt(-10, 0, 2)]).LevelAt(10, 0);
        var house = Obstacle.Building(Box(-20, 5, 20, 15), 20);

        Level(house).Should().BeGreaterThan(Level() + 2);
        Level(house, house).Should().Be(Level(house));
        Level(Obstacle.Building(Box(-20, 5, 0, 15), 20), Obstacle.Building(Box(0, 5, 20, 15), 20)).Should()
            .BeApproximately(Level(house), 0.001);
    }

    [Test]
    public void A_barrier_in_pieces_leaks_nothing_at_its_joints([Values] bool iso)
    {
        double Level(params Obstacle[] barriers) =>
            new NoiseModel(new Scene { Obstacles = barriers }, [PointAt(0, 1, 1)], iso ? new Iso9613Method() : new CnossosMethod())
                .LevelAt(30, 2);

        Level([.. Enumerable.Range(-4, 8).Select(i => Barrier($"LINESTRING Z (10 {i * 3} 6, 10 {i * 3 + 3} 6)"))])
            .Should().BeApproximately(Level(Barrier("LINESTRING Z (10 -12 6, 10 12 6)")), 0.01);
    }

    [Test]
    public void No_way_leads_round_the_side_into_a_closed_courtyard()
    {
        var block = Obstacle.Building((Polygon)Wkt("POLYGON ((0 0, 40 0, 40 40, 0 40, 0 0), (10 10, 30 10, 30 30, 10 30, 10 10))"), 12);

        var paths = Model(new Scene { Obstacles = [block] }, [PointAt(-20, 22, 1)], OnePeriod with { Reflections = 0 })
            .Explain(new Receiver(20, 20));

        paths.Select(path => path.Kind).Should().Equal(PathKind.Direct);
        paths[0].Line.Coordinates.Select(corner => Math.Round(corner.Z, 3)).Should().Equal(1, 12, 12, 4);
    }

    [Test]
    public void Receivers_without_a_level_say_why_and_one_above_a_low_roof_is_outside()
    {
        var scene = new Scene { Obstacles = [Obstacle.Building(Box(10, -5, 20, 5), 9), Obstacle.Building(Box(-20, -5, -10, 5), 3)] };

        var levels = Model(scene, [PointAt(0, 0, 1)]).Compute([new(15, 0), new(-15, 0), new(0, 1600), new(0, 30, -1), new(0, 0, 1)]);

        Enumerable.Range(0, 5).Select(levels.Status).Should().Equal(
            ReceiverStatus.InsideBuilding, ReceiverStatus.Computed, ReceiverStatus.OutOfRange, ReceiverStatus.Underground,
                ReceiverStatus.Computed);
        Enumerable.Range(0, 5).Select(i => double.IsFinite(levels.Level(i))).Should().Equal(false, true, false, false, true);
    }

    [Test]
    public void Places_exactly_on_a_border_a_corner_or_a_facade_have_the_level_of_those_beside_them()
    {
        var scene = new Scene
        {
            Ground = [new GroundZone(Box(-9000, -9000, 50, 9000), 1), new GroundZone(Box(50, -9000, 9000, 9000), 0),
                new GroundZone(Box(50, 0, 70, 20), 0.5)],
            Obstacles = [Obstacle.Building(Box(-20, -10, 0, 10), 8)],
        };
        var (onFacade, beside) = (Model(scene, [PointAt(0, 0, 2)]), Model(scene, [PointAt(0.006, 0, 2)]));

        foreach (var (x, y) in new[] { (50.0, 0.0), (50, 20), (50, -40), (70, 20), (-60, 3) })
        {
            onFacade.LevelAt(x, y).Should().BeApproximately(beside.LevelAt(x + 0.03, y + 0.025), 0.05);
        }
    }

    [Test]
    public void A_source_on_a_roof_is_heard_and_one_under_it_is_not()
    {
        var scene = new Scene { Obstacles = [Obstacle.Building(Box(-10, -10, 10, 10), 8)] };

        var path = Model(scene, [PointAt(0, 0, 8)], OnePeriod with { Lateral = false }).Explain(new Receiver(40, 0)).Single();

        path.Values["delta_h"].Should().BeApproximately(10 + double.Hypot(30, 4) - double.Hypot(40, 4), 0.001);
        Model(scene, [PointAt(0, 0, 5)]).LevelAt(40, 0).Should().Be(double.NaN);
    }

    [TestCase(0, 0, 0)]
    [TestCase(90, 0, -6)]
    [TestCase(135, 0, -13)]
    [TestCase(90, 90, 0)]
    [TestCase(0, 45, -4.5)]
    public void Directivity_is_linear_in_decibels_and_turns_clockwise(double bearing, double yaw, double gain)
    {
        var pattern = new TabulatedDirectivity([new(0, 0, Flat(0)), new(90, 0, Flat(-6)), new(180, 0, Flat(-20)), new(-90, 0, Flat(-9))]);
        var (x, y) = Math.SinCos(double.DegreesToRadians(bearing));
        double Level(Directivity? directivity) =>
            Model(new Scene(), [PointAt(0, 0, 4) with { Directivity = directivity }]).LevelAt(50 * x, 50 * y);

        (Level(pattern.Facing(yaw)) - Level(null)).Should().BeApproximately(gain, 0.001);
    }

    [Test]
    public void The_explained_paths_and_their_terms_add_up_to_the_level()
    {
        var (scene, streets) = Town();
        var model = Model(scene, [.. streets, PointAt(250, 272, 1, 110)], TwoPeriods with { Exact = true });

        var paths = model.Explain(new Receiver(301.5, 271));

        Decibels.Sum(paths.SelectMany(path => path.Levels[0])).Should().BeApproximately(model.LevelAt(301.5, 271), 0.001);
        foreach (var path in paths.Where(path => double.IsFinite(path.Homogeneous[4])))
        {
            new[] { "adiv", "aatm", "aground_h", "adif_h", "arefl", "aretro_h" }.Sum(name => path.Terms.GetValueOrDefault(name)?[4] ?? 0)
                .Should().BeApproximately(path.Homogeneous[4], 0.01);
        }
    }

    [TestCase("POLYGON ((0 0, 10 0, 10 11, 0 11, 0 0))", 10, 42)]
    [TestCase("POLYGON ((0 0, 4 0, 10 0, 10 2, 0 2, 0 0))", 4, 20)]
    [TestCase("POLYGON ((0 0, 6 0, 6 2, 4 2, 4 4, 0 4, 0 0))", 6, 20)]
    [TestCase("POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))", 1, 1)]
    public void Facades_are_cut_into_intervals_of_at_most_5_m_with_short_walls_joined_or_left_out(string wkt, int count, double length)
    {
        var receivers = FacadeReceivers.Of(Wkt(wkt));

        receivers.Should().HaveCount(count);
        receivers.Sum(receiver => receiver.Length).Should().BeApproximately(length, 1e-9);
        receivers.Should().AllSatisfy(at => Wkt(wkt).Distance(new Point(at.Receiver.X, at.Receiver.Y)).Should().BeApproximately(0.1, 1e-9));
    }

    [Test]
    public void A_facade_receiver_hears_other_walls_but_not_its_own()
    {
        var house = Obstacle.Building(Box(-2, 20, 2, 30), 12);
        var receiver = FacadeReceivers.Of(house.Geometry).Select(at => at.Receiver).MinBy(at => at.Y);
        Obstacle[] opposite = [Barrier("LINESTRING Z (-50 -5 10, 50 -5 10)")];
        double Level(Obstacle[] obstacles, Receiver at) =>
            Model(new Scene { Obstacles = obstacles }, [PointAt(0, 0, 1)]).Compute([at]).Level(0);

        Level([house, .. opposite], receiver).Should().BeApproximately(Level(opposite, receiver with { FacadeDistance = 0 }), 0.001);
        (Level([house], receiver with { FacadeDistance = 0 }) - Level([house], receiver)).Should()
            .BeApproximately(Decibels.FromEnergy(1.9), 0.05);
    }
}
