using System.Globalization;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Tables;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>Reads a layer's attributes as numbers and codes, whatever type their field has.</summary>
internal static class Attributes
{
    /// <summary>The value as a finite number, from text such as "7,5" or "7.5 m" too; null for anything else.</summary>
    public static double? AsNumber(object? value, params ReadOnlySpan<string> units) => value switch
    {
        double number when double.IsFinite(number) => number,
        long whole => whole,
        bool flag => flag ? 1 : 0,
        string text => NumberText.ParseWithUnit(text, null, units),
        _ => null,
    };

    /// <summary>The value as trimmed text, with whole numbers in full; empty for none.</summary>
    public static string AsText(object? value) => value is double number && double.IsInteger(number)
        ? number.ToString("F0", CultureInfo.InvariantCulture) : Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "";

    /// <summary>An attribute's number; null for a blank or for field −1. Anything else is an error that names the place.</summary>
    public static double? Number(this FeatureLayer layer, Feature feature, int field, params ReadOnlySpan<string> units) =>
        field < 0 ? null : AsNumber(feature.Values[field], units)
        ?? (NumberText.IsBlank(AsText(feature.Values[field])) ? null
            : throw layer.Error(feature, field, "not a number. Correct it, or leave it empty"));

    /// <summary>
    /// As <see cref="Number"/>, for a count of things: never negative, and never a text such as 1.234 that reads two ways.
    /// </summary>
    public static double? Count(this FeatureLayer layer, Feature feature, int field) =>
        field >= 0 && feature.Values[field] is string text && NumberText.IsAmbiguous(text)
            ? throw layer.Error(feature, field, "it reads both as thousands and as decimals. Store it as a number")
            : layer.Number(feature, field) is var count and not (< 0 or > 1e12) ? count
            : throw layer.Error(feature, field, "not a possible count. Correct it, or leave it empty");

    /// <summary>An error that names the layer, the feature, the field and the value.</summary>
    public static InputException Error(this FeatureLayer layer, Feature feature, int field, string cause) =>
        new($"{layer.Source}, feature {feature.Id}, field {layer.Fields[field].Name}: '{AsText(feature.Values[field])}': {cause}.");

    /// <summary>The index of the field that an option names; −1 when the option is not given.</summary>
    public static int Optional(this FeatureLayer layer, string? name, string option) => name is null ? -1 : layer.Require(name, option);
}
