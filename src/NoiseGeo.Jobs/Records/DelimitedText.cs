using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using NoiseGeo.Gdal;

namespace NoiseGeo.Jobs.Records;

/// <summary>Splits a text file into rows and cells, finding its delimiter.</summary>
internal static class DelimitedText
{
    /// <summary>The delimiter of cells set apart by any run of spaces.</summary>
    public const char Spaces = ' ';

    /// <summary>The delimiter of a file with one column.</summary>
    public const char None = '\0';

    private const int SampleLength = 1 << 18;

    /// <summary>Tab, semicolon, bar, comma, <see cref="Spaces"/> or <see cref="None"/>.</summary>
    public static char DelimiterOf(DataSource source)
    {
        using var reader = TextFile.Open(source);
        var buffer = new char[SampleLength];
        var length = reader.ReadBlock(buffer);
        var sample = new string(buffer, 0, length).TrimEnd('\0', '\u001a');
        if (sample.Contains('\0', StringComparison.Ordinal))
        {
            throw new InputException($"{source.Name} is not a text table. Save it as CSV or XLSX.");
        }

        if (sample.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared, ..])
        {
            return declared;
        }

        // What stands in quotes says nothing of the delimiter. The later half is data, whatever titles stand above it.
        var lines = string.Concat(sample.Split('"').Select((part, i) => i % 2 == 0 ? part : "q"))
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Where(line => line.Trim().Length > 0 && !IsComment(line))
            .SkipLast(length == SampleLength ? 1 : 0).ToList();
        var data = lines[(lines.Count / 2)..];
        bool Mostly(Func<string, bool> test) =>
            data.Count(test) * 2 > data.Count || (data.Count <= 2 && lines.Count(test) * 2 > lines.Count);
        // As many commas in the header as in every row make a table of commas, whatever lists its cells hold.
        if (lines is [var top, ..] && !top.AsSpan().ContainsAny("\t;|") && top.Count(',') is > 1 and var commas
            && lines.TrueForAll(line => line.Count(',') == commas) && top.Any(char.IsLetter))
        {
            return ',';
        }

        foreach (var delimiter in "\t;|")
        {
            // One line alone may hold it in a text; a header would hold it too.
            bool Holds(string line) => line.Contains(delimiter, StringComparison.Ordinal);
            if (Mostly(Holds) && lines.Count(Holds) >= Math.Min(2, lines.Count) && !Mostly(line => IsPadding(line, delimiter)))
            {
                return delimiter;
            }
        }

        if (Mostly(line => Words(line) is { Length: > 1 } words && words.All(word => word[^1] != ',' && word[0] != ',' && IsNumber(word))))
        {
            return Spaces;
        }

        // In a single column of 55,3 and 56,1 the commas are decimal marks; the header, which has none, shows it.
        return Mostly(line => line.Contains(',', StringComparison.Ordinal))
            && lines.Exists(line =>
                line.Contains(',', StringComparison.Ordinal) && (!IsNumber(line) || line.Count(letter => letter is ',' or '.') > 1))
            ? ',' : None;
    }

    /// <summary>The rows that hold something, read as they are asked for.</summary>
    public static IEnumerable<TableRow> Rows(DataSource source, char delimiter) =>
        (delimiter == Spaces ? SpacedRows(source) : Fields(source, delimiter))
        .Where(row => Array.Exists(row.Cells, cell => cell.Length > 0)
            && !(row.Line == 1 && row[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase)));

    private static bool IsNumber(string text) => NumberText.Parse(text) is not null || NumberText.IsBlank(text);

    private static bool IsComment(string line) => line.StartsWith('#');

    // Tabs that only pad the cells of a file with another delimiter.
    private static bool IsPadding(string line, char delimiter) => delimiter == '\t' && line.AsSpan().ContainsAny(',', ';')
        && line.Split('\t', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is var parts
        && (parts.Length == 1 ? !IsNumber(parts[0])
            : parts.Zip(parts.Skip(1)).All(pair => pair.First[^1] is ',' or ';' || pair.Second[0] is ',' or ';'));

    private static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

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
