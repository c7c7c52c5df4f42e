using System.Globalization;
using NoiseGeo.Acoustics;

namespace NoiseGeo.Reports.Tables;

/// <summary>A table for a PDF, a spreadsheet or a CSV file.</summary>
/// <param name="Title">The caption; may be empty.</param>
/// <param name="Header">Rows of headings, possibly none. A null cell continues the cell on its left.</param>
/// <param name="Rows">Cells are text, whole numbers, doubles, or null for an empty cell.</param>
internal sealed record ReportTable(string Title, IReadOnlyList<string?[]> Header, IReadOnlyList<object?[]> Rows)
{
    /// <summary>Lines printed under the table.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The decimals with which doubles are shown.</summary>
    public int Decimals { get; init; } = 1;

    public int ColumnCount => Header.Concat(Rows).FirstOrDefault([]).Length;

    /// <summary>The headings of one row, each with the first column and the number of columns that it covers.</summary>
    public static IEnumerable<(string Text, int Column, int Span)> Headings(string?[] row) => Enumerable.Range(0, row.Length)
        .Where(column => row[column] is not null)
        .Select(column => (row[column]!, column, 1 + row.Skip(column + 1).TakeWhile(cell => cell is null).Count()));

    /// <summary>One heading a column, joined from the rows above it, for formats without merged cells.</summary>
    public string[] FlatHeader() =>
    [
        .. Enumerable.Range(0, ColumnCount).Select(column => string.Join(" - ", Header
            .Select(row => row.Take(column + 1).Last(cell => cell is not null))
            .Where(text => text != ""))),
    ];

    /// <summary>A cell as it is printed.</summary>
    public string Text(object? cell, bool decimalComma) => cell switch
    {
        null => "",
        double number => Decibels.Round(number, Decimals).ToString("F" + Decimals, CultureInfo.InvariantCulture)
            .Replace('.', decimalComma ? ',' : '.'),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };
}
