namespace NoiseGeo.Jobs.Records;

/// <summary>A row of a table, with its cells trimmed.</summary>
/// <param name="Line">Its line in the file or the sheet, from 1.</param>
/// <param name="Cells">Its cells. Those missing at the end read as empty.</param>
internal sealed record TableRow(long Line, string[] Cells)
{
    public int Filled => Cells.Count(cell => cell.Length > 0);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
