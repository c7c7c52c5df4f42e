using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>Steps through the rows of a log that hold something. A row's cells are valid until the next step.</summary>
internal abstract class RowCursor : IDisposable
{
    public long Line { get; protected set; }

    public int Count { get; protected set; }

    /// <summary>The share of the source that has been read, from 0 to 1.</summary>
    public virtual double Progress => 0;

    /// <summary>A cell without its padding; empty beyond the row's end and for column −1.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    public abstract bool Next();

    public virtual void Dispose()
    {
    }

    public TableRow ToRow()
    {
        var cells = new string[Count];
        for (var column = 0; column < Count; column++)
        {
            cells[column] = this[column].ToString();
        }

        return new TableRow(Line, cells);
    }
}

/// <summary>Rows that are already in memory, as a sheet's are.</summary>
internal sealed class ListCursor(IReadOnlyList<TableRow> rows) : RowCursor
{
    private int _index = -1;

    public override ReadOnlySpan<char> this[int column] => column < 0 ? [] : rows[_index][column];

    public override bool Next()
    {
        if (++_index < rows.Count)
        {
            (Line, Count) = (rows[_index].Line, rows[_index].Cells.Length);
        }

        return _index < rows.Count;
    }
}
