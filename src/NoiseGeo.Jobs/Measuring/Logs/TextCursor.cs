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

            var start = _next;
            var end = length < 0 ? _filled : _next + length;
            var isCrLf = end + 1 < _filled && _buffer[end] == '\r' && _buffer[end + 1] == '\n';
            _next = Math.Min(_filled, end + (isCrLf ? 2 : 1));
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

    // How far into the text a quoted cell's closing quote is; 0 if the cell is not quoted.
    private static int QuotedLength(ReadOnlySpan<char> text, bool spacesPart)
    {
        var cell = spacesPart ? text : text.TrimStart(' ');
        var close = cell.StartsWith('"') ? cell[1..].IndexOf('"') : -1;
        return close < 0 ? 0 : text.Length - cell.Length + 1 + close;
    }

    private void Fill()
    {
        Array.Copy(_buffer, _next, _buffer, 0, _filled - _next);
        _filled -= _next;
        _next = 0;
        if (_filled >= LongestLine)
        {
            throw new InputException(
                $"{source.Name}, line {Line + 1}: the line is longer than {LongestLine} characters. Is this a meter's log?");
        }

        if (_filled == _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * _filled);
        }

        var read = _reader.Read(_buffer, _filled, _buffer.Length - _filled);
        _filled += read;
        _ended = read == 0;
    }

    // False when the line holds nothing.
    private bool Split(int start, int end)
    {
        var any = false;
        var spaces = delimiter == DelimitedText.Spaces;
        var hasQuotes = _buffer.AsSpan(start, end - start).Contains('"');
        Count = 0;
        while (start <= end)
        {
            var rest = _buffer.AsSpan(start, end - start);
            var quoted = hasQuotes ? QuotedLength(rest, spaces) : 0;
            var length = spaces ? rest[quoted..].IndexOfAny(' ', '\t') : rest[quoted..].IndexOf(delimiter);
            var from = start;
            var to = length < 0 ? end : start + quoted + length;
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
