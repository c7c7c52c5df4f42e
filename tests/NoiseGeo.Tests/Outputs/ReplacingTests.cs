using System.Diagnostics;
using System.Runtime.Versioning;
using Newtonsoft.Json.Linq;
using NoiseGeo.Cli;
using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Outputs;

/// <summary>A run finds out before it computes whether it can replace what is in its folder.</summary>
public class ReplacingTests : TownFixture
{
    private const string Traffic = "--roads roads.gpkg";
    private const string Grids = "--lden lden.tif --ln ln.tif";
    private const string People = "--buildings buildings.shp --floors-field pisos --subsections subsections.gpkg";
    private const string Facts = "--name Vila --year 2026";
    private const string Sources = "--road-lden lden.tif --major-road-lden lden.tif --rail-ln ln.tif";

    private static readonly string TestData = Path.Combine(SharedData.Repository, "testdata");

    [TestCase("building --project building.json")]
    [TestCase($"cartograms {Sources} {Facts} --sheets")]
    [TestCase("combine --before ln.tif --after lden.tif")]
    [TestCase($"conflicts {Grids}")]
    [TestCase($"deliver {Sources} {People} {Facts} --format shp --facades --measurements measured.csv --crs EPSG:3763")]
    [TestCase($"deliver --ln ln.tif {Facts} --kind major")]
    [TestCase($"emission {Traffic}")]
    [TestCase($"end {Grids} {Facts}")]
    [TestCase($"exposure {Grids} {People}")]
    [TestCase($"isophones {Grids}")]
    [TestCase($"layout {Grids} {Facts} --layout profile.json")]
    [TestCase($"map {Traffic} --area subsections.gpkg --spacing 50 --receivers measured.csv --explain 1 --crs EPSG:3763")]
    [TestCase("measure --log log.csv --zone mixed")]
    [TestCase($"tables {Grids} {People}")]
    [TestCase("traffic --counts counts.csv")]
    [TestCase($"validate {Grids} --measurements measured.csv --crs EPSG:3763")]
    public void Every_result_is_checked_before_computing_even_with_no_summary(string command)
    {
        var arguments = Array.ConvertAll(command.Split(' '), FromTestData);
        Scene.Job(arguments).ShouldSucceed();
        string[] files = [.. Scene.Summary["files"]!.Select(file => Path.Combine(Scene.Out, (string)file!)), InOut("summary.json")];
        Directory.Delete(Scene.Out, true);
        Array.ForEach(files, file => Directory.CreateDirectory(file));

        var outcome = Scene.Job(arguments);

        outcome.ShouldRefuse([.. files.Select(file => $"{file} is a folder")]);
        ShouldNotHaveComputed(outcome);
    }

    [Test]
    [UnsupportedOSPlatform("windows")]
    public void One_error_names_every_held_and_read_only_file_stale_ones_too()
    {
        Scene.Expose("--ln", Scene.Options["--lden"]).ShouldSucceed();
        var before = File.ReadAllText(InOut("summary.json"));
        using var table = Hold("exposure.csv");
        using var stale = Hold("incident_ln.tif");
        File.SetUnixFileMode(InOut("exposure.gpkg"), UnixFileMode.UserRead);

        var outcome = Scene.Expose("--ln", null);

        outcome.ShouldRefuse("exposure.csv, incident_ln.tif are open in another program", "Close them", "exposure.gpkg is read-only");
        ShouldNotHaveComputed(outcome);
        File.ReadAllText(InOut("summary.json")).Should().Be(before);
    }

    [Test]
    public void A_held_file_that_the_run_would_not_touch_is_no_obstacle()
    {
        Directory.CreateDirectory(Scene.Out);
        Scene.Text("out/incident_ln.tif", "not this command's");
        Scene.Text("out/buildings.shp", "nor this");
        using var raster = Hold("incident_ln.tif");
        using var shapes = Hold("buildings.shp");
        Scene.ShouldGiveTheUsualResult();
    }

    [Test]
    [UnsupportedOSPlatform("windows")]
    public void A_read_only_subfolder_and_a_file_in_a_folders_place_are_named()
    {
        Directory.CreateDirectory(InOut("tables"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Scene.Text("out/layout", "mine");
        var outcome = Scene.Job(["deliver", "--lden", Scene.Options["--lden"]!, .. Facts.Split(' ')]);
        outcome.ShouldRefuse($"{InOut("tables")} is read-only", $"{InOut("layout")} is a file");
        ShouldNotHaveComputed(outcome);
    }

    [Test]
    public void A_part_of_a_map_needs_only_its_tiles_and_the_assembly_needs_the_results()
    {
        var map = Array.ConvertAll($"map {Traffic} --area subsections.gpkg --spacing 50".Split(' '), FromTestData);
        Directory.CreateDirectory(InOut("lden.tif"));
        Scene.Text("out/tiles", "mine");
        Scene.Job([.. map, "--part", "1/1"]).ShouldRefuse("tiles is a file");
        File.Delete(InOut("tiles"));
        Scene.Job([.. map, "--part", "1/1"]).ShouldSucceed();
        Scene.Job([.. map, "--assemble", "1"]).ShouldRefuse("lden.tif is a folder");
    }

    [Test]
    public void The_demo_checks_its_last_step_before_its_first()
    {
        Directory.CreateDirectory(InOut("delivery/checklist.pdf"));
        Directory.CreateDirectory(InOut("map/ln.tif"));
        var outcome = Scene.Job("demo");
        outcome.ExitCode.Should().Be(2);
        outcome.Error.Should().ContainAll("checklist.pdf is a folder", "ln.tif is a folder");
        Directory.Exists(InOut("exposure")).Should().BeFalse();
    }

    [Test]
    public void What_other_programs_kept_beside_the_old_files_goes_with_them()
    {
        Scene.Expose("--ln", Scene.Options["--lden"]).ShouldSucceed();
        string[] sidecars = ["exposure.gpkg-wal", "exposure.gpkg-shm", "incident_lden.tif.aux.xml", "incident_ln.tif.aux.xml"];

        // They appear as their program lets go, as GDAL's statistics do.
        var holder = new Holder(() => Array.ForEach(sidecars, name => Scene.Text($"out/{name}", "old")));
        Scene.Options["--ln"] = null;
        Run(holder).Should().Be(0);

        sidecars.Should().NotContain(name => File.Exists(InOut(name)));
        holder.Outcomes.Should().Equal(false, true);
    }

    [Test]
    public void A_file_opened_during_the_run_stops_it_with_the_earlier_results_whole()
    {
        Scene.ShouldGiveTheUsualResult();
        var before = File.ReadAllBytes(InOut("exposure.gpkg"));
        FileStream? opened = null;
        var holder = new Holder(() => opened = Hold("incident_lden.tif"));
        Run(holder).Should().Be(2);
        opened!.Dispose();
        File.ReadAllBytes(InOut("exposure.gpkg")).Should().Equal(before);
        holder.Outcomes.Should().Equal(false, false);
    }

    [Test]
    [UnsupportedOSPlatform("windows")]
    public void A_link_with_a_results_name_is_replaced_and_its_read_only_target_is_left_alone()
    {
        var archived = Scene.Text("archived.csv", "last year's");
        File.SetUnixFileMode(archived, UnixFileMode.UserRead);
        Directory.CreateDirectory(Scene.Out);
        File.CreateSymbolicLink(InOut("exposure.csv"), archived);
        File.CreateSymbolicLink(InOut("exposure.gpkg"), "nowhere");

        Scene.ShouldGiveTheUsualResult();

        File.ReadAllText(archived).Should().Be("last year's");
    }

    [Test]
    public void A_users_copy_of_the_sheets_is_not_taken_for_a_result()
    {
        Directory.CreateDirectory(Scene.Out);
        Scene.Text("out/lden_sheets_01-04 - Copy.pdf", "mine");
        Scene.Text("out/lden_sheets_01-04.pdf", "a run's");
        PlannedFile.Perhaps("lden_sheets_*.pdf").NamesUnder(Scene.Out).Should().Equal("lden_sheets_01-04.pdf");
    }

    [Test]
    [UnsupportedOSPlatform("windows")]
    public void Finished_tiles_need_not_be_writable()
    {
        var map = Array.ConvertAll($"map {Traffic} --area subsections.gpkg --spacing 50".Split(' '), FromTestData);
        Scene.Job([.. map, "--part", "1/1"]).ShouldSucceed();
        var tiles = Directory.GetDirectories(InOut("tiles")).Single();
        var writable = File.GetUnixFileMode(tiles);
        File.SetUnixFileMode(tiles, UnixFileMode.UserRead | UnixFileMode.UserExecute);

        Outcome[] outcomes = [Scene.Job([.. map, "--assemble", "1"]), Scene.Job(map)];

        File.SetUnixFileMode(tiles, writable);
        Array.ForEach(outcomes, outcome => outcome.ShouldSucceed());
    }

    [TestCase(true, 0)]
    [TestCase(false, 130)]
    public void The_parent_program_is_asked_for_the_files_and_may_refuse(bool agrees, int exitCode)
    {
        var start = new ProcessStartInfo("dotnet", Workspace.AsProcess([.. Scene.Arguments, "--progress=json"]))
        {
            RedirectStandardInput = true,
            RedirectStandardError = true,
            RedirectStandardOutput = true,
            Environment = { ["NOISEGEO_ASK_FOR_FILES"] = "1" },
        };
        using var process = Process.Start(start)!;
        while (process.StandardError.ReadLine() is { } line)
        {
            var message = JObject.Parse(line);
            if ((string?)message["type"] != "release")
            {
                continue;
            }

            message["files"]!.Values<string>().Should().Contain(InOut("exposure.gpkg"));
            if (agrees || !(bool)message["replace"]!)
            {
                process.StandardInput.WriteLine();
            }
            else
            {
                process.StandardInput.Close();
            }
        }

        process.WaitForExit();
        process.ExitCode.Should().Be(exitCode);
        File.Exists(InOut("exposure.gpkg")).Should().Be(agrees);
    }

    private static string FromTestData(string word) =>
        Array.Find([Path.Combine(TestData, "town", word), Path.Combine(TestData, "released/0.1.0", word)], File.Exists) ?? word;

    private static void ShouldNotHaveComputed(Outcome outcome) =>
        outcome.Error.Split('\n').Where(line => line.StartsWith('[')).Should().NotContain(line => !line.Contains("0%] Reading"));

    private FileStream Hold(string name) => new(InOut(name), FileMode.Open, FileAccess.ReadWrite, FileShare.None);

    private int Run(Holder holder) =>
        CommandLine.Run(Scene.Arguments, TextWriter.Null, TextWriter.Null, new OutputWishes { Holder = holder }, CancellationToken.None);

    private sealed class Holder(Action beforeReplacing) : IFileHolder
    {
        public List<bool> Outcomes { get; } = [];

        public void Release(IReadOnlyList<string> files, bool toReplace)
        {
            if (toReplace)
            {
                beforeReplacing();
            }
        }

        public void Resume(bool areReplaced) => Outcomes.Add(areReplaced);
    }
}
