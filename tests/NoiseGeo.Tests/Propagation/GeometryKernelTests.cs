using NetTopologySuite.Geometries;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Cnossos;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Spatial;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Propagation;

public class GeometryKernelTests
{
    [Test]
    public void The_index_finds_the_crossings_that_trying_every_segment_finds()
    {
        var random = new Random(1);
        Point2 Anywhere() => new(500_000 + random.NextDouble() * 1000, 6_000_000 + random.NextDouble() * 1000);
        var segments = Enumerable.Range(0, 3000).Select(_ => Anywhere()).OrderBy(a => a.CurveIndex())
            .Select(a => new Segment(a, a.Toward(Anywhere(), random.NextDouble() * 0.3))).ToArray();
        var (index, quick, exact) = (new SegmentIndex(segments, _ => 0), new CrossingList(), new CrossingList());

        for (var ray = 0; ray < 200; ray++)
        {
            var (a, b) = (Anywhere(), Anywhere());
            b = (ray % 10) switch { 0 => b with { X = a.X }, 1 => b with { Y = a.Y }, _ => b };
            quick.Clear();
            exact.Clear();
            index.Cross(a, b, 0, quick);
            index.CrossExactly(a, b, 0, exact);

            bool IsClose(int i) => new[] { segments[i].A.SquaredDistanceTo(a, b), segments[i].B.SquaredDistanceTo(a, b),
                a.SquaredDistanceTo(segments[i].A, segments[i].B), b.SquaredDistanceTo(segments[i].A, segments[i].B) }.Min() < 1e-6;
            var crossed = Enumerable.Range(0, segments.Length).Where(i => Point2.Crosses(a, b, segments[i].A, segments[i].B)).ToList();
            exact.Span.ToArray().Select(at => at.Segment).Order().Should().Equal(crossed);
            var found = quick.Span.ToArray();
            found.Select(at => at.Segment).Where(i => !IsClose(i)).Order().Should().Equal(crossed.Where(i => !IsClose(i)));
            found.Select(at => at.Distance).Should().BeInAscendingOrder();
            found.Select(at => a + (b - a).Unit * at.Distance - segments[at.Segment].A.Toward(segments[at.Segment].B, at.Fraction))
                .Should().NotContain(gap => gap.Length >= 0.001);
        }
    }

    [Test]
    public void A_triangulation_of_a_plane_is_that_plane_however_its_lines_cross()
    {
        var random = new Random(2);
        static double Plane(double x, double y) => 100 + 0.1 * x - 0.05 * y;
        Coordinate At(double x, double y) => new CoordinateZ(x, y, Plane(x, y));
        Coordinate Anywhere() =>
            random.Next(2) == 0 ? At(random.Next(11) * 50, random.Next(11) * 50) : At(random.NextDouble() * 500, random.NextDouble() * 500);
        List<Geometry> features =
        [
            Planar.Factory.CreateLineString([At(0, 0), At(500, 0), At(500, 500), At(0, 500), At(0, 0)]),
            .. Enumerable.Range(0, 300).Select(_ => Planar.Factory.CreatePoint(Anywhere())),
            .. Enumerable.Range(0, 80).Select(_ => Planar.Factory.CreateLineString([Anywhere(), Anywhere(), Anywhere()])),
        ];

        var terrain = TerrainModel.FromFeatures(features);

        Enumerable.Range(0, 2000).Select(_ => Anywhere()).Max(at => Math.Abs(terrain.Altitude(at.X, at.Y) - at.Z)).Should()
            .BeLessThan(0.001);
        (terrain.Covers(500, 250), terrain.Covers(501, 250)).Should().Be((true, false));
        terrain.Altitude(900, 250).Should().BeApproximately(Plane(500, 250), 1e-9);
    }

    [Test]
    public void A_ridge_line_stays_an_edge_where_Delaunay_would_cut_across_it()
    {
        Geometry[] foot = [Scenery.Wkt("MULTIPOINT Z ((0 -5 0), (0 5 0))")];

        TerrainModel.FromFeatures([.. foot, Scenery.Wkt("LINESTRING Z (-100 0 10, 100 0 10)")]).Altitude(0, 0).Should()
            .BeApproximately(10, 1e-9);
        TerrainModel.FromFeatures([.. foot, Scenery.Wkt("MULTIPOINT Z ((-100 0 10), (100 0 10))")]).Altitude(0, 0).Should()
            .BeApproximately(0, 1e-9);
    }

    [Test]
    public void Points_on_one_line_are_no_terrain() =>
        FluentActions.Invoking(() => TerrainModel.FromFeatures([Scenery.Wkt("LINESTRING Z (0 0 1, 5 5 2, 9 9 3)")])).Should()
            .Throw<InputException>();

    [Test]
    public void A_hole_in_a_terrain_grid_takes_its_neighbours_altitude()
    {
        var terrain = TerrainModel.FromGrid(new Grid(new Lattice(0, 0, 10, 10, 3, 3), [1, 2, 3, 4, float.NaN, 6, 7, 8, 9]));

        (terrain.Altitude(10, 10), terrain.Altitude(5, 0), terrain.Altitude(-50, 99), terrain.Covers(10, 10)).Should()
            .Be((5.0, 1.5, 7.0, false));
    }

    [TestCase("TC05")]
    [TestCase("TC06")]
    [TestCase("TC17")]
    public void A_terrain_grid_conforms_as_the_lines_that_it_was_made_from(string id)
    {
        var test = new ConformanceCase(SharedData.PathOf($"conformance/iso17534-4/{id}.json"), Placement.All[0]);
        var grid = Grid.FromFunction(new Lattice(0, -20, 5, 5, 46, 21), test.Scene.Terrain.Altitude);
        var method = new CnossosMethod(new Atmosphere(10));

        var levels = new NoiseModel(test.Scene with { Terrain = TerrainModel.FromGrid(grid) }, [test.Source], method, test.Settings)
            .Compute([test.Receiver], true);

        Enumerable.Range(0, 8).Select(band => levels.BandLevel(0, 0, band)).Should()
            .Equal(test.Expected, (got, want) => Math.Abs(got - want) <= 0.1);
    }
}
