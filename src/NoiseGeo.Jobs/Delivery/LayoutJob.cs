using Newtonsoft.Json.Linq;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Delivery.Layout;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>How the digital maps are named and in which coordinate system.</summary>
public sealed record LayoutSettings
{
    /// <summary>A JSON profile that replaces some or all of the built-in names, classes and CRS.</summary>
    [Option("Layout profile (JSON)", "Perfil de organização (JSON)", OptionKind.File,
        Help = "Names, classes and CRS. Start from the profile.json of a run.",
        HelpPt = "Nomes, classes e SRC. Parta do profile.json de uma execução.")]
    public string? Layout { get; init; }

    /// <summary>The coordinate system of the digital maps, instead of the profile's.</summary>
    [Option("CRS of the digital maps", "SRC dos mapas digitais", OptionKind.Crs,
        Help = "By default EPSG:3763 in mainland Portugal, and the grids' own elsewhere.",
        HelpPt = "Por omissão EPSG:3763 no continente, e o das malhas fora dele.")]
    public string? LayoutCrs { get; init; }
}

/// <summary>The options of <see cref="LayoutJob"/>. The name and the year must be given.</summary>
[NotOffered(nameof(MapFacts.Reflections))]
public sealed record LayoutOptions : GridJobOptions
{
    /// <summary>The area's name, the year, and how the grids were calculated.</summary>
    [OptionGroup]
    public MapFacts Facts { get; init; } = new();

    /// <summary>The sources.</summary>
    [OptionGroup]
    public SourceGridOptions Sources { get; init; } = new();

    /// <summary>Footprints under which nodes take the quietest neighbouring level.</summary>
    [Option("Buildings", "Edifícios", OptionKind.Polygons)]
    public string? Buildings { get; init; }

    /// <summary>The polygons to clip to, such as a municipality.</summary>
    [Option("Area to clip to", "Área de recorte", OptionKind.Polygons)]
    public string? Area { get; init; }

    /// <summary>The profile and the coordinate system.</summary>
    [OptionGroup]
    public LayoutSettings Layout { get; init; } = new();

    internal override void CheckUse(OptionUse use) => DeliveryRules.Check(this, use);
}

/// <summary>The result of <see cref="LayoutJob"/>.</summary>
public sealed record LayoutResult : JobResult
{
    /// <summary>The coordinate system of the files.</summary>
    public required Crs Crs { get; init; }
}

/// <summary>Writes, for each source and indicator, the isophones as shapefiles and DXF, the GeoTIFF and a metadata sheet.</summary>
public static class LayoutJob
{
    /// <summary>Reads the inputs, computes, and writes the results into the output folder.</summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static LayoutResult Run(LayoutOptions options, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        var context = new JobContext("layout", options, progress, cancellation);
        _ = (options.Facts.RequireName(), options.Facts.RequireYear());
        var profile = new LayoutProfile(options.Layout.Layout);
        LayoutFiles.RequireWriters();
        var sources = options.Sources.List(options.Lden, options.Ln, options.Facts.Kind, context);
        var inputs = new StudyInputs(sources, options.Grids, options.Buildings, options.Area)
        {
            Facts = options.Facts,
            Resample = options.Sources.Resample,
        };
        using var output = OutputFolder.Open(context, LayoutFiles.Plan(new StudyPlan(inputs), profile));
        context.Step("Reading the inputs", 0);
        var layout = new LayoutFiles(new Study(inputs, context), profile, options.Layout.LayoutCrs);
        context.Step("Writing the maps", 0.3);
        context.Invoke([.. layout.Steps(output.PathOf)]);
        var files = output.Commit(new JObject { ["crs"] = layout.Crs.ToString() });
        return new LayoutResult { Crs = layout.Crs, Files = files, Warnings = context.Warnings };
    }
}
