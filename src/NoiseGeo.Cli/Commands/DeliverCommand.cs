using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Delivery;

namespace NoiseGeo.Cli.Commands;

internal sealed class DeliverCommand : JobCommand<DeliverOptions, DeliverResult>
{
    public override string Name => "deliver";

    public override Phrase Title => new("Whole delivery", "Entrega completa");

    public override Phrase Description => new(
        "Goes from noise grids to one folder with the exposure, isophones, APA's tables, conflicts, validation, digital maps, EU "
        + "GeoPackages, cartograms and a checklist against the Directrizes. It takes the options of exposure with --name and --year, "
        + "or a --project.",
        "Produz, a partir de malhas de ruído, uma pasta com a exposição, isófonas, tabelas da APA, conflitos, validação, mapas digitais, "
        + "GeoPackages para a UE, cartogramas e uma lista de verificação face às Directrizes. Precisa da denominação e do "
        + "ano, ou de um projeto.");

    public override IReadOnlyList<CommandOutput> Outputs =>
    [
        CommandOutput.Vector("LDEN_AREAS", "Lden areas", "Áreas de Lden", "isophones/isophones.gpkg|layername=lden_areas"),
        CommandOutput.Vector("LN_AREAS", "Ln areas", "Áreas de Ln", "isophones/isophones.gpkg|layername=ln_areas"),
        CommandOutput.Vector("EXPOSED_BUILDINGS", "Exposed buildings", "Edifícios expostos", "exposure/exposure.gpkg|layername=buildings",
            "exposure/buildings.shp"),
        CommandOutput.File("WORKBOOK", "Tables (XLSX)", "Tabelas (XLSX)", "tables/tables.xlsx"),
        CommandOutput.File("LDEN_PDF", "Lden cartogram", "Cartograma de Lden", "cartograms/lden.pdf"),
        CommandOutput.File("LN_PDF", "Ln cartogram", "Cartograma de Ln", "cartograms/ln.pdf"),
        CommandOutput.File("CHECKLIST", "Checklist", "Lista de verificação", "checklist.pdf"),
        CommandOutput.Number("NOT_MET", "Requirements not met", "Requisitos não cumpridos", "checklist_not_met"),
    ];

    public static void PrintResult(DeliverResult result, TextWriter output)
    {
        TablesCommand.Print(result.Totals, output);
        output.WriteLine();
        TextTable.Print(output, ["checklist", "status", "evidence"],
            result.Checklist.Select(object?[] (item) => [item.Id, item.Verdict.En, item.Evidence.En]));
    }

    protected override DeliverResult Run(DeliverOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        DeliverJob.Run(options, progress, cancellation);

    protected override void Print(DeliverResult result, TextWriter output) => PrintResult(result, output);
}
