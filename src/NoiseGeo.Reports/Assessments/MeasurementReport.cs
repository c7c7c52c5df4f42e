using NoiseGeo.Measurement;
using NoiseGeo.Reports.Pdf;
using NoiseGeo.Reports.Tables;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Reports.Assessments;

/// <summary>The report on a measurement, with the items of NBR 10151's clause 11.</summary>
internal sealed class MeasurementReport(
    Language language, IReadOnlyList<PointAssessment> points, IReadOnlyDictionary<string, string> details,
    IReadOnlyCollection<Phrase> warnings)
    : AssessmentReport(language)
{
    public void Write(string path, string? name)
    {
        name ??= points.Count == 1 ? points[0].Name : null;
        var title = Say("Noise measurement report", "Relatório de medição de ruído");
        Write(path, name is null ? title : $"{title}: {name}", report =>
        {
            report.Title(title);
            report.Paragraph(name is null ? Standard(points[0]) : $"{name}\n{Standard(points[0])}");
            Banner(report, Check.Overall(points.SelectMany(point => point.Checks)));
            Checks(report, [.. points.SelectMany(point => point.Checks.Select(check =>
                points.Count == 1 ? check : check with { Subject = Phrase.Of($"{point.Name}: {check.Subject}") }))]);
            Warnings(report, [.. warnings.Select(warning => new Phrase(WithoutFolders(warning.En), WithoutFolders(warning.Pt)))]);
            foreach (var point in points)
            {
                report.Heading(points.Count == 1 ? Say("Results", "Resultados") : Fill($"Point {point.Name}", $"Ponto {point.Name}"));
                Results(report, point);
                report.Table(new ReportTable(Say("Method and data", "Método e dados"), [], [.. Method(point), .. Logs(point)]));
            }

            Description(report);
        });
    }

    // The report goes to clients, who have no use for the consultant's folders.
    private string WithoutFolders(string text) => points
        .SelectMany(point => point.Total.Logs.Append(point.Total.SpectrumLog).Append(point.Residual?.Logs[0])).OfType<MeasuredLog>()
        .Aggregate(text, (shorter, log) => shorter.Replace(log.Name, Path.GetFileName(log.Name), StringComparison.Ordinal));

    private string Standard(PointAssessment point) =>
        point.Criteria.Nbr?.Name.In(Language) ?? "Regulamento Geral do Ruído (Decreto-Lei 9/2007)";

    private void Results(PdfReport report, PointAssessment point)
    {
        var plots = new MeasurementPlots(Language);
        var shown = point.Levels.All.Index().Where(level => level.Item.Level is not null).ToList();
        if (point.Sound is { } sound)
        {
            var spread = shown.ConvertAll(level => point.Uncertainties[level.Item.Symbol]);
            report.Table(new ReportTable(Say("Levels (dB)", "Níveis (dB)"), [["", .. shown.Select(level => level.Item.Symbol)]],
            [
                [Say("Level", "Nível"), .. shown.Select(level => Cell(level.Item.Level))],
                [Say("Expanded uncertainty U", "Incerteza expandida U"), .. spread.Select(uncertainty => (object)uncertainty.Expanded)],
                [Say("Measurements or days n", "Medições ou dias n"),
                    .. spread.Select(uncertainty => (object)Math.Max(1, uncertainty.Repeats))],
            ])
            {
                Notes =
                [
                    Fill(
                        $"U = 2·√(u² + s²/n) with u = {spread[0].Instrument} dB, for about 95 % (NBR 10151 draft, Annex B).",
                        $"U = 2·√(u² + s²/n) com u = {spread[0].Instrument} dB, para cerca de 95 % (projeto da NBR 10151, Anexo B)."),
                    Say(
                        "With n under 3, U counts the instrument only and is a lower bound. U does not enter the verdict.",
                        "Com n inferior a 3, U só inclui a instrumentação e é um minorante. U não entra na conclusão."),
                ],
            });
            var sums = point.Total.Sums(_ => true);
            (string Label, double? Level)[] statistics =
            [
                ("LAFmax", sums.Max), ("LAFmin", sums.Min), ("LAIeq", sound.LAIeq),
                (Say("Loudest sample", "Amostra máxima"), point.Percentiles.Count > 0 ? sums.Loudest : null),
                .. point.Percentiles.Select(entry => ($"L{entry.Key}", (double?)entry.Value)),
            ];
            if (Array.FindAll(statistics, entry => entry.Level is not null) is { Length: > 0 } known)
            {
                report.Table(
                    new ReportTable(Say("Extremes, and percentiles of the samples (dB)", "Extremos, e percentis das amostras (dB)"),
                    [[.. known.Select(entry => entry.Label)]], [[.. known.Select(entry => Cell(entry.Level))]]));
            }
        }

        foreach (var log in point.Total.Logs.Concat(point.Residual?.Logs ?? []).Where(log => log.Analysis.Samples > 1))
        {
            plots.History(report, log);
        }

        if (point.Sound?.Spectrum is { } spectrum)
        {
            plots.Bands(report, spectrum, [.. point.Ratings.SelectMany(rating => rating.Tones)]);
        }

        foreach (var rating in point.Ratings.Where(rating => rating.SpecificOctaves is not null))
        {
            plots.Nc(report, rating.SpecificOctaves!, rating.Check);
        }

        if (point.Days.Count > 1)
        {
            report.Table(new ReportTable(
                Say("Each day's levels (dB)", "Níveis de cada dia (dB)"),
                [[Say("Date", "Data"), .. shown.Select(level => level.Item.Symbol), Say("Hours", "Horas")]],
                [
                    .. point.Days.Select(object?[] (day) =>
                        [Fill($"{day.Date:yyyy-MM-dd}"), .. shown.Select(level => Cell(day.Levels.All[level.Index].Level)), day.Hours]),
                ])
            { Notes = [Say("A night counts with the day on which it begins.", "Cada noite conta com o dia em que começa.")] });
        }
    }

    private IEnumerable<object?[]> Method(PointAssessment point)
    {
        var (criteria, periods) = (point.Criteria, point.Criteria.Schedule.Periods);
        yield return [Say("Method", "Método"), point.Method switch
        {
            AssessmentMethod.Article11 => Say("Exposure limits (article 11)", "Valores limite de exposição (artigo 11.º)"),
            AssessmentMethod.Article13 => Say(
                "Annoyance criterion (article 13 and Annex I). The table of D is recalled, not checked in the law.",
                "Critério de incomodidade (artigo 13.º e Anexo I). A tabela de D é citada de memória, não conferida no diploma."),
            AssessmentMethod.StructureBorne => Say("Sound through the structure: NC curves", "Transmissão pela estrutura: curvas NC"),
            _ when criteria.Nbr?.Edition == NbrEdition.Original => Say("Corrected level Lc", "Nível corrigido Lc"),
            AssessmentMethod.Simplified => Say("Simplified", "Simplificado"),
            AssessmentMethod.Detailed => Say("Detailed", "Detalhado"),
            _ => Say("Long-term monitoring", "Monitoramento de longa duração"),
        } + (criteria.Indoors ? Say("; indoors", "; no interior") : "")];
        if (criteria.Zone is { } zone)
        {
            yield return [Say("Zone and limits", "Zona e limites"),
                Fill($"{Say(zone.Name, zone.LocalName)}: {zone.Day} / {zone.Night} dB")];
        }

        (Period Period, double From, double To)[] spans =
        [
            (Period.Day, periods.DayStart, periods.EveningStart), (Period.Evening, periods.EveningStart, periods.NightStart),
            (Period.Night, periods.NightStart, periods.DayStart),
        ];
        var holidays = string.Concat(criteria.Schedule.Holidays.Order().Select(date => Fill($", {date:yyyy-MM-dd}")));
        yield return [Say("Periods", "Períodos"), string.Join("; ", spans.Where(span => span.From != span.To)
            .Select(span => Fill($"{Situation.Name(span.Period)} {span.From}–{span.To} h")))
            + (criteria.Schedule.RestDayStart is { } rest
                ? Fill($" (until {rest} h on Sundays{holidays})", $" (até às {rest} h aos domingos{holidays})")
                : "")];
        if (criteria.Nbr is { Edition: not NbrEdition.Original } nbr)
        {
            yield return [Say("Settings on which the texts differ", "Opções em que os textos divergem"), Fill(
                $"Margin for specific sound {nbr.SpecificMargin} dB; least facade distance {nbr.FacadeDistance} m",
                $"Margem para o som específico {nbr.SpecificMargin} dB; distância mínima à fachada {nbr.FacadeDistance} m")
                + (nbr.Room is var (d, k) ? Fill($"; D = {d} dB; k = {k} dB") : "")];
        }

        yield return [Say("Calibration drift", "Variação da calibração"),
            criteria.Drift is { } drift ? Fill($"{drift:+0.0#;−0.0#;0.0} dB") : Say("Not stated", "Não indicada")];
    }

    private IEnumerable<object?[]> Logs(PointAssessment point)
    {
        var logs = point.Total.Logs.Select(log => (Say("Log", "Registo"), (MeasuredLog?)log))
            .Append((Say("Spectrum", "Espectro"), point.Total.SpectrumLog)).Append(("Residual", point.Residual?.Logs[0]));
        foreach (var (label, log) in logs)
        {
            if (log is not null)
            {
                var (start, end, count) = (log.Format(log.Analysis.Start), log.Format(log.Analysis.End), log.Analysis.Samples);
                var measured = TimeSpan.FromSeconds(Math.Round(log.Total.Seconds));
                var length = Fill($"{(int)measured.TotalHours}:{measured:mm\\:ss}");
                string?[] lines =
                [
                    $"{Path.GetFileName(log.Name)} ({log.LevelColumn ?? Say("sum of the bands", "soma das bandas")})",
                    start is null || !log.HasDurations ? start : Fill($"From {start} to {end}", $"De {start} a {end}"),
                    log.Findings.Step is { } step
                        ? Fill(
                            $"{count} sample(s) of {step:0.###} s; {length} measured; coverage {log.Coverage:0.#} %",
                            $"{count} amostra(s) de {step:0.###} s; {length} de medição; cobertura {log.Coverage:0.#} %")
                        : Fill($"{count} reading(s) of equal weight", $"{count} leitura(s) de igual peso"),
                    log.Instrument,
                    .. log.Analysis.Exclusions.Used.Where(
                        interval => interval.Reason == Discard.Excluded).OrderBy(interval => interval.Start).Take(20)
                        .Select(
                            interval => $"{Say("Excluded", "Excluído")}: {Time(interval.Start)} – {Time(interval.End)} {interval.Label}"),
                ];
                yield return [label, string.Join('\n', lines.OfType<string>())];
            }
        }

        string Time(DateTime time) => time.Year == 1 ? Fill($"{time:HH:mm:ss}") : Fill($"{time:yyyy-MM-dd HH:mm:ss}");
    }

    // Under NBR 10151 an item that the user left out is shown as missing; under the RGR it is simply absent.
    private void Description(PdfReport report)
    {
        var isNbr = points[0].Criteria.Nbr is not null;
        var items = ReportItems.All.Where(item => details.ContainsKey(item.Key) || (isNbr && item.Letter is not null)).ToList();
        if (items.Count > 0)
        {
            report.Heading(Say("Description of the measurement", "Descrição da medição"));
            report.Table(new ReportTable("", [], [.. items.Select(item => new object?[]
            {
                item.Label.In(Language) + (isNbr && item.Letter is not null ? $" (11 {item.Letter})" : ""),
                details.GetValueOrDefault(item.Key) ?? Say("NOT STATED", "NÃO INFORMADO"),
            })]));
        }
    }
}
