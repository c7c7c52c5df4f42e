namespace NoiseGeo.Emission.Traffic;

/// <summary>
/// The average day of a traffic count. Each minute of the day takes the mean of the days on which it was counted, so a gap is never
/// read as zero, and a count of a day and a half does not weigh some hours twice.
/// </summary>
public sealed class AverageDay
{
    private const int Minutes = 24 * 60;

    /// <summary>Vehicles in each minute; NaN where never counted.</summary>
    private readonly double[] _vehicles;

    /// <summary>Averages counts, each with the clock time at which its interval starts.</summary>
    /// <param name="counts">The intervals that were counted. Leave a gap out.</param>
    /// <param name="minutes">The length of an interval.</param>
    public AverageDay(IEnumerable<(DateTime Start, double Vehicles)> counts, int minutes)
    {
        Require.Between(minutes, 1, 60, "length of an interval in minutes");
        var (sums, days) = (new double[Minutes], new int[Minutes]);
        foreach (var (start, vehicles) in counts)
        {
            Require.Between(vehicles, 0, 1e6, "count of one interval");
            for (var minute = (int)start.TimeOfDay.TotalMinutes; minute < (int)start.TimeOfDay.TotalMinutes + minutes; minute++)
            {
                sums[minute % Minutes] += vehicles / minutes;
                days[minute % Minutes]++;
            }
        }

        _vehicles = [.. sums.Zip(days, (sum, count) => sum / count)];
    }

    private AverageDay(double[] vehicles) => _vehicles = vehicles;

    /// <summary>The traffic of both, such as two lanes or two classes. What either lacks is a gap in the sum.</summary>
    public AverageDay Plus(AverageDay other) => new([.. _vehicles.Zip(other._vehicles, (one, two) => one + two)]);

    /// <summary>A share or a multiple of this traffic.</summary>
    public AverageDay Times(double factor) => new(Array.ConvertAll(_vehicles, vehicles => vehicles * factor));

    /// <summary>Vehicles an hour over what was counted between two clock hours, such as 23 and 7; null if nothing was.</summary>
    public double? PerHour(double from, double to) => Counted(from, to) is { Count: > 0 } counted ? 60 * counted.Average() : null;

    /// <summary>The share of the time between two clock hours that was counted on at least one day, 0 to 1.</summary>
    public double Coverage(double from, double to) => from == to ? 1 : (double)Counted(from, to).Count / Length(from, to);

    /// <summary>The busiest hour among those counted in full: its start and its vehicles; null if there is none.</summary>
    /// <param name="step">Minutes between the starts that are tried: 60 for clock hours, 15 for any four quarters in a row.</param>
    public (TimeOnly Start, double Vehicles)? PeakHour(int step = 60)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(step);
        (TimeOnly Start, double Vehicles)? peak = null;
        for (var start = 0; start < Minutes; start += step)
        {
            var vehicles = Math.Round(Enumerable.Range(start, 60).Sum(minute => _vehicles[minute % Minutes]), 6);
            if (vehicles > (peak?.Vehicles ?? -1))
            {
                peak = (new TimeOnly(start / 60, start % 60), vehicles);
            }
        }

        return peak;
    }

    private static int Length(double from, double to) => (int)Math.Round((to >= from ? to - from : to + 24 - from) * 60);

    private List<double> Counted(double from, double to) =>
        [.. Enumerable.Range((int)Math.Round(from * 60), Length(from, to)).Select(minute => _vehicles[minute % Minutes])
            .Where(double.IsFinite)];
}
