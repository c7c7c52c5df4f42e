using System.Text.RegularExpressions;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>Finds the one map that is meant in a file that holds both indicators, or several sources.</summary>
internal static class IsophoneChoice
{
    // A field with more distinct texts than this tells features apart, not maps.
    private const int MostKinds = 40;

    private static readonly string[] SourceKinds =
    [
        "road|rodov|routier|strasse|carretera", "rail|ferrov|comboio|schiene", "(?<![a-z])air(?![a-z])|airport|aircraft|aere[oa]|aeroport",
        "industr", "all ?sources|^(all|total|global|todas)$",
    ];

    /// <summary>The input with the layer that is named after the indicator, if it has several and the user chose none.</summary>
    public static string Layer(string text, Indicator? indicator, JobContext context)
    {
        var source = context.Open(text);
        var format = source.Content.Format;
        var hasOneLayer = source.Content.IsTable || format == FileFormats.Json || format == FileFormats.Dxf;
        if (indicator is null || hasOneLayer || (source.Peek("layername") ?? source.Peek("layerid")) is not null)
        {
            return text;
        }

        var layers = VectorDataset.LayersOf(source);
        var named = layers.FindAll(layer => !layer.IsEmpty && IndicatorWords.In(layer.Name) == indicator);
        if (layers.Count < 2 || named.Count == 0)
        {
            return text;
        }

        // Areas say all that their lines do, and also where the map ends.
        var areas = named.FindAll(layer => !layer.HasLines);
        var candidates = areas.Count > 0 ? areas : named;
        if (candidates.Count > 1)
        {
            throw new InputException(
                $"{source.Path} has several layers of {indicator}: {Names.Some(candidates.Select(layer => layer.Name))}. "
                + $"Choose one, as in \"{source.Path}|layername={candidates[0].Name}\".");
        }

        source.HandOver();
        return $"{text}|layername={candidates[0].Name}";
    }

    /// <summary>The layer with only the features of the indicator. One that holds the maps of several sources is refused.</summary>
    public static FeatureLayer Features(FeatureLayer layer, Indicator? indicator, JobContext context)
    {
        for (var column = 0; column < layer.Fields.Count && indicator is not null; column++)
        {
            layer = OfIndicator(layer, column, indicator.Value, context);
        }

        for (var column = 0; column < layer.Fields.Count; column++)
        {
            var texts = Kinds(layer, column);
            var sources = texts.Select(SourceIn).ToList();
            if (!sources.Contains(-1) && sources.Distinct().Count() > 1)
            {
                throw new InputException(
                    $"{layer.Source} holds the maps of several sources: {Names.Some(texts)}. Choose one, as in "
                    + $"{Example(layer, column, texts[0])}. To add them up, give each to 'combine', or as --road-lden and the like.");
            }
        }

        return layer;
    }

    private static int SourceIn(string text) => Array.FindIndex(SourceKinds, words => Regex.IsMatch(Names.Fold(text), words));

    private static string Example(FeatureLayer layer, int column, string value) =>
        $"\"{layer.Source}|subset={layer.Fields[column].Name} = '{value.Replace("'", "''", StringComparison.Ordinal)}'\"";

    private static List<string> Kinds(FeatureLayer layer, int column)
    {
        var texts = layer.Features.Select(feature => feature.Values[column] is string ? RecordSet.Text(feature, column) : null);
        var kinds = texts.OfType<string>().Distinct().Take(MostKinds + 1).Order(StringComparer.Ordinal).ToList();
        return kinds.Count > MostKinds ? [] : kinds;
    }

    // France's published maps write LD for Lden, in their field indicetype.
    private static Indicator? IndicatorIn(string field, string text) =>
        Heading.KeyOf(field) == "indicetype" && Heading.KeyOf(text) == "ld" ? Indicator.Lden : IndicatorWords.In(text);

    private static FeatureLayer OfIndicator(FeatureLayer layer, int column, Indicator wanted, JobContext context)
    {
        var field = layer.Fields[column].Name;
        var named = Kinds(layer, column).ToDictionary(text => text, text => IndicatorIn(field, text));
        var present = named.Values.Distinct().ToList();
        if (present.Count == 0 || present.Contains(null) || present.SequenceEqual([wanted]))
        {
            return layer;
        }

        if (present.Count == 1)
        {
            context.Warn($"{layer.Source} is read as {wanted}, and its field {field} says {present[0]}. Are the indicators swapped?");
            return layer;
        }

        if (!present.Contains(wanted))
        {
            throw new InputException($"{layer.Source} holds {Names.Some(present)} (field {field}), and no {wanted}. If one of those is "
                + $"meant, choose it, as in {Example(layer, column, named.Keys.First())}.");
        }

        // A feature that names no indicator may be of either, and is left out with the others.
        var kept = layer.Features.Where(feature => named.GetValueOrDefault(RecordSet.Text(feature, column) ?? "") == wanted).ToList();
        context.Note($"{layer.Source}: {kept.Count} of its {layer.Features.Count} features are {wanted}, by the field {field}.");
        return new FeatureLayer(layer.Source, layer.Crs, layer.Fields, kept) { Origin = layer.Origin };
    }
}
