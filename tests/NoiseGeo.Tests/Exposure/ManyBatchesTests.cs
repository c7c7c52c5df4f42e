using NoiseGeo.Grids;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Exposure;

/// <summary>A town of many batches: 60 streets of 50 houses, each street a subsection with 2 residents a house.</summary>
public class ManyBatchesTests : TownFixture
{
    private const int Streets = 60;
    private const int Houses = 50;

    [Test]
    public void Neither_order_nor_threads_nor_the_width_of_the_table_changes_the_result([Values(0, 1, 2)] int variant)
    {
        // The level rises by 0.5 dB a street. A house is in the cell north of its street's nodes, so street s has 47.5 + s / 2 dB.
        var levels = Grid.FromFunction(new Lattice(0, 0, 10, 10, Houses + 1, Streets + 1), (_, y) => 50 + y / 20);
        var remark = new string('x', variant * 150);
        var houses = Enumerable.Range(0, Streets * Houses).Select(i => House(i % Houses * 10, i / Houses * 10, remark)).ToArray();
        if (variant > 0)
        {
            new Random(variant).Shuffle(houses);
        }

        var streets = Enumerable.Range(0, Streets)
            .Select(s => new object?[] { Workspace.Box(0, s * 10, 500, s * 10 + 10), $"{s}", 100, 50 });
        var outcome = Scene.Expose(
            "--lden", Scene.Raster("streets.tif", levels),
            "--buildings", Scene.Layer("b.gpkg", ["pisos", "street", "remark"], [.. houses, House(0, 0, remark)]),
            "--subsections", Scene.Layer("s.gpkg", TownWorkspace.Bgri2021, [.. streets]),
            "--threads", $"{variant}");

        outcome.ShouldWarn("1 footprints are exact duplicates", "3001");
        outcome.ShouldWarn("60 features were invalid");
        string[] classes = ["<=55", "55-60", "60-65", "65-70", "70-75", ">75"];
        classes.Select(Scene.Residents).Should().Equal(1600, 1000, 1000, 1000, 1000, 400);
        Scene.Column(TownWorkspace.Buildings, "lden").Should()
            .Equal(Scene.Column(TownWorkspace.Buildings, "street").Select(street => (object)(47.5 + (long)street! / 2.0)));
        Scene.Result(TownWorkspace.Buildings).Features.Should().OnlyContain(feature => feature.Geometry!.IsValid);
    }

    // The last house of each street is a bow-tie.
    private static object?[] House(int x, int y, string remark)
    {
        var bowTie = $"POLYGON (({x + 2} {y + 2}, {x + 8} {y + 8}, {x + 8} {y + 2}, {x + 2} {y + 8}, {x + 2} {y + 2}))";
        return [x == 490 ? bowTie : Workspace.Box(x + 2, y + 2, x + 8, y + 8), 2, y / 10, remark];
    }
}
