using System.Text;
using System.Text.Unicode;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Jobs.Records;

/// <summary>
/// Opens text however it was saved: packed or not; in UTF-8, UTF-16 or UTF-32, with a byte-order mark or without; in Windows-1252; or in
/// the code page of <c>|encoding=</c>.
/// </summary>
internal static class TextFile
{
    private const int MarkBytes = 4096;
    private const int BufferBytes = 1 << 16;
    private const int CheckedBytes = 1 << 23;

    private static readonly Encoding Utf8Or1252 =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback());

    public static StreamReader Open(DataSource source)
    {
        var content = source.Content;
        if (Directory.Exists(source.Path) || (source.IsVirtual && !VirtualFile.IsLocal(source.Path)))
        {
            throw new InputException($"{source.Path} is not a file. Give the file itself.");
        }

        var (declared, mark) = UnicodeText.Detect(Start(content, MarkBytes));
        var stream = content.Open();
        stream.ReadExactly(new byte[mark]);

        // A file that declares its form of Unicode is believed, whatever the user thinks it is.
        var given = declared is null ? source.Encoding : null;
        var encoding = declared is null or UTF8Encoding ? given ?? Utf8Or1252 : declared;
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, BufferBytes);
    }

    public static string ReadAll(DataSource source)
    {
        using var reader = Open(source);
        return reader.ReadToEnd();
    }

    /// <summary>Reads a file that is named by a plain path and takes no choices.</summary>
    public static string ReadAll(string path) => ReadAll(new DataSource(path));

    /// <summary>Warns if the text is neither Unicode nor, by its looks, Windows-1252. A reader calls it once for a file.</summary>
    public static void CheckCodePage(DataSource source)
    {
        if (source.Peek("encoding") is not null)
        {
            return;
        }

        var start = Start(source.Content, CheckedBytes);
        if (UnicodeText.Detect(start).Encoding is not null || Utf8.IsValid(start))
        {
            return;
        }

        // The last line may be cut inside a letter.
        var whole = start.Length < CheckedBytes ? start.Length : Math.Max(0, Array.LastIndexOf(start, (byte)'\n'));
        foreach (var range in start.AsSpan(0, whole).SplitAny("\r\n"u8))
        {
            var line = start.AsSpan(range);
            if (!Utf8.IsValid(line) && CodePages.WarnIfNotWestern(Utf8Or1252.GetString(line), source))
            {
                return;
            }
        }
    }

    private static byte[] Start(FileContent content, int most)
    {
        using var stream = content.Open();
        var start = new byte[stream.CanSeek ? Math.Min(stream.Length, most) : most];
        var length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return length == start.Length ? start : start[..length];
    }

    // Reads the bytes that are not UTF-8 as Windows-1252, so one pass serves both.
    private sealed class Windows1252Fallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (_text, _next) = (NativeText.Windows1252.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => _next < _text.Length ? _text[_next++] : '\0';

            public override bool MovePrevious()
            {
                var moved = _next > 0;
                _next -= moved ? 1 : 0;
                return moved;
            }
        }
    }
}
