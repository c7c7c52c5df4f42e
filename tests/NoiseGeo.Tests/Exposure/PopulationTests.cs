using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Exposure;

public class PopulationTests
{
    private static readonly Subsection[] Halves =
        [new("10", Workspace.Box(10, 0, 20, 10), 60, 6), new("9", Workspace.Box(0, 0, 10, 10), 100, 10)];

    [Test]
    public void Residents_follow_volume_among_residential_buildings()
    {
        Building[] buildings =
            [new(Workspace.Box(1, 1, 3, 3), 3), new(Workspace.Box(4, 4, 8, 6), 6), new(Workspace.Box(12, 1, 18, 9), null, false)];
        var population = Population.ShareByVolume(buildings, Halves);
        population.Residents.Should().Equal(20, 80, 0);
        population.Dwellings.Should().Equal(2, 8, 0);
        population.Unplaced.Should().Equal(0);
        population.SubsectionOf(2)!.Code.Should().Be("10");
    }

    [TestCase(7, 11, "9")]
    [TestCase(9, 13, "10")]
    [TestCase(8, 12, "9", Description = "a tie goes to the lowest code, as a number")]
    [TestCase(20, 22, null, Description = "touching is not lying in")]
    public void A_building_belongs_where_most_of_it_is(double west, double east, string? code) =>
        (Population.ShareByVolume([new(Workspace.Box(west, 1, east, 2), 3)], Halves).SubsectionOf(0)?.Code).Should().Be(code);

    // The first has 3 m² in the west half, beside the second's 1 m², and is alone in the east half.
    [Test]
    public void Splitting_shares_the_volume_by_area() => Population
        .ShareByVolume([new(Workspace.Box(7, 1, 11, 2), 3), new(Workspace.Box(1, 1, 2, 2), 3)], Halves, Straddling.Split)
        .Residents.Should().Equal([75 + 60, 25], (a, b) => Math.Abs(a - b) < 1e-9);

    [TestCase(5149, 51)]
    [TestCase(5150, 52)]
    [TestCase(5149.999999999999, 52)]
    [TestCase(250, 3)]
    [TestCase(49, 0)]
    public void Hundreds_round_half_up(double residents, long hundreds) => ExposureTable.Hundreds(residents).Should().Be(hundreds);

    [Test]
    public void The_quick_overlap_equals_an_overlay()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 500; trial++)
        {
            Geometry a = Blob(random, 20), b = Blob(random, 20);
            new OverlapShape(a).AreaInCommon(new OverlapShape(b)).Should()
                .BeApproximately(a.Intersection(b).Area, 1e-9, "{0} and {1}", a, b);
        }
    }

    [Test]
    public void The_overlap_of_shapes_with_many_sides_equals_an_overlay()
    {
        var ring = Workspace.Wkt("POINT (0 0)").Buffer(100, 200).Difference(Workspace.Wkt("POINT (10 0)").Buffer(40, 50));
        var disc = Workspace.Wkt("POINT (70 30)").Buffer(60, 100);
        new OverlapShape(ring).AreaInCommon(new OverlapShape(disc)).Should().BeApproximately(ring.Intersection(disc).Area, 1e-7);
    }

    [Test]
    public void A_shape_is_kept_exactly_when_it_is_valid()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 5000; trial++)
        {
            var shape = Scribble(random, 6);
            ReferenceEquals(Footprints.Repair(shape), shape).Should().Be(shape.IsValid, "{0}", shape);
        }
    }

    [Test]
    public void Residents_are_conserved_whatever_the_order_threads_and_place([Range(1, 12)] int seed, [Values] Straddling straddling)
    {
        var random = new Random(seed);
        var buildings = Enumerable.Range(0, 150).Select(_ => new Building(
            Moved(Blob(random, 12), random.Next(-10, 110), random.Next(-10, 110)), random.Next(3, 30), random.Next(5) > 0)).ToArray();
        var subsections = Enumerable.Range(0, 100).Select(i => new Subsection(
            $"{i}", Workspace.Box(i % 10 * 10, i / 10 * 10, i % 10 * 10 + 10, i / 10 * 10 + 10), random.Next(500), random.Next(200)))
                .ToArray();
        var values = Enumerable.Range(0, 100).Select(_ => random.Next(4) == 0 ? float.NaN : 45 + random.Next(400) / 10f).ToArray();
        IReadOnlyList<ExposureRow> Count(Building[] houses, Subsection[] areas, int threads, double east, double north)
        {
            houses = [.. houses.Select(house => house with { Footprint = Moved(house.Footprint!, east, north) })];
            areas = [.. areas.Select(area => area with { Area = Moved(area.Area!, east, north) })];
            var grid = new Grid(new Lattice(east, north, 10, 10, 10, 10), values);
            return ExposureTable.Count(Indicator.Lden, [.. houses.Select(house => new FacadeRule().LevelOf(grid, house.Footprint))],
                Population.ShareByVolume(houses, areas, straddling, threads));
        }

        var rows = Count(buildings, subsections, 1, 0, 0);
        rows.Sum(row => row.Residents).Should().BeApproximately(subsections.Sum(area => area.Residents), 1e-8);
        rows.Sum(row => row.Dwellings).Should().BeApproximately(subsections.Sum(area => area.Dwellings), 1e-8);
        rows.Sum(row => row.Buildings).Should().Be(150);

        random.Shuffle(buildings);
        random.Shuffle(subsections);
        Count(buildings, subsections, 7, 0, 0).Should().Equal(rows);
        Count(buildings, subsections, 2, 523_456.789, 4_987_654.321).Should().Equal(
            rows, (a, b) => a.Buildings == b.Buildings && Math.Abs(a.Residents - b.Residents) < 1e-4);
    }

    private static Geometry Moved(Geometry shape, double east, double north) =>
        AffineTransformation.TranslationInstance(east, north).Transform(shape);

    private static Polygon Scribble(Random random, int size)
    {
        var corners = Enumerable.Range(0, random.Next(3, 8)).Select(_ => new Coordinate(random.Next(size), random.Next(size))).ToList();
        return Planar.Factory.CreatePolygon([.. corners, corners[0].Copy()]);
    }

    // Repaired scribbles are concave, and often have several parts or a hole.
    private static Geometry Blob(Random random, int size) => Footprints.Repair(Scribble(random, size)) ?? Blob(random, size);
}
