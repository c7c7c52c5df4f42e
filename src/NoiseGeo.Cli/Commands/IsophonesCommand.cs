using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Delivery;
using NoiseGeo.Mapping;

namespace NoiseGeo.Cli.Commands;

internal sealed class IsophonesCommand : JobCommand<IsophonesOptions, IsophonesResult>
{
    public override string Name => "isophones";

    public override Phrase Title => new("Isophones", "Isófonas");

    public override Phrase Description => new(
        "Traces the bands and lines of noise grids, in the classes of APA's Table 1 or in others. The bands are valid and "
        + "share their edges.",
        "Traça as áreas e as linhas isófonas de malhas de ruído, nas classes da Tabela 1 da APA ou noutras. As áreas são "
        + "válidas e contíguas.");

    public override IReadOnlyList<CommandOutput> Outputs =>
    [
        CommandOutput.Vector("LDEN_AREAS", "Lden areas", "Áreas de Lden", "isophones.gpkg|layername=lden_areas"),
        CommandOutput.Vector("LDEN_LINES", "Lden lines", "Linhas de Lden", "isophones.gpkg|layername=lden_lines"),
        CommandOutput.Vector("LN_AREAS", "Ln areas", "Áreas de Ln", "isophones.gpkg|layername=ln_areas"),
        CommandOutput.Vector("LN_LINES", "Ln lines", "Linhas de Ln", "isophones.gpkg|layername=ln_lines"),
    ];

    protected override IsophonesResult Run(IsophonesOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        IsophonesJob.Run(options, progress, cancellation);

    protected override void Print(IsophonesResult result, TextWriter output) =>
        TextTable.Print(output, ["indicator", "class", "polygons", "hectares"], [.. Rows("Lden", result.Lden), .. Rows("Ln", result.Ln)]);

    private static IEnumerable<object?[]> Rows(string indicator, Isophones? isophones) => (isophones?.Bands ?? []).Select(
        object?[] (band) => [indicator, isophones!.Classes.Labels[band.Index], band.Shape.NumGeometries, band.Area / 1e4]);
}
