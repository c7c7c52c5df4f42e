using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Emission.Traffic;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>The traffic of one counter or road. A value that the data do not give is null, never 0.</summary>
public sealed record RoadTraffic
{
    private RoadTraffic(string id, double?[][] flows, double?[] totals, DayPeriods periods)
    {
        (Id, Flows, PerHour) = (id, flows, totals);
        Daily = totals[0] * periods.DayHours + (periods.EveningHours > 0 ? totals[1] * periods.EveningHours : 0)
            + totals[2] * periods.NightHours;
    }

    /// <summary>The id of the counter or road.</summary>
    public string Id { get; }

    /// <summary>All vehicles an hour in day, evening and night.</summary>
    public IReadOnlyList<double?> PerHour { get; }

    /// <summary>Vehicles in 24 hours.</summary>
    public double? Daily { get; }

    /// <summary>Vehicles from 6 to 22 h.</summary>
    public double? From6To22 { get; private init; }

    /// <summary>The busiest clock hour, and its vehicles.</summary>
    public (TimeOnly Start, double Vehicles)? PeakHour { get; private init; }

    /// <summary>The busiest 60 minutes that start with any interval, and their vehicles.</summary>
    public (TimeOnly Start, double Vehicles)? Peak60Minutes { get; private init; }

    /// <summary>The share of the 24 hours that was counted on at least one day, 0 to 1.</summary>
    public double? Coverage { get; private init; }

    /// <summary>Whether APA's threshold of 8,000 vehicles a day obliges a map to include the road.</summary>
    public bool? MustBeMapped => Daily is { } daily ? Directrizes.MustMapRoad(daily) : null;

    /// <summary>Vehicles an hour, by period and class.</summary>
    internal double?[][] Flows { get; }

    /// <summary>The vehicles an hour of one class in a period: 0 for day, 1 for evening and 2 for night.</summary>
    public double? Flow(VehicleClass vehicle, int period) => Flows[period][(int)vehicle];

    internal static (double From, double To)[] Spans(DayPeriods periods) =>
        [(periods.DayStart, periods.EveningStart), (periods.EveningStart, periods.NightStart), (periods.NightStart, periods.DayStart)];

    /// <summary>From flows by period and class, where a class without a value has no vehicles.</summary>
    internal static RoadTraffic FromFlows(string id, double?[][] flows, DayPeriods periods) =>
        new(id, flows, Array.ConvertAll(flows, period => period.Any(flow => flow is not null) ? period.Sum() : null), periods);

    /// <summary>From each class's average day. A period of which any class has less than the least coverage gets no flows.</summary>
    internal static RoadTraffic FromDays(string id, AverageDay?[] classes, int minutes, double leastCoverage, DayPeriods periods)
    {
        var counted = classes.OfType<AverageDay>().ToList();
        var all = counted.Aggregate((sum, day) => sum.Plus(day));
        double?[] Between(double from, double to) =>
            counted.TrueForAll(day => day.Coverage(from, to) is > 0 and var share && share >= leastCoverage - 1e-9)
            ? Array.ConvertAll(classes, day => day?.PerHour(from, to) is { } flow ? Math.Max(0, flow) : (double?)null)
            : new double?[classes.Length];
        return FromFlows(id, Array.ConvertAll(Spans(periods), span => Between(span.From, span.To)), periods) with
        {
            From6To22 = Between(6, 22) is var flows && flows.Any(flow => flow is not null) ? flows.Sum() * 16 : null,
            PeakHour = all.PeakHour(),
            Peak60Minutes = all.PeakHour(minutes),
            Coverage = all.Coverage(0, 24),
        };
    }
}
