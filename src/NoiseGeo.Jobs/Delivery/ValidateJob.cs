using NoiseGeo.Jobs.Delivery.Steps;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>The measured points, and their fields where those are not called name, lden and ln.</summary>
public sealed record MeasurementOptions
{
    /// <summary>A point layer, or a table with x and y, with the fields name, lden and ln, and optionally height and days.</summary>
    [Option("Measured points", "Pontos de medição", OptionKind.Points,
        Help = "Points, or a table with x and y, with fields name, lden and ln, and optionally height (m) and days.",
        HelpPt = "Pontos, ou uma tabela com x e y, com os campos name, lden e ln e, opcionalmente, height (m) e days.")]
    public string? Measurements { get; init; }

    /// <summary>The field with the measured Lden.</summary>
    [Option("Field of the measured Lden", "Campo do Lden medido", OptionKind.Field, Of = "Measurements")]
    public string? LdenField { get; init; }

    /// <summary>The field with the measured Ln.</summary>
    [Option("Field of the measured Ln", "Campo do Ln medido", OptionKind.Field, Of = "Measurements")]
    public string? LnField { get; init; }

    /// <summary>The field with the points' names.</summary>
    [Option("Field of the points' names", "Campo do nome dos pontos", OptionKind.Field, Of = "Measurements")]
    public string? NameField { get; init; }
}

/// <summary>The options of <see cref="ValidateJob"/>.</summary>
public sealed record ValidateOptions : GridJobOptions
{
    /// <summary>The measurements, which must be given.</summary>
    [OptionGroup]
    public MeasurementOptions Measured { get; init; } = new();

    /// <summary>The height of the grids above the ground in metres: by default what the map job recorded beside them, or else 4.</summary>
    [Option("Height of the grids above the ground (m)", "Altura das malhas acima do solo (m)", Min = 0, Max = 1000,
        Help = "4 unless stated. Points at another height are not judged.",
        HelpPt = "4 por omissão. Os pontos a outra altura não são avaliados.")]
    public double? Height { get; init; }

    internal override void CheckUse(OptionUse use) => InputRules.Check(use);
}

/// <summary>The result of <see cref="ValidateJob"/>.</summary>
public sealed record ValidateResult : JobResult
{
    /// <summary>The comparison, point by point and overall.</summary>
    public required MapValidation Validation { get; init; }
}

/// <summary>Compares measured points with the map, by the ±2 dB criterion of section 3.5 of APA's Directrizes.</summary>
public static class ValidateJob
{
    /// <summary>
    /// Reads the inputs, computes, and writes the results into the output folder. A map that fails is a result, not an error.
    /// </summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static ValidateResult Run(
        ValidateOptions options, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        var context = new JobContext("validate", options, progress, cancellation);
        if (options.Measured.Measurements is null)
        {
            throw new InputException("--measurements is required: the measured points, with fields lden, ln or both.");
        }

        using var output = OutputFolder.Open(context, Survey.Plan);
        context.Step("Reading the inputs", 0);
        var inputs = new StudyInputs(options.OneSource(), options.Grids, null, null) { Facts = new MapFacts { Height = options.Height } };
        var study = new Study(inputs, context);
        StudyRules.CheckMeasurements(study);
        var survey = new Survey(study, options.Measured);
        context.Step("Writing the results", 0.7);
        var files = output.Commit(survey.Write(output.PathOf));
        return new ValidateResult { Validation = survey.Validation, Files = files, Warnings = context.Warnings };
    }
}
