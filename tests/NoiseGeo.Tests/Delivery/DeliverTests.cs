using NoiseGeo.Grids;
using NoiseGeo.Jobs.Delivery;
using NoiseGeo.Mapping;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Delivery;

public class DeliverTests : DeliveryFixture
{
    [Test]
    public void A_project_with_several_sources_gives_the_whole_folder()
    {
        _ = (Shifted("rail_lden.tif", 0), Shifted("rail_ln.tif", -9), Scene.Text("medições.csv", "x,y,lden,days\n20,10,63,2\n"));
        var project = Scene.Text("project.json", """
            {
              "version": 1, "name": "São João", "year": 2020, "kind": "agglomeration", "height": 4, "reflections": 1,
              "buildings": "houses.gpkg", "floors_field": "pisos", "subsections": ".\\bgri.gpkg", "measurements": "medições.csv",
              "sources": [
                { "source": "road", "lden": "lden.tif", "ln": "ln.tif", "method": "CNOSSOS-EU" },
                { "source": "rail", "major": true, "lden": "rail_lden.tif", "ln": "rail_ln.tif", "method": "Schall 03", "reflections": 3 }
              ]
            }
            """);

        Scene.Job("deliver", "--project", project, "--year", "2021").ShouldSucceed();

        Directory.GetFileSystemEntries(Scene.Out).Select(Path.GetFileName).Should().BeEquivalentTo(
            "cartograms", "checklist.csv", "checklist.pdf", "combined", "conflicts", "end", "exposure", "isophones", "layout",
            "summary.json",
            "tables", "validation");
        Scene.ResultGrid("combined/lden.tif")[0, 0].Should().BeApproximately(53.01f, 0.001f);
        Rows("exposure/exposure.gpkg|layername=buildings", "lden").Should().Equal("62.01", "71.01");
        Rows("exposure/road/exposure.gpkg|layername=buildings", "lden").Should().Equal("59", "68");
        Lines("tables/table2.csv")[1].Should().Be("55 < Lden ≤ 60,25,,25,25,,,");
        PdfText("cartograms/lden.pdf").Should().ContainAll("Todas as fontes", "CNOSSOS-EU", "Schall 03", "2021");
        Directory.GetFiles(OutPath("end"), "*.gpkg").Should().HaveCount(2);
        Statuses().Where(item => item.Value != "met").Select(item => item.Key).Should()
            .Equal("place_names", "written_parts", "digital_layout");
    }

    [TestCase(10, "", "met", "not stated", "not stated")]
    [TestCase(20, "--reflections 1 --height 4", "not stated", "not stated", "met")]
    [TestCase(25, "--reflections 0 --height 1.5", "not met", "not met", "not met")]
    [TestCase(20, "--kind major --reflections 1", "met", "met", "not stated")]
    [TestCase(20, "--kind urban --reflections 1", "not met", "not met", "not stated")]
    public void The_checklist_judges_only_what_is_known(double spacing, string facts, string grid, string reflections, string height)
    {
        var lden = Scene.Raster("grid.tif", new Grid(new Lattice(0, 0, spacing, spacing, 6, 4), TownWorkspace.Levels.Values));

        Scene.Job(["deliver", "--lden", lden, .. Titled, .. facts.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).ShouldSucceed();

        new[] { "grid_spacing", "reflections", "height", "indicators", "validation" }.Select(item => Statuses()[item])
            .Should().Equal(grid, reflections, height, "not met", "not stated");
    }

    [Test]
    public void The_checklist_says_how_many_residents_have_no_level()
    {
        // The grid covers only the made-up town's south-west block, which has 540 residents. The two northern ones have 360 and 320.
        var town = Path.Combine(SharedData.Repository, "testdata", "town");
        var lden = Scene.Raster("grid.tif", new Grid(new Lattice(-25400, 59800, 395, 195, 2, 2), [60, 60, 60, 60]));

        Scene.Job([
            "deliver", "--lden", lden, .. Titled, "--buildings", Path.Combine(town, "buildings.shp"), "--floors-field", "pisos",
            "--subsections", Path.Combine(town, "subsections.gpkg")]).ShouldSucceed();

        var item = Scene.Summary["checklist"]!.Single(row => (string?)row["item"] == "exposure_tables");
        ((string?)item["evidence"]).Should().Be("Tables 2 to 5; 680 of 1230 residents have no level");
    }

    [Test]
    public void What_the_map_job_recorded_beside_a_grid_is_used()
    {
        Scene.Text("summary.json", """
            { "command": "map", "method": "ISO 9613-2", "settings": { "height": 1.5, "reflections": 2 }, "files": ["lden.tif"] }
            """);

        Scene.Job(["deliver", "--lden", Lden, .. Titled, "--height", "4"]).ShouldWarn("differs from the summary.json");

        (Statuses()["height"], Statuses()["reflections"], Statuses()["methods"]).Should().Be(("not met", "met", "met"));
    }

    [Test]
    public void A_late_failure_leaves_no_delivery_and_an_earlier_one_whole()
    {
        string[] good = ["deliver", "--lden", Lden, .. Titled];
        string[] bad = [.. good, "--layout", Scene.Text("p.json", """{ "dxf_layers": { "between": "same" } }""")];

        Scene.Job(bad).ShouldRefuse("several DXF layers");
        Directory.Exists(Scene.Out).Should().BeFalse();

        Scene.Job(good).ShouldSucceed();
        var before = Snapshot();
        Scene.Job(bad).ShouldRefuse("several DXF layers");
        Snapshot().Should().Equal(before);
    }

    [TestCase("""{ "nmae": "x" }""", "unknown key \"nmae\"")]
    [TestCase("""{ "year": 21 }""", "from 1900")]
    [TestCase("""{ "kind": "big" }""", "municipal")]
    [TestCase("""{ "sheets": 1 }""", "true or false")]
    [TestCase("""{ "sources": [{ "source": "road", "lden": "gone.tif" }] }""", "gone.tif does not exist")]
    [TestCase("""{ "sources": [{ "source": "boat", "lden": "lden.tif" }] }""", "road, rail")]
    [TestCase("""{ "sources": [{ "source": "industry", "major": true, "lden": "lden.tif" }] }""", "only road, rail and air")]
    public void A_wrong_project_is_refused_with_its_line(string project, string message) =>
        Scene.Job("deliver", "--project", Scene.Text("project.json", project)).ShouldRefuse("project.json, line 1", message);

    [Test]
    public void The_manuals_example_runs()
    {
        var (lden, ln, buildings, census, folder) = (Lden, Ln, Houses, People[^1], Scene.Out);

        var result = DeliverJob.Run(new DeliverOptions
        {
            Lden = lden,
            Ln = ln,
            Buildings = buildings,
            Subsections = census,
            Heights = new() { FloorsField = "pisos" },
            Sources = new() { Source = SourceKind.Road },
            Facts = new() { Name = "Porto", Year = 2021, Kind = MapKind.Agglomeration, Height = 4 },
            Out = folder,
        });
        var open = result.Checklist.Where(item => item.Status != ChecklistStatus.Met);

        open.Select(item => item.Id).Should().Contain("validation").And.NotContain("height");
        result.Totals[0].Exposed.Should().Be(10_000);
    }

    [Test]
    public void Portos_tables_match_the_reference_and_its_PDFs_stay_under_5_MB()
    {
        string Porto(string name) => SharedData.PathOf("data/porto/" + name);

        Scene.Job(
            "deliver", "--lden", Porto("lden.tif"), "--buildings", Porto("edificios.gpkg"), "--floors-field", "pisos",
            "--subsections", Porto("BGRI2021_1312.gpkg"), "--name", "Porto", "--year", "2021", "--kind", "agglomeration", "--sheets")
                .ShouldSucceed();

        Lines("tables/table2.csv")[1..].Select(line => line.Split(',')[1])
            .Should().Equal(File.ReadAllLines(Porto("expected_exposure.csv"))[2..7].Select(line => line.Split(',')[^1]));
        Lines("tables/parishes_lden.csv").Should().HaveCount(1 + 7 + 1).And.ContainMatch("Total,231800,*");
        Directory.GetFiles(OutPath("cartograms"), "*.pdf").Should()
            .HaveCountGreaterThan(1).And.OnlyContain(pdf => new FileInfo(pdf).Length <= 5_000_000);
    }

    private Dictionary<string, string> Statuses() =>
        Scene.Summary["checklist"]!.ToDictionary(item => (string)item["item"]!, item => (string)item["status"]!);

    private List<(string, DateTime)> Snapshot() =>
        [.. Directory.GetFiles(Scene.Out, "*", SearchOption.AllDirectories).Order().Select(file => (file, File.GetLastWriteTimeUtc(file)))];
}
