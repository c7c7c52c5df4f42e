using NoiseGeo.Measurement;

namespace NoiseGeo.Jobs.Measuring;

/// <summary>The times of rain or strong wind that a weather station's table gives, and the times that it covers at all.</summary>
/// <param name="name">The file, for messages.</param>
/// <param name="isUtc">Its stamps are in UTC, and no time zone says what that is at the site.</param>
internal sealed class WeatherLog(string name, bool isUtc) : ISampleSink
{
    private readonly List<(long Start, long End)> _covered = [];

    public List<Exclusion> Intervals { get; } = [];

    public void Add(in Sample sample)
    {
        _covered.Add((sample.Clock, sample.Clock + sample.Duration));
        if (sample.Discard != Discard.None)
        {
            Intervals.Add(new Exclusion(new DateTime(sample.Clock), new DateTime(sample.Clock + sample.Duration), sample.Discard, ""));
        }
    }

    /// <summary>Says where the table cannot vouch for a log's weather.</summary>
    public IEnumerable<Phrase> Warnings(IEnumerable<MeasuredLog> logs)
    {
        if (isUtc)
        {
            yield return new(
                "The weather's stamps are in UTC, and were taken as the meter's clock. Give --time-zone if they differ.",
                "As horas da meteorologia estão em UTC, e foram tomadas como as do sonómetro. Indique --time-zone se diferirem.");
        }

        foreach (var log in logs)
        {
            var (start, end) = (log.Analysis.Start.Ticks, log.Analysis.End.Ticks);
            var percent = 100.0 * _covered.Sum(span => Math.Max(0, Math.Min(end, span.End) - Math.Max(start, span.Start))) / (end - start);
            if (percent < 95)
            {
                yield return Phrase.Of(
                    $"{log.Name}: {Path.GetFileName(name)} covers only {percent:0} % of its time. The rest was taken as dry and calm.",
                    $"{log.Name}: {Path.GetFileName(name)} só abrange {percent:0} % do seu tempo. O resto foi tomado como seco e calmo.");
            }
        }
    }
}
