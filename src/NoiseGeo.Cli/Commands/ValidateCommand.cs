using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Delivery;
using NoiseGeo.Jobs.Delivery.Steps;
using NoiseGeo.Mapping;

namespace NoiseGeo.Cli.Commands;

internal sealed class ValidateCommand : JobCommand<ValidateOptions, ValidateResult>
{
    public override string Name => "validate";

    public override Phrase Title => new("Validate a map", "Validar um mapa");

    public override Phrase Description => new(
        "Compares measured points with the map, by APA's criterion of ±2 dB, point by point and overall.",
        "Compara pontos de medição com o mapa, segundo o critério de ±2 dB da APA, ponto a ponto e no conjunto.");

    public override IReadOnlyList<CommandOutput> Outputs =>
    [
        CommandOutput.Vector("VALIDATION", "Validation points", "Pontos de validação", "validation.gpkg|layername=points"),
        CommandOutput.Text("VERDICT", "Verdict", "Resultado", "verdict"),
    ];

    protected override ValidateResult Run(ValidateOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        ValidateJob.Run(options, progress, cancellation);

    protected override void Print(ValidateResult result, TextWriter output)
    {
        var validation = result.Validation;
        TextTable.Print(
            output, ["point", "indicator", "measured", "calculated", "difference", "status"], validation.Points.Select(object?[] (point) =>
        [
            point.Measured.Name, $"{point.Measured.Indicator}", point.Measured.Level, point.Calculated, point.Difference,
            Survey.StatusKey(point.Status),
        ]));
        output.WriteLine();
        output.WriteLine(
            $"Overall: {Survey.Verdict(validation)}. {validation.Count(ComparisonStatus.Pass)} of {validation.Points.Count} levels are "
            + $"within ±2 dB; the mean difference is {TextTable.Format(validation.MeanDifference)} dB.");
    }
}
