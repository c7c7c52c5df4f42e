using NetTopologySuite.IO;
using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Docs;

/// <summary>The snippets of docs/library.md, run.</summary>
public class LibraryExampleTests : TownFixture
{
    [Test]
    public void The_whole_job()
    {
        string town = Path.Combine(SharedData.Repository, "testdata", "town"), folder = Scene.Out;

        var result = ExposureJob.Run(new ExposureOptions
        {
            Lden = Path.Combine(town, "lden.tif"),
            Buildings = Path.Combine(town, "buildings.shp"),
            Heights = new() { FloorsField = "pisos" },
            Residential = "uso=Habitação",
            Subsections = Path.Combine(town, "subsections.gpkg"),
            Out = folder,
        });
        var people = result.Rows.Single(row => row.Class == "70-75").Residents;

        people.Should().BeApproximately(560, 1e-6);
    }

    [Test]
    public void Each_step_in_memory()
    {
        var wkt = new WKTReader();
        var lden = Grid.FromFunction(new Lattice(x0: 0, y0: 0, dx: 10, dy: 10, columns: 5, rows: 3), (x, y) => 75 - x / 2);
        Building[] buildings =
        [
            new(wkt.Read("POLYGON((2 2, 8 2, 8 8, 2 8, 2 2))"), Height: 9),
            new(wkt.Read("POLYGON((32 2, 38 2, 38 8, 32 8, 32 2))"), Height: 3),
        ];
        Subsection[] census = [new("1", wkt.Read("POLYGON((0 0, 40 0, 40 20, 0 20, 0 0))"), Residents: 100)];

        var rule = new FacadeRule(Correction: 3);
        var levels = buildings.Select(building => rule.LevelOf(lden, building.Footprint)).ToList(); // 72 and 57 dB
        var population = Population.ShareByVolume(buildings, census); // 75 and 25 residents
        var table = ExposureTable.Count(Indicator.Lden, levels, population);

        levels.Select(level => level.Level).Should().Equal(72, 57);
        table.Select(row => row.Residents).Should().Equal(0, 25, 0, 0, 75, 0, 0, 0);
    }
}
