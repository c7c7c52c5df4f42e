using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>Which options of traffic have no effect.</summary>
internal static class TrafficRules
{
    public static void Check(OptionUse use)
    {
        use.OnlyWith("counts", "columns", "interval", "time-is", "min-coverage");
        use.OnlyWithAny(["daily", "roads"], "id-field", "daily-field", "profile", "shares");
        use.OnlyWithAny(["profile", "shares"], "daily-field");
        use.OnlyWithAny(["counts", "profile"], "date-order", "time-zone");
        use.OnlyWithAny(["counts", "profile", "shares"], "heavy-percent");
        use.OnlyWith("roads", "road-fields");
        use.OnlyWith("rails", "rail-fields");
        use.OnlyWithAny(["roads", "rails", "sources"], "crs");

        InputRules.CheckCrs(use);
        use.Fallbacks.Offer("heavy-percent", "no traffic is a total without classes or a share of its own");
        use.Fallbacks.Offer("profile", "there is no daily traffic to spread over the day");
        use.Fallbacks.Offer("shares", "there is no daily traffic to spread over the day");
        use.Fallbacks.Offer("interval", "the headings of the counts give their intervals");
        use.Fallbacks.Offer("time-is", "the counts give both ends of their intervals");
        use.Fallbacks.Offer("date-order", "no table has dates that leave the order open");
        use.Fallbacks.Offer("time-zone", "no table has times of day");
    }

    /// <summary>Takes the options that spread a daily traffic over the day.</summary>
    public static void TakeProfile(OptionUse use)
    {
        use.Fallbacks.Take("profile");
        use.Fallbacks.Take("shares");
    }
}
