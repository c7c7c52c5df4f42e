using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Delivery;

namespace NoiseGeo.Cli.Commands;

internal sealed class CartogramsCommand : JobCommand<CartogramsOptions, CartogramsResult>
{
    public override string Name => "cartograms";

    public override Phrase Title => new("Cartograms", "Cartogramas");

    public override Phrase Description => new(
        "Draws an A3 overview of each map as vector PDF and as PNG, with the exposure tables and a chart, and sheets at APA's scales "
        + "when asked. It needs --name and --year.",
        "Desenha cada mapa numa página A3, em PDF vetorial e em PNG, com as tabelas de exposição e um gráfico, e folhas às escalas da "
        + "APA se pedidas. Precisa da denominação e do ano.");

    public override IReadOnlyList<CommandOutput> Outputs =>
    [
        CommandOutput.File("LDEN_PDF", "Lden cartogram", "Cartograma de Lden", "lden.pdf"),
        CommandOutput.File("LN_PDF", "Ln cartogram", "Cartograma de Ln", "ln.pdf"),
    ];

    protected override CartogramsResult Run(CartogramsOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        CartogramsJob.Run(options, progress, cancellation);

    protected override void Print(CartogramsResult result, TextWriter output)
    {
        FileList.Print(output, result, ".pdf", ".png");
        output.WriteLine($"Overviews at 1:{result.OverviewScale:0}" + (result.SheetScale is { } scale ? $", sheets at 1:{scale}." : "."));
    }
}
