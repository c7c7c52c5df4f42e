using NoiseGeo.Acoustics;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Measurement;

/// <summary>The annoyance criterion of Portugal's RGR (Decreto-Lei 9/2007, article 13 and Annex I).</summary>
internal static class RgrArticle13
{
    private const double Correction = 3;

    // Annex I no. 2: D by the share of the period, in per cent, up to and including which it applies. Recalled, not checked in the law.
    private static readonly (double UpTo, int D)[] DurationTable = [(12.5, 4), (25, 3), (50, 2), (75, 1), (100, 0)];

    public static Phrase Clause { get; } = new("RGR art. 13(1)(b)", "RGR art. 13.º, n.º 1, b)");

    /// <summary>D, in dB. At night it is at most 2, or 3 for an activity that ends by midnight (Annex I no. 3).</summary>
    public static int DurationCorrection(Period period, double percent, bool endsByMidnight)
    {
        var correction = DurationTable.First(row => percent <= row.UpTo).D;
        var mostAtNight = endsByMidnight ? 3 : 2;
        return period == Period.Night ? Math.Min(correction, mostAtNight) : correction;
    }

    public static Rating Assess(Situation situation, double percent, bool endsByMidnight, bool indoors)
    {
        var (total, residual) = (situation.Total, situation.Residual?.LAeq);
        var tones = total.Spectrum is { IsOctaves: false } thirds ? SoundCharacter.RgrTones(thirds) : null;
        var k1 = situation.Tonal ?? tones?.Count > 0 ? Correction : 0;
        var k2 = situation.Impulsive ?? SoundCharacter.IsRgrImpulsive(total) ?? false ? Correction : 0;
        var rated = total.LAeq + k1 + k2;
        var duration = DurationCorrection(situation.Period, percent, endsByMidnight);
        var allowed = situation.Period switch { Period.Day => 5, Period.Evening => 4, _ => 3 };
        var check = situation.NewCheck("LAr − LAeq,res", Clause).Compare(rated - residual, allowed + duration)
            .Noting(Phrase.Of($"LAr = LAeq + K1 + K2 = {total.LAeq:0.0} + {k1} + {k2} = {rated:0.0} dB."))
            .Noting(residual is null
                ? new("There is no residual sound for this period.", "Não há ruído residual para este período.")
                : Phrase.Of($"Residual {residual:0.0} dB.", $"Ruído residual {residual:0.0} dB."))
            .Noting(Phrase.Of(
                $"Limit {allowed} + D, with D = {duration} for {percent:0.#} % of the period.",
                $"Limite {allowed} + D, com D = {duration} para {percent:0.#} % do período."))
            .Noting(situation.DescribeTones(tones))
            .Noting(situation.DescribeImpulses("LAIeq", total.LAIeq));

        // Article 13(5) refers to Annex I no. 1 and 4, so the level held against the threshold is read as including K1 and K2.
        var threshold = indoors ? 27 : 45;
        if (Decibels.Round(rated, 1) <= threshold)
        {
            var exempt = check with { Quantity = "LAr", Clause = new("RGR art. 13(5)", "RGR art. 13.º, n.º 5") };
            check = exempt.Compare(rated, threshold).Noting(Phrase.Of(
                $"The criterion does not apply at or below {threshold} dB.",
                $"O critério não se aplica até {threshold} dB, inclusive.")) with
            { Verdict = Verdict.Exempt };
        }

        return new Rating(check, total.LAeq)
        {
            Residual = residual,
            TonalCorrection = k1,
            ImpulsiveCorrection = k2,
            DurationCorrection = duration,
            RatingLevel = rated,
            Tones = tones ?? [],
        };
    }
}
