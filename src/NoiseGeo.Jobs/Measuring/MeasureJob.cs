using Newtonsoft.Json.Linq;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Json;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Measurement;
using NoiseGeo.Reports.Assessments;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Jobs.Measuring;

/// <summary>The result of <see cref="MeasureJob"/>.</summary>
public sealed record MeasureResult : JobResult
{
    /// <summary>One assessment a point.</summary>
    public required IReadOnlyList<PointAssessment> Points { get; init; }

    /// <summary>The verdict of all the points' checks.</summary>
    public Verdict Verdict => Check.Overall(Points.SelectMany(point => point.Checks));
}

/// <summary>Finds the levels in meter logs, and judges them by Portugal's RGR or Brazil's NBR 10151.</summary>
public static class MeasureJob
{
    /// <summary>Reads the logs, assesses them, and writes the results into the output folder.</summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static MeasureResult Run(
        MeasureOptions options, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        var context = new JobContext("measure", options, progress, cancellation);
        if (options.Log is null == options.Points is null
            || (options.Points is not null && (options.Repeat.Count > 0 || options.Spectrum is not null)))
        {
            throw new InputException(
                "Give --log for one point, or --points for several. With --points, its rows name the logs and spectra.");
        }

        using var output = OutputFolder.Open(
            context, ["report.pdf", PlannedFile.Perhaps("days.csv"), .. PlannedFile.If(options.Points is not null, "points.gpkg")]);
        var details = options.Details is { } path ? ReadDetails(path) : [];
        var weather = options.Weather is { } station ? WeatherLog.Read(station, options.Format, context) : null;
        var (points, crs) = options.Log is { } log
            ? ([new SurveyPoint(options.Name ?? new DataSource(log).Stem, options)], null)
            : SurveyPoints.Read(options, context);

        var (results, warnings) = (new List<PointAssessment>(), new List<Phrase>());
        foreach (var point in points)
        {
            var told = ("", -1);
            var reader = new PointReader(point, weather, context, (file, share) =>
            {
                cancellation.ThrowIfCancellationRequested();
                if (told != (file, (int)(share * 10)))
                {
                    told = (file, (int)(share * 10));
                    context.Step($"Reading {file}", 0.9 * (results.Count + share) / points.Count);
                }
            });
            results.Add(reader.Assess());
            warnings.AddRange(reader.Warnings.Select(Remedies.WithCure)
                .Select(warning => crs is null ? warning : Phrase.Of($"{point.Name}: {warning}")));
        }

        MeasureRules.Check(options, points, results, context.Use);
        var unstated = ReportItems.All.Where(
            item => item.Letter is not null && !details.ContainsKey(item.Key)).Select(item => item.Key).ToList();
        if (options.Limits == MeasurementLimits.Nbr10151 && unstated.Count > 0)
        {
            context.Warn(
                $"The report lacks items that NBR 10151 (clause 11) requires: {string.Join(", ", unstated)}. Give them with --details.");
        }

        warnings.ForEach(warning => context.Warn(warning.En));
        context.Step("Writing the results", 0.9);
        var result = new MeasureResult { Points = results };
        new MeasurementReport(options.Language, results, details, warnings).Write(output.PathOf("report.pdf"), options.Name);
        if (results.Exists(point => point.Days.Count > 0))
        {
            MeasureSummary.WriteDays(output.PathOf("days.csv"), results);
        }

        if (crs is not null)
        {
            SurveyPoints.Write(output.PathOf("points.gpkg"), crs, points.Zip(results), context);
        }

        var summary = crs is null
            ? MeasureSummary.Of(results[0])
            : new JObject { ["verdict"] = CheckJson.Name(result.Verdict), ["points"] = new JArray(results.Select(MeasureSummary.Of)) };
        summary["details"] = JObject.FromObject(details);
        return result with { Files = output.Commit(summary), Warnings = context.Warnings };
    }

    private static Dictionary<string, string> ReadDetails(string path)
    {
        var json = JsonInput.Read(path).Keys([.. ReportItems.All.Select(item => item.Key)]);
        return ReportItems.All.Where(
            item => json.Optional(item.Key)?.Text().Trim().Length > 0).ToDictionary(item => item.Key, item => json[item.Key].Text());
    }
}
