using NoiseGeo.Acoustics;

namespace NoiseGeo.Measurement;

/// <summary>The levels of a measurement, in dB. A level is null where the logs do not cover its period.</summary>
public sealed record MeasuredLevels
{
    /// <summary>The A-weighted equivalent level of all that was measured.</summary>
    public double? LAeq { get; init; }

    /// <summary>The day level.</summary>
    public double? Ld { get; init; }

    /// <summary>The evening level.</summary>
    public double? Le { get; init; }

    /// <summary>The night level.</summary>
    public double? Ln { get; init; }

    /// <summary>The day-evening-night level.</summary>
    public double? Lden { get; init; }

    /// <summary>The day-night level of NBR 10151.</summary>
    public double? Ldn { get; init; }

    internal (string Symbol, double? Level)[] All => [("LAeq", LAeq), ("Ld", Ld), ("Le", Le), ("Ln", Ln), ("Lden", Lden), ("Ldn", Ldn)];
}

/// <summary>The logs of one sound at one place: repeats, or the points of one room.</summary>
/// <param name="Logs">One log or more.</param>
/// <param name="SpectrumLog">A separate log of the same time that holds the bands.</param>
/// <param name="EqualWeights">Each log counts alike, as the points of a room do; otherwise by its duration.</param>
internal sealed record Series(IReadOnlyList<MeasuredLog> Logs, MeasuredLog? SpectrumLog, bool EqualWeights)
{
    // A period counts from ten minutes, or a tenth of a short measurement: the seconds that spill over its edge say nothing about it.
    private readonly double _leastSeconds = Math.Min(600, Logs.Min(log => log.Total.Seconds) / 10);

    public bool HasClock => Logs.All(log => log.Analysis.Time >= TimeKind.TimeOfDay);

    /// <summary>The days, as numbers of <see cref="DateOnly"/>, on which anything was measured.</summary>
    public IEnumerable<int> Days => Logs.Where(log => log.Analysis.Time == TimeKind.Dated).SelectMany(log => log.Analysis.Slots.Keys)
        .Where(slot => slot.Period is not null).Select(slot => slot.Day).Distinct().Order();

    public LevelSums Sums(Func<Slot, bool> where) =>
        LevelSums.Of(Logs.Select(log => Sums(log, where)).Select(sums => EqualWeights ? sums.AsOneSecond() : sums));

    public double Seconds(Func<Slot, bool> where) => Logs.Sum(log => Sums(log, where).Seconds);

    /// <param name="where">The slots to sum.</param>
    /// <param name="enough">A time, in s, that suffices however long the measurement is.</param>
    public MeasuredSound? Sound(Func<Slot, bool> where, double enough = double.PositiveInfinity)
    {
        if (Seconds(where) < Math.Min(enough, _leastSeconds) || Sums(where).Sound(Logs[0].Bands) is not { } sound)
        {
            return null;
        }

        return SpectrumLog is not { } bands ? sound
            : sound with
            {
                Spectrum = Sums(bands, bands.Analysis.Time >= TimeKind.TimeOfDay && HasClock ? where : _ => true)
                .Sound(bands.Bands)?.Spectrum
            };
    }

    /// <param name="periods">The periods.</param>
    /// <param name="nightPenalty">The k of Ldn, in dB; null where there is no Ldn.</param>
    /// <param name="day">One day, or null for all.</param>
    public MeasuredLevels Levels(DayPeriods periods, double? nightPenalty, int? day = null)
    {
        double? Level(params Period[] wanted) =>
            Sound(slot => (day is null || slot.Day == day)
                && (wanted.Length == 0 || (slot.Period is { } period && wanted.Contains(period))))?.LAeq;
        var (ld, le, ln, daytime) = (Level(Period.Day), Level(Period.Evening), Level(Period.Night), Level(Period.Day, Period.Evening));
        var wholeDay = ld is not null && ln is not null && (le is not null || periods.EveningHours == 0);
        return new MeasuredLevels
        {
            LAeq = Level(),
            Ld = ld,
            Le = le,
            Ln = ln,
            Lden = wholeDay && (le is not null || nightPenalty is null) ? periods.Lden(ld!.Value, le ?? 0, ln!.Value) : null,
            Ldn = wholeDay && nightPenalty is { } k ? Nbr10151.Ldn(daytime!.Value, ln!.Value, periods.NightHours, k) : null,
        };
    }

    public LevelHistogram Histogram()
    {
        var all = new LevelHistogram();
        foreach (var log in Logs)
        {
            all.Add(log.Analysis.Histogram);
        }

        return all;
    }

    private static LevelSums Sums(MeasuredLog log, Func<Slot, bool> where) =>
        LevelSums.Of(log.Analysis.Slots.Where(entry => where(entry.Key)).Select(entry => entry.Value));
}
