using System.Globalization;
using NoiseGeo.Acoustics;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Maps;

/// <summary>A folder in which to run the map command and read its receivers.</summary>
internal sealed class MapWorkspace : Workspace
{
    public static string[] Bands(string prefix) => [.. OctaveBands.Frequencies.ToArray().Select(hertz => $"{prefix}{hertz}")];

    /// <summary>A layer of one source with the same day power in every band.</summary>
    public string Source(string name, string wkt, double level = 90, params (string Field, object? Value)[] more) => Layer(
        name,
        [.. Bands("LWD"), .. more.Select(pair => pair.Field)],
        [wkt, .. Enumerable.Repeat<object?>(level, 8), .. more.Select(pair => pair.Value)]);

    public Outcome Map(params string[] arguments) => Job(["map", .. arguments]);

    /// <summary>Runs the command for one receiver, given as x,y, and gives its Ld.</summary>
    public double Level(string receiver, params string[] arguments)
    {
        Map(["--receivers", Text("one.csv", $"x,y\n{receiver}\n"), .. arguments]).ShouldSucceed();
        return Numbers("ld").Single()!.Value;
    }

    public List<string> Cells(string column, string file = "receivers.csv")
    {
        var rows = File.ReadAllLines(Path.Combine(Out, file)).Select(line => line.Split(',')).ToList();
        rows[0].Should().Contain(column);
        return [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], column)])];
    }

    public List<double?> Numbers(string column, string file = "receivers.csv") =>
        Cells(column, file).ConvertAll(cell => cell == "" ? (double?)null : double.Parse(cell, CultureInfo.InvariantCulture));
}
