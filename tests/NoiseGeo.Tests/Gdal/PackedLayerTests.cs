using NetTopologySuite.IO;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Gdal;

public class PackedLayerTests : TownFixture
{
    private static readonly Field[] Fields = [.. Enum.GetValues<FieldType>().Select(type => new Field($"{type}", type))];

    private static readonly string?[] Shapes =
    [
        null,
        "POLYGON ((0 0, 9 0, 9 9, 0 0), (5 1, 8 1, 8 4, 5 1))",
        "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)), ((5 5, 6 5, 6 6.000000001, 5 5)))",
        "MULTIPOLYGON (EMPTY, ((5 5, 6 5, 6 6, 5 5)))",
        "POLYGON Z ((0 0 7, 9 0 7, 9 9 8, 0 0 7))",
        "MULTILINESTRING ((0 0, 1 0, 1 1, 0 0))",
        "GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (0 0, 1 1))",
    ];

    [Test]
    public void Features_come_back_as_they_were_from_memory_and_from_the_file([Values(0, 100_000, 1 << 30)] int memoryLimit)
    {
        var features = Enumerable.Range(0, 3000).Select(Sample).ToList();
        var folder = Directory.CreateDirectory(Scene.PathOf("scratch")).FullName;
        using (var spool = new Spool(folder, memoryLimit))
        {
            var layer = new PackedLayer("test", Fields, features, spool);
            layer.Batches.Should().HaveCountGreaterThan(5);
            Directory.GetFiles(folder).Should().HaveCount(memoryLimit < 1 << 30 ? 1 : 0);
            layer.Features().Select(Describe).Should().Equal(features.Select(Describe));

            var batch = layer.Batches[^1];
            batch.Replace(Enumerable.Repeat(TownWorkspace.Low, batch.Count));
            layer.Features().Last().Should().Match<Feature>(last => last.Id == -2999 && last.Geometry!.Area == 16);
        }

        Directory.GetFiles(folder).Should().BeEmpty();
    }

    private static Feature Sample(int i)
    {
        var shape = Shapes[i % Shapes.Length];
        object?[] values = [i % 2 == 0 ? $"Habitação {i}" : "", long.MinValue + i, i / 7.0, i % 3 == 0, null, null, new byte[i % 5]];
        return new Feature(shape is null ? null : Workspace.Wkt(shape), values) { Id = -i };
    }

    private static string Describe(Feature feature)
    {
        var values = feature.Values.Select(value => $"{value?.GetType().Name} {(value is byte[] bytes ? bytes.Length : value)}");
        return $"{feature.Id}; {string.Join(", ", values)}; {(feature.Geometry is null ? null : new WKTWriter(3).Write(feature.Geometry))}";
    }
}
