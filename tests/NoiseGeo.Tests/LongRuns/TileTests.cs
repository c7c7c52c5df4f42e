using System.Diagnostics;
using System.Text;
using Newtonsoft.Json.Linq;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Maps.Tiles;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.LongRuns;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class TileTests : IDisposable
{
    private readonly TiledScene _scene = new();

    public void Dispose() => _scene.Dispose();

    private (int Computed, int Reused) Counts => ((int)_scene.Summary["tiles"]!["computed"]!, (int)_scene.Summary["tiles"]!["reused"]!);

    private Outcome Map(params string[] more) => _scene.Job([.. _scene.Command(), .. more]);

    [Test]
    public void Parts_and_the_rest_assemble_into_the_whole_map()
    {
        Map("--part", "1/3", "--threads", "1").ShouldSucceed();
        Map("--part", "3/3").ShouldSucceed();
        var finished = TiledScene.Tiles(_scene.Out).Count;
        Directory.GetFiles(_scene.Out, "*.tif").Should().BeEmpty();
        Map("--assemble", "3").Should()
            .Match<Outcome>(outcome => outcome.ExitCode == 1 && outcome.Error.Contains("Part 2/3 did not finish"));

        Map().ShouldSucceed();

        Counts.Should().Be((TiledScene.Tiles(_scene.Out).Count - finished, finished));
        Counts.Computed.Should().BePositive();
        _scene.ShouldHaveTheWholeMap(_scene.Out, _scene.Command());
    }

    [Test]
    public void Every_receiver_is_in_one_part_and_the_parts_are_even()
    {
        string[] command = [.. _scene.Command(5), "--reflections", "0"];
        var receivers = Enumerable.Range(1, 4).Select(part =>
        {
            _scene.Job([.. command, "--part", $"{part}/4"]).ShouldSucceed();
            var report = Directory.GetFiles(_scene.Out, $"part-{part}-of-4.json", SearchOption.AllDirectories).Single();
            return (int)JObject.Parse(File.ReadAllText(report))["receivers"]!;
        }).ToList();

        receivers.Sum().Should().Be(63 * 47 + 3);
        (receivers.Max() - receivers.Min()).Should().BeLessThanOrEqualTo(64, "that is one tile");
        _scene.Job([.. command, "--assemble", "4"]).ShouldSucceed();
        Counts.Computed.Should().Be(0);
    }

    [Test]
    public void A_map_of_several_blocks_has_no_seam_and_is_the_same_in_parts()
    {
        var roads = _scene.Layer("long.gpkg", ["LV_D", "LV_E", "LV_N", "SPEED"], ["LINESTRING (-1000 0, 13000 0)", 900, 300, 80, 50]);
        var dem = _scene.Raster("wide.tif", Grid.FromFunction(new Lattice(-1033.3, -533.3, 100, 100, 142, 12), (_, y) => 50 + y / 50));
        string[] command = ["map", "--roads", roads, "--dem", dem, "--extent=0,40,12000,80", "--spacing", "40", "--max-distance", "300"];

        _scene.Job([.. command, "--part", "2/2"]).ShouldSucceed();
        _scene.Job(command).ShouldSucceed();

        _scene.ShouldHaveTheWholeMap(_scene.Out, command);
        var row = _scene.ResultGrid("lden.tif").Values[..301];
        (row.Max() - row.Min()).Should().BeLessThan(0.02f);
    }

    [Test]
    public void A_fault_in_a_far_block_stops_the_run_before_any_work()
    {
        var roads = _scene.Layer("long.gpkg", ["LV_D", "SPEED"], ["LINESTRING (0 0, 500 0)", 900, 50],
            ["LINESTRING (11000 0, 12000 0)", 900, null]);

        _scene.Job("map", "--roads", roads, "--extent=0,40,12000,80").ShouldRefuse("feature 2", "speed");

        TiledScene.Tiles(_scene.Out).Should().BeEmpty();
    }

    [Test]
    public void A_tile_that_is_cut_short_damaged_or_misplaced_is_computed_again()
    {
        Map().ShouldSucceed();
        var tiles = TiledScene.Tiles(_scene.Out);
        var bytes = File.ReadAllBytes(tiles[1]);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(tiles[0], File.ReadAllBytes(tiles[0])[..^1]);
        File.WriteAllBytes(tiles[1], bytes);
        File.WriteAllBytes(tiles[2], []);
        File.Copy(tiles[4], tiles[3], overwrite: true);

        Map().ShouldSucceed();

        Counts.Should().Be((4, tiles.Count - 4));
        _scene.ShouldHaveTheWholeMap(_scene.Out, _scene.Command());
    }

    [TestCase("setting")]
    [TestCase("traffic")]
    [TestCase("attributes")]
    [TestCase("mosaic")]
    public void Tiles_of_other_inputs_or_settings_are_neither_reused_nor_lost(string change)
    {
        var mosaic = _scene.Text("dem.vrt", """
            <VRTDataset rasterXSize="50" rasterYSize="40"><SRS>EPSG:3763</SRS><GeoTransform>-345.8, 25, 0, 654.2, 0, -25</GeoTransform>
            <VRTRasterBand dataType="Float32" band="1"><SimpleSource><SourceFilename relativeToVRT="1">dem.tif</SourceFilename>
            </SimpleSource></VRTRasterBand></VRTDataset>
            """);
        var command = _scene.Command().Select(word => word == _scene.PathOf("dem.tif") ? mosaic : word).ToList();
        _scene.Job([.. command, "--part", "1/2"]).ShouldSucceed();
        var earlier = TiledScene.Tiles(_scene.Out);
        switch (change)
        {
            case "setting":
                command.AddRange(["--humidity", "71"]);
                break;
            case "traffic":
                var written = File.GetLastWriteTimeUtc(_scene.PathOf("roads.gpkg"));
                _scene.Roads(901);
                File.SetLastWriteTimeUtc(_scene.PathOf("roads.gpkg"), written);
                break;
            case "attributes":
                var table = File.ReadAllText(_scene.PathOf("houses.dbf"), Encoding.Latin1);
                _scene.Text("houses.dbf", table.Replace(" 17", " 27", StringComparison.Ordinal), Encoding.Latin1);
                break;
            default:
                _scene.Raster("dem.tif", Grid.FromFunction(new Lattice(-333.3, -333.3, 25, 25, 50, 40), (_, _) => 50));
                break;
        }

        _scene.Job([.. command]).ShouldSucceed();

        Counts.Reused.Should().Be(0);
        TiledScene.Tiles(_scene.Out).Should().Contain(earlier);
    }

    [Test]
    public void A_finished_map_s_tiles_outlast_bad_input_and_go_with_the_map_that_replaces_it()
    {
        _scene.Roads(-1);
        Map().ShouldRefuse("LV_D");
        _scene.Roads(900);
        Map().ShouldSucceed();
        var (tiles, warnings) = (TiledScene.Tiles(_scene.Out), _scene.Summary["warnings"]!.ToString());

        Map("--road-defaults", "PVMT=gravel").ShouldRefuse("gravel");
        Map("--part", "1/2").ShouldSucceed();
        File.Exists(Path.Combine(_scene.Out, "lden.tif")).Should().BeTrue("a part leaves the map alone");
        Map().ShouldSucceed();
        (Counts, _scene.Summary["warnings"]!.ToString()).Should().Be(((0, tiles.Count), warnings));

        Map("--humidity", "50").ShouldSucceed();
        TiledScene.Tiles(_scene.Out).Should().HaveCount(tiles.Count).And.NotIntersectWith(tiles);
    }

    [Test]
    public void A_killed_run_resumes()
    {
        string[] command = [.. _scene.Command(4), "--threads", "1"];
        var start = new ProcessStartInfo("dotnet",
            Workspace.AsProcess([.. command, "--progress", "none", "--out", _scene.Out]))
        { RedirectStandardOutput = true };
        using (var process = Process.Start(start)!)
        {
            TiledScene.WaitUntil(() => process.HasExited || TiledScene.Tiles(_scene.Out).Count > 0, () => "No tile was written.");
            process.Kill();
            process.WaitForExit();
        }

        var finished = TiledScene.Tiles(_scene.Out).Count;
        _scene.Job(command).ShouldSucceed();

        Counts.Reused.Should().Be(finished).And.BePositive();
        _scene.ShouldHaveTheWholeMap(_scene.Out, command);
    }

    [TestCase("--part", "0/4", "K from 1 to N")]
    [TestCase("--part", "5/4", "K from 1 to N")]
    [TestCase("--part", "half", "2/8")]
    [TestCase("--sbatch=--time=1", "--wait", "--slurm")]
    public void A_wrong_share_is_refused(string option, string value, string text) => Map(option, value).ShouldRefuse(text);

    [Test]
    public void Parts_are_given_to_sbatch_as_ranges() => SlurmSubmitter.Ranges([1, 2, 3, 7, 9, 10]).Should().Be("1-3,7,9-10");
}
