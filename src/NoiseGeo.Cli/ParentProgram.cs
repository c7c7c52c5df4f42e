using System.Threading.Channels;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using NoiseGeo.Jobs;

namespace NoiseGeo.Cli;

/// <summary>
/// The program that started this one, such as QGIS. It cancels by closing standard input, since Windows has no polite signal; that also
/// stops the job if the program itself ends. Asked on standard error to let go of files, it answers with a line when it has.
/// </summary>
internal sealed class ParentProgram : IFileHolder
{
    private readonly Channel<string> _answers = Channel.CreateUnbounded<string>();
    private readonly TextWriter _error;
    private readonly CancellationToken _cancellation;

    public ParentProgram(TextReader input, TextWriter error, CancellationTokenSource cancellation)
    {
        _error = error;
        _cancellation = cancellation.Token;
        new Thread(() => Listen(input, cancellation)) { IsBackground = true }.Start();
    }

    public void Release(IReadOnlyList<string> files, bool toReplace)
    {
        Send(new JObject { ["type"] = "release", ["files"] = new JArray(files), ["replace"] = toReplace });
        _answers.Reader.ReadAsync(_cancellation).AsTask().GetAwaiter().GetResult();
    }

    public void Resume(bool areReplaced) => Send(new JObject { ["type"] = "resume", ["replaced"] = areReplaced });

    private void Listen(TextReader input, CancellationTokenSource cancellation)
    {
        while (input.ReadLine() is { } line)
        {
            _answers.Writer.TryWrite(line);
        }

        cancellation.Cancel();
    }

    private void Send(JObject message) => _error.WriteLine(message.ToString(Formatting.None));
}
