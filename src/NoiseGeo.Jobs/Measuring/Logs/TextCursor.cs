using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>Splits delimited text in place, allocating nothing for a row. A quote holds to the end of its line at most.</summary>
internal sealed class TextCursor(DataSource source, char delimiter) : RowCursor
{
    private const int LongestLine = 1 << 24;

    private readonly StreamReader _reader = TextFile.Open(source);
    private char[] _buffer = new char[1 << 16];
    private (int Start, int End)[] _cells = new (int, int)[64];
    private int _next;
    private int _filled;
    private bool _ended;

    // A packed file does not tell its length.
    public override double Progress =>
        _reader.BaseStream.CanSeek ? (double)_reader.BaseStream.Position / Math.Max(1, _reader.BaseStream.Length) : 0;

    public override ReadOnlySpan<char> this[int column] =>
        (uint)column < (uint)Count ? _buffer.AsSpan(_cells[column].Start, _cells[column].End - _cells[column].Start) : [];

    public override bool Next()
    {
        while (true)
        {
            var length = _buffer.AsSpan(_next, _filled - _next).IndexOfAny('\n', '\r');
            if (!_ended && (length < 0 || _next + length + 1 == _filled))
            {
                Fill();
                continue;
            }

            if (_next >= _filled)
            {
                return false;
            }

            var (start, end) = (_next, length < 0 ? _filled : _next + length);
            _next = Math.Min(_filled, end + (end + 1 < _filled && _buffer[end] == '\r' && _buffer[end + 1] == '\n' ? 2 : 1));
            Line++;
            if (Split(start, end))
            {
                return true;
            }
        }
    }

    public override void Dispose()
    {
        _reader.Dispose();
        base.Dispose();
    }

    private static bool IsPadding(char letter) =>
        letter is <= ' ' or '"' || (letter > 127 && (char.IsWhiteSpace(letter) || letter is '\ufeff' or '\u200b'));

    private void Fill()
    {
        Array.Copy(_buffer, _next, _buffer, 0, _filled - _next);
        (_filled, _next) = (_filled - _next, 0);
        if (_filled == _buffer.Length)
        {
            Array.Resize(ref _buffer, _filled < LongestLine ? 2 * _filled : throw new InputException(
                $"{source.Name}, line {Line + 1}: the line is longer than {LongestLine} characters. Is this a meter's log?"));
        }

        var read = _reader.Read(_buffer, _filled, _buffer.Length - _filled);
        (_filled, _ended) = (_filled + read, read == 0);
    }

    private bool Split(int start, int end)
    {
        var (any, spaces, hasQuotes) = (false, delimiter == DelimitedText.Spaces, _buffer.AsSpan(start, end - start).Contains('"'));
        for (Count = 0; start <= end;)
        {
            var rest = _buffer.AsSpan(start, end - start);
            var quoted = hasQuotes && rest.TrimStart(' ') is ['"', .. var inner] && !(spaces && rest[0] == ' ')
                && inner.IndexOf('"') is >= 0 and var close
                ? rest.Length - inner.Length + close
                : 0;
            var length = spaces ? rest[quoted..].IndexOfAny(' ', '\t') : rest[quoted..].IndexOf(delimiter);
            var (from, to) = (start, length < 0 ? end : start + quoted + length);
            start = to + 1;
            while (from < to && IsPadding(_buffer[from]))
            {
                from++;
            }

            while (from < to && IsPadding(_buffer[to - 1]))
            {
                to--;
            }

            any |= from < to;
            if (spaces && Count > 0 && _buffer.AsSpan(from, to - from) is "AM" or "PM" or "am" or "pm")
            {
                _cells[Count - 1].End = to;
            }
            else if (from < to || !spaces)
            {
                if (Count == _cells.Length)
                {
                    Array.Resize(ref _cells, 2 * Count);
                }

                _cells[Count++] = (from, to);
            }
        }

        return any;
    }
}
