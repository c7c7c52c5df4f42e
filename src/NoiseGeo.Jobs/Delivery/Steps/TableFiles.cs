using System.Globalization;
using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Mapping;
using NoiseGeo.Reports.Tables;

namespace NoiseGeo.Jobs.Delivery.Steps;

/// <summary>Counts what APA's tables ask for, and writes them as one workbook and as CSV.</summary>
internal static class TableFiles
{
    private const string NoParish = "(fora das freguesias)";

    public static ApaTables Count(Study study, Residence residence)
    {
        var maps = study.All.SelectMany(source => source.Maps.Select(map => (Source: source, Map: map))).ToList();
        var figures = new SourceFigures[maps.Count];
        study.Context.For(maps.Count, index => figures[index] = Count(maps[index].Source, maps[index].Map, residence));
        residence.WarnIfAgglomerationsUnknown();
        residence.WarnOfUncounted();
        residence.WarnOfUnknownParishes();
        if (residence.Households is not null && Array.TrueForAll(figures, source => source.Outside is null))
        {
            study.Context.Note("Table 4, of the people outside the agglomerations, is left blank. --agglomerations or --major fills it.");
        }

        if (study.Sources.SelectMany(source => source.Parts).Any(part => part.Calculation?.Height is not (null or 4)))
        {
            study.Context.Warn(
                "The titles of APA's tables say 4 m above the ground, and some grids were calculated at another height (--height).");
        }

        if (study.AtReceivers?.Any(exposure => exposure.Levels.Any(building => building.SharedOver is not null)) == true)
        {
            study.Context.Warn("The titles of APA's tables say the most exposed facade, and --facade-rule median counts people otherwise.");
        }

        return new ApaTables(figures, study.Town?.HasDwellings == true, residence.KnowsAgglomerations);
    }

    /// <summary>A table with no rows is not written, and only the counting tells which those are.</summary>
    public static IEnumerable<PlannedFile> Plan(StudyPlan plan)
    {
        var counted = plan.Total.Indicators.Select(indicator => $"parishes_{indicator.Key()}.csv").Append("effects.csv");
        return
        [
            "tables.xlsx", "table2.csv", "table3.csv", "table4.csv", "table5.csv", PlannedFile.Perhaps("unrounded.csv"),
            .. PlannedFile.If(plan.Inputs.Buildings is not null, counted.Select(PlannedFile.Perhaps)),
        ];
    }

    public static JObject Write(Func<string, string> pathOf, ApaTables tables)
    {
        var sources = tables.Figures.Select(source => source.Caption).Distinct().ToList();
        var outside = tables.Figures.Where(source => source.Outside is not null).Select(source => source.Caption).Distinct()
            .DefaultIfEmpty(sources[0]);
        List<(string Source, ReportTable Table)> Parishes(Indicator indicator) =>
        [
            .. tables.Figures.Where(source => source.Indicator == indicator && source.Parishes.Count > 0)
                .Select(source => (source.Caption, ApaTables.ByParish(source))),
        ];
        List<(string File, string Sheet, List<(string Source, ReportTable Table)> Blocks)> sheets =
        [
            ("table2", "Tabela 2", [("", tables.BySource(Indicator.Lden))]),
            ("table3", "Tabela 3", [("", tables.BySource(Indicator.Ln))]),
            ("table4", "Tabela 4", [.. outside.Select(source => (source, tables.OutsideAgglomerations(source)))]),
            ("table5", "Tabela 5", [.. sources.Select(source => (source, tables.AboveLevels(source)))]),
            ("effects", "Efeitos na saúde", [("", tables.Effects())]),
            ("parishes_lden", "Freguesias Lden", Parishes(Indicator.Lden)),
            ("parishes_ln", "Freguesias Ln", Parishes(Indicator.Ln)),
            ("unrounded", "Sem arredondamento", [("", tables.Unrounded())]),
        ];
        sheets.RemoveAll(sheet => sheet.Blocks.TrueForAll(block => block.Table.Rows.Count == 0));
        sheets.ForEach(sheet => WriteCsv(pathOf(sheet.File + ".csv"), sheet.Blocks));
        XlsxWriter.Write(
            pathOf("tables.xlsx"), sheets.Select(sheet => new ReportSheet(sheet.Sheet, sheet.Blocks.ConvertAll(block => block.Table))));
        return new JObject(tables.Figures.GroupBy(source => SourceNames.Key(source.Kind, source.IsMajor))
            .Select(source => new JProperty(
                source.Key, new JObject(source.Select(map => new JProperty(map.Indicator.Key(), Results(map)))))));
    }

    private static SourceFigures Count(SourceMaps source, NoiseMap map, Residence residence)
    {
        var figures = new SourceFigures(source.Kind, source.IsMajor, map.Indicator);
        if (map.Indicator == Indicator.Lden)
        {
            var isophones = map.Trace(LevelClasses.ForExposure(Indicator.Lden));
            var areas = ApaTables.AreaLevels.ToDictionary(level => level, level => isophones.AreaAbove(level) / 1e6);
            figures = figures with { AreaAbove = areas };
        }

        if (residence.Households is not { } households)
        {
            return figures;
        }

        var levels = map.Exposure!.Levels;
        var exposed =
            from household in households
            where household.Building >= 0
            let shares = levels[household.Building].SharedOver ?? [levels[household.Building].Level]
            from level in shares.OfType<double>()
            select (level, household.Residents / shares.Count);
        var parishes = households.Any(household => household.Parish is not null) ? households : [];
        return figures with
        {
            People = residence.Count(map),
            Outside = residence.KnowsAgglomerations || source.IsMajor
                ? residence.Count(map, household => !household.InAgglomeration) : null,
            Affected = DoseEffect.People(source.Kind, map.Indicator, exposed),
            Parishes =
            [
                .. parishes.GroupBy(household => household.Parish)
                    .OrderBy(parish => parish.Key is null).ThenBy(parish => Names.Fold(parish.Key ?? ""), StringComparer.Ordinal)
                    .Select(parish => (parish.Key ?? NoParish, Residence.Count(map, parish))),
            ],
        };
    }

    // A CSV file has one row of headings and no titles, so the blocks of several sources are told apart by a last column.
    private static void WriteCsv(string path, List<(string Source, ReportTable Table)> blocks)
    {
        var (named, first) = (blocks[0].Source != "", blocks[0].Table);
        var header = (first with { Header = [.. first.Header.TakeLast(2)] }).FlatHeader();
        string[] headings = header is ["", var people, "", _]
            ? ["Classe de Lden", people + " (Lden)", "Classe de Ln", people + " (Ln)"]
            : Array.ConvertAll(header, heading => heading == "" ? "Classe" : heading);
        CsvFile.Write(
            path,
            named ? headings.Append("Fonte sonora") : headings,
            blocks.SelectMany(block => block.Table.Rows.Select(row => row
                .Select(cell => cell is double number ? Decibels.Round(number, Math.Max(block.Table.Decimals, 2)) : cell)
                .Concat(named ? [block.Source] : []))),
            byteOrderMark: true);
    }

    private static JObject Results(SourceFigures map)
    {
        JToken ByEdge(PeopleByClass? people) => people is null ? JValue.CreateNull() : new JObject(people.Classes.Edges.Select(
            edge => new JProperty(edge.ToString(CultureInfo.InvariantCulture), Math.Round(people.ResidentsAbove(edge), 2))));
        var results = new JObject
        {
            ["residents_above"] = ByEdge(map.People),
            ["residents_above_outside_agglomerations"] = ByEdge(map.Outside),
            [map.Indicator == Indicator.Lden ? "highly_annoyed" : "highly_sleep_disturbed"] = map.Affected is { } people
                ? Math.Round(people, 2) : null,
        };
        if (map.AreaAbove.Count > 0)
        {
            results["km2_above"] = new JObject(map.AreaAbove.Select(
                area => new JProperty(area.Key.ToString(CultureInfo.InvariantCulture), Math.Round(area.Value, 6))));
        }

        return results;
    }
}
