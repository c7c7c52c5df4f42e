using NoiseGeo.Jobs.Measuring.Logs;
using NoiseGeo.Measurement;

namespace NoiseGeo.Jobs.Measuring;

/// <summary>The times of rain or strong wind that a weather station's table gives, and the times that it covers at all.</summary>
internal sealed class WeatherLog : ISampleSink
{
    private const double LeastCoverPercent = 95;

    private readonly string _name;
    private readonly LogZone _zone;
    private readonly Phrase? _doubt;
    private readonly List<(long Clock, long Instant, long Duration)> _covered = [];

    private WeatherLog(string name, LogZone zone, Phrase? doubt)
    {
        _name = name;
        _zone = zone;
        _doubt = doubt;
    }

    public List<Exclusion> Intervals { get; } = [];

    private bool HasZones => _zone.First is not null;

    /// <summary>Reads a station's table. Each row holds until the next, as a meter's does.</summary>
    public static WeatherLog Read(string path, LogFormat format, JobContext context)
    {
        var table = LogTable.Find(LogSource.Open(context.Open(path), context.Cancellation));
        var clock = new LogClock(table, new LogFormat { DateOrder = format.DateOrder, TimeZone = format.TimeZone });
        var columns = new WeatherColumns(table, format.MaxWind);
        context.Use.Fallbacks.Take(nameof(format.MaxWind), columns.HasWind);
        context.Use.Fallbacks.Take(nameof(format.DateOrder), clock.HasAmbiguousDates);
        if (clock.Kind != TimeKind.Dated || !columns.Any)
        {
            throw table.Error($"a weather log needs dates with times, and a column named wind or rain. {table.ColumnList}");
        }

        var weather = new WeatherLog(table.Source.Name, clock.Zone, columns.Doubt(clock.Columns));
        var timeline = new Timeline(weather, clock.StampsAreEnds, 0);
        foreach (var sample in Samples(table, clock, columns).OrderBy(sample => sample.Instant))
        {
            timeline.TryAdd(sample);
        }

        timeline.Finish();
        return weather;
    }

    public void Add(in Sample sample)
    {
        _covered.Add((sample.Clock, sample.Instant, sample.Duration));
        if (sample.Discard != Discard.None)
        {
            Intervals.Add(new Exclusion(new DateTime(sample.Clock), new DateTime(sample.Clock + sample.Duration), sample.Discard, "")
            {
                Offset = HasZones ? new TimeSpan(sample.Clock - sample.Instant) : null,
            });
        }
    }

    /// <summary>Says where the table cannot vouch for a log's weather.</summary>
    public IEnumerable<Phrase> Warnings(IEnumerable<MeasuredLog> logs)
    {
        var warnings = _zone.Doubts().Append(_doubt).OfType<Phrase>().ToList();
        var file = Path.GetFileName(_name);
        foreach (var log in logs)
        {
            if (HasZones && log.Analysis.UtcStart is null)
            {
                var zone = _zone.First!.IsUtc ? "UTC" : _zone.First.Text;
                warnings.Add(Phrase.Of(
                    $"The weather's stamps are in {zone}, and were taken as the meter's clock. Give --time-zone if they differ.",
                    $"As horas da meteorologia estão em {zone}, e foram tomadas como as do sonómetro. Indique --time-zone se diferirem."));
            }

            var percent = CoverPercent(log.Analysis);
            if (percent < LeastCoverPercent)
            {
                warnings.Add(Phrase.Of(
                    $"{log.Name}: {file} covers only {percent:0} % of its time. The rest was taken as dry and calm.",
                    $"{log.Name}: {file} só abrange {percent:0} % do seu tempo. O resto foi tomado como seco e calmo."));
            }
        }

        return warnings.Distinct();
    }

    private static IEnumerable<Sample> Samples(LogTable table, LogClock clock, WeatherColumns columns)
    {
        using var row = table.Source.Rows();
        while (row.Next())
        {
            var sample = default(Sample);
            if (row.Line >= table.Data[0].Line && clock.TryRead(row, ref sample))
            {
                sample.Discard = columns.Judge(row);
                yield return sample;
            }
            else if (row.Line > table.Header?.Line && clock.Text(row) is [>= '0' and <= '9', ..])
            {
                // Titles and totals have no time. A garbled one would hide its row's weather.
                throw new InputException(
                    $"{table.Source.Place(row.Line)}: '{clock.Text(row)}' is not a time. Write it as 2025-03-21 14:30:00.");
            }
        }
    }

    private double CoverPercent(LogAnalysis log)
    {
        var utcStart = HasZones ? log.UtcStart : null;
        var start = utcStart ?? log.Start.Ticks;
        var length = utcStart is null ? (log.End - log.Start).Ticks : TimeSpan.FromSeconds(log.Span).Ticks;
        var covered = 0L;
        foreach (var (clock, instant, duration) in _covered)
        {
            var from = utcStart is null ? clock : instant;
            covered += Math.Max(0, Math.Min(start + length, from + duration) - Math.Max(start, from));
        }

        return 100.0 * covered / length;
    }
}
