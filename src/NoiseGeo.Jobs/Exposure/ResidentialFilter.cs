using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>Applies --residential FIELD=value,value, whatever the values' case, accents and stray spaces.</summary>
internal static class ResidentialFilter
{
    private const int MostListed = 50;

    /// <summary>Whether each building is residential.</summary>
    public static bool[] Apply(PackedLayer layer, string? filter, JobContext context)
    {
        var isResidential = new bool[layer.Count];
        if (filter is null)
        {
            Array.Fill(isResidential, true);
            return isResidential;
        }

        var sides = filter.Split('=', 2);
        if (sides.Length < 2)
        {
            throw new InputException($"--residential is '{filter}', and must be FIELD=value,value, such as uso=Habitação,Misto.");
        }

        var records = new LayerRecords(layer);
        var field = records.Require(sides[0], "--residential");
        var texts = records.Records.Select(record => Attributes.AsText(record[field]));
        var keys = texts.Distinct().ToDictionary(text => text, Key);
        var (wanted, unmatched) = Match(sides[1].Split(','), [.. keys.Values]);
        if (unmatched.Count > 0)
        {
            var present = keys.Keys.Order(StringComparer.Ordinal).Select(text => $"'{text}'");
            var message = $"{layer.Source}: --residential {string.Join(", ", unmatched)} matches no building. The values of "
                + $"{records.Headings[field]} are: {Names.Some(present, MostListed)}.";
            if (wanted.Count == 0)
            {
                throw new InputException(message);
            }

            context.Warn(message);
        }

        foreach (var (i, text) in texts.Index())
        {
            isResidential[i] = wanted.Contains(keys[text]);
        }

        return isResidential;
    }

    // A value may hold a comma itself, as "Habitação, comércio" does: the longest run of parts that is a value wins.
    private static (HashSet<string> Wanted, List<string> Unmatched) Match(string[] parts, HashSet<string> present)
    {
        var wanted = new HashSet<string>();
        var unmatched = new List<string>();
        var first = 0;
        while (first < parts.Length)
        {
            string Run(int length) => Key(string.Join(',', parts, first, length));
            var count = Enumerable.Range(1, parts.Length - first).LastOrDefault(length => present.Contains(Run(length)));
            if (count > 0)
            {
                wanted.Add(Run(count));
                wanted.UnionWith(parts.Skip(first).Take(count).Select(Key));
            }
            else
            {
                unmatched.Add($"'{parts[first].Trim()}'");
            }

            first += Math.Max(1, count);
        }

        return (wanted, unmatched);
    }

    private static string Key(string value) => Names.Fold(value) switch
    {
        "true" => "1",
        "false" => "0",
        var folded => folded,
    };
}
