using System.Runtime.InteropServices;
using System.Text;
using NoiseGeo;
using NoiseGeo.Cli;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Options;

// Loading GDAL takes as long as the rest of the start-up, so it begins first.
if (args.Length > 2)
{
    GdalRuntime.Preload();
}

if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = new UTF8Encoding(false);
}

var process = Environment.ProcessPath!;
Invocation.Program = Path.GetFileNameWithoutExtension(process) == "dotnet" ? [process, Environment.GetCommandLineArgs()[0]] : [process];

// The first signal lets the job stop and tidy up; a second one ends the process at once.
var cancellation = new CancellationTokenSource();
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}

using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

// Plain UTF-8 streams: the console's own writers follow the locale, and set the terminal up, which takes time.
using var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
using var error = new StreamWriter(Console.OpenStandardError()) { AutoFlush = true };

// These variables are meant for this process alone, and not for the jobs that it submits.
static string? Take(string variable)
{
    var value = Environment.GetEnvironmentVariable(variable);
    Environment.SetEnvironmentVariable(variable, null);
    return value;
}

var cancelsOnEof = Take("NOISEGEO_CANCEL_ON_EOF") == "1";
var holdsFiles = Take("NOISEGEO_ASK_FOR_FILES") == "1";
var parent = cancelsOnEof || holdsFiles ? new ParentProgram(new StreamReader(Console.OpenStandardInput()), error, cancellation) : null;
var wishes = new OutputWishes
{
    Holder = holdsFiles ? parent : null,
    Legends = Environment.GetEnvironmentVariable("NOISEGEO_LEGENDS") == "pt" ? Language.Pt : Language.En,
};
return CommandLine.Run(args, output, error, wishes, cancellation.Token);
