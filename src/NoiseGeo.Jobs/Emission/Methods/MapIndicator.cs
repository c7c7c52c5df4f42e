using NoiseGeo.Acoustics;
using NoiseGeo.Propagation;

namespace NoiseGeo.Jobs.Emission.Methods;

/// <summary>A level that a map writes.</summary>
/// <param name="Name">Its field and file name.</param>
/// <param name="Style">The indicator whose colours it is drawn in.</param>
/// <param name="IsPresent">Whether the sources have the periods that it needs.</param>
/// <param name="Of">Its value at a receiver, in dB; not finite where there is none.</param>
internal sealed record MapIndicator(string Name, Indicator Style, bool IsPresent, Func<ReceiverLevels, int, double> Of)
{
    /// <summary>The period whose level it is; null for one that combines several.</summary>
    public SourcePeriod? Period { get; private init; }

    /// <summary>What stands for it in a legend.</summary>
    public Phrase Symbol => Period?.Symbol ?? Phrase.Same(Style.ToString());

    public static MapIndicator OfPeriod(SourcePeriod period, IReadOnlyCollection<SourcePeriod> present)
    {
        var isPresent = present.Contains(period);
        double Level(ReceiverLevels levels, int receiver) => isPresent ? levels.Level(receiver, period.Index) : double.NaN;
        return new MapIndicator(period.LevelName, period.Indicator, isPresent, Level) { Period = period };
    }

    public static MapIndicator Lden(IReadOnlyCollection<SourcePeriod> present, DayPeriods hours)
    {
        var hasEvening = present.Contains(SourcePeriod.Evening) || hours.EveningHours == 0;
        var isPresent = present.Contains(SourcePeriod.Day) && hasEvening && present.Contains(SourcePeriod.Night);
        return new MapIndicator(Indicator.Lden.Key(), Indicator.Lden, isPresent, Level);

        double Level(ReceiverLevels levels, int receiver)
        {
            if (!isPresent)
            {
                return double.NaN;
            }

            var day = levels.Level(receiver, SourcePeriod.Day.Index);
            var evening = levels.Level(receiver, SourcePeriod.Evening.Index);
            var night = levels.Level(receiver, SourcePeriod.Night.Index);
            return hours.Lden(day, evening, night);
        }
    }
}
