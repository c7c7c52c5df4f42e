using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Delivery;

namespace NoiseGeo.Cli.Commands;

internal sealed class CombineCommand : JobCommand<CombineOptions, CombineResult>
{
    public override string Name => "combine";

    public override Phrase Title => new("Combine noise grids", "Combinar malhas de ruído");

    public override Phrase Description => new(
        "Adds the maps of several sources by energy (--sum), works out Lden from Ld, Le and Ln, or takes the difference of two scenarios.",
        "Soma energeticamente os mapas de várias fontes, calcula Lden a partir de Ld, Le e Ln, ou faz a diferença entre dois cenários.");

    public override IReadOnlyList<CommandOutput> Outputs =>
        [CommandOutput.Raster("COMBINED", "Combined grid", "Malha combinada", "sum.tif", "lden.tif", "difference.tif")];

    protected override CombineResult Run(CombineOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        CombineJob.Run(options, progress, cancellation);

    protected override void Print(CombineResult result, TextWriter output)
    {
        var values = result.Grid.Values.Where(float.IsFinite).Select(value => (double?)value);
        TextTable.Print(
            output, ["file", "nodes", "with a value", "min dB", "max dB"],
            [[result.FileName, result.Grid.Values.Length, values.Count(), values.Min(), values.Max()]]);
    }
}
