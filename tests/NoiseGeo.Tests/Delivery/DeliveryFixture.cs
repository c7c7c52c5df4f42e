using NoiseGeo.Jobs.Records;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Delivery;

/// <summary>
/// The scene of <see cref="TownWorkspace"/> with a hundred times its people, and Ln 9 dB below Lden. The low house has 2,500 residents
/// and 1,000 dwellings at 59 dB Lden and 50 dB Ln; the tall one has 7,500 and 3,000 at 68 and 59 dB. The map is 60 m by 40 m.
/// </summary>
public abstract class DeliveryFixture : TownFixture
{
    private protected static readonly string[] Titled = ["--name", "São João", "--year", "2021"];

    protected DeliveryFixture()
    {
        (Lden, Ln, Houses) = (Scene.Options["--lden"]!, Shifted("ln.tif", -9), Scene.Options["--buildings"]!);
        var census = Scene.Layer("bgri.gpkg", TownWorkspace.Bgri2021, [TownWorkspace.Everything, "01010100101", 10_000, 4_000]);
        People = ["--buildings", Houses, "--floors-field", "pisos", "--subsections", census];
    }

    private protected string Lden { get; }

    private protected string Ln { get; }

    private protected string Houses { get; }

    private protected string[] People { get; }

    private protected string[] Grids => ["--lden", Lden, "--ln", Ln];

    private protected string Shifted(string name, float decibels) =>
        Scene.Raster(name, TownWorkspace.Levels.Map(level => level + decibels));

    private protected string Region(string name, double west, double east) =>
        Scene.Layer(name, ["name"], [Workspace.Box(west, -50, east, 50), name]);

    private protected string OutPath(string relative) => Path.Combine(Scene.Out, relative);

    private protected string[] Lines(string relative) => File.ReadAllLines(OutPath(relative));

    private protected string PdfText(string relative) =>
        Workspace.Tool("pdftotext", ["-raw", OutPath(relative), "-"]).ShouldSucceed().Output;

    private protected double Number(string keys) => (double)Scene.Summary.SelectToken(keys)!;

    /// <summary>Some fields of each feature of a result layer, joined by bars.</summary>
    private protected List<string> Rows(string source, params string[] fields)
    {
        var layer = Scene.Result(source);
        return [.. layer.Features.Select(
            feature => string.Join('|', fields.Select(field => Attributes.AsText(feature.Values[layer.Require(field, "test")]))))];
    }
}
