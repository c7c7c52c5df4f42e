using NetTopologySuite.Coverage;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseGeo.Acoustics;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Mapping;

namespace NoiseGeo.Tests.Mapping;

public class IsophoneTests
{
    private const float None = float.NaN;
    private static readonly LevelClasses Table1 = LevelClasses.ForMaps(Indicator.Lden);

    [Test]
    public void Bands_interpolate_between_nodes_and_reach_the_edge_of_the_pixels()
    {
        // Nodes at x = 0, 10, 20: 55 dB at x = 5, 60 dB at x = 10 and 65 dB at x = 12.5, on a strip from −5 to 25 that is 20 m wide.
        var isophones = Isophones.Trace(Rows(3, 50, 60, 80, 50, 60, 80), new LevelClasses(55, 65));

        isophones.Bands.Select(band => band.Shape.Area).Should().Equal([10 * 20, 7.5 * 20, 12.5 * 20]);
        isophones.Lines.Select(line => (line.Level, line.Shape.Coordinate.X, line.Shape.Length)).Should()
            .Equal((55, 5, 20), (65, 12.5, 20));
        isophones.AreaAbove(55).Should().Be(400);
    }

    [Test]
    public void A_plateau_at_an_edge_is_in_the_class_below()
    {
        Isophones.Trace(Rows(2, 55, 55, 55, 55), Table1).Bands.Should().ContainSingle().Which.Index.Should().Be(0);
        Isophones.Trace(Rows(1, 52.3f), new LevelClasses(52.3)).Bands.Should().ContainSingle().Which.Index.Should().Be(0);
    }

    [Test]
    public void A_lone_node_at_an_edge_leaves_no_sliver()
    {
        var isophones = Isophones.Trace(Rows(3, 57, 57, 57, 57, 55, 57, 57, 57, 57), Table1);

        isophones.Bands.Should().ContainSingle().Which.Shape.NumPoints.Should().Be(5);
        isophones.Lines.Should().BeEmpty();
    }

    [Test]
    public void A_grid_with_no_level_has_no_bands() => Isophones.Trace(Rows(2, None, None), Table1).Bands.Should().BeEmpty();

    [TestCase(100, 5)]
    [TestCase(110, 10)]
    public void Rings_round_a_point_source_are_within_half_a_per_cent(double levelAtOneMetre, double spacing)
    {
        var nodes = (int)(1400 / spacing);
        var grid = Grid.FromFunction(
            new Lattice(-701.3, -698.9, spacing, spacing, nodes, nodes), (x, y) => levelAtOneMetre - 10 * Math.Log10(x * x + y * y));

        var bands = Isophones.Trace(grid, Table1).Bands;

        double Disc(double? level) => level is null ? 0 : Math.PI * Math.Pow(10, (levelAtOneMetre - level.Value) / 10);
        foreach (var band in bands.Skip(1))
        {
            (band.Shape.Area / (Disc(Table1.Low(band.Index)) - Disc(Table1.High(band.Index)))).Should().BeApproximately(1, 0.005);
        }

        bands.Should().HaveCount(5);
    }

    [Test]
    public void Random_grids_with_ties_and_gaps_give_a_valid_coverage_of_their_pixels()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var grid = RandomGrid(seed);

            var isophones = Isophones.Trace(grid, Table1);

            ShouldBeACoverage(isophones, grid.Values.Count(float.IsFinite) * 70.0, seed);
            foreach (var (node, place) in NodeWindow.Around(grid.Lattice, grid.Lattice.Extent).Nodes())
            {
                var level = grid.Values[node];
                var found = isophones.Bands.Where(band => band.Shape.Intersects(Planar.Factory.CreatePoint(place)))
                    .Select(band => band.Index);
                if (!Table1.Edges.Contains(level))
                {
                    found.Should().Equal(float.IsNaN(level) ? [] : [Table1.IndexOf(level)], $"seed {seed}");
                }
            }
        }
    }

    [Test]
    public void Clipping_keeps_the_coverage_and_equals_a_plain_overlay()
    {
        var area = new WKTReader(Planar.Services).Read(
            "POLYGON ((-46897 163303, -46820 163290, -46791 163377, -46880 163360, -46897 163303), "
            + "(-46860 163320, -46840 163321, -46850 163340, -46860 163320))");
        for (var seed = 0; seed < 40; seed++)
        {
            var whole = Isophones.Trace(RandomGrid(seed), Table1);

            var clipped = whole.ClipTo(area);

            ShouldBeACoverage(clipped, whole.Bands.Sum(band => band.Shape.Intersection(area).Area), seed);
            clipped.Lines.Sum(line => line.Shape.Length).Should()
                .BeApproximately(whole.Lines.Sum(line => line.Shape.Intersection(area).Length), 1e-6);
        }
    }

    [Test]
    public void Nodes_under_a_building_take_the_quietest_neighbour_from_the_walls_inwards()
    {
        var grid = Rows(7, 70, None, None, 99, None, None, 50);

        var filled = FootprintFill.Apply(grid, [Planar.Factory.ToGeometry(new Envelope(0, 55, -5, 5))]);

        filled.Values.Should().Equal(70, 70, 70, 50, 50, 50, 50);
    }

    [Test]
    public void A_gap_that_is_not_under_a_building_stays()
    {
        var filled = FootprintFill.Apply(Rows(4, 70, None, None, 50), [Planar.Factory.ToGeometry(new Envelope(5, 15, -5, 5)), null]);

        filled.Values.Should().Equal(70, 70, None, 50);
    }

    [Test]
    public void The_manuals_example_runs()
    {
        Grid road = Rows(2, 53, 53), rail = Rows(2, 53, None);

        var total = GridAlgebra.Sum(road, rail);
        var isophones = Isophones.Trace(total, LevelClasses.ForMaps(Indicator.Lden));
        var squareMetres = isophones.AreaAbove(55);

        // From 56.01 dB at x = 0 to 53 dB at x = 10, so 55 dB is at x = 3.356, and the map begins at x = −5.
        squareMetres.Should().BeApproximately(83.56, 0.01);
    }

    private static void ShouldBeACoverage(Isophones isophones, double area, int seed)
    {
        var shapes = isophones.Bands.Select(band => (Geometry)band.Shape).ToArray();
        shapes.Where(shape => !shape.IsValid).Should().BeEmpty($"seed {seed}");
        shapes.Sum(shape => shape.Area).Should().BeApproximately(area, 1e-5, $"seed {seed}");
        CoverageValidator.IsValid(shapes).Should().BeTrue($"seed {seed}");
    }

    private static Grid RandomGrid(int seed)
    {
        var random = new Random(seed);
        var (gaps, step) = (seed % 4 * 0.13, new[] { 5, 2.5, 0.1 }[seed % 3]);
        return Grid.FromFunction(
            new Lattice(-46900, 163300, 10, 7, random.Next(1, 14), random.Next(1, 14)),
            (_, _) => random.NextDouble() < gaps ? None : Math.Round((52 + random.NextDouble() * (seed % 5 * 6 + 6)) / step) * step);
    }

    private static Grid Rows(int columns, params float[] values) =>
        new(new Lattice(0, 0, 10, 10, columns, values.Length / columns), values);
}
