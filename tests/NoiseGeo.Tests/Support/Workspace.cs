using System.Diagnostics;
using System.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using Newtonsoft.Json.Linq;
using NoiseGeo.Cli;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;

namespace NoiseGeo.Tests.Support;

/// <summary>What a command printed, and how it ended.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public Outcome ShouldSucceed()
    {
        ExitCode.Should().Be(0, "the command should succeed, and it said: {0}{1}", Error, ExitCode == 0 ? "" : Output);
        return this;
    }

    /// <summary>Exit code 2, with an error that holds all these texts.</summary>
    public void ShouldRefuse(params string[] texts)
    {
        ExitCode.Should().Be(2, "the input is wrong, and the command said: {0}", Error);
        Error[Error.LastIndexOf("error: ", StringComparison.Ordinal)..].Should().ContainAll(texts);
    }

    /// <summary>Success, with a warning that holds all these texts.</summary>
    public void ShouldWarn(params string[] texts) => ShouldSucceed().Error.Split('\n')
        .Should().Contain(line => line.StartsWith("warning: ", StringComparison.Ordinal) && texts.All(line.Contains));
}

/// <summary>A temporary folder, with an accent and a space in its name, in which to make inputs and run commands in this process.</summary>
internal class Workspace : IDisposable
{
    public static Crs Portugal { get; } = Crs.Parse("EPSG:3763");

    public string Root { get; } = Directory.CreateTempSubdirectory("São João ").FullName;

    public string Out => PathOf("out");

    public JObject Summary => JObject.Parse(File.ReadAllText(PathOf("out/summary.json")));

    public static Geometry Wkt(string text) => new WKTReader(Planar.Services) { IsStrict = false }.Read(text);

    public static Geometry Box(double west, double south, double east, double north) =>
        Planar.Factory.ToGeometry(new Envelope(west, east, south, north));

    public static Outcome Run(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        return new Outcome(CommandLine.Run(arguments, output, error, CancellationToken.None), output.ToString(), error.ToString());
    }

    /// <summary>Runs another program, such as one of GDAL's, to its end.</summary>
    public static Outcome Tool(
        string program, IEnumerable<string> arguments, string? folder = null, params (string Name, string? Value)[] variables)
    {
        var start = new ProcessStartInfo(program, arguments)
        { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = folder };
        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.WaitForExit();
        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>The arguments for 'dotnet' that run the command line as a process of its own.</summary>
    public static string[] AsProcess(params string[] arguments) =>
        [Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../NoiseGeo.Cli",
            new DirectoryInfo(AppContext.BaseDirectory).Name, "NoiseGeo.Cli.dll")), .. arguments];

    public string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>Copies the command line into the folder "program", to be tampered with, and gives the argument for 'dotnet'.</summary>
    public string CopyProgram()
    {
        var program = AsProcess()[0];
        var copy = Directory.CreateDirectory(PathOf("program")).FullName;
        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(program)!))
        {
            File.Copy(file, Path.Combine(copy, Path.GetFileName(file)));
        }

        return Path.Combine(copy, Path.GetFileName(program));
    }

    /// <summary>Runs a command with --out in this folder.</summary>
    public Outcome Job(params string[] arguments) => Run([.. arguments, "--out", Out]);

    public string Text(string name, string content, Encoding? encoding = null)
    {
        File.WriteAllText(PathOf(name), content, encoding ?? new UTF8Encoding(false));
        return PathOf(name);
    }

    public string Raster(string name, Grid grid, Crs? crs = null)
    {
        GeoTiffWriter.Write(PathOf(name), grid, crs ?? Portugal);
        return PathOf(name);
    }

    /// <summary>
    /// A .gpkg or .shp in EPSG:3763. A row is its shape (WKT, a geometry or null) and then its values; a field takes the type of its first
    /// value.
    /// </summary>
    public string Layer(string name, string[] fields, params object?[][] rows)
    {
        var columns =
            fields.Select((field, i) => new Field(field, rows.Select(row => row[i + 1]).FirstOrDefault(value => value is not null) switch
            {
                string => FieldType.Text,
                int or long => FieldType.Whole,
                _ => FieldType.Real,
            })).ToList();
        var features = rows.Select(row => new Feature(row[0] is string text ? Wkt(text) : (Geometry?)row[0], row[1..])).ToList();
        var layer = new OutputLayer(Path.GetFileNameWithoutExtension(name), GeometryKind.Any, Portugal, columns, features)
        {
            HasZ = features.Exists(feature => feature.Geometry?.Coordinate?.Z is >= 0 or < 0),
        };
        File.Delete(PathOf(name));
        if (name.EndsWith(".shp", StringComparison.Ordinal))
        {
            ShapefileWriter.Write(PathOf(name), layer with { Kind = layer.HasZ ? GeometryKind.MultiLine : GeometryKind.Any });
        }
        else
        {
            GeoPackageWriter.Write(PathOf(name), [layer]);
        }

        return PathOf(name);
    }

    /// <summary>A result layer, such as "exposure.gpkg|layername=buildings".</summary>
    public FeatureLayer Result(string source) => VectorReader.Read(Path.Combine(Out, source));

    /// <summary>One field of a result layer.</summary>
    public List<object?> Column(string source, string field) =>
        Result(source) is var layer && layer.Require(field, "test") is var index
            ? [.. layer.Features.Select(feature => feature.Values[index])] : [];

    public Grid ResultGrid(string name)
    {
        using var raster = RasterFile.Open(Path.Combine(Out, name));
        return raster.Read();
    }

    public void Dispose() => Directory.Delete(Root, true);
}
