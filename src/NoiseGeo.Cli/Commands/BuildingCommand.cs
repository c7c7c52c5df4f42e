using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Rooms;

namespace NoiseGeo.Cli.Commands;

internal sealed class BuildingCommand : JobCommand<BuildingOptions, BuildingResult>
{
    public override string Name => "building";

    public override Phrase Title => new("Assess a building", "Avaliar um edifício");

    public override Phrase Description => new(
        "Predicts airborne and impact insulation, reverberation and equipment noise from a project file, and checks them against "
        + "articles 6 and 10 of the RRAE.",
        "Prevê o isolamento a sons aéreos e de percussão, a reverberação e o ruído de equipamentos a partir de um ficheiro de projeto, e "
        + "verifica-os segundo os artigos 6.º e 10.º do RRAE.");

    public override IReadOnlyList<CommandOutput> Outputs =>
    [
        CommandOutput.File("REPORT", "Report", "Relatório", "report.pdf"),
        CommandOutput.Text("VERDICT", "Verdict", "Conclusão", "verdict"),
    ];

    protected override BuildingResult Run(BuildingOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        BuildingJob.Run(options, progress, cancellation);

    protected override void Print(BuildingResult result, TextWriter output) => CheckTable.Print(output, result.Checks);
}
