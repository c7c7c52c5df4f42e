using System.Runtime.InteropServices;
using System.Text;
using NoiseGeo.Cli;
using NoiseGeo.Gdal;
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

// Windows has no polite signal, so QGIS cancels by closing standard input. That also stops the job if QGIS itself ends.
if (Environment.GetEnvironmentVariable("NOISEGEO_CANCEL_ON_EOF") == "1")
{
    Environment.SetEnvironmentVariable("NOISEGEO_CANCEL_ON_EOF", null);
    new Thread(() =>
    {
        Console.OpenStandardInput().CopyTo(Stream.Null);
        cancellation.Cancel();
    })
    { IsBackground = true }.Start();
}

// Plain UTF-8 streams: the console's own writers follow the locale, and set the terminal up, which takes time.
using var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
using var error = new StreamWriter(Console.OpenStandardError()) { AutoFlush = true };
return CommandLine.Run(args, output, error, cancellation.Token);
