using NoiseGeo.Gdal.Vectors;

namespace NoiseGeo.Jobs.Records;

/// <summary>Calls that ignore a heading's unit. Readers move to <see cref="RecordSet"/> and <see cref="Quantity"/>; then this goes.</summary>
internal static class Interim
{
    public static double? AsNumber(object? value, params ReadOnlySpan<string> units) =>
        value is string text ? NumberText.ParseWithUnit(text, null, units) : Attributes.AsNumber(value);

    public static double? Number(this FeatureLayer layer, Feature feature, int field, params ReadOnlySpan<string> units) =>
        field < 0 ? null : AsNumber(feature.Values[field], units)
        ?? (NumberText.IsBlank(Attributes.AsText(feature.Values[field])) ? null
            : throw layer.Error(feature, field, "not a number. Correct it, or leave it empty"));

    public static double? Count(this FeatureLayer layer, Feature feature, int field) =>
        field >= 0 && feature.Values[field] is string text && NumberText.IsAmbiguous(text)
            ? throw layer.Error(feature, field, "it reads both as thousands and as decimals. Store it as a number")
            : layer.Number(feature, field) is var count and not (< 0 or > 1e12) ? count
            : throw layer.Error(feature, field, "not a possible count. Correct it, or leave it empty");

    public static InputException Error(this FeatureLayer layer, Feature feature, int field, string cause) =>
        new LayerRecords(layer).Error(feature, field, cause);

    public static int Optional(this FeatureLayer layer, string? name, string option) => name is null ? -1 : layer.Require(name, option);

    public static double? Count(this NamedRow row, Column column) =>
        row.Number(column.Quantity.IsCounted ? column : column with { Quantity = Quantity.Count });

    public static string Bare(string name)
    {
        var folded = Names.Fold(name.TrimStart('#'));
        return (folded.IndexOfAny(['(', '[']) is var bracket and > 0 ? folded[..bracket].TrimEnd() : folded)
            .Replace(' ', '_').Replace('-', '_');
    }
}
