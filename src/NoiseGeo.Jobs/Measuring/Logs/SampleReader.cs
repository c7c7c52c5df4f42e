using NoiseGeo.Acoustics;
using NoiseGeo.Measurement;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>One pass over a log, giving the rows that are samples and passing over titles, totals and other tables.</summary>
internal sealed class SampleReader : IDisposable
{
    // More rows than this under a title such as "Summary" are samples after all.
    private const int LongestSummary = 8;

    private readonly LogTable _table;
    private readonly LogColumns _columns;
    private readonly LogClock _clock;
    private readonly bool _keepOverloads;
    private readonly WeatherColumns _weather;
    private readonly RowCursor _row;
    private readonly Queue<Sample> _held = new();
    private readonly List<Sample> _labelled = [];
    private readonly long _firstLine;
    private readonly int _width;
    private readonly string?[] _harmless;
    private Section _section;
    private long _latest = long.MinValue;
    private long _step;

    public SampleReader(LogTable table, LogColumns columns, LogClock clock, LogFormat format)
    {
        _table = table;
        _columns = columns;
        _clock = clock;
        _keepOverloads = format.KeepOverloads;
        _weather = new WeatherColumns(table, format.MaxWind);
        _firstLine = table.Data[0].Line;
        _row = table.Source.Rows();
        _harmless = new string?[table.Columns.Length];
        Series = new LogSeries(table, columns);
        _width = table.Header is null ? table.Columns.Length : Array.FindLastIndex(table.Columns, name => name.Text.Length > 0) + 1;
    }

    private enum Section
    {
        Samples,
        Summary,
        OtherTable,
    }

    /// <summary>Rows with numbers that were not samples.</summary>
    public long SummaryRows { get; private set; }

    /// <summary>The line of a second, different header, under which nothing was read; 0 for none.</summary>
    public long OtherTableLine { get; private set; }

    /// <summary>The first row with a stamp of its own that was taken for a total because of its label; 0 for none.</summary>
    public long DoubtfulLine { get; private set; }

    /// <summary>The first row that has a level and no time, and was left out; 0 for none.</summary>
    public long UntimedLine { get; private set; }

    public LogSeries Series { get; }

    public long Overloads { get; private set; }

    /// <summary>Samples whose spectrum lacks a band, and is left out.</summary>
    public long BrokenSpectra { get; private set; }

    public double Progress => _row.Progress;

    public bool TryRead(out Sample sample)
    {
        while (!(_section == Section.Samples && _held.TryDequeue(out sample)))
        {
            sample = default;
            if (!_row.Next())
            {
                DropHeld();
                DropLabelled();
                return false;
            }

            if (_row.Line < _firstLine)
            {
                NoteIfUntimed();
                continue;
            }

            if (!TryParse(ref sample))
            {
                continue;
            }

            if (_section == Section.Samples)
            {
                var isAlone = _labelled.Count == 0 || !ReleaseLabelled(sample);
                if (isAlone && _latest != long.MinValue)
                {
                    _step = sample.Instant - _latest;
                }

                _latest = sample.Instant;
                if (isAlone)
                {
                    return true;
                }
            }

            _held.Enqueue(sample);
            _section = _held.Count > LongestSummary && _held.Peek().Instant > _latest ? Section.Samples : _section;
        }

        return true;
    }

    public void Dispose() => _row.Dispose();

    private bool TryParse(ref Sample sample)
    {
        var cell = _row[_columns.Level >= 0 ? _columns.Level : _columns.Bands!.Columns[^1]];
        var level = LogCells.Number(cell);
        var timed = _clock.TryRead(_row, ref sample);
        var isText = !_clock.HasStamps && double.IsNaN(level) && (cell.IsEmpty || !IsMark(cell));
        var isLabelled = _section != Section.OtherTable && timed && !isText && HasSummaryLabel();
        var mayBeNote = isLabelled && _section == Section.Samples && _clock.HasStamps && !double.IsNaN(level) && sample.Instant > _latest;
        if (_section == Section.OtherTable || !timed || isText || (isLabelled && !mayBeNote))
        {
            PassOver(timed, level, cell);
            return false;
        }

        if (_columns.WantedQuantity is { } wanted && !_row[_columns.Quantity].SequenceEqual(wanted.Text))
        {
            SummaryRows++;
            return false;
        }

        if (_row.Count > _width && _row[_width] is { IsEmpty: false } extra && !extra.ContainsAnyExceptInRange('0', '9')
            && _columns.Level < _width && !cell.ContainsAny('.', ','))
        {
            throw Error("the row has more cells than the header. If commas are decimal marks here, save the file with semicolons.");
        }

        if (_clock.UnreadDuration(_row, sample) is { } duration)
        {
            throw Error($"'{duration}' is not a duration. Write it as 00:10:00, or give --interval.");
        }

        var overloaded = IsSet(_columns.Overload) || (double.IsNaN(level) && LogCells.Overload().IsMatch(cell)) || StatusIsOverload();
        Overloads += overloaded ? 1 : 0;
        sample.Line = _row.Line;
        sample.Bands = _columns.Bands is { } bands ? ReadBands(bands) : null;
        sample.Level = _columns.Level < 0 ? Total(sample.Bands) : Plausible(Checked(level, _columns.Level));
        sample.Max = Optional(_columns.Max);
        sample.Min = Optional(_columns.Min);
        sample.Impulse = Optional(_columns.Impulse);
        sample.Discard = DiscardOf(sample.Level, overloaded);
        if (isLabelled)
        {
            _labelled.Add(sample);
            return false;
        }

        Series.Add(_row);
        _clock.Advance(sample);
        return true;
    }

    private Discard DiscardOf(double level, bool overloaded)
    {
        if (overloaded && (!_keepOverloads || double.IsNaN(level)))
        {
            return Discard.Overload;
        }

        if (double.IsNaN(level))
        {
            return Discard.NoLevel;
        }

        if (IsSet(_columns.Pause))
        {
            return Discard.Paused;
        }

        return IsSet(_columns.Exclude) ? Discard.Excluded : _weather.Judge(_row);
    }

    private void PassOver(bool timed, double level, ReadOnlySpan<char> cell)
    {
        var row = _row.ToRow();
        var summary = row.Cells.Any(text => LogCells.Summary().IsMatch(text));
        var hasNumbers = row.Cells.Any(LogCells.IsNumber) && !LogTable.IsBandRow(row);
        if (row[0].StartsWith('#') && !summary)
        {
            return;
        }

        if (_table.Header is { } header && row.Cells.Where(text => text.Length > 0)
            .SequenceEqual(header.Cells.Where(text => text.Length > 0)))
        {
            _section = _section == Section.OtherTable ? Section.Samples : _section;
        }
        else if (!hasNumbers && LogTable.IsHeader(row)
            && !_table.Source.Head.Exists(known => known.Line < _firstLine && known.Cells.SequenceEqual(row.Cells)))
        {
            DropHeld();
            if (OtherTableLine == 0 && _section != Section.Summary)
            {
                OtherTableLine = row.Line;
            }

            _section = Section.OtherTable;
        }
        else if (!hasNumbers && _section != Section.OtherTable
            && (summary || (!_clock.HasStamps && ColumnName.Parse(row[0]) is { IsLevel: true })))
        {
            DropHeld();
            _section = Section.Summary;
        }
        else if (_section == Section.Samples && !summary && !timed && !double.IsNaN(level)
            && _clock.Text(_row) is [>= '0' and <= '9', ..] time)
        {
            throw Error($"'{time}' is not a time. Write it as 2025-03-21 14:30:00, or remove the row.");
        }
        else if (_section == Section.Samples && !summary && !_clock.HasStamps && !LogCells.IsBlank(cell)
            && !row.Cells.Any(text => ColumnName.Parse(text).IsLevel))
        {
            throw Error($"'{cell}' is not a level in dB. Correct it, or remove the row.");
        }
        else
        {
            SummaryRows += hasNumbers ? 1 : 0;
            if (!timed && _section == Section.Samples)
            {
                NoteIfUntimed();
            }
        }
    }

    // A row that is filled in as a sample is, and has no label of a total, has more likely lost its time.
    private void NoteIfUntimed()
    {
        if (UntimedLine > 0 || !_clock.HasStamps || !(_row.Line > _table.Header?.Line) || !(LogCells.Number(_row[_columns.Level]) > 0))
        {
            return;
        }

        var row = _row.ToRow();
        var isLabelled = row.Cells.Any(cell => LogCells.Summary().IsMatch(cell) || ColumnName.Parse(cell).IsLevel);
        if (!isLabelled && !row[0].StartsWith('#') && !LogTable.IsBandRow(row) && row.Filled >= _table.Data[0].Filled - 1)
        {
            UntimedLine = row.Line;
        }
    }

    // "Average traffic" is a note, not the label of a total, on rows that fill their places in the run of stamps.
    private bool ReleaseLabelled(in Sample next)
    {
        long[] stamps = [.. _latest == long.MinValue ? [] : new[] { _latest }, .. _labelled.Select(row => row.Instant), next.Instant];
        var step = _step > 0 ? _step : stamps[1] - stamps[0];
        var length = next.Duration;
        var runEvenly = stamps.Length > 2 && step > 0
            && stamps.Zip(stamps.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First - step) * 10 <= step);
        if (!runEvenly || _labelled.Exists(row => row.Duration > 1.5 * length))
        {
            // A total often bears the stamp of the sample after it, which leaves no doubt.
            SummaryRows += _labelled.RemoveAll(row => row.Instant >= stamps[^1]);
            DropLabelled();
            return false;
        }

        _labelled.ForEach(_held.Enqueue);
        _labelled.Clear();
        return true;
    }

    private void DropLabelled()
    {
        DoubtfulLine = DoubtfulLine == 0 && _labelled.Count > 0 ? _labelled[0].Line : DoubtfulLine;
        SummaryRows += _labelled.Count;
        _labelled.Clear();
    }

    private bool StatusIsOverload()
    {
        foreach (var column in _columns.Statuses)
        {
            if (_row[column] is ['O' or 'o' or 'S' or 's', ..] status && LogCells.Overload().IsMatch(status))
            {
                return true;
            }
        }

        return false;
    }

    private void DropHeld()
    {
        SummaryRows += _held.Count;
        _held.Clear();
    }

    private bool HasSummaryLabel()
    {
        foreach (var column in _columns.Labels)
        {
            // A column of notes seldom changes, so its last harmless text is remembered.
            var label = _row[column];
            if (label is [] or [(>= '0' and <= '9') or '-', ..] || label.SequenceEqual(_harmless[column]))
            {
                continue;
            }

            // In a list with no times, a row labelled LAeq or Lmax is a result too.
            var isList = !_clock.HasStamps && _columns.Quantity < 0 && _table.Data.Count > 1;
            if (LogCells.Summary().IsMatch(label) || (_columns.Quantity < 0 && LogCells.Statistic().IsMatch(label))
                || (isList && label[0] is 'L' or 'M' && ColumnName.Parse(label.ToString()).IsLevel))
            {
                return true;
            }

            _harmless[column] = label.ToString();
        }

        return false;
    }

    private double[]? ReadBands(LogBands bands)
    {
        var levels = new double[bands.Columns.Length];
        var missing = 0;
        var blanks = 0;
        for (var band = 0; band < levels.Length; band++)
        {
            levels[band] = Value(bands.Columns[band]) - bands.Weighting[band];
            if (levels[band] is not (> LevelHistogram.Lowest and <= LevelHistogram.Highest))
            {
                missing = band;
                blanks++;
            }
        }

        if (blanks > 0 && blanks < levels.Length && _columns.Level < 0)
        {
            throw Error(
                $"the band '{_table.Label(bands.Columns[missing])}' has no usable value, so LAeq cannot be summed. Fill it "
                + "in, or remove the row.");
        }

        BrokenSpectra += blanks > 0 && _columns.Level >= 0 ? 1 : 0;
        return blanks == 0 ? levels : null;
    }

    private double Total(double[]? bands)
    {
        var energy = 0.0;
        for (var band = 0; band < bands?.Length; band++)
        {
            energy += Sample.Energy(bands[band] + _columns.Bands!.AWeighting[band]);
        }

        return energy > 0 ? Plausible(Decibels.FromEnergy(energy)) : double.NaN;
    }

    // Meters write 0, −99 or 999.9 for no value.
    private static double Plausible(double level) => level is > 0 and <= LevelHistogram.Highest ? level : double.NaN;

    // What a meter writes in place of a number.
    private static bool IsMark(ReadOnlySpan<char> cell) => LogCells.IsBlank(cell) || LogCells.Overload().IsMatch(cell);

    private double Optional(int column) => column < 0 ? double.NaN : Plausible(Value(column));

    private double Value(int column) => Checked(LogCells.Number(_row[column]), column);

    // A column's number, or NaN for a mark. Any other text is refused.
    private double Checked(double number, int column) => !double.IsNaN(number) || IsMark(_row[column])
        ? number
        : throw Error($"'{_row[column]}' in the column '{_table.Label(column)}' is not a number. Correct it, or leave the cell empty.");

    private bool IsSet(int column) => column >= 0 && LogCells.IsSet(_row[column]);

    private InputException Error(string message) => new($"{_table.Source.Place(_row.Line)}: {message}");
}
