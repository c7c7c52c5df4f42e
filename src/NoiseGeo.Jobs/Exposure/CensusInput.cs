using NetTopologySuite.Geometries;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>The subsections, in the order of their codes, and their index.</summary>
internal sealed record Census(List<Subsection> Subsections, SubsectionLocator Locator, bool HasDwellings);

/// <summary>Turns a layer of census polygons into subsections: one for each code, and one for each feature that has no code.</summary>
internal static class CensusInput
{
    /// <param name="layer">The polygons, in the working system.</param>
    /// <param name="options">Which fields to read.</param>
    /// <param name="withCounts">Whether residents and dwellings are wanted, or only the codes.</param>
    /// <param name="context">The run.</param>
    public static Census Read(PackedLayer layer, CensusOptions options, bool withCounts, JobContext context)
    {
        var shapes = new Geometry?[layer.Count];
        PolygonInput.Repair(layer, context, (i, _, shape) => shapes[i] = Vertices.Packed(shape));
        var records = new LayerRecords(layer);
        var isJoined = withCounts && options.Census is not null;
        var code = CodeField(records, options, isJoined, context);
        var (residents, dwellings) = withCounts && !isJoined ? CensusFields.Choose(records, options, context) : (-1, -1);
        var areas = Gather(records, shapes, new Fields(code, residents, dwellings), isJoined);
        UncodedAreas.Name(areas, layer.Source, context);
        if (code < 0 && withCounts)
        {
            UncodedAreas.WarnOfUnreadCodes(records, residents, dwellings, context);
        }

        areas.Sort((a, b) => SubsectionLocator.CompareCodes(a.Code, b.Code));
        var hasDwellings = isJoined ? CensusTable.Join(areas, layer.Source, options, context) : dwellings >= 0;
        Report(areas, layer.Source, options.Census ?? layer.Source, context);

        var subsections = areas.ConvertAll(area => area.ToSubsection());
        var census = new Census(subsections, new SubsectionLocator(subsections), hasDwellings);
        if (withCounts)
        {
            WarnOfOverlaps(census, layer.Source, context);
        }

        return census;
    }

    private static int CodeField(LayerRecords records, CensusOptions options, bool isJoined, JobContext context)
    {
        var field = options.CodeField is null
            ? records.FindAny([.. CensusFields.Codes, .. CensusFields.TableCodes])
            : records.Require(options.CodeField, "--code-field");
        if (field >= 0)
        {
            context.Note($"{records.Source}: subsection codes from {records.Headings[field]}.");
        }
        else if (isJoined)
        {
            throw new InputException(
                $"{records.Source} has no known field of subsection codes ({string.Join(", ", CensusFields.Codes)}), by which to join "
                + $"--census. Name it with --code-field. {records.Listing}");
        }

        return field;
    }

    private static List<CensusArea> Gather(LayerRecords records, Geometry?[] shapes, Fields fields, bool needsCodes)
    {
        var isBgri = fields.Code >= 0 && Names.IndexOf(CensusFields.TableCodes, [records.Headings[fields.Code].Label]) >= 0;
        var areas = new List<CensusArea>();
        var byCode = new Dictionary<string, CensusArea>();
        foreach (var (i, record) in records.Records.Index())
        {
            var written = CensusFields.CodeOf(records, record, fields.Code);
            var code = isBgri ? BgriCode.Restore(written) : written;
            if (code == "" && needsCodes)
            {
                throw records.Error(record, fields.Code, "the subsection has no code, by which to join --census. Give it one");
            }

            if (code == "" || !byCode.TryGetValue(code, out var area))
            {
                area = new CensusArea(code) { IsCounted = fields.Residents >= 0 };
                areas.Add(area);
                byCode[code] = area;
            }

            area.Shapes.Add(shapes[i]);
            area.Residents = Total(records, record, fields.Residents, area.Residents, code);
            area.Dwellings = Total(records, record, fields.Dwellings, area.Dwellings, code);
        }

        return areas;
    }

    // Each feature of a subsection gives the whole subsection's total, or none.
    private static double? Total(LayerRecords records, Record record, int field, double? earlier, string code)
    {
        var count = records.Count(record, field);
        if (earlier is not null && count is not null && count != earlier)
        {
            throw records.Error(record, field, FormattableString.Invariant(
                $"another feature of subsection {code} says {earlier}. Give all its parts the subsection's total, or codes of their own"));
        }

        return earlier ?? count;
    }

    private static void Report(List<CensusArea> areas, string layerSource, string countsSource, JobContext context)
    {
        var blank = areas.FindAll(area => area.IsCounted && area.Residents is null).ConvertAll(area => area.Code);
        if (blank.Count > 0)
        {
            context.Warn(
                $"{countsSource}: {blank.Count} subsections have a blank for their residents, taken as none: {Names.Some(blank)}.");
        }

        var repeated = areas.FindAll(area => area.Shapes.Count > 1).ConvertAll(area => area.Code);
        if (repeated.Count > 0)
        {
            context.Note($"{layerSource}: {repeated.Count} subsections are several features each, and count once: {Names.Some(repeated)}.");
        }
    }

    private static void WarnOfOverlaps(Census census, string source, JobContext context)
    {
        var covering = new Subsection?[census.Subsections.Count];
        context.For(covering.Length, i => covering[i] = census.Locator.Covering(i) is { } other ? census.Subsections[other] : null);
        var pairs = new List<string>();
        var residents = 0.0;
        for (var i = 0; i < covering.Length; i++)
        {
            if (covering[i] is { } other)
            {
                pairs.Add($"{census.Subsections[i].Code} and {other.Code}");
                residents += census.Subsections[i].Residents;
            }
        }

        if (pairs.Count > 0)
        {
            context.Warn(FormattableString.Invariant($"{source}: {pairs.Count} census areas, with {residents:0.#} residents, ")
                + $"overlap others, so people may be counted twice: {Names.Some(pairs)}. Keep one level of areas and one copy of "
                + "each, as with \"path|subset=...\".");
        }
    }

    /// <summary>The layer's fields that are read; −1 for one that is not.</summary>
    private sealed record Fields(int Code, int Residents, int Dwellings);
}
