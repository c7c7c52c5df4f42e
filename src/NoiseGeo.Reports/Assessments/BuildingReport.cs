using NoiseGeo.Acoustics;
using NoiseGeo.Reports.Pdf;
using NoiseGeo.Reports.Tables;
using NoiseGeo.Rooms;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Reports.Assessments;

/// <summary>The report on a building's acoustic design.</summary>
internal sealed class BuildingReport(Language language, BuildingAssessment building) : AssessmentReport(language)
{
    public void Write(string path)
    {
        var (title, name) = (Say("Acoustic assessment of a building", "Verificação acústica de um edifício"), building.Project.Name);
        Write(path, name is null ? title : $"{title}: {name}", report =>
        {
            report.Title(title);
            report.Paragraph($"{name}\nRegulamento dos Requisitos Acústicos dos Edifícios (Decreto-Lei 96/2008)".Trim());
            Banner(report, Check.Overall(building.Checks));
            if (building.Checks.Count > 0)
            {
                Checks(report, building.Checks);
            }
            else
            {
                report.Paragraph(
                    Say("No limit applies to what the project describes.", "Nenhum limite se aplica ao que o projeto descreve."));
            }

            Warnings(report, building.Warnings);
            Values(report);
            Elements(report);
            report.Heading(Say("Methods", "Métodos"));
            report.Paragraph(Say(
                "Single leaves follow Sharp, and double leaves Meisser as adapted by Tadeu and Mateus; curves are "
                + "rated by ISO 717. Facades, "
                + "partitions and floors follow the simplified models of EN 12354, and outdoor levels ISO 9613-2. "
                + "Insulation is compared in whole "
                + "decibels. The allowances that the RRAE makes for measurements on site are not applied.",
                "Os elementos simples seguem Sharp, e os duplos Meisser na adaptação de Tadeu e Mateus; os índices "
                    + "seguem a ISO 717. Fachadas, "
                + "divisórias e pavimentos seguem os modelos simplificados da EN 12354, e os níveis exteriores a ISO "
                + "9613-2. O isolamento é "
                + "comparado em decibéis inteiros. Não se aplicam os fatores de incerteza que o RRAE prevê para ensaios no local."));
        });
    }

    private void Values(PdfReport report)
    {
        if (building.Values.Count == 0)
        {
            return;
        }

        report.Heading(Say("Rooms and outdoor levels", "Compartimentos e níveis exteriores"));
        report.Table(new ReportTable(
            "", [[Say("Subject", "Objeto"), Say("Quantity", "Grandeza"), Say("Value", "Valor"), Say("Workings", "Cálculo")]],
        [
            .. building.Values.Select(value => new object?[]
            {
                value.Subject, value.Quantity, value.Unit == "s" ? Fill(
                    $"{value.Value:0.00} s") : Fill($"{value.Value:0.0} dB"), value.Note?.In(Language),
            }),
        ]));
        Plots(report, building.Values.Where(value => value.Bands is not null).Select(value => value.Unit == "s"
            ? new Chart($"{value.Subject} (s)", "T", value.Bands!,
                Say("limit on the mean of 500 to 2000 Hz", "limite da média de 500 a 2000 Hz"), value.Reference)
            : new Chart(
                $"{value.Subject} (dB)", "L'nT", value.Bands!, Say("reference (ISO 717-2)", "referência (ISO 717-2)"), value.Reference)));
    }

    private void Elements(PdfReport report)
    {
        var elements = building.Project.Elements;
        if (elements.Count == 0)
        {
            return;
        }

        string Term(double? term) => term is null ? Dash : Fill($"{term:0.#;−0.#;0}");
        report.Heading(Say("Elements", "Elementos"));
        report.Table(new ReportTable("", [[Say("Element", "Elemento"), Say("Source", "Origem"), "Rw (C; Ctr)", Say("Workings", "Cálculo")]],
        [
            .. elements.Select(element => new object?[]
            {
                element.Id, element.Source.In(Language), Fill($"{element.Rw} ({Term(element.C)}; {Term(element.Ctr)}) dB"),
                string.Join("; ", element.Landmarks.Select(
                    mark => mark.Unit == "Hz" ? Fill($"{mark.Symbol} {mark.Value:0} Hz") : Fill($"{mark.Symbol} {mark.Value:0.0} dB"))),
            }),
        ]));
        Plots(report, elements.Where(element => element.Curves is not null).Select(element => new Chart(
            $"{element.Id} (dB)", "R", element.Curves!.Value.Reduction, Say(
                "reference (ISO 717-1)", "referência (ISO 717-1)"), element.Curves.Value.Reference)));
    }

    private void Plots(PdfReport report, IEnumerable<Chart> charts)
    {
        foreach (var pair in charts.Chunk(2))
        {
            report.Figure(160, (canvas, box) =>
            {
                foreach (var (side, chart) in pair.Index())
                {
                    var half = box with { Left = box.Left + side * (box.Width / 2 + 6), Width = box.Width / 2 - 6 };
                    var plot = new Plot(canvas, half, chart.Title, [.. chart.Curve.Values, .. chart.Reference?.Values ?? []], Language);
                    plot.Bands(chart.Curve.Frequencies);
                    plot.Curve(chart.Curve.Values, Plot.Blue, chart.Symbol);
                    if (chart.Reference is { } reference)
                    {
                        plot.Curve(reference.Values, Plot.Red, chart.ReferenceLabel, dashed: true);
                    }
                }
            });
        }
    }

    private sealed record Chart(string Title, string Symbol, Spectrum Curve, string ReferenceLabel, Spectrum? Reference);
}
