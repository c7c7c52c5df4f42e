using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>Watches the columns of text that would show a log to hold several series, whose levels must not be averaged unseen.</summary>
internal sealed class LogSeries
{
    private const int MostValues = 8;

    private readonly LogTable _table;
    private readonly int[] _points;
    private readonly int[] _unread;
    private readonly string[] _last;
    private readonly List<string>[] _values;

    public LogSeries(LogTable table, LogColumns columns)
    {
        _table = table;
        _points = columns.Points;

        // A column that is mostly empty marks events.
        _unread = Array.FindAll(columns.Statuses, column => column != columns.Quantity && table.Columns[column].Text.Length > 0
            && !table.Columns[column].Says("status|state|estado|flags?|markers?|events?|range|units?")
            && table.Data.Count(row => !LogCells.IsBlank(row[column])) * 2 > table.Data.Count);
        _last = Array.ConvertAll(table.Columns, _ => "");
        _values = Array.ConvertAll(table.Columns, _ => new List<string>());
    }

    /// <summary>Takes a row that is a sample. It refuses one of another point, channel or band.</summary>
    public void Add(RowCursor row)
    {
        foreach (var column in _points)
        {
            if (Note(row, column) && _values[column].Count > 1)
            {
                throw Mixed(column, row.Line);
            }
        }

        foreach (var column in _unread)
        {
            Note(row, column);
        }
    }

    /// <summary>Names each column of text that varied and was not read.</summary>
    public IEnumerable<Phrase> Warnings()
    {
        var file = _table.Source.Name;
        foreach (var column in _unread)
        {
            var name = _table.Label(column);
            var values = UnreadText.Differences(name, _values[column].Where(value => !LogCells.Overload().IsMatch(value)));
            if (values.Count > 0)
            {
                var some = string.Join(", ", values.Take(4));
                yield return Phrase.Of(
                    $"{file}: the column '{name}' varies ({some}) and is not read, so all rows count as one point. |subset= chooses rows.",
                    $"{file}: a coluna '{name}' varia ({some}) e não foi lida: todas as linhas contam num só ponto. |subset= escolhe-as.");
            }
        }
    }

    // Whether the cell is a value not seen before.
    private bool Note(RowCursor row, int column)
    {
        var cell = row[column];
        if (cell.IsEmpty || cell.SequenceEqual(_last[column]) || _values[column].Count == MostValues)
        {
            return false;
        }

        _last[column] = cell.ToString();
        if (_values[column].Contains(_last[column]))
        {
            return false;
        }

        _values[column].Add(_last[column]);
        return true;
    }

    private InputException Mixed(int column, long line)
    {
        var both = $"'{_values[column][0]}', '{_values[column][1]}'";
        var example = $"|subset=\"{_table.Headings[column].Written}\"='{_values[column][0]}'";
        var message = _table.Columns[column].Says(@"freq\w*|banda?")
            ? $"each row holds one band ({both}). Give each band a column, and each time one row."
            : $"the log holds more than one point or channel ({both}). Choose one by adding {example} to the file's name, or give "
                + "each a file and list those with --points.";
        return new InputException($"{_table.Source.Place(line)}: {message}");
    }
}
