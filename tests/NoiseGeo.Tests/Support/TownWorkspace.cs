using System.Globalization;
using NetTopologySuite.Geometries;
using NoiseGeo.Grids;

namespace NoiseGeo.Tests.Support;

/// <summary>
/// A scene small enough to see. Nodes are 10 m apart from (0, 0) to (50, 30), at 50 + x/2 + y/10 dB. Two houses of 16 m² and 1 and 3
/// floors share 100 residents: 25 at the cell whose loudest node is (20, 20), 62 − 3 dB; and 75 at (40, 10), 71 − 3 dB.
/// </summary>
internal sealed class TownWorkspace : Workspace
{
    public const string Buildings = "exposure.gpkg|layername=buildings";
    public static readonly Geometry Low = Box(12, 12, 16, 16), Tall = Box(32, 2, 36, 6), Everything = Box(-10, -10, 60, 40);
    public static readonly string[] Bgri2021 = ["BGRI2021", "N_INDIVIDUOS", "N_ALOJAMENTOS_TOTAL"];

    public TownWorkspace()
    {
        Options["--lden"] = Raster("lden.tif", Levels);
        Options["--buildings"] = Layer("houses.gpkg", ["pisos"], [Low, 1], [Tall, 3]);
        Options["--subsections"] = Layer("bgri.gpkg", Bgri2021, [Everything, "01010100101", 100, 40]);
        Options["--floors-field"] = "pisos";
    }

    public static Grid Levels => Grid.FromFunction(new Lattice(0, 0, 10, 10, 6, 4), (x, y) => 50 + x / 2 + y / 10);

    public Dictionary<string, string?> Options { get; } = [];

    public string[] Arguments =>
        ["exposure", .. Options.Where(option => option.Value is not null).Select(option => $"{option.Key}={option.Value}"), "--out", Out];

    /// <summary>The nodes as lines of a table, through a format with {0} for x, {1} for y and {2} for the level.</summary>
    public static IEnumerable<string> Nodes(string format, CultureInfo? culture = null) =>
        from row in Enumerable.Range(0, 4)
        from column in Enumerable.Range(0, 6)
        select string.Format(culture ?? CultureInfo.InvariantCulture, format, column * 10.0, row * 10.0, 50.0 + column * 5 + row);

    /// <summary>Runs exposure with these options, in pairs, replacing the scene's own. A null value drops one.</summary>
    public Outcome Expose(params string?[] changes)
    {
        for (var i = 0; i < changes.Length; i += 2)
        {
            Options[changes[i]!] = changes[i + 1];
        }

        return Run(Arguments);
    }

    /// <summary>Checks the scene's known result.</summary>
    public Outcome ShouldGiveTheUsualResult(params string?[] changes)
    {
        var outcome = Expose(changes).ShouldSucceed();
        Column(Buildings, "lden").Should().Equal(59.0, 68.0);
        ShouldHave("residents", 25, 75);
        return outcome;
    }

    public void ShouldHave(string field, params double?[] values) =>
        Column(Buildings, field).Select(value => value is double number ? Math.Round(number, 3) : (double?)null).Should().Equal(values);

    public double Residents(string label) =>
        (double)Summary["lden"]!["classes"]!.Single(row => (string?)row["class"] == label)["residents"]!;

    /// <summary>Makes a file with one of GDAL's own programs; {} in the arguments is the new file.</summary>
    public string Make(string name, string program, params string[] arguments)
    {
        Tool(program, arguments.Select(argument => argument == "{}" ? name : argument), Root).ShouldSucceed();
        return PathOf(name);
    }
}
