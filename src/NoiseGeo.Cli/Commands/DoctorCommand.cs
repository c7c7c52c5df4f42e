using System.CommandLine;
using System.Runtime.InteropServices;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Diagnostics;
using NoiseGeo.Jobs.Outputs;

namespace NoiseGeo.Cli.Commands;

internal sealed class DoctorCommand : CliCommand
{
    public override string Name => "doctor";

    public override Phrase Title => Phrase.Same("Check this installation");

    public override Phrase Description => Phrase.Same(
        "Prints which GDAL was found, checks its drivers and its data, and runs a small job whose answer is known.");

    public override Func<ParseResult, Terminal, int> Configure(Command command, CancellationToken cancellation) => (_, terminal) =>
    {
        terminal.Tell($"NoiseGeo   {Summary.ProductVersion} in {AppContext.BaseDirectory}");
        terminal.Tell($"Runtime    {RuntimeInformation.FrameworkDescription} on {RuntimeInformation.RuntimeIdentifier}, "
            + $"{Environment.ProcessorCount} cores");
        terminal.Tell($"GDAL       {GdalRuntime.Version} from {GdalRuntime.Library}");
        foreach (var line in GdalRuntime.PassedOver())
        {
            terminal.Tell($"Not used   {line}");
        }

        GdalFeatures.RequireDrivers(GdalFeatures.NeededDrivers);
        terminal.Tell($"Drivers    {string.Join(", ", GdalFeatures.NeededDrivers)}");
        terminal.Tell($"GDAL data  {GdalFeatures.RequireDataFolder() ?? "built into GDAL"}");
        terminal.Tell($"PROJ data  {string.Join(Path.PathSeparator, GdalRuntime.ProjSearchPaths())}");
        SelfTest.Run(cancellation);
        terminal.Tell("Self-test  passed");
        return CommandLine.Done;
    };
}
