using System.Runtime.InteropServices;
using NoiseGeo.Acoustics;
using NoiseGeo.Measurement;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>Reads a meter's log from end to end, in bounded memory unless its rows are out of order.</summary>
internal sealed class MeterLog
{
    /// <summary>The most rows that are sorted in memory.</summary>
    private const int MostSorted = 2_000_000;

    private readonly LogTable _table;
    private readonly LogColumns _columns;
    private readonly LogFormat _format;
    private readonly List<Phrase> _warnings = [];

    public MeterLog(LogSource source, LogFormat format)
    {
        _table = LogTable.Find(LogShapes.Normalise(source, _warnings));
        _format = format;
        _columns = new LogColumns(_table, new LogClock(_table, format).Columns, format.LevelField, _warnings);
    }

    /// <summary>Whether the log has a column of wind speeds.</summary>
    public bool HasWind => new WeatherColumns(_table, _format.MaxWind).HasWind;

    /// <param name="analyse">Makes an empty analysis for this kind of clock.</param>
    /// <param name="progress">Told the share read, now and then; it may throw to cancel.</param>
    public MeasuredLog Read(Func<LogClock, LogAnalysis> analyse, Action<double> progress) =>
        Read(analyse, progress, sort: false) ?? Read(analyse, progress, sort: true)!;

    private MeasuredLog? Read(Func<LogClock, LogAnalysis> analyse, Action<double> progress, bool sort)
    {
        var clock = new LogClock(_table, _format);
        if (clock.WholeDuration > 0)
        {
            using var counter = new SampleReader(_table, _columns, new LogClock(_table, _format), _format);
            var count = 0L;
            while (counter.TryRead(out _))
            {
                count++;
            }

            clock.ReadingLength = clock.WholeDuration / Math.Max(1, count);
        }

        var analysis = analyse(clock);
        var timeline = new Timeline(analysis, clock.StampsAreEnds, (long)((_format.Interval ?? 0) * TimeSpan.TicksPerSecond));
        var changes = new ClockChanges(_format.Site, clock.Zone.First is not null);
        using var reader = new SampleReader(_table, _columns, clock, _format);
        var sorted = sort ? new List<Sample>() : null;
        bool Pass(ref Sample sample)
        {
            if (sorted is not null)
            {
                sorted.Add(sorted.Count < MostSorted ? sample : throw new InputException(
                    $"{_table.Source.Name}: its rows are not in order of time, and only {MostSorted} can be sorted here. "
                    + "Sort or split the file."));
                return true;
            }

            changes.Follow(ref sample);
            return timeline.TryAdd(sample);
        }

        // Each row waits for the next, since the last may prove to be an unlabelled total.
        var total = new UnlabelledTotal();
        var rows = 0L;
        for (var more = reader.TryRead(out var row); more; rows++)
        {
            more = reader.TryRead(out var next);
            if (!more && total.Matches(row))
            {
                timeline.Findings.SummaryRows++;
                break;
            }

            total.Add(row);
            if (!Pass(ref row))
            {
                return null;
            }

            row = next;
            if (rows % 65_536 == 0)
            {
                progress(reader.Progress);
            }
        }

        if (sorted is not null)
        {
            Sort(sorted, changes, timeline);
        }

        timeline.Finish();
        timeline.Findings.SummaryRows += reader.SummaryRows;
        timeline.Findings.ClockChanges = changes.Found;
        timeline.Findings.Step = clock.Kind == TimeKind.None && _format.Interval is null ? null : timeline.Findings.Step;
        return new MeasuredLog(_table.Source.Name, analysis, timeline.Findings)
        {
            LevelColumn = _columns.Level < 0 ? null : _table.Label(_columns.Level),
            MaxColumn = _columns.Max < 0 ? null : _table.Label(_columns.Max),
            Bands = _columns.Bands?.Layout,
            StampsAreEnds = clock.StampsAreEnds,
            Overloads = reader.Overloads,
            Instrument = _table.Settings("device info|instrument(?:o| type)?|model(?:o)?").FirstOrDefault(),
            Remarks = [.. _warnings, .. clock.Zone.Doubts(), .. reader.Series.Warnings(), .. Remarks(reader, clock)],
        };
    }

    private static void Sort(List<Sample> rows, ClockChanges changes, Timeline timeline)
    {
        var backwards = Enumerable.Range(1, rows.Count - 1).Count(row => rows[row].Instant < rows[row - 1].Instant);
        if (backwards > 0.9 * rows.Count)
        {
            rows.Reverse();
        }

        // Only the order of the rows tells a repeated hour from its twin, so a shuffled log is not searched for one.
        foreach (ref var row in backwards > 0.9 * rows.Count || backwards < 10 ? CollectionsMarshal.AsSpan(rows) : [])
        {
            changes.Follow(ref row);
        }

        rows.Sort((a, b) => (a.Instant, a.Line).CompareTo((b.Instant, b.Line)));
        rows.ForEach(row => timeline.TryAdd(row));
        timeline.Findings.RowsOutOfOrder = backwards;
    }

    private IEnumerable<Phrase> Remarks(SampleReader reader, LogClock clock)
    {
        var file = _table.Source.Name;
        if (clock.Zone.LeftInUtc)
        {
            yield return Phrase.Of(
                $"{file}: the stamps are in UTC, and the periods were taken in UTC too. Give --time-zone if the site's clock differs.",
                $"{file}: as horas estão em UTC, e os períodos também. Indique --time-zone se a hora local for outra.");
        }

        foreach (var line in new[] { _table.EarlierTableLine, reader.OtherTableLine }.Where(line => line > 0))
        {
            yield return Phrase.Of(
                $"{file}: a table with other columns begins at line {line}, and was not read.",
                $"{file}: na linha {line} começa uma tabela com outras colunas, que não foi lida.");
        }

        if (clock is { MayBeElapsed: true, Kind: TimeKind.TimeOfDay })
        {
            yield return Phrase.Of(
                $"{file}: the times were read as a clock that starts at midnight. If they count from the start, give --start.",
                $"{file}: as horas foram lidas como um relógio a partir da meia-noite. Se contam desde o início, indique --start.");
        }

        if (reader.DoubtfulLine > 0)
        {
            yield return Phrase.Of(
                $"{file}: rows labelled as totals or means were left out, the first at line {reader.DoubtfulLine}.",
                $"{file}: linhas marcadas como totais ou médias foram descartadas, a primeira na linha {reader.DoubtfulLine}.");
        }

        if (reader.UntimedLine > 0)
        {
            yield return Phrase.Of(
                $"{file}: rows with a level and no time were left out, the first at line {reader.UntimedLine}.",
                $"{file}: linhas com nível e sem hora foram descartadas, a primeira na linha {reader.UntimedLine}.");
        }

        if (reader.BrokenSpectra > 0)
        {
            yield return Phrase.Of(
                $"{file}: {reader.BrokenSpectra} row(s) lack a band, and are left out of the spectrum.",
                $"{file}: {reader.BrokenSpectra} linha(s) sem alguma banda ficam fora do espectro.");
        }
    }

    // A last row whose stamp does not move on and whose level is the mean of the rows before it.
    private struct UnlabelledTotal
    {
        private double _energy;
        private long _count;
        private long _latest;

        public void Add(in Sample row)
        {
            _latest = row.Instant;
            if (!double.IsNaN(row.Level))
            {
                _energy += Sample.Energy(row.Level);
                _count++;
            }
        }

        public readonly bool Matches(in Sample row) =>
            _count > 1 && row.Instant <= _latest && Math.Abs(Decibels.FromEnergy(_energy / _count) - row.Level) <= 0.1
            && (row.Instant == _latest || _count > 2);
    }
}
