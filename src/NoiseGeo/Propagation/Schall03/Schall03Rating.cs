using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Rails;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Propagation.Schall03;

/// <summary>What the 16. BImSchV fixes for the rating levels of railways, beyond emission and propagation.</summary>
internal static class Schall03Rating
{
    /// <summary>The order up to which reflections are to be followed.</summary>
    public const int Reflections = 3;

    /// <summary>α of a facade with windows, whose reflection loses 1 dB.</summary>
    public const double FacadeAbsorption = 0.20567;

    // K_S, in dB.
    private const double Bonus = -5;

    /// <summary>The source with K_S on its rating periods, if it is open line. Yards never had it.</summary>
    public static NoiseSource WithBonus(NoiseSource source)
    {
        if (source.Directivity is not TrackDirectivity)
        {
            return source;
        }

        var power = source.Power.ToArray();
        foreach (var period in SourcePeriod.All.Where(period => period.IsRated))
        {
            power[period.Index] = power[period.Index]?.Select(level => level + Bonus).ToArray();
        }

        return source with { Power = power };
    }

    /// <summary>
    /// A source with a power in the rating periods that were not given. Day, evening and night are each spread evenly over their hours.
    /// Where one of the three is not given, the day and the night are taken to be the law's.
    /// </summary>
    public static NoiseSource WithRatingPower(NoiseSource source, IReadOnlyList<SourcePeriod> given, DayPeriods hours)
    {
        var power = source.Power.ToArray();
        var canSpread = SourcePeriod.OfLden.All(given.Contains);
        if (!given.Contains(SourcePeriod.RatingDay))
        {
            power[SourcePeriod.RatingDay.Index] = canSpread
                ? Spread(source, hours, flows => flows.RatingDay)
                : power[SourcePeriod.Day.Index];
        }

        if (!given.Contains(SourcePeriod.RatingNight))
        {
            power[SourcePeriod.RatingNight.Index] = canSpread
                ? Spread(source, hours, flows => flows.RatingNight)
                : power[SourcePeriod.Night.Index];
        }

        return source with { Power = power };
    }

    // Energy is shared among the hours as trains are.
    private static double[] Spread(NoiseSource source, DayPeriods hours, Func<RailFlows, double> rated)
    {
        var levels = new double[OctaveBands.Count];
        for (var band = 0; band < levels.Length; band++)
        {
            var day = Energy(source, SourcePeriod.Day, band) * hours.DayHours;
            var evening = Energy(source, SourcePeriod.Evening, band) * hours.EveningHours;
            var night = Energy(source, SourcePeriod.Night, band) * hours.NightHours;
            levels[band] = Decibels.FromEnergy(rated(RailFlows.FromPeriods(day, evening, night, hours)));
        }

        return levels;
    }

    private static double Energy(NoiseSource source, SourcePeriod period, int band) =>
        Decibels.ToEnergy(source.Power[period.Index]?[band] ?? double.NegativeInfinity);
}
