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

    public override Phrase Description => Phrase.Same("Prints which GDAL was found, and runs a small job whose answer is known.");

    public override Func<ParseResult, Terminal, int> Configure(Command command, CancellationToken cancellation) => (_, terminal) =>
    {
        var output = terminal.Output;
        output.WriteLine($"NoiseGeo   {Summary.ProductVersion} in {AppContext.BaseDirectory}");
        output.WriteLine($"Runtime    {RuntimeInformation.FrameworkDescription} on {RuntimeInformation.RuntimeIdentifier}, "
            + $"{Environment.ProcessorCount} cores");
        output.WriteLine($"GDAL       {GdalRuntime.Version} from {GdalRuntime.Library}");
        output.WriteLine($"PROJ data  {string.Join(Path.PathSeparator, GdalRuntime.ProjSearchPaths())}");
        SelfTest.Run(cancellation);
        output.WriteLine("Self-test  passed");
        return CommandLine.Done;
    };
}
