using System.Text;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Jobs.Tables;

/// <summary>Opens text however it was saved: UTF-8, UTF-16 or UTF-32, with a byte-order mark or without, or Windows-1252.</summary>
internal static class TextFile
{
    private static readonly Encoding Utf8Or1252 =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback());

    public static StreamReader Open(string path)
    {
        if (!File.Exists(path))
        {
            new DataSource(path).RequireExists();
            throw new InputException($"{path} is not a file. Give the file itself.");
        }

        try
        {
            // Shared, because a spreadsheet or a meter may still have it open.
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0, FileOptions.SequentialScan);
            Span<byte> start = stackalloc byte[512];
            start = start[..stream.ReadAtLeast(start, start.Length, false)];
            var (encoding, mark) = Detect(start);
            stream.Position = mark;
            return new StreamReader(stream, encoding, false, 1 << 16);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw new InputException($"{path} cannot be read: {failure.Message}", failure);
        }
    }

    public static string ReadAll(string path)
    {
        using var reader = Open(path);
        return reader.ReadToEnd();
    }

    private static (Encoding Encoding, int MarkLength) Detect(ReadOnlySpan<byte> start)
    {
        // Latin text in UTF-16 has a zero in every other byte.
        Span<int> zeros = [0, 0];
        for (var i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        return start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Utf8Or1252, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ when zeros[1] > start.Length / 4 && zeros[0] * 8 < zeros[1] => (Encoding.Unicode, 0),
            _ when zeros[0] > start.Length / 4 && zeros[1] * 8 < zeros[0] => (Encoding.BigEndianUnicode, 0),
            _ => (Utf8Or1252, 0),
        };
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
