using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace NoiseGeo.Cli;

/// <summary>
/// The file of --log-file. Entries are added to its end, each under a lock, so that the parts of a map may share it. A file that holds
/// anything but such a log is refused, which protects every input, however a run comes to read it.
/// </summary>
internal sealed partial class LogFile
{
    /// <summary>NLog's layout of an entry. Further lines of an entry are indented, so none can pass for an entry of its own.</summary>
    public const string Layout = "${date:format=yyyy-MM-ddTHH\\:mm\\:ss.fffzzz} [${processid}] ${level:uppercase=true} ${logger}: "
        + "${message}${onexception:${newline}${exception:format=ToString}}";

    private const int StartLength = 80;
    private const int RetryMilliseconds = 5;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    // Only FileShare.None keeps other writers out on Unix. On Windows it would keep readers out too.
    private static readonly FileShare OneWriter = OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None;

    private readonly Action<string> _warn;
    private bool _hasFailed;

    /// <summary>Opens the file at once, so that one that cannot be written fails before the work.</summary>
    /// <param name="path">The path as it was typed.</param>
    /// <param name="warn">Told, once, if the file cannot be written later. The run goes on without it.</param>
    public LogFile(string path, Action<string> warn)
    {
        _warn = warn;
        try
        {
            FullPath = Path.GetFullPath(path);
            Directory.CreateDirectory(Path.GetDirectoryName(FullPath) ?? FullPath);
            if (HasContent() && !EntryStart().IsMatch(ReadStart()))
            {
                throw new InputException($"--log-file {path} exists and is not a log of NoiseGeo, so it is left as it is. Choose another.");
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--log-file {path} cannot be written: {failure.Message} Choose another file.", failure);
        }
    }

    public string FullPath { get; }

    public void Add(string entry)
    {
        if (_hasFailed)
        {
            return;
        }

        try
        {
            using var stream = Open(FileMode.Append, FileAccess.Write);
            stream.Write(Encoding.UTF8.GetBytes(entry.ReplaceLineEndings("\n    ") + "\n"));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            _hasFailed = true;
            _warn($"--log-file {FullPath} can no longer be written, and is incomplete: {failure.Message}");
        }
    }

    [GeneratedRegex(@"^\d{4}-\d\d-\d\dT\S+ \[\d+\] [A-Z]+ NoiseGeo\.")]
    private static partial Regex EntryStart();

    private bool HasContent()
    {
        using var stream = Open(FileMode.Append, FileAccess.Write);
        return stream.CanSeek && stream.Length > 0;
    }

    private string ReadStart()
    {
        using var stream = Open(FileMode.Open, FileAccess.Read);
        var start = new byte[StartLength];
        var length = stream.ReadAtLeast(start, StartLength, throwOnEndOfStream: false);
        return Encoding.UTF8.GetString(start, 0, length);
    }

    private FileStream Open(FileMode mode, FileAccess access)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return new FileStream(FullPath, mode, access, OneWriter);
            }
            catch (IOException) when (File.Exists(FullPath) && waited.Elapsed < Patience)
            {
                // Another run is adding its entry.
                Thread.Sleep(RetryMilliseconds);
            }
        }
    }
}
