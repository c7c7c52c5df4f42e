using System.Globalization;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>What a census says of one subsection; null where its cell is blank.</summary>
internal sealed record CensusCounts(double? Residents, double? Dwellings);

/// <summary>A census table apart from its polygons, such as INE's of 2011, which holds every level from municipality down.</summary>
internal static class CensusTable
{
    private const double SubsectionLevel = 8;

    /// <summary>
    /// The counts for each of the layer's codes; null for one that the table lacks. Unmatched codes are reported both ways.
    /// </summary>
    public static (CensusCounts?[] Counts, bool HasDwellings) Join(
        IReadOnlyList<string> codes, string layerSource, CensusOptions options, JobContext context)
    {
        string[] codeNames = [.. options.CodeField is { } own ? [own] : Array.Empty<string>(), .. CensusFields.TableCodes];
        var table = Table.Open(options.Census!, context, options.CensusCodeField is { } named ? [named] : codeNames);
        var code = options.CensusCodeField is null && table.FindAny(codeNames) is var found and >= 0 ? found
            : table.Require(options.CensusCodeField ?? codeNames[0], "--census-code-field");
        var (residents, dwellings) = CensusFields.Choose(table.Source, table.Columns, options, context);
        var level = table.FindAny("NIVEL");
        var rows = new Dictionary<string, (string Code, CensusCounts Counts)>();
        foreach (var row in table.Rows.Where(row => row[code].Length > 0 && (level < 0 || table.Number(row, level) == SubsectionLevel)))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var counts = new CensusCounts(table.Count(row, residents), dwellings < 0 ? null : table.Count(row, dwellings));
            var text = Clean(row[code]);
            if (text.Contains("E+", StringComparison.OrdinalIgnoreCase) && NumberText.Parse(text) is not null)
            {
                throw table.Error(row, code, "a spreadsheet has rounded this code. Export the table again with the column as text");
            }

            if (!rows.TryAdd(Key(text), (text, counts)) && rows[Key(text)].Counts != counts)
            {
                throw table.Error(row, code, "this code is on an earlier line too, with other counts. Keep one");
            }
        }

        var joined = codes.Select(text => rows.Remove(Key(text), out var row) ? row.Counts : null).ToArray();
        var missing = codes.Where((_, i) => joined[i] is null).ToList();
        if (missing.Count == codes.Count)
        {
            throw new InputException($"No code of {layerSource} ({Names.Some(codes, 3)}) is in {table.Source} "
                + $"({Names.Some(rows.Values.Select(row => row.Code), 3)}). Are they of the same census and place?");
        }

        if (missing.Count > 0)
        {
            context.Warn($"{missing.Count} subsections of {layerSource} are not in {table.Source}, and get no residents: "
                + $"{Names.Some(missing, 30)}.");
        }

        if (rows.Count > 0)
        {
            context.Warn(FormattableString.Invariant(
                $"{rows.Count} codes of {table.Source}, with {rows.Values.Sum(row => row.Counts.Residents):0.##} residents, ")
                + $"have no polygon in {layerSource} and are left out of the area: "
                + $"{Names.Some(rows.Values.Select(row => row.Code).Order(StringComparer.Ordinal), 30)}.");
        }

        return (joined, dwellings >= 0);
    }

    /// <summary>A code without what spreadsheets add to keep it text, or when they take it for a number and keep all its digits.</summary>
    public static string Clean(string code)
    {
        var text = code.TrimStart('=').Trim('\'', '"', ' ', '’', '‘');
        if (!text.AsSpan().ContainsAnyExceptInRange('0', '9')
            || NumberText.Parse(text) is not (>= 1e7 and < 1e15 and var number) || !double.IsInteger(number))
        {
            return text;
        }

        var whole = number.ToString("F0", CultureInfo.InvariantCulture);
        return text.TakeWhile(letter => letter is not ('e' or 'E')).Count(char.IsAsciiDigit) >= whole.Length ? whole : text;
    }

    // A spreadsheet drops the leading zero of districts 01 to 09.
    private static string Key(string code) => code.All(char.IsAsciiDigit) ? code.TrimStart('0') : Names.Fold(code);
}
