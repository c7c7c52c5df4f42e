using CsCheck;
using NetTopologySuite.Geometries;
using NoiseGeo.Exposure;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Exposure;

public class FacadeRuleTests
{
    private const float None = float.NaN;
    private static readonly FacadeRule Rule = new();

    // As on a map: the first row is the northmost. Nodes are 10 m apart from (0, 0).
    private static Grid Map(params float[][] rows) =>
        new(new Lattice(0, 0, 10, 10, rows[0].Length, rows.Length), [.. Enumerable.Reverse(rows).SelectMany(row => row)]);

    [TestCase("POLYGON((2 2, 8 2, 8 8, 2 8, 2 2))", 52, Description = "inside one cell")]
    [TestCase("POLYGON((2 2, 10 2, 10 8, 2 8, 2 2))", 57, Description = "a wall on a grid line touches the next cell")]
    [TestCase("POLYGON((2 2, 8 2, 10 10, 2 8, 2 2))", 77, Description = "a corner on a node touches four cells")]
    [TestCase("POLYGON((2 2, 9.999 2, 9.999 8, 2 8, 2 2))", 52, Description = "a millimetre short does not")]
    [TestCase("POLYGON((-8 2, 0 2, 0 8, -8 8, -8 2))", 52, Description = "outside, touching the edge")]
    [TestCase("POLYGON((-8 2, -1 2, -1 8, -8 8, -8 2))", null, Description = "off the grid")]
    [TestCase("MULTIPOLYGON(((2 2, 8 2, 8 8, 2 2)), ((2 12, 8 12, 8 18, 2 12)))", 67, Description = "every part")]
    public void A_building_takes_the_loudest_node_of_the_cells_on_its_walls(string footprint, double? level) =>
        Rule.LevelOf(Map([70, 50, 80], [50, 55, 50], [50, None, 60]), Workspace.Wkt(footprint)).Level.Should().Be(level);

    [TestCase("POLYGON((1 1, 39 1, 39 39, 1 39, 1 1))", 47)]
    [TestCase("POLYGON((1 1, 39 1, 39 39, 1 39, 1 1), (12 12, 18 12, 18 18, 12 12))", 87)]
    public void Cells_under_the_roof_count_only_where_a_courtyard_meets_them(string footprint, double level)
    {
        var grid = Grid.FromFunction(new Lattice(0, 0, 10, 10, 5, 5), (x, y) => (x, y) == (20, 20) ? 90 : 50);
        Rule.LevelOf(grid, Workspace.Wkt(footprint)).Level.Should().Be(level);
    }

    [TestCase(58.004f, 55.00)]
    [TestCase(58.005f, 55.01)]
    public void The_level_is_rounded_after_the_correction(float node, double level) =>
        Rule.LevelOf(Map([node, 0], [0, 0]), Workspace.Box(2, 2, 8, 8)).Level.Should().Be(level);

    [TestCase(12, null)]
    [TestCase(13, 57)]
    [TestCase(23, 67)]
    public void The_fallback_takes_the_loudest_node_within_the_distance(double distance, double? level) =>
        new FacadeRule(3, distance).LevelOf(Map([None, None, 60, 70], [None, None, 60, 70]), Workspace.Box(2, 0, 7, 8))
            .Should().Be(new FacadeLevel(level, level is not null));

    [Test]
    public void Pieces_cover_the_walls_and_mark_the_loudest()
    {
        var pieces = FacadePieces.Of(Map([50, 55, 70], [50, 55, 60]), Workspace.Box(4, 2, 13, 8), Rule);
        pieces.Select(piece => (piece.Wall.Length, piece.Level, piece.IsMostExposed))
            .Should().BeEquivalentTo([(18.0, 52.0, false), (12.0, 67.0, true)]);
    }

    // Corners on a 2.5 m raster often fall on grid lines and nodes.
    [Test]
    public void The_cell_walk_equals_a_plain_intersection()
    {
        var corner =
            Gen.OneOf(Gen.Int[-6, 34].Select(step => step * 2.5), Gen.Int[-15_000, 85_000].Select(millimetres => millimetres / 1000.0));
        var scenes = Gen.Select(Gen.Select(corner, corner).Array[3, 6], Gen.Int[30, 90].Array[8 * 15]);
        for (var seed = 0UL; seed < 1500; seed++)
        {
            var (corners, levels) = scenes.Generate(new PCG(1, seed), null, out _);
            var grid = new Grid(new Lattice(0, 0, 10, 5, 8, 15), [.. levels.Select(level => level < 40 ? None : level)]);
            var footprint = Planar.Factory.CreatePolygon(
                [.. corners.Append(corners[0]).Select(point => new Coordinate(point.Item1, point.Item2))]);
            var expected = (
                from column in Enumerable.Range(0, 7)
                from row in Enumerable.Range(0, 14)
                where Workspace.Box(column * 10, row * 5, column * 10 + 10, row * 5 + 5).Intersects(footprint.Shell)
                from node in new[] { grid[column, row], grid[column + 1, row], grid[column, row + 1], grid[column + 1, row + 1] }
                where !float.IsNaN(node)
                select (double?)node - 3).Max();
            Rule.LevelOf(grid, footprint).Level.Should().Be(expected, "the walls are {0}", footprint);

            var pieces = FacadePieces.Of(grid, footprint, Rule);
            pieces.Sum(piece => piece.Wall.Length).Should().BeApproximately(footprint.Length, 1e-9);
            pieces.Where(piece => piece.IsMostExposed).Max(piece => piece.Level).Should().Be(expected, "the walls are {0}", footprint);
        }
    }
}
