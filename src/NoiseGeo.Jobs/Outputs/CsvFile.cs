using System.Globalization;
using System.Text;

namespace NoiseGeo.Jobs.Outputs;

/// <summary>Writes CSV: UTF-8, commas and decimal points, in any locale.</summary>
internal static class CsvFile
{
    /// <summary>
    /// Writes a table. Null, NaN and infinities are empty cells. Give numbers as numbers: a string that a spreadsheet would take for a
    /// formula gets an apostrophe in front. A byte-order mark makes Excel show accents right, and trips some scripts.
    /// </summary>
    public static void Write(string path, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows, bool byteOrderMark = false)
    {
        using var writer = new StreamWriter(path, false, new UTF8Encoding(byteOrderMark), 1 << 16) { NewLine = "\n" };
        foreach (var row in rows.Prepend(header))
        {
            writer.WriteLine(string.Join(',', row.Select(Cell)));
        }
    }

    private static string Cell(object? value)
    {
        if (value is not string text)
        {
            return value switch
            {
                double number when !double.IsFinite(number) => "",
                float number when !float.IsFinite(number) => "",
                bool flag => flag ? "true" : "false",
                _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
            };
        }

        text = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return !text.Any(letter => letter is ',' or ';' or '"' or '\t' or '\r' or '\n')
            ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
