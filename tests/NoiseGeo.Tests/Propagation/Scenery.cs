using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseGeo.Acoustics;
using NoiseGeo.Geometries;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Cnossos;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Tests.Propagation;

/// <summary>Short ways to build scenes and to listen in them.</summary>
internal static class Scenery
{
    public static readonly PropagationSettings OnePeriod = new() { Favourable = [0.5] };

    public static Geometry Wkt(string text) => new WKTReader(Planar.Services) { IsStrict = false }.Read(text);

    public static double[] Flat(double level) => [.. Enumerable.Repeat(level, OctaveBands.Count)];

    public static NoiseSource Source(string wkt, double level = 90, double height = 0) => new(Wkt(wkt), [Flat(level)]) { Height = height };

    public static NoiseSource PointAt(double x, double y, double z, double level = 90) =>
        new(Planar.Factory.CreatePoint(new CoordinateZ(x, y, z)), [Flat(level)]);

    public static Polygon Box(double west, double south, double east, double north) =>
        (Polygon)Planar.Factory.ToGeometry(new Envelope(west, east, south, north));

    public static Obstacle Barrier(string wkt, double absorption = 0.1) => Obstacle.Barrier((LineString)Wkt(wkt), absorption: [absorption]);

    public static NoiseModel Model(Scene scene, IReadOnlyList<NoiseSource> sources, PropagationSettings? settings = null) =>
        new(scene, sources, new CnossosMethod(), settings ?? OnePeriod);

    public static double LevelAt(this NoiseModel model, double x, double y, double z = 4) =>
        model.Compute([new(x, y, z)], threads: 1).Level(0);

    /// <summary>Blocks of houses of random sizes between streets 60 m apart, over 600 m by 600 m.</summary>
    public static (Scene Scene, List<NoiseSource> Streets) Town(double east = 0, double north = 0)
    {
        var random = new Random(5);
        var (houses, streets) = (new List<Obstacle>(), new List<NoiseSource>());
        for (var at = 0; at <= 600; at += 60)
        {
            foreach (var ends in new Coordinate[][] { [new(east + at, north), new(east + at, north + 600)],
                [new(east, north + at), new(east + 600, north + at)] })
            {
                double level = at % 300 == 0 ? 85 : 60 + random.Next(15);
                streets.Add(
                    new NoiseSource(Planar.Factory.CreateLineString(ends), [Flat(level), Flat(level - random.Next(20))]) { Height = 0.05 });
            }
        }

        for (var lot = 0; lot < 400; lot++)
        {
            double x = east + lot % 20 * 30 + 5 + random.NextDouble() * 3, y = north + lot / 20 * 30 + 5 + random.NextDouble() * 3;
            houses.Add(Obstacle.Building(Box(x, y, x + 10 + random.Next(9), y + 10 + random.Next(9)), 3 + random.Next(14)));
        }

        return (new Scene
        {
            Obstacles = houses,
            GroundFactor = 0.5,
            Ground = [new GroundZone(Box(east + 100, north + 100, east + 400, north + 250), 1)]
        }, streets);
    }
}
