using System.Text;

namespace NoiseGeo.Gdal;

/// <summary>Tells from a file's first bytes whether it is text, and which form of Unicode it declares.</summary>
internal static class UnicodeText
{
    /// <summary>The encoding that a byte-order mark or a pattern of zeros shows, and the mark's length; null for neither.</summary>
    public static (Encoding? Encoding, int MarkLength) Detect(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ => (Unmarked(start), 0),
    };

    /// <summary>The start of a file as text, good enough to judge its format by; null if it is binary.</summary>
    public static string? Decode(ReadOnlySpan<byte> start)
    {
        var (encoding, mark) = Detect(start);

        // Old programs end a file with Ctrl-Z, and a meter's card may pad it with zeros.
        var text = (encoding ?? Encoding.Latin1).GetString(start[mark..]).TrimEnd('\0', '\u001a');
        var isBinary = text.Length == 0 ? mark == 0 : text.AsSpan().ContainsAnyInRange('\0', '\u0006');
        return isBinary ? null : text;
    }

    // Latin text in UTF-16 has a zero in every other byte, and a line break among the others.
    private static Encoding? Unmarked(ReadOnlySpan<byte> start)
    {
        const int Lopsided = 8;
        Span<int> zeros = [0, 0];
        for (var i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        var many = start.Length / 4;
        if (!start.ContainsAny((byte)'\n', (byte)'\r', (byte)'}'))
        {
            return null;
        }

        if (zeros[1] > many && zeros[0] * Lopsided < zeros[1])
        {
            return Encoding.Unicode;
        }

        return zeros[0] > many && zeros[1] * Lopsided < zeros[0] ? Encoding.BigEndianUnicode : null;
    }
}
