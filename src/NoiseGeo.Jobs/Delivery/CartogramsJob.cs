using NoiseGeo.Jobs.Delivery.Steps;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>How cartograms are drawn.</summary>
public sealed record CartogramSettings
{
    /// <summary>Named points, lines or polygons, or a table of x, y and name. Without them, the parishes' names are used.</summary>
    [Option("Place names", "Toponímia", OptionKind.Vector, Help = "Named points, streets or areas. By default, the parishes.",
        HelpPt = "Pontos, arruamentos ou áreas com nome. Por omissão, as freguesias.")]
    public string? Places { get; init; }

    /// <summary>The field with the places' names.</summary>
    [Option("Name field of the places", "Campo do nome dos lugares", OptionKind.Field, Of = "Places")]
    public string? PlaceField { get; init; }

    /// <summary>Whether to add A3 sheets at APA's scale for the kind of map.</summary>
    [Option("Sheets at APA's scale", "Folhas à escala da APA", Help = "1:25 000; 1:10 000 for strategic maps; 1:5 000 for urban plans.",
        HelpPt = "1:25 000; 1:10 000 nos mapas estratégicos; 1:5 000 para PU e PP.")]
    public bool Sheets { get; init; }

    /// <summary>The denominator of another scale for the sheets. It implies <see cref="Sheets"/>.</summary>
    [Option("Sheets at the scale 1:n", "Folhas à escala 1:n", Min = 100, Max = 1_000_000)]
    public int? Scale { get; init; }

    /// <summary>Whether to draw Table 1's patterns in black and white instead of its colours.</summary>
    [Option("Black and white patterns", "Padrões a preto e branco")]
    public bool Hatch { get; init; }
}

/// <summary>The options of <see cref="CartogramsJob"/>. The name and the year must be given.</summary>
[NotOffered(nameof(Facades), nameof(Format), nameof(MapFacts.Reflections))]
public sealed record CartogramsOptions : StudyOptions
{
    /// <summary>Place names, sheets and patterns.</summary>
    [OptionGroup]
    public CartogramSettings Cartograms { get; init; } = new();

    internal override void CheckUse(OptionUse use) => DeliveryRules.Check(this, use);
}

/// <summary>The result of <see cref="CartogramsJob"/>.</summary>
public sealed record CartogramsResult : JobResult
{
    /// <summary>The denominator of the overviews' scale.</summary>
    public required double OverviewScale { get; init; }

    /// <summary>The denominator of the sheets' scale; null without sheets.</summary>
    public int? SheetScale { get; init; }
}

/// <summary>Draws the cartograms of section 3.6 of APA's Directrizes, as vector PDF and as PNG.</summary>
public static class CartogramsJob
{
    /// <summary>Reads the inputs, computes, and writes the results into the output folder.</summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static CartogramsResult Run(
        CartogramsOptions options, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        var context = new JobContext("cartograms", options, progress, cancellation);
        _ = (options.Facts.RequireName(), options.Facts.RequireYear());
        var inputs = StudyInputs.Of(options, context);
        using var output = OutputFolder.Open(context, CartogramFiles.Plan(new StudyPlan(inputs), options.Cartograms));
        context.Step("Reading the inputs", 0);
        var study = new Study(inputs, context);
        var residence = new Residence(study, options);
        var cartograms = new CartogramFiles(study, residence, options, options.Cartograms, TableFiles.Count(study, residence));
        context.Step("Drawing", 0.4);
        context.Invoke([.. cartograms.Steps(output.PathOf)]);
        return new CartogramsResult
        {
            OverviewScale = cartograms.OverviewScale,
            SheetScale = cartograms.SheetScale,
            Files = output.Commit(cartograms.Results()),
            Warnings = context.Warnings,
        };
    }
}
