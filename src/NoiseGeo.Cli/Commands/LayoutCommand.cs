using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Delivery;

namespace NoiseGeo.Cli.Commands;

internal sealed class LayoutCommand : JobCommand<LayoutOptions, LayoutResult>
{
    public override string Name => "layout";

    public override Phrase Title => new("Digital maps for APA", "Mapas digitais para a APA");

    public override Phrase Description => new(
        "Writes, for each source and indicator, the isophones as shapefiles and DXF, the GeoTIFF and a metadata sheet, named by a profile "
        + "that you can replace. It needs --name and --year.",
        "Escreve, por fonte e indicador, as isófonas em shapefile e DXF, o GeoTIFF e uma ficha de metadados, com os nomes de um perfil "
        + "substituível. Precisa da denominação e do ano.");

    public override IReadOnlyList<CommandOutput> Outputs => [CommandOutput.File("PROFILE", "Profile used", "Perfil usado", "profile.json")];

    protected override LayoutResult Run(LayoutOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        LayoutJob.Run(options, progress, cancellation);

    protected override void Print(LayoutResult result, TextWriter output)
    {
        FileList.Print(output, result, ".shp", ".dxf", ".tif", ".csv");
        output.WriteLine($"All in {result.Crs}.");
    }
}
