using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Delivery;

namespace NoiseGeo.Cli.Commands;

internal sealed class ConflictsCommand : JobCommand<ConflictsOptions, ConflictsResult>
{
    public override string Name => "conflicts";

    public override Phrase Title => new("Conflict map", "Mapa de conflitos");

    public override Phrase Description => new(
        "Finds by how much each place and building exceeds the limit of its zone (RGR article 11, NBR 10151 or 16. BImSchV), who lives "
        + "there, and what has priority for being more than 5 dB over.",
        "Determina quanto cada local e edifício excede o valor limite da sua zona (artigo 11.º do RGR, NBR 10151 ou 16. BImSchV), quem "
        + "lá reside e o que é prioritário por exceder em mais de 5 dB.");

    public override IReadOnlyList<CommandOutput> Outputs =>
    [
        CommandOutput.Raster("DAY_EXCESS", "Excess of Lden or Ld", "Excesso de Lden ou Ld", "conflicts_lden.tif", "conflicts_ld.tif"),
        CommandOutput.Raster("NIGHT_EXCESS", "Excess of Ln", "Excesso de Ln", "conflicts_ln.tif"),
        CommandOutput.Vector("DAY_CONFLICTS", "Conflicts of Lden or Ld", "Conflitos de Lden ou Ld",
            "conflicts.gpkg|layername=lden_conflicts", "conflicts.gpkg|layername=ld_conflicts"),
        CommandOutput.Vector("NIGHT_CONFLICTS", "Conflicts of Ln", "Conflitos de Ln", "conflicts.gpkg|layername=ln_conflicts"),
        CommandOutput.Vector(
            "CONFLICT_BUILDINGS", "Excess at the buildings", "Excesso nos edifícios", "conflicts.gpkg|layername=buildings"),
        CommandOutput.Number("RESIDENTS_OVER", "Residents over a limit", "Residentes acima de um limite", "residents_over"),
        CommandOutput.Number("RESIDENTS_PRIORITY", "Residents more than 5 dB over", "Residentes mais de 5 dB acima", "residents_priority"),
    ];

    protected override ConflictsResult Run(ConflictsOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        ConflictsJob.Run(options, progress, cancellation);

    protected override void Print(ConflictsResult result, TextWriter output) => TextTable.Print(
        output,
        ["indicator", "zone", "limit", "hectares over", "priority", "buildings", "residents", "priority"],
        result.Rows.Select(object?[] (row) =>
            [$"{row.Indicator}", row.Zone.Id, row.Limit, row.Area / 1e4, row.PriorityArea / 1e4, row.Buildings, row.Residents,
                row.PriorityResidents]));
}
