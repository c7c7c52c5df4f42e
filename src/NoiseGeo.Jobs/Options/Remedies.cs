using NoiseGeo.Acoustics;

namespace NoiseGeo.Jobs.Options;

/// <summary>Adds the cure, with the names of its options, to an error or a warning of the libraries below the jobs.</summary>
internal static class Remedies
{
    /// <summary>Runs a step whose errors may call for a setting.</summary>
    public static T Explaining<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InputException fault) when (fault.Remedy is not null)
        {
            throw new InputException($"{fault.Message} {CureOf(fault.Remedy.Value).En}", fault);
        }
    }

    public static Phrase WithCure(Phrase warning) =>
        warning.Remedy is null ? warning : Phrase.Join(" ", warning, CureOf(warning.Remedy.Value));

    /// <summary>The periods of the option --periods.</summary>
    public static DayPeriods PeriodsFrom(IReadOnlyList<double> starts) => Explaining(() => DayPeriods.FromStarts(starts));

    // Errors are in English only. Warnings are also printed in Portuguese reports.
    public static Phrase CureOf(Remedy remedy) => remedy switch
    {
        Remedy.CorrectPeriods => Phrase.Same("Correct --periods."),
        Remedy.CorrectPeriodsOrTraffic => Phrase.Same("Correct the traffic or --periods."),
        Remedy.DrawFewerSheets => Phrase.Same("Raise --scale, or give an --area."),
        Remedy.SetOneInterval => new("--interval sets one length for all.", "--interval fixa uma duração para todas."),
        Remedy.SetShorterInterval => new("If they are shorter, give --interval.", "Se duram menos, indique --interval."),
        Remedy.GiveResidual => Phrase.Same("Give --residual, --residual-level or --operating-hours."),
        Remedy.GiveResidualBands => Phrase.Same("Give --residual a log that has them."),
        Remedy.GiveBands => Phrase.Same("Export them, or give --spectrum."),
        Remedy.GiveThirdsOrStateTonal => Phrase.Same("Give --spectrum, or state --tonal yes or no."),
        Remedy.GiveMaximumOrStateImpulsive => Phrase.Same("Export it, or state --impulsive yes or no."),
        Remedy.GiveOrStateCharacter => new(
            "Give them, or state --tonal and --impulsive.", "Forneça-os, ou indique --tonal e --impulsive."),
        Remedy.ExcludeOrDenyImpulses => new(
            "Exclude any intrusive event, or state --impulsive no.", "Exclua qualquer som intrusivo, ou indique --impulsive no."),
        Remedy.CheckHours => Phrase.Same("Check --operating-hours, --periods and --interval."),
        Remedy.GivePeriod => Phrase.Same("Give --period day, evening or night."),
        Remedy.GiveRepeats => new("Give the others with --repeat.", "Indique os outros com --repeat."),
        _ => throw new ArgumentOutOfRangeException(nameof(remedy)),
    };
}
