using System.Globalization;

namespace NoiseGeo.Measurement;

/// <summary>A log that has been read: its sums, and what was noticed on the way.</summary>
internal sealed record MeasuredLog(string Name, LogAnalysis Analysis, TimelineFindings Findings)
{
    /// <summary>The column that was read; null when LAeq was summed from the bands.</summary>
    public string? LevelColumn { get; init; }

    public string? MaxColumn { get; init; }

    public BandLayout? Bands { get; init; }

    public bool StampsAreEnds { get; init; }

    /// <summary>Samples marked as overloaded, whether kept or not.</summary>
    public long Overloads { get; init; }

    /// <summary>The meter, as the file names it.</summary>
    public string? Instrument { get; init; }

    public IReadOnlyList<Phrase> Remarks { get; init; } = [];

    public LevelSums Total => LevelSums.Of(Analysis.Slots.Values);

    /// <summary>Whether the samples' durations are real, and not merely equal weights.</summary>
    public bool HasDurations => Findings.Step is not null;

    /// <summary>The share of the time from first sample to last that counts in the results, in per cent.</summary>
    public double? Coverage => HasDurations ? Math.Min(100, 100 * Total.Seconds / Analysis.Span) : null;

    public static Phrase Reason(Discard reason) => reason switch
    {
        Discard.NoLevel => new("no level", "sem nível"),
        Discard.Overload => new("overload", "sobrecarga"),
        Discard.Paused => new("paused", "em pausa"),
        Discard.Wind => new("wind", "vento"),
        Discard.Rain => new("rain", "chuva"),
        _ => new("excluded interval", "intervalo excluído"),
    };

    /// <summary>A time of this log, with as much as the log knows of it; null when it has no clock.</summary>
    public string? Format(DateTime time, char separator = ' ') => Analysis.Time switch
    {
        TimeKind.Dated => time.ToString($"yyyy-MM-dd'{separator}'HH:mm:ss", CultureInfo.InvariantCulture),
        TimeKind.None => null,
        _ => time.ToString("HH:mm:ss", CultureInfo.InvariantCulture),
    };

    public IEnumerable<Phrase> Warnings() => Remarks.Concat(Noticed().Select(WithName));

    private Phrase WithName(Phrase what) => Phrase.Of($"{Name}: {what}") with { Remedy = what.Remedy };

    private IEnumerable<Phrase> Noticed()
    {
        if (Findings.GapCount > 0)
        {
            var (count, seconds, first) = (Findings.GapCount, Findings.GapSeconds, Format(Findings.Gaps[0].Start));
            yield return Phrase.Of(
                $"{count} gap(s), {seconds:0.#} s in all, the first at {first}. Gaps count in no level.",
                $"{count} falha(s), {seconds:0.#} s no total, a primeira em {first}. As falhas não entram em nenhum nível.");
        }

        if (Findings.UnevenSteps > 0)
        {
            yield return Phrase.Of(
                $"{Findings.UnevenSteps} uneven step(s). Each sample is weighted by its own length.",
                $"{Findings.UnevenSteps} passo(s) irregular(es). Cada amostra pesa pela sua duração.").MendedBy(Remedy.SetOneInterval);
        }

        if (Findings.RepeatedStamps > 0)
        {
            yield return Phrase.Of(
                $"{Findings.RepeatedStamps} row(s) repeat a time stamp, and share its interval.",
                $"{Findings.RepeatedStamps} linha(s) repetem a marca temporal, e partilham o seu intervalo.");
        }

        if (Findings.RowsOutOfOrder > 0)
        {
            yield return Phrase.Of(
                $"{Findings.RowsOutOfOrder} row(s) were out of order, and were sorted by time.",
                $"{Findings.RowsOutOfOrder} linha(s) fora de ordem foram ordenadas pelo tempo.");
        }

        foreach (var (at, by) in Findings.ClockChanges.Take(10))
        {
            yield return Phrase.Of(
                $"clock change of {by.TotalHours:+0.#;-0.#} h at {Format(at)}. Every sample counts once, in the period its clock shows.",
                $"mudança de hora de {by.TotalHours:+0.#;-0.#} h em {Format(at)}. Cada amostra conta uma vez, no período do seu relógio.");
        }

        foreach (var (reason, rows, _) in Analysis.Discarded)
        {
            yield return Phrase.Of($"{rows} sample(s) left out: {Reason(reason)}.", $"{rows} amostra(s) descartada(s): {Reason(reason)}.");
        }

        if (Overloads > 0)
        {
            yield return new(
                "the meter was overloaded at times, so the true levels may be higher.",
                "o sonómetro entrou em sobrecarga, pelo que os níveis reais podem ser superiores.");
        }

        if (Analysis.Unassigned is > 0 and var longer)
        {
            yield return Phrase.Of(
                $"{longer} sample(s) of over 2 h span two periods, and count in LAeq only.",
                $"{longer} amostra(s) de mais de 2 h abrangem dois períodos, e só contam no LAeq.").MendedBy(Remedy.SetShorterInterval);
        }
    }
}
