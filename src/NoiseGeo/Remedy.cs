namespace NoiseGeo;

/// <summary>
/// What would mend an error or a warning, where that is a setting. This library knows no names of options, so its message gives the
/// cause, and the job that called it adds the cure in the user's own terms.
/// </summary>
internal enum Remedy
{
    CorrectPeriods,
    CorrectPeriodsOrTraffic,
    DrawFewerSheets,
    SetOneInterval,
    SetShorterInterval,
    GiveResidual,
    GiveResidualBands,
    GiveBands,
    GiveThirdsOrStateTonal,
    GiveMaximumOrStateImpulsive,
    GiveOrStateCharacter,
    ExcludeOrDenyImpulses,
    CheckHours,
    GivePeriod,
    GiveRepeats,
}
