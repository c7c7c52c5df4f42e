using System.Globalization;
using NoiseGeo.Emission.Traffic;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Records.Times;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>A time in which a counter, or one of its lanes or classes, has no count.</summary>
internal sealed record CountGap(DateTime From, DateTime To)
{
    public string FromText => Text(From);

    public string ToText => To == CountClock.Undated.AddDays(1) ? "24:00" : Text(To);

    public double Minutes => (To - From).TotalMinutes;

    public static string Text(DateTime time) => time.ToString(time.Year == 1 ? "HH:mm" : "yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
}

/// <summary>All the counts of one id: the average day of each class, with directions and lanes added, and the gaps.</summary>
internal sealed class CountSite
{
    /// <summary>The share of a total by which its classes may miss it, through rounding or vehicles of no class.</summary>
    public const double SumTolerance = 0.01;

    // Vehicles an hour by day above which a whole hour with none is not chance.
    private const double BusyRoad = 50;

    private readonly SiteClock? _clock;

    public CountSite(string id, List<CountCell> cells, SiteClock? clock, JobContext context)
    {
        Id = id;
        _clock = clock;
        Minutes = cells[0].Minutes;
        RequireOneForm(cells);
        var series = cells
            .GroupBy(cell => (cell.Class, cell.Stream))
            .OrderBy(group => group.Key.Stream, StringComparer.Ordinal)
            .Select(group => new CountSeries(group.Key.Class, Distinct(group, context)))
            .ToList();
        DropUncounted(series, context);
        WarnOfSilence(cells, context);
        ByClass = series.GroupBy(one => one.Class).ToDictionary(group => group.Key, SumOf);

        // A total beside the light vehicles is not used, so its gaps are none.
        series.RemoveAll(one => one.Class == CountNames.Total && ByClass.ContainsKey(CountNames.Light));
        Gaps = FindGaps(cells, series);
    }

    public string Id { get; }

    public int Minutes { get; }

    /// <summary>Each class that was counted, and TOTAL if that was.</summary>
    public Dictionary<string, AverageDay> ByClass { get; }

    public List<CountGap> Gaps { get; }

    /// <summary>
    /// The five classes; null for one that was not counted. A total stands for the light vehicles once the others are taken off.
    /// </summary>
    public AverageDay?[] Classes(double? heavyPercent, JobContext context)
    {
        var classes = Array.ConvertAll(RoadFields.Classes, ByClass.GetValueOrDefault);
        if (!ByClass.TryGetValue(CountNames.Total, out var total))
        {
            return classes;
        }

        if (classes.All(day => day is null))
        {
            context.Use.Fallbacks.Take("heavy-percent");
            var heavy = DailyTraffic.HeavyShare(heavyPercent, context);
            return [total.Times(1 - heavy), null, total.Times(heavy), null, null];
        }

        var rest = classes.OfType<AverageDay>().Aggregate(total, (left, day) => left.Plus(day.Times(-1)));
        if (classes[0] is null && Enumerable.Range(0, 24).Any(hour => rest.PerHour(hour, hour + 1) < -1e-6))
        {
            throw new InputException(
                $"Id {Id}: its classes add up to more than its total. Check the columns, or name them with --columns.");
        }

        if (classes[0] is not null && Math.Abs(rest.PerHour(0, 24) ?? 0) > SumTolerance * total.PerHour(0, 24))
        {
            context.Warn(
                $"Id {Id}: its classes do not add up to its total column. The classes are used; --columns names any that are missing.");
        }

        classes[0] ??= rest;
        return classes;
    }

    // Two counts for one clock time are both right as summer time ends. With no zone given, that is when it ends in Europe.
    private bool IsRepeatedHour(DateTime time) =>
        _clock?.IsRepeated(time) ?? time is { Month: 10, Day: >= 25, DayOfWeek: DayOfWeek.Sunday, Hour: >= 1 and <= 3 };

    private AverageDay SumOf(IEnumerable<CountSeries> series) =>
        series.Select(one => new AverageDay(one.Counts, Minutes)).Aggregate((sum, day) => sum.Plus(day));

    private void RequireOneForm(List<CountCell> cells)
    {
        var odd = cells.FindIndex(cell => cell.Minutes != Minutes || cell.HasDate != cells[0].HasDate);
        if (odd >= 0)
        {
            throw new InputException($"{cells[odd].Place.Source}: the counts of {Id} have another interval, or kind of date, than those in "
                + $"{cells[0].Place.Source}. Give them ids of their own, or bring them to one form.");
        }
    }

    // A column left wholly empty is a class that was not counted, and not a gap in the others.
    private void DropUncounted(List<CountSeries> series, JobContext context)
    {
        var counted = series.Where(one => one.Counts.Count > 0).Select(one => one.Class).ToHashSet();
        var uncounted = series.Select(one => one.Class).Except(counted).ToList();
        if (counted.Count > 0 && uncounted.Count > 0)
        {
            series.RemoveAll(one => uncounted.Contains(one.Class));
            context.Warn($"Id {Id} has no count at all of {Names.Some(uncounted)}, so that is left out.");
        }
    }

    // A counter that fails often writes zeros, which only the user can tell from a closed road.
    private void WarnOfSilence(List<CountCell> cells, JobContext context)
    {
        var hours = cells
            .Where(cell => cell is { Vehicles: not null, Start.Hour: >= 7 and < 20 })
            .AggregateBy(cell => cell.Start.Date.AddHours(cell.Start.Hour), 0.0, (sum, cell) => sum + cell.Vehicles!.Value)
            .ToList();
        var empty = hours.FindAll(hour => hour.Value == 0);
        if (empty.Count > 0 && hours.Average(hour => hour.Value) > BusyRoad)
        {
            context.Warn($"Id {Id} counts no vehicle in {empty.Count} daytime hours, from {CountGap.Text(empty[0].Key)}. "
                + "They are read as zero; if the counter failed, leave their cells empty.");
        }
    }

    private List<(DateTime Start, double Vehicles)> Distinct(IEnumerable<CountCell> series, JobContext context)
    {
        var first = new Dictionary<DateTime, CountCell>();
        var counts = new List<(DateTime Start, double Vehicles)>();
        foreach (var cell in series.Where(cell => cell.Vehicles is not null))
        {
            // A clock that has been set back shows the same time again, with a smaller offset.
            if (first.TryAdd(cell.Start, cell) || IsRepeatedHour(cell.Start) || cell.Offset < first[cell.Start].Offset)
            {
                counts.Add((cell.Start, cell.Vehicles!.Value));
            }
            else if (first[cell.Start].Vehicles != cell.Vehicles)
            {
                throw new InputException($"{cell.Place.Source}, line {cell.Place.Line}: {Id} already has another count for this time, on "
                    + $"line {first[cell.Start].Place.Line}. Tell them apart with a date, direction or id column, or remove one.");
            }
            else
            {
                context.Warn($"{cell.Place.Source}: {Id} has rows that repeat others. Each counts once.");
            }
        }

        counts.Sort();
        return counts;
    }

    // What any series lacks between the first count and the last, or within 24 hours if that is longer.
    private List<CountGap> FindGaps(List<CountCell> cells, List<CountSeries> series)
    {
        var from = cells.Min(cell => cell.Start);
        var to = cells.Max(cell => cell.Start).AddMinutes(Minutes);
        if (to - from < TimeSpan.FromDays(1))
        {
            from = to <= from.Date.AddDays(1) ? from.Date : from;
            to = from.AddDays(1);
        }

        var offsets = cells.DistinctBy(cell => cell.Start).ToDictionary(cell => cell.Start, cell => cell.Offset);
        var whole = series
            .SelectMany(one => one.Counts.Select(count => count.Start).Distinct())
            .CountBy(start => start)
            .Where(start => start.Value == series.Count)
            .Select(start => start.Key)
            .Order();
        var gaps = new List<CountGap>();
        TimeSpan? offsetBefore = null;
        foreach (var start in whole.Append(to))
        {
            // The hour that the clock skips in spring is no gap.
            var offset = offsets.GetValueOrDefault(start);
            if (start > from && start - from != offset - offsetBefore)
            {
                gaps.Add(new CountGap(from, start));
            }

            from = start.AddMinutes(Minutes);
            offsetBefore = offset;
        }

        return gaps;
    }

    private sealed record CountSeries(string Class, List<(DateTime Start, double Vehicles)> Counts);
}
