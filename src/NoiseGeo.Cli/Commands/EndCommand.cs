using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Delivery;

namespace NoiseGeo.Cli.Commands;

internal sealed class EndCommand : JobCommand<EndOptions, EndResult>
{
    public override string Name => "end";

    public override Phrase Title => new("EU reporting GeoPackage", "GeoPackage de reporte à UE");

    public override Phrase Description => new(
        "Writes the GeoPackages of the Environmental Noise Directive's data flow DF4_8, for an agglomeration and for major roads, railways "
        + "and airports: contours in EPSG:3035 and exposure rows. It needs --year, and for an agglomeration --name.",
        "Escreve os GeoPackages do fluxo de dados DF4_8 da Diretiva Ruído Ambiente, para uma aglomeração e para as GIT: isófonas em "
        + "EPSG:3035 e valores de exposição. Precisa do ano e, numa aglomeração, da denominação.");

    public override IReadOnlyList<CommandOutput> Outputs =>
    [
        CommandOutput.File("AGGLOMERATION", "Agglomeration", "Aglomeração", "Agglomerations-StrategicNoiseMaps.gpkg"),
        CommandOutput.File("MAJOR_ROADS", "Major roads", "GIT rodoviárias", "MajorRoads-StrategicNoiseMaps.gpkg"),
        CommandOutput.File("MAJOR_RAILWAYS", "Major railways", "GIT ferroviárias", "MajorRailways-StrategicNoiseMaps.gpkg"),
        CommandOutput.File("MAJOR_AIRPORTS", "Major airports", "GIT aéreas", "MajorAirports-StrategicNoiseMaps.gpkg"),
    ];

    protected override EndResult Run(EndOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        EndJob.Run(options, progress, cancellation);

    protected override void Print(EndResult result, TextWriter output) => FileList.Print(output, result, ".gpkg");
}
