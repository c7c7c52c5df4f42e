using System.Globalization;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Tests.Propagation;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Maps;

/// <summary>The standards' cases and the peer's map, through files and the command line.</summary>
public class MapConformanceTests
{
    [Test]
    public void Every_case_conforms_through_the_command_line([Values(0, 6)] int placement)
    {
        _ = SharedData.PathOf("conformance");
        foreach (var test in ConformanceCase.Files().Select(file => new ConformanceCase(file, Placement.All[placement])))
        {
            using var folder = new MapWorkspace();

            folder.Map(Arguments(test, folder)).ShouldSucceed();

            MapWorkspace.Bands("ld").Select(band => folder.Numbers(band).Single()!.Value)
                .Should().Equal(test.Expected, (got, want) => Math.Abs(got - want) <= test.Tolerance, test.Id);
        }
    }

    [Test]
    public void Lorient_agrees_with_NoiseModelling()
    {
        using var folder = new MapWorkspace();
        var scene = SharedData.PathOf("data/lorient/scene.gpkg");
        var everyThird = File.ReadLines(SharedData.PathOf("data/lorient/peer_reference_20m.csv")).Where((_, line) => line % 3 == 0);

        folder.Map(
            "--lines", $"{scene}|layername=roads", "--buildings", $"{scene}|layername=buildings", "--height-field", "height",
            "--receivers", folder.Text("peer.csv", string.Join('\n', everyThird)), "--ground-factor", "0.5", "--source-ground-factor",
                "0",
            "--favourable", "50", "--max-distance", "500", "--max-reflection-distance", "50").ShouldSucceed();

        var pairs = folder.Numbers("ld").Zip(folder.Numbers("laeq"), (own, peer) => (Own: own, Peer: peer!.Value)).ToList();
        var differences = pairs.Where(pair => pair.Peer >= 45).Select(pair => pair.Own!.Value - pair.Peer).ToList();
        differences.Average().Should().BeInRange(-0.5, 0.5);
        differences.Count(difference => Math.Abs(difference) <= 1.5).Should().BeGreaterThan(differences.Count * 9 / 10);
    }

    private static string[] Arguments(ConformanceCase test, MapWorkspace folder)
    {
        var (scene, receiver, settings) = (test.Scene, test.Receiver, test.Settings);
        static string Text(double number) => number.ToString(CultureInfo.InvariantCulture);
        static IEnumerable<object?> Alphas(Obstacle obstacle) =>
            Enumerable.Range(0, 8).Select(object? (band) => Math.Round(1.0 - obstacle.Reflectance[band], 5));
        string[] Layer(string option, string[] fields, IEnumerable<object?[]> rows) =>
            rows.Any() ? [$"--{option}", folder.Layer($"{option}.gpkg", fields, [.. rows])] : [];

        return
        [
            "--method", test.IsCnossos ? "cnossos" : "iso9613", "--z-is", "altitude", "--bands", "--favourable", "50,50,50",
            "--temperature", Text(test.Temperature), "--humidity", "70", "--reflections", $"{settings.Reflections}",
            "--ground-factor", Text(scene.GroundFactor), .. settings.Lateral ? Array.Empty<string>() : ["--no-lateral"],
            .. test.AlternativeGround ? ["--ground-method", "alternative"] : Array.Empty<string>(),
            .. Layer("points", MapWorkspace.Bands("LWD"), [[test.Source.Geometry, .. test.Source.Power[0]!.Cast<object?>()]]),
            .. Layer("receivers", [], [[new NetTopologySuite.Geometries.Point(receiver.X, receiver.Y, receiver.Z)]]),
            .. Layer("terrain", [], test.TerrainLines.Select(line => new object?[] { line })),
            .. Layer("ground", ["G"], scene.Ground.Select(zone => new object?[] { zone.Area, zone.Factor })),
            .. Layer("barriers", MapWorkspace.Bands("ALPHA"), scene.Obstacles.Where(wall => wall.IsBarrier)
                .Select(object?[] (wall) => [wall.Geometry, .. Alphas(wall)])),
            .. Layer("buildings", ["roof", .. MapWorkspace.Bands("ALPHA")],
                scene.Obstacles.Where(house => !house.IsBarrier)
                    .Select(object?[] (house) => [house.Geometry, house.Roof, .. Alphas(house)])),
            .. scene.Obstacles.Any(house => !house.IsBarrier) ? ["--roof-field", "roof"] : Array.Empty<string>(),
        ];
    }
}
