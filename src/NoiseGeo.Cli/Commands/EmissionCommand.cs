using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Emission;

namespace NoiseGeo.Cli.Commands;

internal sealed class EmissionCommand : JobCommand<EmissionOptions, EmissionResult>
{
    public override string Name => "emission";

    public override Phrase Title => new("Sound power of roads and railways", "Potência sonora de estradas e vias férreas");

    public override Phrase Description => new(
        "Computes the power per metre of roads (CNOSSOS-EU or NMPB-Routes-96) or of railways (Schall 03) by period and octave band, and "
        + "writes it as sources to inspect or to use in a map.",
        "Calcula a potência por metro de estradas (CNOSSOS-EU ou NMPB-Routes-96) ou de vias férreas (Schall 03) por período e banda de "
        + "oitava, e escreve-a como fontes para consultar ou usar no mapa.");

    public override IReadOnlyList<CommandOutput> Outputs =>
        [CommandOutput.Vector("EMISSION", "Sources with their power", "Fontes com a sua potência", "emission.gpkg|layername=emission")];

    protected override EmissionResult Run(EmissionOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        EmissionJob.Run(options, progress, cancellation);

    protected override void Print(EmissionResult result, TextWriter output) => TextTable.Print(
        output, ["sources", "total LWA day", "evening", "night"], [[result.Sources, .. result.TotalPower.Cast<object?>()]]);
}
