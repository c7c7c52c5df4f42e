using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Gdal;

public class SpatialIndexTests : TownFixture
{
    [Test]
    public void An_index_packed_in_several_runs_is_sound([Values(100, 101, 3000)] int count)
    {
        var path = Scene.PathOf("runs.gpkg");
        var features = Enumerable.Range(0, count).Select(i => i * 37 % count).Select(x => new Feature(Workspace.Box(x, 0, x + 0.5, 1), []));
        using (var dataset = new DatasetWriter("GPKG", path))
        {
            var layer = new OutputLayer("runs", GeometryKind.Polygon, Workspace.Portugal, [], features);
            dataset.Add(layer, ["SPATIAL_INDEX=NO"], default, new PackedIndex(dataset, "runs", "geom", runLength: 100));
            dataset.Finish();
        }

        const string Check = "SELECT count(*) || rtreecheck('rtree_runs_geom') || "
            + "(SELECT count(*) FROM rtree_runs_geom WHERE minx >= 10 AND maxx < 30) FROM rtree_runs_geom";
        Workspace.Tool("ogrinfo", ["-q", path, "-sql", Check]).ShouldSucceed().Output.Should().Contain($"= {count}ok20");
    }

    // One node holds 51 entries, so these are trees of one, two and three levels.
    [Test]
    public void The_index_is_sound_finds_what_a_scan_finds_and_follows_edits([Values(0, 1, 51, 52, 3000)] int count)
    {
        var random = new Random(count);
        Geometry Somewhere(double size)
        {
            double x = 500_000 + 1000 * random.NextDouble(), y = -4e6 - 1000 * random.NextDouble();
            return Workspace.Box(x, y, x + size, y + size);
        }

        var shapes = Enumerable.Range(0, count).Select(_ => Somewhere(20)).ToList();
        var path = Scene.Layer("it's.gpkg", [], [[null], .. shapes.Select(shape => new object?[] { shape })]);
        string Sql(string statement) => Workspace.Tool("ogrinfo", ["-q", path, "-sql", statement]).ShouldSucceed().Output;
        const string Check =
            "SELECT count(*) || rtreecheck('rtree_it''s_geom') || HasSpatialIndex('it''s', 'geom') FROM \"rtree_it's_geom\"";
        Sql(Check).Should().Contain($"= {count}ok1");
        for (var trial = 0; trial < 10; trial++)
        {
            var window = Somewhere(300).EnvelopeInternal;
            using var cursor = new VectorCursor(new DataSource(path));
            cursor.Features(window, default).Count(feature => feature.Geometry is not null)
                .Should().Be(shapes.Count(shape => window.Intersects(shape.EnvelopeInternal)));
        }

        Sql("INSERT INTO \"it's\" (geom) SELECT geom FROM \"it's\"");
        Sql("DELETE FROM \"it's\" WHERE fid = 2");
        Sql(Check).Should().Contain($"= {Math.Max(0, 2 * count - 1)}ok1");
    }
}
