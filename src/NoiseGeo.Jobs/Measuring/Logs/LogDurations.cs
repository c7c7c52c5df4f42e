using NoiseGeo.Jobs.Records.Times;
using NoiseGeo.Measurement;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>A log's column of the length of each row's interval.</summary>
internal sealed class LogDurations
{
    public const long Longest = 400 * TimeSpan.TicksPerDay;

    private readonly LogUnit _unit;

    private LogDurations(LogTable table, int column)
    {
        Column = column;

        // Over lengths written as 00:10:00, what stands in brackets is no unit.
        _unit = new LogUnit(table, column, LogUnit.Seconds with { IsStrict = table.Numbers(column).Length > 0 });
    }

    public int Column { get; }

    /// <summary>The column; null if the log has none.</summary>
    public static LogDurations? Find(LogTable table, TimeKind kind, Stamp? stamp, DateOrder order)
    {
        var column = Array.FindIndex(
            table.Columns, name => name.Kind == ColumnKind.Duration || (name.Says("elapsed") && kind == TimeKind.Dated));
        if (column < 0)
        {
            return null;
        }

        var durations = new LogDurations(table, column);
        return durations.Accumulate(table, stamp, order) ? null : durations;
    }

    /// <summary>The length in a cell, in ticks; 0 if it holds none.</summary>
    public long Length(ReadOnlySpan<char> cell)
    {
        var ticks = _unit.Read(cell) * TimeSpan.TicksPerSecond;
        if (double.IsNaN(ticks))
        {
            ticks = AsClock(cell);
        }

        return ticks is > 0 and < Longest ? (long)Math.Round(ticks) : 0;
    }

    // 00:10:00, before which some meters write the days: 00d 00:10:00.0.
    private static double AsClock(ReadOnlySpan<char> cell)
    {
        var mark = cell.IndexOf('d');
        var days = mark > 0 ? LogCells.Number(cell[..mark]) : 0;
        var rest = TimeText.TryParse(cell[(mark + 1)..], out var time) ? time.TimeOfDay : null;
        return days * TimeSpan.TicksPerDay + rest.GetValueOrDefault().Ticks;
    }

    // A "duration" that grows, or shrinks, just as the clock advances counts from the start or to the end.
    private bool Accumulate(LogTable table, Stamp? stamp, DateOrder order)
    {
        var rows = table.Data.Take(20).Select(row => (Length: Length(row[Column]), Time: stamp?.Read(row)?.Resolve(order))).ToList();
        return rows.Count > 2 && rows.Zip(rows.Skip(1)).All(pair =>
        {
            var step = (pair.Second.Time - pair.First.Time)?.Ticks;
            return step > 0 && Math.Abs(pair.Second.Length - pair.First.Length) == step;
        });
    }
}
