using System.Globalization;
using NoiseGeo.Emission.Traffic;
using NoiseGeo.Jobs.Emission;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>A time in which a counter, or one of its lanes or classes, has no count.</summary>
internal sealed record CountGap(DateTime From, DateTime To)
{
    public string FromText => Text(From);

    public string ToText => To == CountClock.Undated.AddDays(1) ? "24:00" : Text(To);

    public double Minutes => (To - From).TotalMinutes;

    private static string Text(DateTime time) => time.ToString(time.Year == 1 ? "HH:mm" : "yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
}

/// <summary>All the counts of one id: the average day of each class, with directions and lanes added, and the gaps.</summary>
internal sealed class CountSite
{
    public CountSite(string id, List<CountCell> cells, JobContext context)
    {
        Id = id;
        if (cells.Find(cell =>
            cell.Minutes != cells[0].Minutes || cell.Start.Year == 1 != (cells[0].Start.Year == 1)) is { Site: not null } odd)
        {
            throw new InputException($"{odd.Place.Source}: the counts of {id} have another interval, or kind of date, than those in "
                + $"{cells[0].Place.Source}. Give them ids of their own, or bring them to one form.");
        }

        Minutes = cells[0].Minutes;
        var series = cells.GroupBy(cell => (cell.Class, cell.Stream)).OrderBy(group => group.Key.Stream, StringComparer.Ordinal)
            .Select(group => (group.Key.Class, Counts: Distinct(group, context)))
            .ToList();

        // A column left wholly empty is a class that was not counted, and not a gap in the others.
        var uncounted = series.Select(one => one.Class).Distinct()
            .Where(name => series.TrueForAll(one => one.Class != name || one.Counts.Count == 0)).ToList();
        if (series.Exists(one => one.Counts.Count > 0) && series.RemoveAll(one => uncounted.Contains(one.Class)) > 0)
        {
            context.Warn($"Id {id} has no count at all of {Names.Some(uncounted)}, so that is left out.");
        }

        WarnOfSilence(cells, context);
        ByClass = series.GroupBy(one => one.Class).ToDictionary(
            group => group.Key, group => group.Select(one => new AverageDay(one.Counts, Minutes)).Aggregate((sum, day) => sum.Plus(day)));
        Gaps = FindGaps(cells,
            [.. series.Where(one => one.Class != CountLayout.Total || !ByClass.ContainsKey("LV")).Select(one => one.Counts)]);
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
        if (!ByClass.TryGetValue(CountLayout.Total, out var total))
        {
            return classes;
        }

        if (classes.All(day => day is null))
        {
            var heavy = DailyTraffic.HeavyShare(heavyPercent, context);
            return [total.Times(1 - heavy), null, total.Times(heavy), null, null];
        }

        var rest = classes.OfType<AverageDay>().Aggregate(total, (left, day) => left.Plus(day.Times(-1)));
        if (classes[0] is null && Enumerable.Range(0, 24).Any(hour => rest.PerHour(hour, hour + 1) < -1e-6))
        {
            throw new InputException(
                $"Id {Id}: its classes add up to more than its total. Check the columns, or name them with --columns.");
        }

        if (classes[0] is not null && Math.Abs(rest.PerHour(0, 24) ?? 0) > 0.01 * total.PerHour(0, 24))
        {
            context.Warn(
                $"Id {Id}: its classes do not add up to its total column. The classes are used; --columns names any that are missing.");
        }

        classes[0] ??= rest;
        return classes;
    }

    /// <summary>The hour that repeats when summer time ends in Europe, in which two counts for one clock time are both right.</summary>
    private static bool IsRepeatedHour(DateTime time) =>
        time is { Month: 10, Day: >= 25, DayOfWeek: DayOfWeek.Sunday, Hour: >= 1 and <= 3 };

    /// <summary>A counter that fails often writes zeros, which only the user can tell from a closed road.</summary>
    private void WarnOfSilence(List<CountCell> cells, JobContext context)
    {
        var hours = cells.Where(cell => cell is { Vehicles: not null, Start.Hour: >= 7 and < 20 })
            .AggregateBy(cell => cell.Start.Date.AddHours(cell.Start.Hour), 0.0, (sum, cell) => sum + cell.Vehicles!.Value).ToList();
        if (hours.FindAll(hour => hour.Value == 0) is [var first, ..] empty && hours.Average(hour => hour.Value) > 50)
        {
            context.Warn($"Id {Id} counts no vehicle in {empty.Count} daytime hours, from {new CountGap(first.Key, first.Key).FromText}. "
                + "They are read as zero; if the counter failed, leave their cells empty.");
        }
    }

    private List<(DateTime Start, double Vehicles)> Distinct(IEnumerable<CountCell> series, JobContext context)
    {
        var (first, counts) = (new Dictionary<DateTime, CountCell>(), new List<(DateTime Start, double Vehicles)>());
        foreach (var cell in series.Where(cell => cell.Vehicles is not null))
        {
            if (first.TryAdd(cell.Start, cell) || IsRepeatedHour(cell.Start))
            {
                counts.Add((cell.Start, cell.Vehicles!.Value));
            }
            else if (first[cell.Start] is var earlier && earlier.Vehicles != cell.Vehicles)
            {
                throw new InputException(
                    $"{cell.Place.Source}, line {cell.Place.Line}: {Id} already has another count for this time, on line "
                    + $"{earlier.Place.Line}. Tell them apart with a date, direction or id column, or remove one.");
            }
            else
            {
                context.Warn($"{cell.Place.Source}: {Id} has rows that repeat others. Each counts once.");
            }
        }

        counts.Sort();
        return counts;
    }

    /// <summary>What any series lacks between the first count and the last, or within 24 hours if that is longer.</summary>
    private List<CountGap> FindGaps(List<CountCell> cells, List<List<(DateTime Start, double Vehicles)>> series)
    {
        DateTime from = cells.Min(cell => cell.Start), to = cells.Max(cell => cell.Start).AddMinutes(Minutes);
        if (to - from < TimeSpan.FromDays(1))
        {
            from = to <= from.Date.AddDays(1) ? from.Date : from;
            to = from.AddDays(1);
        }

        var whole = series.SelectMany(counts => counts.Select(count => count.Start).Distinct()).CountBy(start => start)
            .Where(start => start.Value == series.Count).Select(start => start.Key).Order();
        var gaps = new List<CountGap>();
        foreach (var start in whole.Append(to))
        {
            if (start > from)
            {
                gaps.Add(new CountGap(from, start));
            }

            from = start.AddMinutes(Minutes);
        }

        return gaps;
    }
}
