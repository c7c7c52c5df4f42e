using System.Globalization;
using NoiseGeo.Acoustics;
using NoiseGeo.Measurement;
using NoiseGeo.Reports.Pdf;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Reports.Assessments;

/// <summary>The time history, the spectrum and the NC curves of a measurement.</summary>
internal sealed class MeasurementPlots(Language language) : AssessmentReport(language)
{
    private const double Height = 175, Day = 86_400;

    private static readonly double[] TickSteps =
        [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 10_800, 21_600, 43_200, Day, 2 * Day, 7 * Day,
            14 * Day, 28 * Day, 56 * Day, 364 * Day];

    public void History(PdfReport report, MeasuredLog log) => report.Figure(Height, (canvas, box) =>
    {
        var (steps, span) = (log.Analysis.History.Read().ToList(), log.Analysis.Span);
        var title = $"{Say("Time history", "Evolução temporal")} (dB): {Path.GetFileName(log.Name)}";
        var plot = new Plot(canvas, box, title, steps.SelectMany(step => new[] { step.Quietest, step.Loudest }), Language);
        TimeAxis(plot, log);
        foreach (var step in steps.Where(step => step.Discarded || step.Loudest > step.Quietest))
        {
            plot.Bar(step.From / span, step.To / span + 0.0005, step.Quietest, step.Loudest, step.Discarded ? Plot.Red : Plot.Pale);
        }

        // The line breaks wherever a stretch wide enough to see was not measured or was left out.
        var run = new List<(double Position, double Value)>();
        foreach (var step in steps.Where(step => !step.Discarded))
        {
            if (run.Count > 0 && step.From / span - run[^1].Position > 0.002)
            {
                plot.Line(run, Plot.Blue, width: 0.7);
                run.Clear();
            }

            run.AddRange([(step.From / span, step.LAeq), (Math.Max(step.To, step.From + span / 2000) / span, step.LAeq)]);
        }

        plot.Line(run, Plot.Blue, width: 0.7);
        plot.Legend(Plot.Blue, "LAeq");
        if (steps.Exists(step => step.Loudest > step.Quietest))
        {
            plot.Legend(Plot.Pale, Say("range of the samples", "gama das amostras"));
        }

        if (steps.Exists(step => step.Discarded))
        {
            plot.Legend(Plot.Red, Say("left out", "descartado"));
        }
    });

    public void Bands(PdfReport report, Spectrum spectrum, IReadOnlyList<double> tones) => report.Figure(Height, (canvas, box) =>
    {
        var (count, weighted) = (spectrum.Values.Count, spectrum.AWeighted().Values);
        var title = spectrum.IsOctaves ? Say("Spectrum in octaves (dB)", "Espectro em oitavas (dB)")
            : Say("Spectrum in third octaves (dB)", "Espectro em terços de oitava (dB)");
        var plot = new Plot(canvas, box, title, spectrum.Values.Concat(weighted.Select(level => Math.Max(0, level))), Language);
        plot.Bands(spectrum.Frequencies);
        foreach (var (band, level) in spectrum.Values.Index())
        {
            plot.Bar((band + 0.12) / count, (band + 0.88) / count, null, level,
                tones.Contains(spectrum.Frequencies[band]) ? Plot.Red : Plot.Pale);
        }

        plot.Legend(Plot.Pale, "LZeq");
        plot.Curve(weighted, Plot.Blue, "LAeq");
        if (tones.Count > 0)
        {
            plot.Legend(Plot.Red, "tonal");
        }
    });

    public void Nc(PdfReport report, Spectrum specific, Check check) => report.Figure(Height, (canvas, box) =>
    {
        var number = (int)(check.Limit ?? NcCurves.Highest);
        var curve = NcCurves.Curve(number);
        var plot = new Plot(canvas, box, Fill($"{check.Subject}: NC curve (dB)", $"{check.Subject}: curva NC (dB)"),
            [.. specific.Values, .. curve.Values], Language);
        plot.Bands(specific.Frequencies);
        plot.Curve(specific.Values, Plot.Blue, Say("specific sound, or its upper bound", "som específico, ou o seu majorante"));
        plot.Curve(curve.Values, Plot.Red, $"NC {number}", dashed: true);
    });

    private static void TimeAxis(Plot plot, MeasuredLog log)
    {
        var (span, time) = (log.Analysis.Span, log.Analysis.Time);
        var step = TickSteps.FirstOrDefault(step => span / step <= 8, span / 4);
        if (time == TimeKind.None)
        {
            var count = log.Analysis.Samples + log.Analysis.Discarded.Sum(entry => entry.Rows);
            for (var reading = 1L; reading <= count; reading += (count + 11) / 12)
            {
                plot.Tick((reading - 0.5) / count, reading.ToString(CultureInfo.InvariantCulture));
            }

            return;
        }

        var start = new TimeSpan(log.Analysis.Start.Ticks).TotalSeconds;
        for (var tick = Math.Ceiling(start / step) * step; tick <= start + span; tick += step)
        {
            var clock = step < 60 ? "HH:mm:ss" : "HH:mm";
            var format = time == TimeKind.Dated && tick % Day == 0 ? "yyyy-MM-dd" : clock;
            plot.Tick((tick - start) / span, DateTime.MinValue.AddSeconds(tick).ToString(format, CultureInfo.InvariantCulture));
        }
    }
}
