using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;
using NoiseGeo.Mapping;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Reports.Tables;

/// <summary>Tables 2 to 5 of APA's Directrizes (2008, section 6) in their wording and layout, and the tables that go with them.</summary>
/// <param name="figures">Every source and indicator, the total first.</param>
/// <param name="hasDwellings">Whether dwellings were counted.</param>
/// <param name="knowsAgglomerations">Whether it was said where the agglomerations are.</param>
internal sealed class ApaTables(IReadOnlyList<SourceFigures> figures, bool hasDwellings, bool knowsAgglomerations)
{
    private const string Facade = "a 4 m altura e na “fachada mais exposta”";
    private const string People = "N.º estimado de pessoas";

    /// <summary>The levels of Table 5, in its order.</summary>
    public static IReadOnlyList<double> AreaLevels { get; } = [75, 65, 55];

    public IReadOnlyList<SourceFigures> Figures => figures;

    /// <summary>
    /// Table 2 for Lden, Table 3 for Ln: people in hundreds by source. A source that was not modelled is blank, not zero.
    /// </summary>
    public ReportTable BySource(Indicator indicator)
    {
        var own = figures.Where(source => source.Indicator == indicator).ToList();
        SourceFigures? Of(SourceKind kind, bool isMajor) => own.Find(source => source.Kind == kind && source.IsMajor == isMajor);
        List<string?> kinds = [""], parts = [""];
        var columns = new List<SourceFigures?>();
        foreach (var kind in new[] { SourceKind.Road, SourceKind.Rail, SourceKind.Air })
        {
            kinds.AddRange(SourceNames.Portuguese(kind), null);
            parts.AddRange("IT simuladas", "GIT");
            columns.AddRange(Of(kind, false) ?? Of(kind, true), Of(kind, true));
        }

        // A map of all sources together has no column in the Directrizes, and gets one only when it is all there is.
        foreach (var kind in own is [{ Kind: SourceKind.All }] ? new[] { SourceKind.Industry, SourceKind.All } : [SourceKind.Industry])
        {
            kinds.Add(SourceNames.Portuguese(kind));
            parts.Add("");
            columns.Add(Of(kind, false));
        }

        var classes = LevelClasses.ForExposure(indicator);
        return new ReportTable(
            $"Tabela {(indicator == Indicator.Lden ? 2 : 3)} – Número estimado de pessoas (em centenas) expostas a diferentes gamas de "
                + $"valores de {indicator}, {Facade}, por fonte sonora",
            [["", "Número estimado de pessoas", .. new string?[columns.Count - 1]], [.. kinds], [.. parts]],
            [.. Enumerable.Range(1, classes.Count - 1).Select(object?[] (index) =>
                [ApaPalette.Caption(indicator, classes, index), .. columns.Select(source => Hundreds(source?.People?.Residents[index]))])])
        {
            Notes = ["IT – Infra-estruturas de transporte (inclui as GIT). GIT – Grandes infra-estruturas de transporte. Em "
                + "branco: sem dados."],
        };
    }

    /// <summary>Table 4 of one source: people in hundreds outside the agglomerations, Lden beside Ln.</summary>
    public ReportTable OutsideAgglomerations(string source)
    {
        var counted = figures.Any(map => map.Caption == source && map.Outside is not null);
        IEnumerable<object?> Half(Indicator indicator, int index) =>
            LevelClasses.ForExposure(indicator) is var classes && index < classes.Count
            ? [ApaPalette.Caption(indicator, classes, index), Hundreds(Find(source, indicator)?.Outside?.Residents[index])]
            : [null, null];
        return new ReportTable(
            "Tabela 4 – Número estimado de pessoas (em centenas) residentes fora das aglomerações, expostas a diferentes gamas de valores "
                + $"de Lden e Ln {Facade} – {source}",
            [["", People, "", People]],
            [.. Enumerable.Range(1, 6).Select(object?[] (index) => [.. Half(Indicator.Lden, index), .. Half(Indicator.Ln, index)])])
        {
            Notes = (knowsAgglomerations, counted) switch
            {
                (true, _) => [],
                (false, true) => ["Não foram indicadas as aglomerações: todos os residentes contam como fora delas."],
                (false, false) => ["Não foram indicadas as aglomerações: tabela por preencher."],
            },
        };
    }

    /// <summary>Table 5 of one source: the area, dwellings and people above 75, 65 and 55 dB Lden.</summary>
    public ReportTable AboveLevels(string source)
    {
        var lden = Find(source, Indicator.Lden);
        return new ReportTable(
            "Tabela 5 – Área total (em km²) e número estimado de habitações e de pessoas (em centenas) expostas a diferentes gamas de "
                + $"valores de Lden {Facade} – {source}",
            [["", "Área total (km²)", "N.º estimado de habitações/fogos", People]],
            [.. AreaLevels.Select(object?[] (level) =>
            [
                FormattableString.Invariant($"Lden > {level}"), lden?.AreaAbove[level],
                Hundreds(hasDwellings ? lden?.People?.DwellingsAbove(level) : null), Hundreds(lden?.People?.ResidentsAbove(level)),
            ])])
        {
            Decimals = 3,
            Notes = ["Habitações e pessoas em centenas, incluindo as das aglomerações. A área é a do mapa, sem a correcção de fachada."],
        };
    }

    /// <summary>The highly annoyed and the highly sleep-disturbed, source by source.</summary>
    public ReportTable Effects() => new(
        "Efeitos prejudiciais – número estimado de pessoas (em unidades), por fonte sonora",
        [["Fonte sonora", "Incómodo elevado (Lden)", "Fortes perturbações do sono (Ln)"]],
        [.. figures.Where(source => source.Affected is not null).Select(source => source.Caption).Distinct()
            .Select(object?[] (source) => [source, Find(source, Indicator.Lden)?.Affected, Find(source, Indicator.Ln)?.Affected])])
    {
        Decimals = 0,
        Notes =
        [
            "Relações dose-efeito do anexo III da Directiva 2002/49/CE, na redacção da Directiva (UE) 2020/367, em bandas de "
            + "1 dB, a partir "
                + "de 45 dB Lden e de 40 dB Ln. Os efeitos de fontes diferentes não se somam; não há relação para a indústria.",
        ],
    };

    /// <summary>The residents of each parish by class, with a last row for all of them.</summary>
    public static ReportTable ByParish(SourceFigures source)
    {
        var classes = source.People!.Classes;
        return new ReportTable(
            $"Residentes (em unidades) por freguesia e classe de {source.Indicator}, em dB(A) – {source.Caption}",
            [["Freguesia", "Residentes", .. classes.Labels.Select(label => label.Replace("<=", "≤", StringComparison.Ordinal)), "Sem nível",
                "Sem edifício"]],
            [.. source.Parishes.Append((Parish: "Total", source.People)).Select(object?[] (row) =>
                [row.Parish, row.People.Residents.Sum(), .. row.People.Residents.Cast<object>()])])
        {
            Decimals = 0,
        };
    }

    /// <summary>The counts before rounding to hundreds, with those that no class holds.</summary>
    public ReportTable Unrounded() => new(
        "Habitações e pessoas por classe, antes do arredondamento às centenas",
        [["Fonte sonora", "Indicador", "Classe", "Habitações", "Pessoas", "Pessoas fora das aglomerações"]],
        [.. figures.Where(source => source.People is not null)
            .SelectMany(source => source.People!.Residents.Select(object?[] (residents, index) =>
        [
            source.Caption, $"{source.Indicator}",
            (index - source.People.Classes.Count) switch
            {
                < 0 => ApaPalette.Caption(source.Indicator, source.People.Classes, index),
                0 => "Sem nível",
                _ => "Sem edifício",
            },
            hasDwellings ? source.People.Dwellings[index] : null, residents, source.Outside?.Residents[index],
        ]))])
    {
        Decimals = 2,
    };

    private static long? Hundreds(double? count) => count is null ? null : ExposureTable.Hundreds(count.Value);

    private SourceFigures? Find(string source, Indicator indicator) =>
        figures.FirstOrDefault(map => map.Caption == source && map.Indicator == indicator);
}
