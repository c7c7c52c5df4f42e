using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using NoiseGeo.Gdal;

namespace NoiseGeo.Jobs.Records;

/// <summary>Splits a text file into rows and cells.</summary>
internal static class DelimitedText
{
    /// <summary>The delimiter of cells set apart by any run of spaces.</summary>
    public const char Spaces = ' ';

    /// <summary>The delimiter of a file with one column.</summary>
    public const char None = '\0';

    /// <summary>The rows that hold something, read as they are asked for.</summary>
    public static IEnumerable<TableRow> Rows(DataSource source, char delimiter) =>
        (delimiter == Spaces ? SpacedRows(source) : Fields(source, delimiter))
        .Where(row => Array.Exists(row.Cells, cell => cell.Length > 0)
            && !(row.Line == 1 && row[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase)));

    public static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static string Clean(string cell) => cell.Trim().Trim('\ufeff', '\u200b', '\u001a', '\0');

    private static IEnumerable<TableRow> SpacedRows(DataSource source)
    {
        using var reader = TextFile.Open(source);
        for (var number = 1L; reader.ReadLine() is { } line; number++)
        {
            var cells = new List<string>();
            foreach (var word in Words(line.Replace('"', Spaces)))
            {
                // A unit in brackets belongs to the name before it.
                if (word[0] is '(' or '[' && cells is [.., [not ('(' or '['), ..]])
                {
                    cells[^1] += " " + Clean(word);
                }
                else
                {
                    cells.Add(Clean(word));
                }
            }

            yield return new TableRow(number, [.. cells]);
        }
    }

    private static IEnumerable<TableRow> Fields(DataSource source, char delimiter)
    {
        using var parser = new CsvParser(TextFile.Open(source), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter == None ? "\u001f" : delimiter.ToString(),
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            ExceptionMessagesContainRawData = false,
        });
        for (var line = 1L; parser.Read(); line = parser.RawRow + 1)
        {
            // A quote that is never closed would swallow the rows below it.
            if (parser.RawRow > line && parser.RawRecord.AsSpan().Count('"') % 2 == 1)
            {
                throw new InputException($"{source.Name}, line {line}: a quote is opened and never closed. Close it or remove it.");
            }

            yield return new TableRow(line, Array.ConvertAll(parser.Record!, Clean));
        }
    }
}
