using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>A census table apart from its polygons, such as INE's of 2011, which holds every level from municipality down.</summary>
internal static class CensusTable
{
    private const double SubsectionLevel = 8;
    private const int MostListed = 30;
    private const int Examples = 3;

    /// <summary>Gives each area its row's counts, and says whether there are dwellings. Unmatched codes are reported both ways.</summary>
    public static bool Join(List<CensusArea> areas, string layerSource, CensusOptions options, JobContext context)
    {
        var (table, codeColumn) = Open(options, context);
        var (residentsColumn, dwellingsColumn) = CensusFields.Choose(table, options, context);
        var level = table.FindAny("NIVEL");
        var join = new IdJoin(areas.ConvertAll(area => area.Code));
        var withoutPolygon = new Dictionary<string, CensusArea>();
        foreach (var row in table.Records)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (RecordSet.Text(row, codeColumn) is null || (level >= 0 && table.Number(row, level) != SubsectionLevel))
            {
                continue;
            }

            var code = CensusFields.CodeOf(table, row, codeColumn);
            var area = AreaOf(code, areas, join);
            if (area is null)
            {
                withoutPolygon.TryAdd(Ids.Key(code), new CensusArea(code));
                area = withoutPolygon[Ids.Key(code)];
            }

            var residents = table.Count(row, residentsColumn);
            var dwellings = table.Count(row, dwellingsColumn);
            if (area.IsCounted && (area.Residents != residents || area.Dwellings != dwellings))
            {
                throw table.Error(row, codeColumn, "this code is on an earlier line too, with other counts. Keep one");
            }

            area.Residents = residents;
            area.Dwellings = dwellings;
            area.IsCounted = true;
        }

        ReportUnmatched(areas, [.. withoutPolygon.Values], layerSource, table.Source, context);
        return dwellingsColumn >= 0;
    }

    private static (Table Table, int CodeColumn) Open(CensusOptions options, JobContext context)
    {
        var names = new List<string>();
        if (options.CensusCodeField is not null)
        {
            names.Add(options.CensusCodeField);
        }
        else
        {
            names.AddRange(options.CodeField is null ? CensusFields.TableCodes : [options.CodeField, .. CensusFields.TableCodes]);
        }

        var table = Table.Open(options.Census!, context, names);
        var column = table.FindAny(names);
        return (table, column >= 0 ? column : table.Require(names[0], "--census-code-field"));
    }

    // A row's residents go to one area only, even where the layer has two codes that differ in case alone.
    private static CensusArea? AreaOf(string code, List<CensusArea> areas, IdJoin join)
    {
        var found = join.Find(code).ConvertAll(index => areas[index]);
        return found.Find(area => area.Code == code) ?? found.FirstOrDefault();
    }

    private static void ReportUnmatched(
        List<CensusArea> areas, List<CensusArea> withoutPolygon, string layerSource, string tableSource, JobContext context)
    {
        var withoutRow = areas.Where(area => !area.IsCounted).Select(area => area.Code).ToList();
        var leftOut = withoutPolygon.Select(area => area.Code).Order(StringComparer.Ordinal).ToList();
        if (withoutRow.Count == areas.Count)
        {
            throw new InputException($"No code of {layerSource} ({Names.Some(withoutRow, Examples)}) is in {tableSource} "
                + $"({Names.Some(leftOut, Examples)}). Are they of the same census and place?");
        }

        if (withoutRow.Count > 0)
        {
            context.Warn($"{withoutRow.Count} subsections of {layerSource} are not in {tableSource}, and get no residents: "
                + $"{Names.Some(withoutRow, MostListed)}.");
        }

        if (leftOut.Count > 0)
        {
            var residents = withoutPolygon.Sum(area => area.Residents);
            context.Warn(FormattableString.Invariant($"{leftOut.Count} codes of {tableSource}, with {residents:0.##} residents, ")
                + $"have no polygon in {layerSource} and are left out of the area: {Names.Some(leftOut, MostListed)}.");
        }
    }
}
