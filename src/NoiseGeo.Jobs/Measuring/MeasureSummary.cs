using System.Globalization;
using Newtonsoft.Json.Linq;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Measurement;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Jobs.Measuring;

/// <summary>The results of 'measure' as JSON and CSV.</summary>
internal static class MeasureSummary
{
    public static JObject Of(PointAssessment point)
    {
        var (criteria, sums) = (point.Criteria, point.Sound is null ? null : point.Total.Sums(_ => true));
        var (logs, periods) = (point.Total.Logs, criteria.Schedule.Periods);
        var levels = Levels(point.Levels);
        levels["lafmax"] = CheckJson.Round(sums?.Max);
        levels["lafmin"] = CheckJson.Round(sums?.Min);
        levels["laieq"] = CheckJson.Round(point.Sound?.LAIeq);
        levels["max_sample"] = CheckJson.Round(sums?.Loudest);
        levels["min_sample"] = CheckJson.Round(sums?.Quietest);
        foreach (var (percent, level) in point.Percentiles)
        {
            levels[$"l{percent}"] = level;
        }

        return new JObject
        {
            ["name"] = point.Name,
            ["verdict"] = CheckJson.Name(point.Verdict),
            ["method"] = CheckJson.Name(point.Method),
            ["zone"] = criteria.Zone?.Id,
            ["levels"] = levels,
            ["checks"] = new JArray(point.Checks.Select(check => Of(check, point.Ratings.FirstOrDefault(rating => rating.Check == check)))),
            ["uncertainty"] = new JObject(point.Uncertainties.Select(entry => new JProperty(entry.Key.ToLowerInvariant(), new JObject
            {
                ["expanded"] = CheckJson.Round(entry.Value.Expanded),
                ["instrument"] = entry.Value.Instrument,
                ["repeatability"] = CheckJson.Round(entry.Value.Repeatability),
                ["repeats"] = entry.Value.Repeats,
            }))),
            ["calibration_drift"] = CheckJson.Round(criteria.Drift),
            ["periods"] = new JArray(periods.DayStart, periods.EveningStart, periods.NightStart),
            ["coverage"] = new JObject
            {
                ["samples"] = logs.Sum(log => log.Analysis.Samples),
                ["percent"] = logs.All(log => log.HasDurations)
                    ? CheckJson.Round(100 * logs.Sum(log => log.Total.Seconds) / logs.Sum(log => log.Analysis.Span)) : null,
                ["hours"] = CheckJson.Round(point.Hours(null), 4),
                ["day_hours"] = CheckJson.Round(point.Hours(Period.Day), 4),
                ["evening_hours"] = CheckJson.Round(point.Hours(Period.Evening), 4),
                ["night_hours"] = CheckJson.Round(point.Hours(Period.Night), 4),
            },
            ["days"] = new JArray(point.Days.Select(day =>
                new JObject(new JProperty("date", Date(day)), Levels(day.Levels).Properties(),
                    new JProperty("hours", CheckJson.Round(day.Hours, 4))))),
            ["spectrum"] = CheckJson.Of(point.Sound?.Spectrum),
            ["logs"] = new JArray(logs.Select(Of)),
            ["residual_logs"] = new JArray(point.Residual?.Logs.Select(Of) ?? []),
        };
    }

    public static void WriteDays(string path, IEnumerable<PointAssessment> points) => CsvFile.Write(
        path,
        ["point", "date", .. new MeasuredLevels().All.Select(level => level.Symbol.ToLowerInvariant()), "hours"],
        points.SelectMany(point => point.Days.Select(IEnumerable<object?> (day) =>
            [point.Name, Date(day), .. day.Levels.All.Select(level => (object?)CheckJson.Round(level.Level)),
                CheckJson.Round(day.Hours)])));

    private static string Date(DailyLevels day) => day.Date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static JObject Levels(MeasuredLevels levels) =>
        new(levels.All.Select(level => new JProperty(level.Symbol.ToLowerInvariant(), CheckJson.Round(level.Level))));

    private static JObject Of(Check check, Rating? rating)
    {
        var json = CheckJson.Of(check);
        if (rating is not null)
        {
            (string Key, double? Level)[] workings =
            [
                ("total", rating.Total), ("residual", rating.Residual), ("specific", rating.Specific?.Level),
                ("specific_at_most", rating.Specific is { Level: null } bound ? bound.AtMost : null),
                ("outdoor_equivalent", rating.OutdoorEquivalent),
                ("tonal_correction", rating.TonalCorrection), ("impulsive_correction", rating.ImpulsiveCorrection),
                ("duration_correction", rating.DurationCorrection), ("rating_level", rating.RatingLevel),
            ];
            Array.ForEach(workings, entry => json[entry.Key] = CheckJson.Round(entry.Level));
            json["tones"] = new JArray(rating.Tones);
        }

        return json;
    }

    private static JObject Of(MeasuredLog log) => new()
    {
        ["file"] = log.Name,
        ["level_column"] = log.LevelColumn,
        ["max_column"] = log.MaxColumn,
        ["start"] = log.Format(log.Analysis.Start, 'T'),
        ["end"] = log.HasDurations ? log.Format(log.Analysis.End, 'T') : null,
        ["stamps"] = log.StampsAreEnds ? "end" : "start",
        ["step_seconds"] = log.Findings.Step,
        ["samples"] = log.Analysis.Samples,
        ["discarded"] = new JObject(
            log.Analysis.Discarded.Select(entry => new JProperty(CheckJson.Name(entry.Reason).Replace('-', '_'), entry.Rows))),
        ["overloads"] = log.Overloads,
        ["summary_rows"] = log.Findings.SummaryRows,
        ["uneven_steps"] = log.Findings.UnevenSteps,
        ["repeated_stamps"] = log.Findings.RepeatedStamps,
        ["rows_out_of_order"] = log.Findings.RowsOutOfOrder,
        ["gap_count"] = log.Findings.GapCount,
        ["gap_seconds"] = CheckJson.Round(log.Findings.GapSeconds, 3),
        ["gaps"] = new JArray(
            log.Findings.Gaps.Select(gap => new JObject { ["start"] = log.Format(gap.Start, 'T'), ["seconds"] = gap.Seconds })),
        ["clock_changes"] = new JArray(log.Findings.ClockChanges.Select(change =>
            new JObject { ["at"] = log.Format(change.At, 'T'), ["hours"] = change.By.TotalHours })),
    };
}
