using NoiseGeo.Acoustics;

namespace NoiseGeo.Emission.Rails;

/// <summary>Trains or yard events an hour: in the three periods of maps, and in the law's day (6-22 h) and night (22-6 h).</summary>
internal readonly record struct RailFlows(double Day, double Evening, double Night, double RatingDay, double RatingNight)
{
    public const int Count = 5;

    private static readonly DayPeriods Rating = new(6, 22, 22);

    public double this[int period] => period switch { 0 => Day, 1 => Evening, 2 => Night, 3 => RatingDay, _ => RatingNight };

    /// <summary>
    /// From the numbers in each period. The law's periods take what falls in them, with each period's trains spread evenly.
    /// </summary>
    public static RailFlows FromPeriods(double day, double evening, double night, DayPeriods periods)
    {
        if (evening > 0 && periods.EveningHours == 0)
        {
            throw new InputException("There is traffic in the evening, but --periods leaves no evening. Correct one of them.");
        }

        double[] rates = [day / periods.DayHours, evening > 0 ? evening / periods.EveningHours : 0, night / periods.NightHours];
        return new(rates[0], rates[1], rates[2], Mean(rates, periods, 6, 22), Mean(rates, periods, 22, 30));
    }

    /// <summary>From the numbers in the law's day and night, each spread evenly.</summary>
    public static RailFlows FromRating(double day, double night, DayPeriods periods)
    {
        double[] rates = [day / 16, 0, night / 8];
        return new(Mean(rates, Rating, periods.DayStart, periods.EveningStart),
            Mean(rates, Rating, periods.EveningStart, periods.NightStart),
            Mean(rates, Rating, periods.NightStart, periods.DayStart + 24), rates[0], rates[2]);
    }

    /// <summary>The number in 24 hours.</summary>
    public double Daily(DayPeriods periods) => Day * periods.DayHours + Evening * periods.EveningHours + Night * periods.NightHours;

    /// <summary>The mean rate between two hours; past midnight the hours go on from 24.</summary>
    private static double Mean(double[] rates, DayPeriods periods, double from, double to)
    {
        double[] starts = [periods.DayStart, periods.EveningStart, periods.NightStart, periods.DayStart + 24];
        var total = 0.0;
        for (var shift = -24; shift <= 24; shift += 24)
        {
            for (var period = 0; period < rates.Length; period++)
            {
                total += rates[period] * Math.Max(0, Math.Min(to, starts[period + 1] + shift) - Math.Max(from, starts[period] + shift));
            }
        }

        return to > from ? total / (to - from) : 0;
    }
}
