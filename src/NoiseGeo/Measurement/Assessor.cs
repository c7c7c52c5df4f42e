using NoiseGeo.Limits;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Measurement;

/// <summary>Picks the method, and holds each period of one point's sound against its limit.</summary>
internal sealed class Assessor(Series total, Series? residual, Criteria criteria)
{
    // A source heard for over a minute of a period is judged in it, in s, though that is too short to give Ld or Ln.
    private const double LeastJudged = 61;

    private string Files => string.Join(", ", total.Logs.Select(log => log.Name));

    // NBR 10151 has no limit for an evening, which is judged as part of the day.
    private Period[][] JudgedPeriods => criteria.Nbr is null
        ? [[Period.Day], [Period.Evening], [Period.Night]]
        : [[Period.Day, Period.Evening], [Period.Night]];

    private bool HasResidual => residual is not null || criteria.ResidualLevel is not null || criteria.Schedule.OperatingHours.Count > 0;

    public AssessmentMethod Method => criteria switch
    {
        { Method: not AssessmentMethod.Auto } => criteria.Method,
        { Nbr: null } and ({ Tonal: true } or { Impulsive: true } or { DurationPercent: not null }) => AssessmentMethod.Article13,
        { Nbr: null } => HasResidual ? AssessmentMethod.Article13 : AssessmentMethod.Article11,
        { Tonal: true } or { Impulsive: true } => AssessmentMethod.Detailed,
        _ when !HasResidual && total.Seconds(slot => slot.Period is not null) >= 20 * 3600 => AssessmentMethod.LongTerm,
        _ when total.Sound(_ => true) is { } sound && Missing(sound) is null => AssessmentMethod.Detailed,
        _ => AssessmentMethod.Simplified,
    };

    /// <summary>The checks of article 11, which need no more than the levels.</summary>
    public IEnumerable<Check> ZoneChecks(MeasuredLevels levels)
    {
        if (criteria.Nbr is not null
            || !(Method == AssessmentMethod.Article11 || (criteria is { Method: AssessmentMethod.Auto, Zone: not null })))
        {
            yield break;
        }

        var zone = criteria.Zone ?? LimitSets.Rgr.DefaultZone!;
        var clause = RgrArticle11.Clause(zone);
        foreach (var (symbol, level, limit) in new[] { ("Lden", levels.Lden, zone.Day), ("Ln", levels.Ln, zone.Night) })
        {
            yield return new Check { Subject = new(zone.Name, zone.LocalName), Quantity = symbol, Clause = clause }
                .Compare(criteria.Indoors ? null : level, limit)
                .Noting(ZoneNote(symbol, level));
        }
    }

    /// <summary>The checks of the methods that judge period by period.</summary>
    public List<Rating> Ratings()
    {
        var method = Method;
        if (method == AssessmentMethod.Article11)
        {
            return [];
        }

        if (method is AssessmentMethod.Article13 or AssessmentMethod.StructureBorne && !HasResidual)
        {
            throw new InputException("This assessment needs the sound without the source.") { Remedy = Remedy.GiveResidual };
        }

        var ratings = new List<Rating>();
        foreach (var period in JudgedPeriods)
        {
            bool Within(Slot slot) => slot.Period is { } own && period.Contains(own);
            bool Counts(Slot slot) => Within(slot) && (slot.Active || method == AssessmentMethod.LongTerm);
            if (total.Sound(Counts, method == AssessmentMethod.LongTerm ? double.PositiveInfinity : LeastJudged) is { } sound)
            {
                var without = ResidualIn(Within);
                var situation = new Situation(period[0], sound, without) { Tonal = criteria.Tonal, Impulsive = criteria.Impulsive };
                ratings.Add(Rate(method, situation, sound.LAFmax ?? total.Sums(Counts).Loudest));
            }
        }

        if (ratings.Count > 0)
        {
            return ratings;
        }

        throw total.HasClock
            ? Fault("no sample lies within one period while the source runs.", Remedy.CheckHours)
            : Fault("there is no clock to tell which period's limit applies.", Remedy.GivePeriod);
    }

    /// <summary>An empty check for each period that has no rating, though the method or the source's hours call for one.</summary>
    public IEnumerable<Check> Unmeasured(IReadOnlyList<Rating> ratings) => JudgedPeriods
        .Where(periods => Method == AssessmentMethod.LongTerm
            || (criteria.Schedule.OperatingHours.Count > 0 && periods.Any(period => criteria.Schedule.ActivePercent(period) > 0)))
        .Select(periods => (Period: periods[0], Subject: Situation.Name(periods[0])))
        .Where(entry => ratings.Count > 0 && ratings.All(rating => rating.Check.Subject != entry.Subject))
        .Select(entry => new Check
        {
            Subject = entry.Subject,
            Quantity = Method == AssessmentMethod.LongTerm ? LongTermSymbol(entry.Period) : "LAeq",
            Clause = criteria.Nbr is null ? RgrArticle13.Clause : ratings[0].Check.Clause,
            Notes = [new("This period has a limit too, and was not measured.", "Este período também tem um limite, e não foi medido.")],
        });

    private static string LongTermSymbol(Period period) => period == Period.Night ? "Ln" : "Ld";

    private Phrase ZoneNote(string symbol, double? level)
    {
        if (criteria.Indoors)
        {
            return new("Article 11 limits outdoor levels only.", "O artigo 11.º só limita níveis exteriores.");
        }

        if (level is null)
        {
            return Phrase.Of($"The measurement does not cover what {symbol} needs.", $"A medição não abrange o necessário para {symbol}.");
        }

        return new(
            "The limit is for a year: the time measured is taken to stand for it.",
            "O limite é anual: admite-se que o tempo medido o representa.");
    }

    /// <summary>The sound without the source: as stated, else from its own log, else from the hours in which the source is off.</summary>
    private MeasuredSound? ResidualIn(Func<Slot, bool> period)
    {
        if (criteria.ResidualLevel is not null)
        {
            return new MeasuredSound(criteria.ResidualLevel.Value);
        }

        return residual is null
            ? total.Sound(slot => period(slot) && !slot.Active)
            : residual.Sound(slot => !residual.HasClock || period(slot));
    }

    private Rating Rate(AssessmentMethod method, Situation situation, double maximum)
    {
        if (criteria.Nbr is not { } nbr)
        {
            var hasHours = criteria.Schedule.OperatingHours.Count > 0;
            return RgrArticle13.Assess(situation, criteria.DurationPercent ?? criteria.Schedule.ActivePercent(situation.Period),
                criteria.EndsByMidnight || (hasHours && criteria.Schedule.EndsByMidnight), criteria.Indoors);
        }

        if (method == AssessmentMethod.StructureBorne)
        {
            const string Needs =
                "NC curves need the octaves from 63 Hz to 8 kHz, or the thirds from 50 Hz to 10 kHz, and bands are missing.";
            var withSource = situation.Total.Spectrum?.ToOctaves() ?? throw Fault(Needs, Remedy.GiveBands);
            var withoutSource = situation.Residual?.Spectrum?.ToOctaves()
                ?? throw new InputException($"{residual?.Logs[0].Name ?? Files}, the residual sound: {Needs}")
                {
                    Remedy = Remedy.GiveResidualBands,
                };
            return Nbr10151.StructureBorne(situation, withSource, withoutSource);
        }

        var limit = situation.Period == Period.Night ? criteria.Zone!.Night : criteria.Zone!.Day;
        return method switch
        {
            _ when nbr.Edition == NbrEdition.Original => nbr.Original(situation, limit, maximum),
            AssessmentMethod.Simplified => nbr.Simplified(situation, limit),
            AssessmentMethod.LongTerm => nbr.LongTerm(situation, limit),
            _ => Missing(situation.Total) is { } missing ? throw missing : nbr.Detailed(situation, limit),
        };
    }

    // What the detailed method lacks.
    private InputException? Missing(MeasuredSound sound)
    {
        var hasThirds = sound.Spectrum is { IsOctaves: false } && sound.Spectrum.Covers(50, 10_000);
        if (criteria.Tonal is null && !hasThirds)
        {
            return Fault(
                "the tonal test needs the third octaves from 50 Hz to 10 kHz, and bands are missing.", Remedy.GiveThirdsOrStateTonal);
        }

        if (criteria.Impulsive is null && sound.LAFmax is null)
        {
            return Fault("the impulsive test needs LAFmax, and there is no such column.", Remedy.GiveMaximumOrStateImpulsive);
        }

        return null;
    }

    private InputException Fault(string cause, Remedy remedy) => new($"{Files}: {cause}") { Remedy = remedy };
}
