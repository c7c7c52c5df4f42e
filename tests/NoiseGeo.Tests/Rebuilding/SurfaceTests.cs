using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Mapping;
using NoiseGeo.Propagation.Spatial;
using NoiseGeo.Rebuilding;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Rebuilding;

[Parallelizable(ParallelScope.All)]
public class SurfaceTests
{
    private static readonly LevelClasses Classes = new(55, 60, 65, 70);
    private static readonly Lattice Nodes = new(0, 0, 10, 10, 61, 61);

    // Hills and hollows from 44 to 80 dB.
    private static Grid Hills => Grid.FromFunction(Nodes, (x, y) => 62.003 + 9 * Math.Sin(x / 47) + 9 * Math.Cos(y / 61 + x / 130));

    [Test]
    public void A_rebuilt_level_stays_in_its_band_and_near_the_truth([Values] bool fromLines)
    {
        var truth = Hills;
        var traced = Isophones.Trace(truth, Classes);
        var map = fromLines
            ? new LineBands([.. traced.Lines.Select(line => ((Geometry)line.Shape, line.Level))], Nodes, 1, default).Map
            : new PolygonBands([.. traced.Bands.Select(band => ((Geometry)band.Shape, BandOf(band.Index)))], Nodes, default).Map;

        var rebuilt = BandSurface.Rebuild(map, 1, default);

        // Lines say nothing of the quietest ground, nor of the map's corners that are out of their reach.
        var all = Planar.Factory.BuildGeometry(traced.Lines.Select(line => line.Shape));
        bool IsTold(int node, Coordinate place) => !fromLines
            || (truth.Values[node] > 55 && all.IsWithinDistance(Planar.Factory.CreatePoint(place), LineBands.Reach / 2));
        var pairs = NodeWindow.Around(Nodes, Nodes.Extent).Nodes().Where(node => IsTold(node.Node, node.Place))
            .Select(node => (First: truth.Values[node.Node], Second: rebuilt.Values[node.Node])).ToList();
        pairs.Should().NotContain(pair => float.IsNaN(pair.Second));
        pairs.Should().OnlyContain(pair => Classes.IndexOf(pair.Second) == Classes.IndexOf(pair.First));

        // The band's middle would be 1.25 dB off on average.
        pairs.Where(pair => pair.First is > 55 and < 70).Average(pair => Math.Abs(pair.First - pair.Second)).Should().BeLessThan(0.4f);
        rebuilt.Values.Where((_, node) => truth.Values[node] <= 55).Should().OnlyContain(level => float.IsNaN(level) == fromLines);
    }

    [Test]
    public void A_corridor_takes_memory_for_its_length_and_not_for_its_bounds()
    {
        var road = Workspace.Wkt("LINESTRING (0 0, 200000 200000)");
        var lattice = new Lattice(0, 0, 10, 10, 1, 1).Enclosing(road.Buffer(100).EnvelopeInternal);
        var bands = new PolygonBands([(road.Buffer(100), LevelBand.Above(55)), (road.Buffer(40), LevelBand.Above(60))], lattice, default);

        var grid = BandSurface.Rebuild(bands.Map, 1, default);

        lattice.Count.Should().BeGreaterThan(400_000_000);
        grid.Blocks.Sum(block => block.Length).Should().BeLessThan(5_000_000);

        // 70.7 m from the road is 29.3 of the 60 m from the 55 dB edge to the 60 dB one.
        grid.Interpolate(100_100, 100_000).Should().BeApproximately(55 + 5 * 29.3 / 60, 0.05);
    }

    [Test]
    public void Scattered_points_give_a_plane_back_and_leave_a_wide_gap_empty()
    {
        static double Plane(double x, double y) => 50 + x / 40 + y / 100;
        var random = new Random(1);
        var places = Enumerable.Range(0, 4000).Select(_ => new Point2(600 * random.NextDouble(), 600 * random.NextDouble()))
            .Where(place => place.X is < 200 or > 400).ToList();

        var grid = new PointSurface(places, places.ConvertAll(place => (float)Plane(place.X, place.Y)), default).Rebuild(Nodes, default);

        grid[10, 30].Should().BeApproximately((float)Plane(100, 300), 1e-4f);
        grid[55, 7].Should().BeApproximately((float)Plane(550, 70), 1e-4f);
        grid[30, 30].Should().Be(float.NaN);
    }

    [Test]
    public void The_tree_finds_what_a_plain_search_does([Values(1, 13, 25, 1000)] int count)
    {
        var random = new Random(count);
        Point2 Any() => new(random.Next(100), random.Next(30));
        var points = Enumerable.Range(0, count).Select(_ => Any()).ToList();
        var tree = new PointTree(points);
        for (var i = 0; i < 300; i++)
        {
            var place = Any();
            var (index, distance) = tree.Nearest(place);
            distance.Should().Be(points.Min(point => (point - place).Length)).And.Be((points[index] - place).Length);
        }
    }

    [Test]
    public void Nodes_missing_at_random_are_told_from_those_under_buildings()
    {
        static bool IsThinned(Func<Coordinate, bool> keep)
        {
            var kept = NodeWindow.Around(Nodes, Nodes.Extent).Nodes().Select(node => node.Place).Where(keep).ToList();
            return new Occupancy(Nodes, [.. kept.Select(place => place.X)], [.. kept.Select(place => place.Y)]).IsThinned;
        }

        var random = new Random(2);
        IsThinned(_ => random.NextDouble() < 0.6).Should().BeTrue();
        IsThinned(place => place.X % 50 < 20 || place.Y % 50 < 20).Should().BeFalse();
        IsThinned(place => place.X % 30 < 20 || place.Y % 30 < 20).Should().BeFalse();
        IsThinned(place => place.X % 30 < 10 || place.Y % 30 < 10).Should().BeFalse();
        IsThinned(place => place.Y < 30).Should().BeFalse();
    }

    private static LevelBand BandOf(int index) =>
        new(Classes.Low(index) ?? double.NegativeInfinity, Classes.High(index) ?? double.PositiveInfinity);
}
