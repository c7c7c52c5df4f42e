using Newtonsoft.Json.Linq;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Limits;
using NoiseGeo.Mapping;
using NoiseGeo.Reports.Cartograms;
using NoiseGeo.Reports.Pdf;
using NoiseGeo.Reports.Tables;

namespace NoiseGeo.Jobs.Delivery.Steps;

/// <summary>Checks a delivery against APA's Directrizes. A verdict is true, false, or null for not stated.</summary>
internal sealed class Checklist(Study study, Residence residence, Survey? survey, CartogramFiles cartograms)
{
    private static readonly Phrase NotGiven = new("not given", "não indicado");

    private readonly List<SourceGrids> _parts = [.. study.Sources.SelectMany(source => source.Parts)];

    private Phrase Kind => study.Facts.Kind switch
    {
        MapKind.Municipal => new("municipal map (PDM)", "mapa para PDM"),
        MapKind.Urban => new("map for an urban plan (PU, PP)", "mapa para PU/PP"),
        MapKind.Agglomeration => new("strategic map of an agglomeration", "mapa estratégico de aglomeração"),
        MapKind.Major => new("strategic map of major infrastructure", "mapa estratégico de GIT"),
        _ => new("kind of map not given", "tipo de mapa não indicado"),
    };

    /// <summary>The items. The cartograms must have been written.</summary>
    public List<ChecklistItem> Items() =>
    [
        Item("indicators", "3.1", new("Both indicators, Lden and Ln", "Ambos os indicadores, Lden e Ln"),
            _parts.TrueForAll(part => part is { Lden: not null, Ln: not null }),
            EachSource(part => Phrase.Same(part.Ln is null ? "Lden" : part.Lden is null ? "Ln" : "Lden, Ln"))),
        Item("height", "3.1", new("Calculated 4 m above the ground", "Cálculo a 4 m acima do solo"),
            All(_parts.Select(part =>
                part.Calculation!.Height is { } height ? Math.Abs(height - MapRequirements.Height) < 0.005 : (bool?)null)),
            EachSource(part => part.Calculation!.Height is { } height ? Phrase.Of($"{height} m") : NotGiven)),
        GridSpacing(),
        Item("reflections", "3.4",
            new("Reflections of order 1 at least; 2 for PU and PP", "Reflexões de 1.ª ordem, no mínimo; 2.ª para PU/PP"),
            All(_parts.Select(part => part.Calculation!.Reflections is { } order ? ForKind(asked => order >= asked.Reflections) : null)),
            Phrase.Join("; ", EachSource(part => part.Calculation!.Reflections is { } order
                ? Phrase.Of($"order {order}", $"ordem {order}") : NotGiven), Kind)),
        Validation(),
        Item("measurement_days", "3.5", new("At least 2 days measured at each point", "Pelo menos 2 dias de medição em cada ponto"),
            survey is null ? null : All(survey.Days.Select(days => days is null ? (bool?)null : days >= MapRequirements.MeasuredDays)),
            survey?.Days.Min() is { } least
                ? Phrase.Of($"the shortest stated is {least:0.#} days", $"o menor indicado é de {least:0.#} dias") : NotGiven),
        Item("sources", "3.6", new("The kinds of source are named", "Identificação dos tipos de fontes sonoras"),
            _parts.Exists(part => part.IsAssumed || part.Kind == SourceKind.All) ? null : true,
            _parts.Exists(part => part.IsAssumed)
                ? new("road traffic was assumed", "assumiu-se tráfego rodoviário") : Phrase.Join(", ", _parts.Select(Name).Distinct())),
        Item("methods", "3.6", new("The calculation methods are named", "Identificação dos métodos de cálculo"),
            _parts.Exists(part => part.Calculation!.Method is null) ? null : true,
            EachSource(part => part.Calculation!.Method is { } method ? Phrase.Same(method) : NotGiven)),
        Item("place_names", "3.6", new("The cartograms name the main places", "Toponímia dos lugares principais nos cartogramas"),
            cartograms.Places.Count > 0,
            Phrase.Of($"{cartograms.Places.Count} names given", $"{cartograms.Places.Count} topónimos fornecidos")),
        Scale(),
        Item("pdf_size", "3.6", new("PDF of at most A3 and 5 MB", "PDF até A3 e 5 MB"), cartograms.LargestPdf <= CartogramWriter.MaxBytes,
            Phrase.Of($"the largest has {cartograms.LargestPdf / 1e6:0.0} MB", $"o maior tem {cartograms.LargestPdf / 1e6:0.0} MB")),
        Item("written_parts", "3.6", new("Descriptive report and non-technical summary", "Memória descritiva e resumo não técnico"), null,
            new("for the author to write; the cartograms go into the summary's PDF",
                "a redigir pelo autor; os cartogramas integram o PDF do resumo")),
        Item("digital_layout", "3.6",
            new("Files follow APA's recommendations for digital maps", "Ficheiros segundo as Recomendações para os mapas digitais"), null,
            new("not checked against that document", "não verificado face a esse documento")),
        ExposureTables(),
    ];

    /// <summary>Writes checklist.csv in English, and checklist.pdf in Portuguese to hand in.</summary>
    public JArray Write(Func<string, string> pathOf, List<ChecklistItem> items)
    {
        string[] columns = ["item", "section", "requirement", "status", "evidence"];
        var rows = items.ConvertAll(item => new[] { item.Id, item.Clause, item.Requirement.En, item.Verdict.En, item.Evidence.En });
        CsvFile.Write(pathOf("checklist.csv"), columns, rows);
        var title = $"Lista de verificação – {study.Facts.RequireName()}, {study.Facts.Year}";
        PdfReport.Write(pathOf("checklist.pdf"), title, decimalComma: true, report =>
        {
            report.Title(title);
            report.Paragraph(
                "Confronto da entrega com as Directrizes para Elaboração de Mapas de Ruído (APA, versão 2, Junho de 2008). A altura, "
                + "as reflexões e os métodos são os declarados, pois não se podem verificar a partir das malhas.");
            report.Table(new ReportTable(
                "", [["Ponto", "Requisito", "Resultado", "Fundamento"]],
                items.ConvertAll(object?[] (item) => [item.Clause, item.Requirement.Pt, item.Verdict.Pt, item.Evidence.Pt])));
            if (survey is not null)
            {
                report.Table(survey.Table());
            }
        });
        return new JArray(rows.Select(row => new JObject(columns.Zip(row, (key, value) => new JProperty(key, value)))));
    }

    private static ChecklistItem Item(string id, string clause, Phrase requirement, bool? isMet, Phrase evidence) => new(
        id, clause, requirement,
        isMet switch { true => ChecklistStatus.Met, false => ChecklistStatus.NotMet, null => ChecklistStatus.NotStated }, evidence);

    // Three-valued "and": false wins over not stated, and not stated over true.
    private static bool? All(IEnumerable<bool?> verdicts) => verdicts.Aggregate((bool?)true, (all, verdict) => all & verdict);

    private static Phrase Name(SourceGrids part) => new(part.Key, SourceNames.Portuguese(part.Kind, part.IsMajor));

    /// <summary>The verdict for the kind of map; where that is not given, the one that every kind would get, if they agree.</summary>
    private bool? ForKind(Func<MapRequirements, bool> test)
    {
        var kinds = study.Facts.Kind is null ? Enum.GetValues<MapKind>() : [study.Facts.Kind.Value];
        var verdicts = kinds.Select(kind => test(MapFacts.RequirementsOf(kind))).Distinct().ToList();
        return verdicts.Count == 1 ? verdicts[0] : null;
    }

    private Phrase EachSource(Func<SourceGrids, Phrase> fact) => _parts.Select(fact).Distinct().ToList() is [var same] ? same
        : Phrase.Join("; ", _parts.Select(part => Phrase.Join(": ", Name(part), fact(part))).Distinct());

    private ChecklistItem GridSpacing()
    {
        var grids = study.Sources.SelectMany(source => source.Maps).SelectMany(map => map.Parts).ToList();
        var computed = grids.Where(grid => !grid.Origin.IsRebuilt).Select(grid => grid.Grid.Lattice).ToList();
        var verdicts = new List<bool?>();
        var evidence = new List<Phrase>();
        if (computed.Count > 0)
        {
            var widest = computed.Max(lattice => Math.Round(Math.Max(lattice.Dx, lattice.Dy), 2));
            verdicts.Add(ForKind(asked => widest <= asked.Spacing));
            evidence.Add(Phrase.Of($"{widest} m"));
        }

        if (computed.Count < grids.Count)
        {
            verdicts.Add(null);
            evidence.Add(new Phrase(
                "not known for levels rebuilt from isophones or scattered points",
                "desconhecida nos níveis reconstruídos a partir de isófonas ou de pontos dispersos"));
        }

        evidence.Add(Kind);
        return Item(
            "grid_spacing",
            "3.4",
            new("Grid of at most 20 m; 10 m for agglomerations, PU and PP", "Malha até 20 m; 10 m para aglomerações e PU/PP"),
            All(verdicts),
            Phrase.Join("; ", evidence));
    }

    private ChecklistItem Validation()
    {
        var validation = survey?.Validation;
        var (passed, failed) = (validation?.Count(ComparisonStatus.Pass), validation?.Count(ComparisonStatus.Fail));
        var others = validation?.Points.Count - passed - failed;
        return Item(
            "validation", "3.5", new(
                "Within ±2 dB(A) of long-term measurements", "Diferença até ±2 dB(A) face a medições de longa duração"),
            validation?.Accepted,
            validation is null ? new("no measurements given", "medições não indicadas") : Phrase.Of(
                $"{passed} levels within, {failed} outside, {others} not compared",
                $"{passed} níveis dentro, {failed} fora, {others} sem comparação"));
    }

    private ChecklistItem Scale()
    {
        var scale = Math.Min(cartograms.OverviewScale, cartograms.SheetScale ?? double.PositiveInfinity);
        var isAirport = study.Facts.Kind == MapKind.Major && _parts.TrueForAll(part => part.Kind == SourceKind.Air);
        return Item(
            "scale",
            "3.6",
            new("Cartograms at 1:25 000 or larger; 1:10 000 for major roads and railways; 1:5 000 for PU and PP",
                "Cartogramas à escala 1:25000 ou superior; 1:10000 para GIT rodoviárias e ferroviárias; 1:5000 para PU/PP"),
            ForKind(asked => scale <= (isAirport ? MapRequirements.AirportScale : asked.Scale)),
            cartograms.SheetScale is null
                ? Phrase.Of($"overview at 1:{PageLayout.Number(scale)}, and no --sheets; {Kind}",
                    $"conjunto a 1:{PageLayout.Number(scale)}, sem folhas; {Kind}")
                : Phrase.Of($"1:{PageLayout.Number(scale)}; {Kind}"));
    }

    // A map of one road rightly leaves most residents without a level, so their number is evidence and no verdict.
    private ChecklistItem ExposureTables()
    {
        var requirement = new Phrase("Exposed population, for strategic maps", "População exposta, nos mapas estratégicos");
        if (residence.Households is null)
        {
            bool? verdict = study.Facts.Kind is MapKind.Agglomeration or MapKind.Major ? false : null;
            return Item("exposure_tables", "6", requirement, verdict, new("no residents given", "residentes não indicados"));
        }

        var evidence = new Phrase("Tables 2 to 5", "Tabelas 2 a 5");
        var (lacking, all) = residence.WithoutLevel();
        if (Math.Round(lacking) > 0)
        {
            evidence = Phrase.Of(
                $"{evidence}; {lacking:0} of {all:0} residents have no level",
                $"{evidence}; {lacking:0} de {all:0} residentes não têm nível");
        }

        return Item("exposure_tables", "6", requirement, true, evidence);
    }
}
