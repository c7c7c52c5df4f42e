using System.Globalization;

namespace NoiseGeo.Jobs.Records;

/// <summary>A single value as a number or as text, whatever type its field has. Columns are read through <see cref="RecordSet"/>.</summary>
internal static class Attributes
{
    /// <summary>The value as a finite number, from text such as "7,5" too; null for anything else.</summary>
    public static double? AsNumber(object? value) => value switch
    {
        double number when double.IsFinite(number) => number,
        long whole => whole,
        bool flag => flag ? 1 : 0,
        string text => NumberText.Parse(text),
        _ => null,
    };

    /// <summary>The value as trimmed text, with whole numbers in full; empty for none.</summary>
    public static string AsText(object? value) => value is double number && double.IsInteger(number)
        ? number.ToString("F0", CultureInfo.InvariantCulture)
        : Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "";
}
