using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Gdal;

public class SpatialIndexTests : TownFixture
{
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
        const string Check = "SELECT count(*) || rtreecheck('rtree_it''s_geom') || HasSpatialIndex('it''s', 'geom') FROM \"rtree_it's_geom\"";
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
