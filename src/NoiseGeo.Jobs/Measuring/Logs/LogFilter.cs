using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>A log's <c>|subset=</c>. It chooses among the rows of values, and leaves settings and headers as they are.</summary>
internal static class LogFilter
{
    public static LogSource Apply(DataSource source, LogSource whole, CancellationToken cancellation)
    {
        if (source.Peek("subset") is null)
        {
            return whole;
        }

        var table = LogTable.Find(whole);
        var firstLine = table.Data[0].Line;
        var values = whole.All().Where(row => row.Line >= firstLine && HasValues(row)).Select(row =>
        {
            cancellation.ThrowIfCancellationRequested();
            return row with { Cells = Array.ConvertAll(row.Cells, cell => IsNoValue(cell) ? "" : cell) };
        });
        var filter = TableFilter.Of(source, Array.ConvertAll(table.Headings, heading => heading.Written), values)!;
        var dropped = Dropped(values, filter);
        return new LogSource(whole.Name, () => new FilteredCursor(whole.Rows(), dropped));
    }

    private static bool HasValues(TableRow row) =>
        !row[0].StartsWith('#') && row.Cells.Any(cell => LogCells.IsNumber(cell) || LogCells.IsTime(cell));

    // Such marks would make a column of numbers one of text.
    private static bool IsNoValue(string cell) => cell is not [>= '0' and <= '9', ..] && LogCells.IsBlank(cell);

    // The runs of lines that the filter leaves out. It is slow beside the reader, which may pass over a log several times.
    private static List<(long First, long Last)> Dropped(IEnumerable<TableRow> rows, TableFilter filter)
    {
        var runs = new List<(long First, long Last)>();
        IEnumerable<TableRow> Noted()
        {
            foreach (var row in rows)
            {
                Extend(runs, row.Line);
                yield return row;
            }
        }

        // Each row is noted as dropped when the filter takes it, and is struck off again if the filter hands it on.
        foreach (var kept in filter.Apply(Noted()))
        {
            var first = runs[^1].First;
            runs.RemoveAt(runs.Count - 1);
            if (first < kept.Line)
            {
                runs.Add((first, kept.Line - 1));
            }
        }

        return runs;
    }

    private static void Extend(List<(long First, long Last)> runs, long line)
    {
        if (runs.Count > 0 && runs[^1].Last == line - 1)
        {
            runs[^1] = (runs[^1].First, line);
        }
        else
        {
            runs.Add((line, line));
        }
    }

    private sealed class FilteredCursor(RowCursor all, List<(long First, long Last)> dropped) : RowCursor
    {
        private int _run;

        public override double Progress => all.Progress;

        public override ReadOnlySpan<char> this[int column] => all[column];

        public override bool Next()
        {
            while (all.Next())
            {
                while (_run < dropped.Count && dropped[_run].Last < all.Line)
                {
                    _run++;
                }

                if (_run == dropped.Count || all.Line < dropped[_run].First)
                {
                    Line = all.Line;
                    Count = all.Count;
                    return true;
                }
            }

            return false;
        }

        public override void Dispose()
        {
            all.Dispose();
            base.Dispose();
        }
    }
}
