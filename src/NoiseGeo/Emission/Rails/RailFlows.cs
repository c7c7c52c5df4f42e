using NoiseGeo.Acoustics;

namespace NoiseGeo.Emission.Rails;

/// <summary>Trains or yard events an hour: in the three periods of maps, and in the law's day (6-22 h) and night (22-6 h).</summary>
internal readonly record struct RailFlows(double Day, double Evening, double Night, double RatingDay, double RatingNight)
{
    /// <summary>The day and the night of the 16. BImSchV.</summary>
    public static DayPeriods RatingHours { get; } = new(6, 22, 22);

    /// <summary>
    /// From the numbers in each period. The law's periods take what falls in them, with each period's trains spread evenly.
    /// </summary>
    public static RailFlows FromPeriods(double day, double evening, double night, DayPeriods periods)
    {
        if (evening > 0 && periods.EveningHours == 0)
        {
            throw new InputException("There is traffic in the evening, but the periods leave no evening.")
            {
                Remedy = Remedy.CorrectPeriodsOrTraffic,
            };
        }

        var rates = new Rates(day / periods.DayHours, evening > 0 ? evening / periods.EveningHours : 0, night / periods.NightHours);
        var rated = rates.Over(periods, RatingHours);
        return new RailFlows(rates.Day, rates.Evening, rates.Night, rated.Day, rated.Night);
    }

    /// <summary>From the numbers in the law's day and night, each spread evenly.</summary>
    public static RailFlows FromRating(double day, double night, DayPeriods periods)
    {
        var rated = new Rates(day / RatingHours.DayHours, 0, night / RatingHours.NightHours);
        var rates = rated.Over(RatingHours, periods);
        return new RailFlows(rates.Day, rates.Evening, rates.Night, rated.Day, rated.Night);
    }

    /// <summary>These flows, with the true numbers in the law's day and night.</summary>
    public RailFlows WithRating(double day, double night) =>
        this with { RatingDay = day / RatingHours.DayHours, RatingNight = night / RatingHours.NightHours };

    /// <summary>The numbers an hour, in the order of <see cref="SourcePeriod.All"/>.</summary>
    public double[] PerHour() => [Day, Evening, Night, RatingDay, RatingNight];

    /// <summary>The number in 24 hours.</summary>
    public double Daily(DayPeriods periods) => Day * periods.DayHours + Evening * periods.EveningHours + Night * periods.NightHours;

    /// <summary>Numbers an hour in a day, an evening and a night.</summary>
    private readonly record struct Rates(double Day, double Evening, double Night)
    {
        /// <summary>The mean rates in other periods than their own.</summary>
        public Rates Over(DayPeriods own, DayPeriods other) => new(
            Mean(own, other.DayStart, other.EveningStart),
            Mean(own, other.EveningStart, other.NightStart),
            Mean(own, other.NightStart, other.DayStart + 24));

        /// <summary>The mean rate between two hours; past midnight the hours go on from 24.</summary>
        private double Mean(DayPeriods own, double from, double to)
        {
            double Overlap(double start, double end) => Math.Max(0, Math.Min(to, end) - Math.Max(from, start));

            var total = 0.0;
            for (var shift = -24; shift <= 24; shift += 24)
            {
                total += Day * Overlap(own.DayStart + shift, own.EveningStart + shift);
                total += Evening * Overlap(own.EveningStart + shift, own.NightStart + shift);
                total += Night * Overlap(own.NightStart + shift, own.DayStart + 24 + shift);
            }

            return to > from ? total / (to - from) : 0;
        }
    }
}
