using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>The column, or the pair of columns, that holds one time of each row.</summary>
/// <param name="Date">A column of dates that goes with the column of times; −1 for none.</param>
/// <param name="Time">The column of times, or of dates with times.</param>
/// <param name="Unit">Where the times are plain numbers, the ticks in one; otherwise 0.</param>
/// <param name="IsElapsed">The times count from the log's start.</param>
internal sealed record Stamp(int Date, int Time, long Unit, bool IsElapsed)
{
    private readonly LastDate _dates = new();

    /// <summary>The columns of year, month, day, hour, minute and second, where each has its own; −1 for those left out.</summary>
    public int[]? Parts { get; init; }

    public bool Says(LogTable table, string words) => table.Columns[Time].Says(words) || (Date >= 0 && table.Columns[Date].Says(words));

    /// <summary>The names of its columns, that of the time of day first.</summary>
    public string Heading(LogTable table)
    {
        int[] columns = Parts is null ? [Time, Date] : [.. Parts.Reverse()];
        return string.Join(' ', columns.Where(column => column >= 0).Select(column => table.Columns[column].Text));
    }

    public WrittenTime? Read(TableRow row)
    {
        using var cursor = new ListCursor([row]);
        return cursor.Next() && TryRead(cursor, default, out var time) ? time : null;
    }

    /// <summary>Reads a row's time. An empty date cell repeats the earlier date.</summary>
    public bool TryRead(RowCursor row, in WrittenTime earlier, out WrittenTime time)
    {
        if (Parts is not null)
        {
            return TryReadParts(row, Parts, out time);
        }

        if (!(Unit > 0 ? TryReadNumber(row[Time], out time) : TryParse(row[Time], out time)))
        {
            return false;
        }

        if (Date < 0)
        {
            return true;
        }

        var date = earlier;
        var dated = (row[Date].IsEmpty || _dates.TryParse(row[Date], out date)) && date.HasDate;
        time = date.At(time);
        return dated;
    }

    /// <summary>Reads a cell that is known to hold a time.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, out WrittenTime time)
    {
        var parsed = TimeText.TryParse(cell, out time) || TimeText.TryFromNumber(LogCells.Number(cell), out time);

        // A spreadsheet keeps a bare time of day on its day zero.
        if (time is { Order: DateOrder.Ymd, Date.First: <= 1904 })
        {
            time = time with { Date = default, TimeOfDay = time.TimeOfDay ?? TimeSpan.Zero };
        }

        return parsed;
    }

    private static bool TryReadParts(RowCursor row, int[] columns, out WrittenTime time)
    {
        double Part(int part) => columns[part] < 0 ? 0 : LogCells.Number(row[columns[part]]);
        var (year, month, day) = (Part(0), Part(1), Part(2));
        var seconds = Part(3) * 3600 + Part(4) * 60 + Part(5);
        time = default;
        if (!(seconds is >= 0 and <= TimeSpan.SecondsPerDay && year + month + day > 0))
        {
            return false;
        }

        var date = ((int)year, (int)month, (int)day);
        time = new WrittenTime { Date = date, Order = DateOrder.Ymd, TimeOfDay = TimeSpan.FromSeconds(seconds) };
        return true;
    }

    // To the millisecond, since a fraction of a day is stored with too few digits for more.
    private bool TryReadNumber(ReadOnlySpan<char> cell, out WrittenTime time)
    {
        const double MostMilliseconds = 1e12;
        var milliseconds = Math.Round(LogCells.Number(cell) * Unit / TimeSpan.TicksPerMillisecond);
        var isTime = milliseconds is >= 0 and < MostMilliseconds;
        time = new WrittenTime { TimeOfDay = isTime ? TimeSpan.FromMilliseconds((long)milliseconds) : null };
        return isTime;
    }

    // A column of dates repeats each for thousands of rows.
    private sealed class LastDate
    {
        private string _text = "";
        private WrittenTime _date;

        public bool TryParse(ReadOnlySpan<char> cell, out WrittenTime date)
        {
            if (!cell.SequenceEqual(_text))
            {
                _text = cell.ToString();
                _date = Stamp.TryParse(cell, out date) ? date : default;
            }

            date = _date;
            return date.HasDate;
        }
    }
}
