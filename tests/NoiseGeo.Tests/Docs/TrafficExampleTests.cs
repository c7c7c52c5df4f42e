using NetTopologySuite.IO;
using NoiseGeo.Emission.Rails;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Emission.Traffic;
using NoiseGeo.Jobs.Maps;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Schall03;
using NoiseGeo.Tests.LongRuns;

namespace NoiseGeo.Tests.Docs;

/// <summary>The examples of roads.md, railways.md, traffic.md and long-runs.md.</summary>
public class TrafficExampleTests
{
    [Test]
    public void Roads()
    {
        VehicleFlow[] traffic = [new(VehicleClass.Light, PerHour: 700, Speed: 70)];
        var cnossos = CnossosRoadEmission.Edition2021.PerMetre(traffic, new RoadConditions { Temperature = 20 });
        var nmpb = NmpbRoadEmission.PerMetre(traffic, new RoadConditions { Surface = "porous", Flow = TrafficFlow.Fluid });
        var (one, other) = (cnossos.Levels()[4], nmpb.Levels()[4]); // 80.2 and 76.3 dB a metre at 1 kHz

        one.Should().BeApproximately(80.22, 0.01);
        other.Should().BeApproximately(22 + 21.6 * Math.Log10(3.5) + 10 * Math.Log10(700) + 20 - 2 - 3.9, 1e-9);
    }

    [Test]
    public void Railways()
    {
        var freight = new Train("coal", Speed: 100, [new RailVehicle(7), new RailVehicle(10, 24) { Brake = Brake.CastIron }]);
        var axis = new WKTReader().Read("LINESTRING (0 -1000, 0 1000)");
        var sources = RailSources.OfTrack(axis, new Track { Radius = 400 }, [(freight, [2.0]), (Train.Standard("s-bahn"), [6.0])]);
        var model = new NoiseModel(new Scene(), sources, new Schall03Method(), new PropagationSettings { Favourable = [1] });
        var level = model.Compute([new Receiver(25, 0, 3.5)]).Level(0); // the hourly level in dB(A)

        // Two freight trains have about 92.5 dB(A) a metre with the curve, and a long line loses about 19 dB to 25 m.
        sources.Select(source => source.Height).Should().Equal(0, 4, 5);
        level.Should().BeInRange(72, 76);
    }

    [Test]
    public void Traffic()
    {
        var counts = Enumerable.Range(0, 24).Where(hour => hour != 3).Select(hour => (DateTime.Today.AddHours(hour), 100.0));
        var day = new AverageDay(counts, minutes: 60);
        var (night, counted) = (day.PerHour(23, 7), day.Coverage(23, 7)); // 100 an hour, from 7 of its 8 hours
        var evening = Directrizes.ThreePeriodFlows(day: 900, night: 150).Evening; // 650

        night.Should().BeApproximately(100, 1e-9);
        (counted, evening).Should().Be((0.875, 650));
    }

    [Test]
    public void Long_runs()
    {
        using var scene = new TiledScene();
        var (roads, folder) = (scene.PathOf("roads.gpkg"), scene.Out);

        var options = new MapOptions { Traffic = new() { Roads = roads }, Places = new() { Extent = [0, 0, 300, 200] }, Out = folder };
        MapJob.Run(options with { LongRun = new() { Part = "1/2" } }); // here
        MapJob.Run(options with { LongRun = new() { Part = "2/2" } }); // or on another machine
        var map = MapJob.Run(options); // computes nothing more, and writes the grids

        map.Levels[0].WithLevel.Should().Be(31 * 21);
        ((int)scene.Summary["tiles"]!["computed"]!).Should().Be(0);
    }
}
