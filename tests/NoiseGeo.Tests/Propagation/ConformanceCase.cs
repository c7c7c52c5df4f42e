using NetTopologySuite.Geometries;
using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Geometries;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Cnossos;
using NoiseGeo.Propagation.Iso9613;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Propagation;

/// <summary>A rigid move of a whole scene.</summary>
internal sealed record Placement(string Name, double Degrees = 0, bool Mirrored = false, double East = 0, double North = 0, double Up = 0)
{
    public static Placement[] All { get; } =
    [
        new("as given"),
        new("turned", Degrees: 37),
        new("turned a quarter", Degrees: 90),
        new("mirrored", Mirrored: true),
        new("raised", Up: 500),
        new("moved", East: -41_234.56, North: 165_432.1),
        new("all at once", 211, true, 223_456.7, 6_757_890.1, 1234.5),
    ];

    public Coordinate Apply(JToken point)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(Degrees));
        double x = (double)point[0]!, y = (Mirrored ? -1 : 1) * (double)point[1]!;
        return new CoordinateZ(
            East + x * cos - y * sin, North + x * sin + y * cos, point.Count() > 2 ? (double)point[2]! + Up : double.NaN);
    }
}

/// <summary>A test case of ISO/TR 17534-3 or -4, read into the engine's own types.</summary>
internal sealed class ConformanceCase(string file, Placement placement)
{
    private readonly JObject _json = JObject.Parse(File.ReadAllText(file));

    public JObject Json => _json;

    public string Id => (string)_json["id"]!;

    public bool IsCnossos => Id.StartsWith("TC", StringComparison.Ordinal);

    public double Tolerance => IsCnossos ? 0.1 : 0.05;

    /// <summary>A-weighted, with the working group's corrections where there are some.</summary>
    public double[] Expected =>
        Numbers(IsCnossos ? _json["expected"]!["LA"] : (_json["corrected_2020"] as JObject ?? _json["expected"]!)["LA_bands"])!;

    public double Temperature => (double)_json["atmosphere"]!["temperature_c"]!;

    public bool AlternativeGround => !IsCnossos && (string?)_json["ground"]!["method"] == "alternative";

    public PropagationSettings Settings => new()
    {
        Favourable = [0.5],
        Reflections = (int)(_json["paths"] ?? _json)["reflection_order"]!,
        Lateral = !IsCnossos || (bool)_json["paths"]!["lateral"]!,
    };

    public Receiver Receiver =>
        placement.Apply(_json["receiver"]!["xyz"]!) is var at ? new(at.X, at.Y, at.Z) { IsAltitude = true } : default;

    public NoiseSource Source =>
        new(Planar.Factory.CreatePoint(placement.Apply(_json["source"]!["xyz"]!)),
            [Numbers(_json["source"]!["lw_db"])])
        { ZIs = ZMeaning.Altitude };

    public Scene Scene => new()
    {
        Terrain = TerrainLines is [_, ..] lines ? TerrainModel.FromFeatures(lines) : TerrainModel.Flat,
        GroundFactor = (double?)(IsCnossos ? _json["default_g"] : _json["ground"]!["uniform_G"]) ?? 0,
        Ground =
        [
            .. (IsCnossos ? _json["ground"] : _json["ground"]!["areas"])!
                .Select(zone => new GroundZone(Area(zone["polygon"]!), (double)(zone["g"] ?? zone["G"])!)),
        ],
        Obstacles =
        [
            .. _json["buildings"]!.Select(building =>
                Obstacle.Building(
                    Area(building["footprint"]!), (double)building["roof_z"]! + placement.Up, Numbers(building["absorption"]))),
            .. _json["barriers"]!.Select(barrier =>
                Obstacle.Barrier(Line(barrier["top_edge"]!), ZMeaning.Altitude, Numbers(barrier["absorption"]))),
        ],
    };

    /// <summary>The case's terrain; for a flat case that is raised, a level square.</summary>
    public LineString[] TerrainLines =>
        (IsCnossos ? _json["terrain_lines"]! : _json["terrain_contours"]!.Select(Contour)).Select(Line).ToArray() is [_, ..] lines ? lines
        : placement.Up == 0 ? []
        : [Line(JArray.Parse("[[-2000,-2000,0],[2000,-2000,0],[2000,2000,0],[-2000,2000,0],[-2000,-2000,0]]"))];

    /// <summary>The files of both standards; none where the reference data is absent.</summary>
    public static string[] Files() => Directory.Exists(SharedData.Root)
        ? [.. Directory.GetFiles(Path.Combine(SharedData.Root, "conformance"), "T*.json", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)]
        : [];

    public static double[]? Numbers(JToken? list) => list is JArray values ? [.. values.Select(value => (double)value)] : null;

    public NoiseModel Model(PropagationSettings? settings = null)
    {
        var air = new Atmosphere(Temperature, 70);
        var ground = AlternativeGround ? IsoGroundMethod.Alternative : IsoGroundMethod.General;
        return new NoiseModel(Scene, [Source], IsCnossos ? new CnossosMethod(air) : new Iso9613Method(air, ground), settings ?? Settings);
    }

    public double[] Compute(PropagationSettings? settings = null)
    {
        var levels = Model(settings).Compute([Receiver], bands: true, threads: 1);
        return [.. Enumerable.Range(0, OctaveBands.Count).Select(band => levels.BandLevel(0, 0, band))];
    }

    /// <summary>The largest deviation of a band from the standard, with its sign.</summary>
    public double WorstDeviation() =>
        Compute().Zip(Expected, (got, want) => got - want).MaxBy(d => double.IsNaN(d) ? double.MaxValue : Math.Abs(d));

    private static JToken Contour(JToken contour) =>
        new JArray(contour["polygon"]!.Append(contour["polygon"]![0]!).Select(point => new JArray(point[0]!, point[1]!, contour["z"]!)));

    private LineString Line(JToken points) => Planar.Factory.CreateLineString([.. points.Select(placement.Apply)]);

    private Polygon Area(JToken ring) => Planar.Factory.CreatePolygon([.. ring.Append(ring[0]!).Select(placement.Apply)]);
}
