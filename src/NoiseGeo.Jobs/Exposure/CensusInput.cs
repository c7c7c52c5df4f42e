using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>Turns a layer of census polygons into subsections, one a code, in the order of their codes.</summary>
internal static class CensusInput
{
    private const int BgriDigits = 11;

    /// <param name="layer">The polygons, in the working system.</param>
    /// <param name="options">Which fields to read.</param>
    /// <param name="withCounts">Whether residents and dwellings are wanted, or only the codes.</param>
    /// <param name="context">The run.</param>
    public static (List<Subsection> Subsections, bool HasDwellings) Read(
        FeatureLayer layer, CensusOptions options, bool withCounts, JobContext context)
    {
        var shapes = PolygonInput.Shapes(layer, context);
        var codeOf = Codes(layer, options, context);
        var groups = Enumerable.Range(0, shapes.Length).GroupBy(i => codeOf(layer.Features[i])).ToList();
        groups.Sort((a, b) => SubsectionLocator.CompareCodes(a.Key, b.Key));
        var (counts, hasDwellings) = !withCounts ? (new CensusCounts?[groups.Count], false)
            : options.Census is null ? CountsIn(layer, groups, options, context)
            : CensusTable.Join(groups.ConvertAll(group => group.Key), layer.Source, options, context);
        if (groups.Where((_, i) => counts[i] is { Residents: null }).Select(group => group.Key).ToList() is [_, ..] blank)
        {
            context.Warn($"{options.Census ?? layer.Source}: {blank.Count} subsections have a blank for their residents, taken as none: "
                + $"{Names.Some(blank)}.");
        }

        if (groups.Where(group => group.Count() > 1).Select(group => group.Key).ToList() is [_, ..] repeated)
        {
            context.Note(
                $"{layer.Source}: {repeated.Count} subsections are several features each, and count once: {Names.Some(repeated)}.");
        }

        Geometry? Area(IEnumerable<int> features) => features.Select(i => shapes[i]).OfType<Geometry>().ToList() switch
        {
            [] => null,
            [var only] => only,
            var parts => Planar.Polygonal(OverlayNGRobust.Union(parts)),
        };
        return ([.. groups.Select((group, i) =>
            new Subsection(group.Key, Area(group), counts[i]?.Residents ?? 0, counts[i]?.Dwellings ?? 0))], hasDwellings);
    }

    private static Func<Feature, string> Codes(FeatureLayer layer, CensusOptions options, JobContext context)
    {
        var field = options.CodeField is { } name ? layer.Require(name, "--code-field")
            : layer.Find([.. CensusFields.Codes, .. CensusFields.TableCodes]);
        if (field < 0)
        {
            throw new InputException(
                $"{layer.Source} has no known field of subsection codes ({string.Join(", ", CensusFields.Codes)}). Name it with "
                + $"--code-field, and the counts with --residents-field and --dwellings-field. Its fields are: {layer.FieldList()}.");
        }

        context.Note($"{layer.Source}: subsection codes from {layer.Fields[field].Name}.");
        var isBgri = Names.IndexOf(CensusFields.TableCodes, [layer.Fields[field].Name]) >= 0;
        return feature => CensusTable.Clean(Attributes.AsText(feature.Values[field])) switch
        {
            "" => throw layer.Error(feature, field, "the subsection has no code. Give it one"),
            { Length: BgriDigits - 1 } code when isBgri && code.All(char.IsAsciiDigit) => "0" + code,
            var code => code,
        };
    }

    private static (CensusCounts?[] Counts, bool HasDwellings) CountsIn(
        FeatureLayer layer, List<IGrouping<string, int>> groups, CensusOptions options, JobContext context)
    {
        var (residents, dwellings) = CensusFields.Choose(layer.Source, [.. layer.Fields.Select(field => field.Name)], options, context);
        double? Total(IGrouping<string, int> group, int field)
        {
            double? total = null;
            foreach (var feature in group.Select(i => layer.Features[i]))
            {
                var count = layer.Count(feature, field);
                total = total is null || count is null || count == total ? total ?? count
                    : throw layer.Error(feature, field, FormattableString.Invariant(
                    $"another feature of subsection {group.Key} says {total}. Give all its parts the subsection's total, or codes of their own"));
            }

            return total;
        }

        return ([.. groups.Select(group => new CensusCounts(Total(group, residents), Total(group, dwellings)))], dwellings >= 0);
    }
}
