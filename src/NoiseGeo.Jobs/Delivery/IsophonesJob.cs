using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Delivery.Steps;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>The options of <see cref="IsophonesJob"/>.</summary>
public sealed record IsophonesOptions : GridJobOptions
{
    /// <summary>"apa" for Table 1's classes, "exposure" for those in which people are counted, or edges in dB such as "50,55,60".</summary>
    [Option("Classes", "Classes", Help = "apa (Table 1), exposure, or your own edges in dB, such as 50,55,60.",
        HelpPt = "apa (Tabela 1), exposure, ou os seus limites em dB, por exemplo 50,55,60.")]
    public string Classes { get; init; } = "apa";

    /// <summary>The classes of Ln, where they differ from <see cref="Classes"/>.</summary>
    [Option("Classes of Ln, if different", "Classes de Ln, se diferentes")]
    public string? LnClasses { get; init; }

    /// <summary>Footprints under which nodes take the quietest neighbouring level.</summary>
    [Option("Buildings", "Edifícios", OptionKind.Polygons, Help = "Nodes under them take the quietest neighbouring level.",
        HelpPt = "Os nós sob eles recebem o nível vizinho mais baixo.")]
    public string? Buildings { get; init; }

    /// <summary>The polygons to clip to, such as a municipality.</summary>
    [Option("Area to clip to", "Área de recorte", OptionKind.Polygons)]
    public string? Area { get; init; }

    internal override void CheckUse(OptionUse use) => DeliveryRules.Check(this, use);
}

/// <summary>The result of <see cref="IsophonesJob"/>.</summary>
public sealed record IsophonesResult : JobResult
{
    /// <summary>The bands and lines of Lden; null if it was not given.</summary>
    public Isophones? Lden { get; init; }

    /// <summary>The bands and lines of Ln; null if it was not given.</summary>
    public Isophones? Ln { get; init; }
}

/// <summary>Traces the bands and lines of noise grids into isophones.gpkg.</summary>
public static class IsophonesJob
{
    /// <summary>Reads the inputs, computes, and writes the results into the output folder.</summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static IsophonesResult Run(
        IsophonesOptions options, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        var context = new JobContext("isophones", options, progress, cancellation);
        var ldenClasses = ParseClasses(options.Classes, Indicator.Lden, "--classes");
        var lnClasses = ParseClasses(options.LnClasses ?? options.Classes, Indicator.Ln, "--ln-classes");
        LevelClasses ClassesOf(NoiseMap map) => map.Indicator == Indicator.Ln ? lnClasses : ldenClasses;
        Isophones Trace(NoiseMap map) => map.Trace(ClassesOf(map));

        using var output = OutputFolder.Open(context, IsophoneFiles.FileName);
        context.Step("Reading the inputs", 0);
        var study = new Study(new StudyInputs(options.OneSource(), options.Grids, options.Buildings, options.Area), context);

        // The file is set up while the grids are traced; its writer waits for each map when it gets there.
        context.Step("Tracing the isophones", 0.4);
        var results = new JObject { ["crs"] = study.Crs.ToString() };
        var layers = study.Total.Maps.SelectMany(map => IsophoneFiles.Layers(map.Indicator, ClassesOf(map), study, () => Trace(map)));
        context.Invoke(
            () => study.Total.Maps.ToList().ForEach(map => results[map.Indicator.Key()] = Results(Trace(map))),
            () => GeoPackageWriter.Write(output.PathOf(IsophoneFiles.FileName), layers, cancellation));
        return new IsophonesResult
        {
            Lden = study.Total[Indicator.Lden]?.Trace(ldenClasses),
            Ln = study.Total[Indicator.Ln]?.Trace(lnClasses),
            Files = output.Commit(results),
            Warnings = context.Warnings,
        };
    }

    private static LevelClasses ParseClasses(string text, Indicator indicator, string option) => Names.Fold(text) switch
    {
        "apa" => LevelClasses.ForMaps(indicator),
        "exposure" => LevelClasses.ForExposure(indicator),
        _ => new LevelClasses(text.Split(text.Contains(';') ? ';' : ',').Select(edge => NumberText.Parse(edge)
            ?? throw new InputException($"{option} is '{text}', and must be apa, exposure, or rising levels in dB such as 50,55,60."))),
    };

    private static JObject Results(Isophones isophones)
    {
        var (areas, total) = (new JObject(), 0.0);
        foreach (var band in isophones.Bands)
        {
            var area = band.Area;
            areas[isophones.Classes.Labels[band.Index]] = Math.Round(area, 2);
            total += area;
        }

        return new JObject { ["mapped_area_m2"] = Math.Round(total, 2), ["area_m2"] = areas };
    }
}
