using NoiseGeo.Verdicts;

namespace NoiseGeo.Measurement;

/// <summary>One day's levels. The day runs from the start of its day period to the end of the night that follows.</summary>
/// <param name="Date">The date on which it begins.</param>
/// <param name="Levels">Its levels.</param>
/// <param name="Hours">The hours of it that count in them.</param>
public sealed record DailyLevels(DateOnly Date, MeasuredLevels Levels, double Hours);

/// <summary>The levels at one point, and the verdict on them.</summary>
public sealed class PointAssessment
{
    // NBR 10151, 7.1.
    private const double GreatestDrift = 0.5;

    internal PointAssessment(string name, Series total, Series? residual, Criteria criteria)
    {
        (Name, Total, Residual, Criteria) = (name, total, residual, criteria);
        var assessor = new Assessor(total, residual, criteria);
        Method = assessor.Method;
        var calibration = new Check
        {
            Subject = new("Calibration", "Calibração"),
            Quantity = "|ΔL|",
            Clause = new("NBR 10151 (draft) 7.1", "NBR 10151 (projeto) 7.1"),
            Decimals = 2,
        }.Compare(criteria.Drift is { } drift ? Math.Abs(drift) : null, GreatestDrift);
        if (calibration.Verdict == Verdict.Fails)
        {
            var note = new Phrase(
                "The calibration drifted by more than 0.5 dB: the series is void, and must be measured again.",
                "A calibração variou mais de 0,5 dB: a série é nula, e tem de ser repetida.");
            (Checks, Warnings) = ([calibration.Noting(note) with { Verdict = Verdict.Void }], [note]);
            return;
        }

        MeasuredLevels LevelsOf(Series series, int? day = null) => series.Levels(criteria.Schedule.Periods, criteria.NightPenalty, day);
        (Levels, Sound) = (LevelsOf(total), total.Sound(_ => true));
        Days =
        [
            .. total.Days.Select(
                day => new DailyLevels(DateOnly.FromDayNumber(day), LevelsOf(total, day), total.Seconds(slot => slot.Day == day) / 3600))
                .Where(day => day.Levels.LAeq is not null),
        ];
        Ratings = assessor.Ratings();
        Checks = [.. assessor.ZoneChecks(Levels), .. Ratings.Select(rating => rating.Check), .. assessor.Unmeasured(Ratings)];

        var (histogram, samples) = (total.Histogram(), total.Logs.Sum(log => log.Analysis.Samples));
        Percentiles = (samples > 1 ? [1, 5, 10, 50, 90, 95, 99] : Array.Empty<int>()).ToDictionary(percent => percent, histogram.Exceeded);
        var repeats = total.Logs.Count >= 3
            ? total.Logs.Select(log => LevelsOf(new Series([log], null, false))).ToList()
            : [.. Days.Select(day => day.Levels)];
        var readings = total.Logs is [{ Analysis.Time: TimeKind.None }] && samples >= 3
            ? new Uncertainty(criteria.InstrumentUncertainty, Math.Sqrt(histogram.Variance() / (samples - 1)), (int)samples)
            : null;
        Uncertainties = Levels.All.Index().Where(level => level.Item.Level is not null).ToDictionary(
            level => level.Item.Symbol,
            level => readings ?? Uncertainty.From(
                criteria.InstrumentUncertainty, [.. repeats.Select(repeat => repeat.All[level.Index].Level).OfType<double>()]));
        Warnings = [.. Reservations()];
    }

    /// <summary>The point's name.</summary>
    public string Name { get; }

    /// <summary>The method that was applied.</summary>
    public AssessmentMethod Method { get; }

    /// <summary>The levels; all null when the series is void.</summary>
    public MeasuredLevels Levels { get; } = new();

    /// <summary>The maximum and the spectrum of the whole measurement; null when the series is void.</summary>
    public MeasuredSound? Sound { get; }

    /// <summary>The level, in dB, that the samples exceed for each share of the time, in per cent.</summary>
    public IReadOnlyDictionary<int, double> Percentiles { get; } = new Dictionary<int, double>();

    /// <summary>Each day's levels, where the logs have dates.</summary>
    public IReadOnlyList<DailyLevels> Days { get; } = [];

    /// <summary>The uncertainty of each level, by its symbol: LAeq, Ld and so on.</summary>
    public IReadOnlyDictionary<string, Uncertainty> Uncertainties { get; } = new Dictionary<string, Uncertainty>();

    /// <summary>Every comparison with a limit.</summary>
    public IReadOnlyList<Check> Checks { get; }

    /// <summary>The workings of the checks that are made period by period.</summary>
    public IReadOnlyList<Rating> Ratings { get; } = [];

    /// <summary>The verdict of all the checks.</summary>
    public Verdict Verdict => Check.Overall(Checks);

    internal Series Total { get; }

    internal Series? Residual { get; }

    internal Criteria Criteria { get; }

    internal IReadOnlyList<Phrase> Warnings { get; }

    /// <summary>The hours measured in a period; null where the logs do not say how long their samples are.</summary>
    internal double? Hours(Period? period) =>
        Total.Logs.All(log => log.HasDurations) ? Total.Seconds(slot => period is null || slot.Period == period) / 3600 : null;

    private IEnumerable<Phrase> Reservations()
    {
        foreach (var (period, symbol,
            level) in new[] { (Period.Day, "Ld", Levels.Ld), (Period.Evening, "Le", Levels.Le), (Period.Night, "Ln", Levels.Ln) })
        {
            if (level is null && Hours(period) * 60 is > 0 and var minutes)
            {
                yield return Phrase.Of(
                    $"{symbol} is not given: only {minutes:0.##} min of its period were measured.",
                    $"{symbol} não é indicado: só foram medidos {minutes:0.##} min do seu período.");
            }

            if (level is not null && Hours(period) is { } hours && Criteria.Schedule.Hours(period) is var whole && hours < 0.9 * whole)
            {
                yield return Phrase.Of(
                    $"{symbol} rests on {hours * 60:0.#} min of a period of {whole} h, which are taken to stand for all of it.",
                    $"{symbol} baseia-se em {hours * 60:0.#} min de um período de {whole} h, que se admite representarem-no.");
            }
        }

        if (Hours(null) is null && (Levels.Ld ?? Levels.Le ?? Levels.Ln) is not null)
        {
            yield return new(
                "The period's level rests on readings of unknown length, which are taken to stand for all of it.",
                "O nível do período baseia-se em leituras de duração desconhecida, que se admite representarem-no.");
        }

        if (Ratings.Any(rating => rating.Residual > rating.Total + 0.05))
        {
            yield return new(
                "The residual sound is louder than the total. Check that the two are not swapped.",
                "O som residual é superior ao total. Verifique se não estão trocados.");
        }

        if (Method == AssessmentMethod.Article13
            && ((Criteria.Tonal is null && Sound?.Spectrum?.IsOctaves != false) || (Criteria.Impulsive is null && Sound?.LAIeq is null)))
        {
            yield return new Phrase(
                "K1 or K2 was taken as 0 untested, for want of third octaves or LAIeq.",
                "K1 ou K2 foi tomado como 0 sem teste, por falta de terços de oitava ou de LAIeq.").MendedBy(Remedy.GiveOrStateCharacter);
        }

        if (Method == AssessmentMethod.Detailed && Criteria.Impulsive is null && Ratings.Any(rating => rating.ImpulsiveCorrection > 0))
        {
            yield return new Phrase(
                "KI comes from the highest LAFmax of the whole time measured.",
                "KI resulta do maior LAFmax de todo o tempo medido.").MendedBy(Remedy.ExcludeOrDenyImpulses);
        }

        if (Method is AssessmentMethod.Simplified && Criteria.Nbr?.Edition != NbrEdition.Original && Criteria.Tonal is null
            && Sound?.Spectrum is { IsOctaves: false } thirds && SoundCharacter.NbrTones(thirds).Count > 0)
        {
            yield return new("The sound is tonal, which calls for the detailed method.", "O som é tonal, o que exige o método detalhado.");
        }

        if (Criteria is { Indoors: true, Nbr: not null } && Total.Logs.Count < 3 && Total.Logs[0].Analysis.Time != TimeKind.None)
        {
            yield return new Phrase(
                "NBR 10151 asks for at least three points in a room.",
                "A NBR 10151 exige pelo menos três pontos no ambiente interno.").MendedBy(Remedy.GiveRepeats);
        }
    }
}
