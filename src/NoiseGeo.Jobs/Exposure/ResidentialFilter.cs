using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>Applies --residential FIELD=value,value, whatever the values' case, accents and stray spaces.</summary>
internal static class ResidentialFilter
{
    public static bool[] Apply(FeatureLayer layer, string? filter, JobContext context)
    {
        if (filter is null)
        {
            return [.. Enumerable.Repeat(true, layer.Features.Count)];
        }

        if (filter.Split('=', 2) is not [var name, var list])
        {
            throw new InputException($"--residential is '{filter}', and must be FIELD=value,value, such as uso=Habitação,Misto.");
        }

        var field = layer.Require(name, "--residential");
        var texts = layer.Features.Select(feature => Attributes.AsText(feature.Values[field])).ToList();
        var present = texts.Distinct().ToDictionary(text => text, Key);

        // A value may hold a comma itself, as "Habitação, comércio" does: the longest run of parts that is a value wins.
        var (parts, wanted, unmatched) = (list.Split(','), new HashSet<string>(), new List<string>());
        for (int first = 0, count; first < parts.Length; first += Math.Max(1, count))
        {
            count = Enumerable.Range(1, parts.Length - first)
                .LastOrDefault(n => present.ContainsValue(Key(string.Join(',', parts, first, n))));
            if (count > 0)
            {
                wanted.Add(Key(string.Join(',', parts, first, count)));
                wanted.UnionWith(parts.Skip(first).Take(count).Select(Key));
            }
            else
            {
                unmatched.Add($"'{parts[first].Trim()}'");
            }
        }

        if (unmatched.Count > 0)
        {
            var message = $"{layer.Source}: --residential {string.Join(", ", unmatched)} matches no building. The values of "
                + $"{layer.Fields[field].Name} are: "
                + $"{Names.Some(present.Keys.Order(StringComparer.Ordinal).Select(text => $"'{text}'"), 50)}.";
            context.Warn(wanted.Count > 0 ? message : throw new InputException(message));
        }

        return [.. texts.Select(text => wanted.Contains(present[text]))];
    }

    private static string Key(string value) => Names.Fold(value) switch { "true" => "1", "false" => "0", var folded => folded };
}
