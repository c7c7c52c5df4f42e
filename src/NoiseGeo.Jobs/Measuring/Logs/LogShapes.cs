using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>Turns the small hand-made shapes of data into the one that the log reader knows: a sample a row.</summary>
internal static class LogShapes
{
    public static LogSource Normalise(LogSource source, ICollection<Phrase> warnings)
    {
        var rows = source.Head;
        if (rows.Count == LogSource.HeadRows || rows.Count(row => row.Cells.Any(LogCells.IsTime) && row.Cells.Any(LogCells.IsNumber)) > 1)
        {
            return source;
        }

        var shaped = SpectrumDownThePage(rows, source.Name) ?? LabelledReadings(rows) ?? GridOfReadings(source, warnings);
        return shaped is null ? source : LogSource.Of(source.Name, shaped);
    }

    // Frequencies in the first column and levels beside them.
    private static List<TableRow>? SpectrumDownThePage(List<TableRow> rows, string file)
    {
        static int Band(TableRow row) =>
            row.Cells.Skip(1).Any(LogCells.IsNumber) || LogCells.IsNumber(row[0]) ? ColumnName.Parse(row[0]).Band : -1;
        var bands = rows.FindAll(row => row.Filled > 1 && Band(row) >= 0);
        if (bands.Count < 4 || bands.Count * 2 < rows.Count(row => row.Cells.Any(LogCells.IsNumber))
            || !LogTable.AreBands(bands.Select(Band)))
        {
            return null;
        }

        var header = rows.TakeWhile(row => row != bands[0]).LastOrDefault(row => row.Filled > 1);
        if (bands[0].Filled > 2 && header?.Cells.Select(ColumnName.Parse).Count(name => name is { IsSymbol: true, IsSample: true }) != 1)
        {
            throw new InputException(
                $"{file}, line {bands[0].Line}: there are several spectra side by side. Keep one, or name just the one to read LZeq.");
        }
        return
        [
            .. Enumerable.Range(0, bands.Max(row => row.Cells.Length)).Select(column =>
                new TableRow(bands[0].Line + (column == 0 ? -1 : 0), [header?[column] ?? "", .. bands.Select(row => row[column])])),
        ];
    }

    // A field sheet: rows that begin "Li" hold readings, and the rows between them number those.
    private static List<TableRow>? LabelledReadings(List<TableRow> rows)
    {
        var readings = rows.SelectMany(row => row.Cells.SkipWhile(cell => Names.Fold(cell) != "li").Skip(1).Where(cell => cell.Length > 0)
            .Select(cell => new TableRow(row.Line, [cell]))).ToList();
        return readings.Count(row => LogCells.IsNumber(row[0])) > 1 ? readings : null;
    }

    // Readings side by side, under no header.
    private static List<TableRow>? GridOfReadings(LogSource source, ICollection<Phrase> warnings)
    {
        var rows = source.Head.SkipWhile(row => row.Filled == 1 && !LogCells.IsNumber(row[0])).ToList();
        var cells = rows.SelectMany(
            row => row.Cells.Where(cell => cell.Length > 0).Select(cell => new TableRow(row.Line, [cell]))).ToList();
        if (cells.Count == rows.Count || !cells.TrueForAll(cell => LogCells.IsNumber(cell[0]))
            || DelimiterFinder.IsCounter([.. rows.Select(row => LogCells.Number(row[0]))]) || LogTable.IsBandRow(rows[0])
            || LogCells.Number(rows[0][0]) >= 20_000)
        {
            return null;
        }

        if (rows.Count > 1)
        {
            warnings.Add(Phrase.Of(
                $"{source.Name} has several columns and no header: all its {cells.Count} numbers were taken as readings.",
                $"{source.Name} tem várias colunas sem cabeçalho: os seus {cells.Count} números foram tomados como leituras."));
        }

        return [.. source.Head.Except(rows), .. cells];
    }
}
