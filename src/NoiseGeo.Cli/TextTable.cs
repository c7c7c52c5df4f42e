using System.Globalization;

namespace NoiseGeo.Cli;

/// <summary>Prints a short table: text to the left, numbers to the right, and a dash for no value.</summary>
internal static class TextTable
{
    /// <summary>Prints the rows, with whole numbers grouped in thousands and others to one decimal.</summary>
    public static void Print(TextWriter output, string[] header, IEnumerable<object?[]> rows)
    {
        var values = rows.ToList();
        List<string[]> lines = [header, .. values.Select(row => Array.ConvertAll(row, Format))];
        var widths = header.Select((_, column) => lines.Max(line => line[column].Length)).ToList();
        var isText = header.Select((_, column) => values.Exists(row => row[column] is string)).ToList();
        foreach (var line in lines)
        {
            output.WriteLine(
                string.Join("  ", line.Select((cell, i) => isText[i] ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i]))).TrimEnd());
        }
    }

    public static string Format(object? value) => value switch
    {
        null or double.NaN => "-",
        double number => number.ToString("N1", CultureInfo.InvariantCulture),
        int or long => ((IFormattable)value).ToString("N0", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
