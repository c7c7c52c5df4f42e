using NoiseGeo.Acoustics;
using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Delivery;
using NoiseGeo.Mapping;

namespace NoiseGeo.Cli.Commands;

internal sealed class TablesCommand : JobCommand<TablesOptions, TablesResult>
{
    public override string Name => "tables";

    public override Phrase Title => new("APA's exposure tables", "Tabelas de exposição da APA");

    public override Phrase Description => new(
        "Writes Tables 2 to 5 of APA's Directrizes, the highly annoyed and sleep-disturbed, and totals per parish, as XLSX and CSV.",
        "Escreve as Tabelas 2 a 5 das Directrizes da APA, os efeitos na saúde e os totais por freguesia, em XLSX e CSV.");

    public override IReadOnlyList<CommandOutput> Outputs =>
        [CommandOutput.File("WORKBOOK", "Tables (XLSX)", "Tabelas (XLSX)", "tables.xlsx")];

    public static void Print(IReadOnlyList<SourceTotals> totals, TextWriter output) => TextTable.Print(
        output,
        ["source", "above", "residents", "hectares", "highly annoyed", "highly sleep-disturbed"],
        totals.Select(object?[] (row) => row.Indicator == Indicator.Lden
            ? [SourceNames.Key(row.Source, row.IsMajor), "Lden 55", row.Exposed, row.AreaKm2 * 100, row.Affected, null]
            : [SourceNames.Key(row.Source, row.IsMajor), "Ln 45", row.Exposed, null, null, row.Affected]));

    protected override TablesResult Run(TablesOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        TablesJob.Run(options, progress, cancellation);

    protected override void Print(TablesResult result, TextWriter output) => Print(result.Totals, output);
}
