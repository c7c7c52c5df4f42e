using System.Globalization;
using NoiseGeo.Jobs.Measuring.Logs;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Measurement;

namespace NoiseGeo.Jobs.Measuring;

/// <summary>Reads the logs of one point and assesses them.</summary>
/// <param name="point">The point.</param>
/// <param name="weather">The weather station's table, if there is one.</param>
/// <param name="context">The run.</param>
/// <param name="progress">Told the file being read and the share of it that is done.</param>
internal sealed class PointReader(SurveyPoint point, WeatherLog? weather, JobContext context, Action<string, double> progress)
{
    private readonly MeasureOptions _options = point.Options;
    private readonly Criteria _criteria = CriteriaOptions.Read(point.Options);
    private readonly ExclusionReader _stated = new(point.Options, context);

    public List<Phrase> Warnings { get; } = [];

    public PointAssessment Assess()
    {
        var logs = _options.Repeat.Prepend(_options.Log!).Select(path => Read(path, _options.Format)).ToList();
        if (logs.Find(log => log.Bands != logs[0].Bands) is { } other)
        {
            throw new InputException($"{other.Name} has other bands than {logs[0].Name}. Repeats need the same bands.");
        }

        var spectrum = _options.Spectrum is { } bands ? Read(bands, _options.Format with { LevelField = null }) : null;
        if (spectrum is not null && (spectrum.Bands is null || !logs.Exists(log => Overlap(log.Analysis, spectrum.Analysis))))
        {
            throw new InputException(
                $"--spectrum {spectrum.Name} " + (spectrum.Bands is null ? "has no bands." : $"is not of the time of {logs[0].Name}.")
                + " Give the octave or third-octave log of the same measurement.");
        }

        var residual = _options.Residual is { } without ? Read(without, _options.Format) : null;
        var withSource = new Series(logs, spectrum, _criteria.Indoors);
        var withoutSource = residual is null ? null : new Series([residual], null, false);
        var result = Remedies.Explaining(() => new PointAssessment(point.Name, withSource, withoutSource, _criteria));
        List<MeasuredLog> all = [.. logs, .. new[] { spectrum, residual }.OfType<MeasuredLog>()];
        Warnings.AddRange([.. all.SelectMany(log => log.Warnings()), .. weather?.Warnings(all) ?? [], .. result.Warnings, .. Placement()]);
        Warnings.AddRange(_stated.Warnings);
        foreach (var unused in _stated.Intervals.Where(interval => !all.Exists(log => log.Analysis.Exclusions.Used.Contains(interval))))
        {
            var start = unused.Start.ToString(unused.IsDaily ? "HH:mm:ss" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
            Warnings.Add(Phrase.Of($"The excluded interval from {start} touches no sample.",
                $"O intervalo excluído com início em {start} não toca nenhuma amostra."));
        }

        return result;
    }

    private static bool Overlap(LogAnalysis a, LogAnalysis b)
    {
        if (a.Time != TimeKind.Dated || b.Time != TimeKind.Dated)
        {
            return true;
        }

        var later = new TimeSpan(b.UtcStart - a.UtcStart ?? (b.Start - a.Start).Ticks).TotalSeconds;
        return later < a.Span && -later < b.Span;
    }

    private LogAnalysis NewAnalysis(LogClock clock)
    {
        MeasureRules.Take(clock, context.Use);
        var exclusions = new Exclusions([.. _stated.Intervals, .. weather?.Intervals ?? []], clock.Zone.UtcOf(clock.Kind));
        return new LogAnalysis(_criteria.Schedule, exclusions, clock.Kind, _options.Period);
    }

    private MeasuredLog Read(string path, LogFormat format)
    {
        var source = LogSource.Open(context.Open(path), context.Cancellation);
        var meter = new MeterLog(source, format);
        var log = meter.Read(NewAnalysis, share => progress(path, share));
        context.Use.Fallbacks.Take(nameof(format.MaxWind), meter.HasWind);
        context.Use.Fallbacks.Take(nameof(format.KeepOverloads), log.Overloads > 0);
        var time = log.Analysis.Time;
        if ((time < TimeKind.Dated && (_options.Weather is not null || _stated.Intervals.Exists(interval => !interval.IsDaily)))
            || (time == TimeKind.None && _stated.Intervals.Count > 0)
            || (time < TimeKind.TimeOfDay && _options.OperatingHours is not null && path != _options.Residual))
        {
            throw new InputException(
                $"{log.Name} has no date or no clock, so excluded intervals, weather and operating hours cannot be placed. Give --start.");
        }

        if (log.Analysis.Exclusions.UtcOf is null && _stated.Intervals.Exists(interval => interval.Offset is not null))
        {
            Warnings.Add(Phrase.Of(
                $"{log.Name}: excluded intervals with a zone were taken as the meter's clock. Give --time-zone if they differ.",
                $"{log.Name}: intervalos excluídos com fuso foram tomados na hora do sonómetro. Indique --time-zone se diferirem."));
        }

        if (_options.Period is { } stated && time >= TimeKind.TimeOfDay && log.Analysis.Slots.Keys.Any(slot => slot.Period != stated))
        {
            Warnings.Add(Phrase.Of(
                $"{log.Name}: --period was not used, since the log has a clock.",
                $"{log.Name}: --period não foi usado, pois o registo tem relógio."));
        }

        return log.Analysis.Samples > 0 ? log : throw new InputException(
            $"{log.Name} holds no usable level in "
            + $"{(log.LevelColumn is { } column ? $"the column '{column}'" : "its bands")}. Rows left out: "
            + string.Join(
                ", ", log.Analysis.Discarded.Select(entry => $"{entry.Rows} ({MeasuredLog.Reason(entry.Reason)})").DefaultIfEmpty("all"))
            + ". A level must be over 0 and at most 200 dB; check the unit and what is excluded.");
    }

    private IEnumerable<Phrase> Placement()
    {
        var least = _options.LeastFacadeDistance ?? _criteria.Nbr?.FacadeDistance ?? 3.5;
        if (_options.FacadeDistance < least && !_criteria.Indoors)
        {
            yield return Phrase.Of(
                $"The microphone was {_options.FacadeDistance} m from a facade, under the {least} m asked for. Nothing was corrected.",
                $"O microfone esteve a {_options.FacadeDistance} m de uma fachada, aquém dos {least} m exigidos. Nada foi corrigido.");
        }

        if (_criteria.Nbr is null && point.Height is { } height and not ((>= 1.2 and <= 1.5) or (>= 3.8 and <= 4.2)))
        {
            yield return Phrase.Of(
                $"The microphone was {height} m high. The RGR asks for 3.8 to 4.2 m, or 1.2 to 1.5 m above the ground or the floor.",
                $"O microfone esteve a {height} m de altura. O RGR pede 3,8 a 4,2 m, ou 1,2 a 1,5 m acima do solo ou do piso.");
        }
    }
}
