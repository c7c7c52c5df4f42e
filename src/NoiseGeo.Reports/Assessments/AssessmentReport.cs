using System.Runtime.CompilerServices;
using NoiseGeo.Reports.Drawing;
using NoiseGeo.Reports.Pdf;
using NoiseGeo.Reports.Styles;
using NoiseGeo.Reports.Tables;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Reports.Assessments;

/// <summary>What the reports on measurements and on buildings share: their language, and how they state a verdict.</summary>
internal abstract class AssessmentReport(Language language)
{
    protected const string Dash = "–";

    protected Language Language => language;

    protected static Phrase Name(Verdict verdict) => verdict switch
    {
        Verdict.Complies => new("Complies", "Cumpre"),
        Verdict.Fails => new("Does not comply", "Não cumpre"),
        Verdict.Exempt => new("Exempt", "Não se aplica"),
        Verdict.Indeterminate => new("Indeterminate", "Inconclusivo"),
        Verdict.Void => new("Void", "Medição nula"),
        _ => new("Not assessed", "Não avaliado"),
    };

    protected string Say(string en, string pt) => language == Language.Pt ? pt : en;

    protected string Fill(FormattableString en, FormattableString pt) => Phrase.Of(en, pt).In(language);

    protected string Fill(FormattableString both) => Phrase.Format(both, language);

    protected static object Cell(double? value) => value ?? (object)Dash;

    protected void Write(string path, string title, Action<PdfReport> compose) =>
        PdfReport.Write(path, title, language == Language.Pt, compose);

    protected void Banner(PdfReport report, Verdict verdict) => report.Figure(30, (canvas, box) =>
    {
        var colour = verdict switch
        {
            Verdict.Complies or Verdict.Exempt => new Rgb(30, 110, 70),
            Verdict.Fails or Verdict.Void => new Rgb(170, 40, 40),
            _ => new Rgb(110, 100, 70),
        };
        var style = new TextStyle(12, IsBold: true, Rgb.White);
        var baseline = box.Top + box.Height / 2 + style.HalfCapital;
        canvas.Fill(Figure.Of(box), colour);
        canvas.Text($"{Say("Verdict", "Conclusão")}: {Name(verdict).In(language)}", box.Left + 10, baseline, style);
    });

    protected void Checks(PdfReport report, IReadOnlyList<Check> checks)
    {
        string Number(double value, int decimals) => Fill(FormattableStringFactory.Create($"{{0:F{decimals}}}", value)).Replace('-', '−');
        string Amount(double? value, Check check, string sign = "") =>
            value is { } known ? $"{sign}{Number(known, check.Decimals)}\u00a0{check.Unit}".TrimEnd('\u00a0') : Dash;
        string[] header =
        [
            Say("Subject", "Objeto"), Say("Quantity", "Grandeza"), Say("Value", "Valor"), Say("Limit", "Limite"), Say("Margin", "Margem"),
            Say("Clause", "Disposição"), Say("Result", "Resultado"),
        ];
        report.Table(new ReportTable("", [header], [.. checks.Select(check => new object?[]
        {
            check.Subject.In(language), check.Quantity, Amount(
                check.Value, check), Amount(check.Limit, check, check.IsMinimum ? "≥\u00a0" : "≤\u00a0"),
            Amount(check.Margin, check, check.Margin > 0 ? "+" : ""), check.Clause.In(language), Name(check.Verdict).In(language),
        })])
        {
            Notes =
            [
                Say("A positive margin is on the allowed side of the limit.", "Uma margem positiva fica do lado permitido do limite."),
                .. checks.Where(check => check.Notes.Count > 0).Select(
                    check => Fill($"{check.Subject}, {check.Quantity}: {Phrase.Join(" ", check.Notes)}")),
            ],
        });
    }

    protected void Warnings(PdfReport report, IReadOnlyCollection<Phrase> warnings)
    {
        if (warnings.Count > 0)
        {
            report.Heading(Say("Warnings", "Avisos"));
            foreach (var warning in warnings.Distinct())
            {
                report.Paragraph($"• {warning.In(language)}");
            }
        }
    }
}
