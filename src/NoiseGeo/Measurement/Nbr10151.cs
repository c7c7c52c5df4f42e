using NoiseGeo.Acoustics;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Measurement;

/// <summary>Which text of ABNT NBR 10151 is followed.</summary>
internal enum NbrEdition
{
    /// <summary>The 2016 draft of the revision.</summary>
    Draft = 2016,

    /// <summary>The draft with the values of the 2019 edition as recalled; not checked against its text.</summary>
    Final = 2019,

    /// <summary>The 2000 edition.</summary>
    Original = 2000,
}

/// <summary>The assessments of ABNT NBR 10151. Clause numbers are those of the 2016 draft.</summary>
/// <param name="Edition">The text followed.</param>
internal sealed record Nbr10151(NbrEdition Edition)
{
    private const double Correction = 5;

    /// <summary>How far under the limit the specific sound must lie, in dB: the draft offers 0 and 3.</summary>
    public double SpecificMargin { get; init; }

    /// <summary>What turns an indoor level into its outdoor equivalent, D − k, in dB; null outdoors.</summary>
    public double? IndoorCorrection => Room?.D - Room?.K;

    /// <summary>The difference between outdoors and indoors, and the reverberation index, in dB; null outdoors.</summary>
    public (double D, double K)? Room { get; init; }

    /// <summary>D, the difference between outdoors and indoors with open windows, where it is not measured; in dB.</summary>
    public double DefaultIndoorDifference => Edition == NbrEdition.Draft ? 5 : 10;

    /// <summary>k for an unfurnished room, in dB.</summary>
    public double UnfurnishedIndex => Edition switch { NbrEdition.Draft => 5, NbrEdition.Final => 3, _ => 0 };

    /// <summary>The least distance from a facade, in m.</summary>
    public double FacadeDistance { get; init; } = Edition == NbrEdition.Final ? 1 : 2;

    public Phrase Name => Edition switch
    {
        NbrEdition.Draft => new("ABNT NBR 10151, 2016 draft", "ABNT NBR 10151, projeto de 2016"),
        NbrEdition.Final => new(
            "ABNT NBR 10151, 2016 draft with the 2019 edition's values (recalled, not checked)",
            "ABNT NBR 10151, projeto de 2016 com os valores da edição de 2019 (de memória, não conferidos)"),
        _ => Phrase.Same("ABNT NBR 10151:2000"),
    };

    /// <summary>Ldn (7.5.5), with the night raised by k, the day limit less the night limit.</summary>
    public static double Ldn(double ld, double ln, double nightHours, double k) =>
        Decibels.FromEnergy(((24 - nightHours) * Decibels.ToEnergy(ld) + nightHours * Decibels.ToEnergy(ln + k)) / 24);

    /// <summary>10.5.1: the total sound against the limit and, if that fails, the specific sound.</summary>
    public Rating Simplified(Situation situation, double limit)
    {
        var rating = Begin(situation);
        var check = situation.NewCheck(IndoorCorrection is null ? "LAeq" : "Lext", Clause("10.5.1"));
        var total = check.Compare(rating.Total + (IndoorCorrection ?? 0), limit);
        if (total.Verdict == Verdict.Complies || rating.Specific is not { } specific)
        {
            return Explain(rating, total.Verdict == Verdict.Complies ? total : total.Noting(NoResidual));
        }

        if (specific.Level is null)
        {
            return Explain(rating, total with { Verdict = Verdict.Indeterminate });
        }

        check = (check with { Quantity = check.Quantity + ",esp" })
            .Compare(specific.Level + (IndoorCorrection ?? 0), limit - SpecificMargin);
        if (SpecificMargin > 0)
        {
            check = check.Noting(Phrase.Of(
                $"The area's limit of {limit} dB is lowered by {SpecificMargin} dB for specific sound.",
                $"O limite da área, {limit} dB, é reduzido em {SpecificMargin} dB para o som específico."));
        }
        else if (check.Margin == 0 && Edition == NbrEdition.Draft)
        {
            check = check.Noting(new(
                "The draft asks for a specific sound under the limit, not equal to it.",
                "O projeto exige som específico inferior ao limite, e não igual.")) with
            { Verdict = Verdict.Fails };
        }

        return Explain(rating, check);
    }

    /// <summary>10.5.2: LR = LAeq + KI + KT of the source's sound against the limit.</summary>
    public Rating Detailed(Situation situation, double limit)
    {
        var rating = Begin(situation);
        var tones = situation.Total.Spectrum is { IsOctaves: false } thirds ? SoundCharacter.NbrTones(thirds) : null;
        var kt = situation.Tonal ?? tones?.Count > 0 ? Correction : 0;
        var ki = situation.Impulsive ?? SoundCharacter.IsNbrImpulsive(situation.Total) ?? false ? Correction : 0;
        var level = (rating.Specific?.Level ?? rating.Total) + (IndoorCorrection ?? 0);
        var check = situation.NewCheck("LR", Clause("10.5.2")).Compare(level + ki + kt, limit)
            .Noting(Phrase.Of($"LR = {level:0.0} + KI {ki} + KT {kt} dB."))
            .Noting(situation.DescribeTones(tones))
            .Noting(situation.DescribeImpulses("LAFmax", situation.Total.LAFmax));
        if (check.Verdict == Verdict.Fails && rating.Specific?.Level is null)
        {
            check = rating.Specific is null ? check.Noting(NoResidual) : check with { Verdict = Verdict.Indeterminate };
        }

        return Explain(
            rating, check) with
        { TonalCorrection = kt, ImpulsiveCorrection = ki, RatingLevel = level + ki + kt, Tones = tones ?? [] };
    }

    /// <summary>10.5.3: Ld or Ln against the limit.</summary>
    public Rating LongTerm(Situation situation, double limit)
    {
        var check = situation.NewCheck(situation.Period == Period.Night ? "Ln" : "Ld", Clause("10.5.3"));
        return Explain(Begin(situation with { Residual = null }), check.Compare(situation.Total.LAeq + (IndoorCorrection ?? 0), limit));
    }

    /// <summary>
    /// 10.6.4, sound through the structure: there is an impact when the specific sound's NC curve is above the residual's.
    /// </summary>
    public static Rating StructureBorne(Situation situation, Spectrum total, Spectrum residual)
    {
        // A band that cannot be determined takes its upper bound, which lies under the residual and so cannot decide the verdict.
        var specific = total.Map((band, level) => SpecificSound.From(level, residual.At(band)).AtMost);
        var (own, background) = (NcCurves.Rate(specific), NcCurves.Rate(residual));
        var check = (situation.NewCheck("NC", Clause("10.6.4")) with { Unit = "", Decimals = 0 }).Compare(own, background).Noting(new(
            "The specific sound's NC curve is held against the residual sound's.",
            "A curva NC do som específico é comparada com a do som residual."));
        if (own is null || background is null)
        {
            var verdict = (own, background) switch
            {
                (not null, _) => Verdict.Complies,
                (null, not null) => Verdict.Fails,
                _ => Verdict.Indeterminate,
            };
            check = check.Noting(new("A spectrum lies above NC 70, the last curve.", "Um espectro está acima de NC 70, a última curva."));
            check = check with { Verdict = verdict };
        }

        return new Rating(check, situation.Total.LAeq) { Residual = situation.Residual?.LAeq, SpecificOctaves = specific };
    }

    /// <summary>The 2000 edition: the corrected level Lc against the criterion NCA. It has no tests: the character is declared.</summary>
    /// <param name="situation">The sound.</param>
    /// <param name="limit">The outdoor criterion, in dB.</param>
    /// <param name="maximum">The greatest reading with the Fast time weighting, in dB.</param>
    public Rating Original(Situation situation, double limit, double maximum)
    {
        var level = situation.Total.LAeq;
        var (tonal, impulsive) = (situation.Tonal ?? false, situation.Impulsive ?? false);
        var corrected = Math.Max(level + (tonal ? Correction : 0), impulsive ? maximum + Correction : level);
        var criterion = limit - (IndoorCorrection ?? 0);
        var check = situation.NewCheck("Lc", Phrase.Same("NBR 10151:2000, NCA"))
            .Compare(corrected, Math.Max(criterion, situation.Residual?.LAeq ?? criterion))
            .Noting(tonal ? Phrase.Of($"Tonal: LAeq {level:0.0} + 5 dB.") : null)
            .Noting(impulsive ? Phrase.Of($"Impulsive: maximum {maximum:0.0} + 5 dB.", $"Impulsivo: máximo {maximum:0.0} + 5 dB.") : null)
            .Noting(tonal || impulsive ? null : new(
                "No tonal or impulsive character was declared.", "Não foi declarado caráter tonal nem impulsivo."))
            .Noting(IndoorCorrection is { } less
                ? Phrase.Of($"Indoors: NCA {limit} − {less} dB.", $"Interior: NCA {limit} − {less} dB.")
                : null)
            .Noting(situation.Residual?.LAeq > criterion
                ? new(
                    "The ambient level is above the table's and becomes the criterion (a recalled rule).",
                    "O ruído ambiente supera o valor da tabela e passa a ser o critério (regra citada de memória).")
                : null);
        return new Rating(check, level) { Residual = situation.Residual?.LAeq, RatingLevel = corrected };
    }

    private static Phrase NoResidual { get; } = new(
        "There is no residual sound for this period, so the total is taken as the source's.",
        "Não há som residual para este período; o som total é atribuído à fonte.");

    private static Phrase Clause(string clause) => Phrase.Of($"NBR 10151 (draft) {clause}", $"NBR 10151 (projeto) {clause}");

    private Rating Begin(Situation situation) => new(situation.NewCheck("", Name), situation.Total.LAeq)
    {
        Residual = situation.Residual?.LAeq,
        Specific = situation.Residual is { } residual ? SpecificSound.From(situation.Total.LAeq, residual.LAeq) : null,
        OutdoorEquivalent = situation.Total.LAeq + IndoorCorrection,
    };

    private Rating Explain(Rating rating, Check check)
    {
        var (total, residual) = (rating.Total, rating.Residual);
        check = check.Noting(rating.Specific switch
        {
            { Level: { } level } => Phrase.Of(
                $"Total {total:0.0} dB, residual {residual:0.0} dB, specific {level:0.0} dB.",
                $"Total {total:0.0} dB, residual {residual:0.0} dB, específico {level:0.0} dB."),
            { AtMost: var most } => Phrase.Of(
                $"Total {total:0.0} dB, residual {residual:0.0} dB: the specific sound is indeterminate, and under {most:0.0} dB.",
                $"Total {total:0.0} dB, residual {residual:0.0} dB: o som específico é indeterminável, e inferior a {most:0.0} dB."),
            null => null,
        });
        if (IndoorCorrection is { } correction)
        {
            check = check.Noting(Phrase.Of($"Lint = {total:0.0} dB; Lext = Lint − k + D = {total + correction:0.0} dB (10.6.2)."));
        }

        return rating with { Check = check };
    }
}
