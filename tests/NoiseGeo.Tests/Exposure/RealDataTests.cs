using System.Globalization;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Exposure;

public class RealDataTests : TownFixture
{
    [Test]
    public void Every_Porto_building_matches_the_independent_result()
    {
        static string Porto(string file) => SharedData.PathOf($"data/porto/{file}");
        Scene.Expose("--lden", Porto("lden.tif"), "--ln", Porto("ln.tif"), "--buildings",
            Porto("edificios.gpkg"), "--subsections", Porto("BGRI2021_1312.gpkg"))
            .ShouldSucceed().Output.Should().Contain("of 231,800.0 residents, 215.6 have no level and 932.0 have no building");
        Scene.Summary["warnings"].Should().BeEmpty();

        var layer = Scene.Result(TownWorkspace.Buildings);
        var expected = File.ReadLines(Porto("expected_buildings.csv")).Select(line => line.Split(',')).ToList();
        var fields = expected[0].Select(name => layer.Require(name, "test")).ToList();
        var actual = layer.Features.ToLookup(feature => Attributes.AsText(feature.Values[fields[0]]));
        layer.Features.Should().HaveCount(31_873).And.HaveCount(expected.Count - 1);

        // The reference is printed to four decimals.
        bool Same(object? value, string text) => value is double number
            ? text != "" && Math.Abs(number - Parse(text)) <= 0.000051 : Attributes.AsText(value) == text;
        expected.Skip(1)
            .Where(row => !actual[row[0]].Any(feature => row.Select((text, i) => Same(feature.Values[fields[i]], text)).All(same => same)))
            .Select(row => row[0]).Should().BeEmpty();

        static IEnumerable<string> Rows(string path) =>
            File.ReadLines(path).Select(line => line.Replace(".0,", ",", StringComparison.Ordinal));
        Rows(Scene.PathOf("out/exposure.csv")).Should().Equal(Rows(Porto("expected_exposure.csv")));
        Scene.Column("exposure.gpkg|layername=subsections", "unplaced").Cast<double>().Sum().Should().Be(932);
        Workspace.Tool("ogrinfo", ["-q", Scene.PathOf("out/exposure.gpkg"), "-sql",
            "SELECT count(*) || rtreecheck('rtree_buildings_geom') FROM rtree_buildings_geom"])
            .Output.Should().Contain("31873ok");
    }

    [Test]
    public void The_opeNoise_point_grid_runs()
    {
        string points = SharedData.PathOf("data/openoise/grid_receiver.shp"), buildings = SharedData.PathOf("data/openoise/buildings.shp");
        Scene.Expose("--lden", points, "--buildings", buildings, "--subsections", null, "--floors-field", null)
            .ShouldRefuse("height_m, nig", "--level-field");
        Scene.Expose("--level-field", "nig", "--building-residents-field", "people", "--building-dwellings-field", "dwellings")
            .ShouldWarn("no-data");
        ShouldMatchSquaresAround(
            VectorReader.Read(points).Features.Select(point => (point.Geometry!.Coordinate, (double)point.Values[2]!)), 5);
        ((double)Scene.Summary["residents"]!).Should()
            .Be(VectorReader.Read(buildings).Features.Sum(building => (long?)building.Values[2] ?? 0));
        Scene.Result(TownWorkspace.Buildings).FieldList().Should().Contain("façade_typ").And.Contain("dwellings_in");
    }

    [Test]
    public void The_Lorient_point_grid_runs()
    {
        var points = SharedData.PathOf("data/lorient/peer_grid_10m.csv");
        Scene.Expose("--lden", points, "--buildings", SharedData.PathOf("data/lorient/scene.gpkg") + "|layername=buildings",
            "--subsections", null, "--floors-field", null)
            .ShouldWarn("no coordinate system", "Lambert-93");
        ShouldMatchSquaresAround(File.ReadLines(points).Skip(1).Select(line => line.Split(',').Select(Parse).ToList())
            .Select(row => (new Coordinate(row[0], row[1]), row[2])), 10);
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    // Another way to the same level: a wall meets one of a node's four cells when it meets the square of those four.
    private void ShouldMatchSquaresAround(IEnumerable<(Coordinate Point, double Level)> nodes, double spacing)
    {
        var (squares, grid) = (new STRtree<Tuple<Envelope, double>>(), new Envelope());
        var all = nodes.ToList();
        all.ForEach(node => grid.ExpandToInclude(node.Point));
        foreach (var (point, level) in all.Where(node => node.Level > -50))
        {
            var square = new Envelope(point.X - spacing, point.X + spacing, point.Y - spacing, point.Y + spacing).Intersection(grid);
            squares.Insert(square, Tuple.Create(square, level));
        }

        var expected = Scene.Result(TownWorkspace.Buildings).Features.Select(building => squares.Query(building.Geometry!.EnvelopeInternal)
            .Where(square => Planar.Factory.ToGeometry(square.Item1).Intersects(building.Geometry.Boundary))
            .Max(square => (double?)Math.Round((decimal)square.Item2 - 3, 2, MidpointRounding.AwayFromZero))).ToList();
        expected.Count(level => level is not null).Should().BeGreaterThan(expected.Count / 2);
        Scene.Column(TownWorkspace.Buildings, "lden").Cast<double?>().Should().Equal(expected);
    }
}
