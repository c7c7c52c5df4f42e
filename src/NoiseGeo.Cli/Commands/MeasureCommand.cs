using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Measuring;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Measurement;

namespace NoiseGeo.Cli.Commands;

internal sealed class MeasureCommand : JobCommand<MeasureOptions, MeasureResult>
{
    public override string Name => "measure";

    public override Phrase Title => new("Assess a measurement", "Avaliar uma medição");

    public override Phrase Description => new(
        "Reads a sound level meter's log, finds LAeq and the levels of each period and day, and judges them by the "
        + "RGR (articles 11 and 13) "
        + "or by ABNT NBR 10151.",
        "Lê o registo de um sonómetro, calcula o LAeq e os níveis de cada período e de cada dia, e avalia-os segundo o RGR (artigos 11.º e "
        + "13.º) ou a ABNT NBR 10151.");

    public override IReadOnlyList<CommandOutput> Outputs =>
    [
        CommandOutput.File("REPORT", "Report", "Relatório", "report.pdf"),
        CommandOutput.Vector("MEASURED_POINTS", "Measured points", "Pontos medidos", "points.gpkg|layername=points"),
        CommandOutput.File("DAYS", "Each day's levels", "Níveis de cada dia", "days.csv"),
        CommandOutput.Text("VERDICT", "Verdict", "Conclusão", "verdict"),
        .. new MeasuredLevels().All.Select(level =>
            CommandOutput.Number(level.Symbol.ToUpperInvariant(), level.Symbol, level.Symbol, $"levels.{level.Symbol.ToLowerInvariant()}")),
    ];

    protected override MeasureResult Run(MeasureOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        MeasureJob.Run(options, progress, cancellation);

    protected override void Print(MeasureResult result, TextWriter output)
    {
        TextTable.Print(
            output,
            ["point", .. new MeasuredLevels().All.Select(level => level.Symbol)],
            result.Points.Select(
                object?[] (point) => [point.Name, .. point.Levels.All.Select(level => (object?)CheckJson.Round(level.Level, 1))]));
        output.WriteLine();
        CheckTable.Print(output, [.. result.Points.SelectMany(point => point.Checks.Select(check =>
            result.Points.Count == 1 ? check : check with { Subject = Phrase.Of($"{point.Name}: {check.Subject}") }))]);
    }
}
