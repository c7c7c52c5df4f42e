using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Reports.Cartograms;

namespace NoiseGeo.Jobs.Delivery.Studies;

/// <summary>Reads the names of places, parishes or streets.</summary>
internal static class PlaceNames
{
    public static readonly string[] UsualFields = ["name", "nome", "toponimo", "designacao", "freguesia", "lugar", "des_simpli", "label"];

    /// <summary>The field that an option names, or else one of the usual ones.</summary>
    public static int NameField(FeatureLayer layer, string? given, string option)
    {
        var records = new LayerRecords(layer);
        var field = given is null ? records.FindAny(UsualFields) : records.Require(given, option);
        return field >= 0
            ? field
            : throw new InputException($"{layer.Source} has no field called name or nome. Choose one with {option}: {layer.FieldList()}.");
    }

    /// <summary>One name a place, at its largest part: the largest areas and the longest streets first, then by name.</summary>
    public static List<PlaceName> Of(FeatureLayer layer, string? field, string option)
    {
        var index = NameField(layer, field, option);
        return
        [
            .. layer.Features.Where(feature => feature.Geometry is not null)
                .GroupBy(feature => Attributes.AsText(feature.Values[index]).ReplaceLineEndings(" "), feature => feature.Geometry!)
                .Where(place => place.Key != "")
                .OrderByDescending(place => Math.Round(place.Sum(shape => shape.Length), 3))
                .ThenBy(place => place.Key, StringComparer.Ordinal)
                .Select(place => (place.Key, place.OrderByDescending(shape => shape.Length).ThenBy(shape => shape.Coordinate)
                    .First().InteriorPoint))
                .Select(place => new PlaceName(place.Key, place.InteriorPoint.X, place.InteriorPoint.Y)),
        ];
    }
}
