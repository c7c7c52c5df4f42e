using NoiseGeo.Jobs.Records;
using NoiseGeo.Measurement;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>Which columns of a log hold the levels and the flags; −1 where there is none.</summary>
internal sealed class LogColumns
{
    private readonly LogTable _table;
    private readonly ICollection<Phrase> _warnings;

    public LogColumns(LogTable table, IReadOnlyCollection<int> timeColumns, string? levelField, ICollection<Phrase> warnings)
    {
        _table = table;
        _warnings = warnings;
        var free = Enumerable.Range(0, table.Columns.Length).Except(timeColumns).ToList();
        int First(ColumnKind kind) => free.FirstOrDefault(column => Name(column).Kind == kind, -1);
        Overload = First(ColumnKind.Overload);
        Pause = First(ColumnKind.Pause);
        Exclude = First(ColumnKind.Exclude);
        Points = [.. free.Where(column => Name(column).Kind == ColumnKind.Point)];
        Statuses = [.. free.Where(column => Name(column) is { Kind: ColumnKind.Unknown, Band: < 0 } && table.Numbers(column).Length == 0)];

        // A report names the quantity of each row (LZFmax, LZeq…) in place of that of each column.
        var rows = table.Data.Take(100).ToList();
        bool NamesQuantity(string cell) =>
            ColumnName.Parse(cell) is var name && (name.IsSymbol || (rows.Count == 1 && name.IsSample && name.Weighting != ' '));
        Quantity = free.FirstOrDefault(column => rows.Count(row => NamesQuantity(row[column])) * 2 > rows.Count, -1);
        if (Quantity >= 0)
        {
            var quantities = table.Data.Select(row => row[Quantity]).Distinct().Select(ColumnName.Parse).Where(name => name.IsSample);
            WantedQuantity = quantities.MinBy(name => (name.Kind, name.Weighting is 'c' or 'z')) ?? throw table.Error(
                $"no row holds an equivalent level or a reading, only {Names.Some(table.Data.Select(row => row[Quantity]).Distinct())}.");
        }

        Bands = LogBands.Find(table, free, WantedQuantity, out var bandLike);
        var broadband = free.Except(bandLike).Where(column => column != Quantity).ToList();
        Level = levelField is null
            ? ChooseLevel(broadband.FindAll(column => table.Numbers(column).Length > 0))
            : table.Require(levelField, "--level-field");
        int Companion(ColumnKind kind, string unwanted) => broadband
            .Where(column => Name(column) is { Weighting: 'a' or ' ' } name && name.Kind == kind
                && !name.Says(unwanted) && table.Numbers(column).Length > 0)
            .OrderBy(
                column => (!Name(column).Says("dt"), Name(column).Weighting != 'a', !Name(column).Says("laf(max|min)"))).FirstOrDefault(-1);
        const string NotFast = "la?[si](max|min)|slow|impulse";
        Max = Companion(ColumnKind.Max, NotFast);
        Min = Companion(ColumnKind.Min, NotFast);
        Impulse = Companion(ColumnKind.Impulse, "total");
        static bool IsLabel(string cell) => LogCells.Summary().IsMatch(cell) || LogCells.Statistic().IsMatch(cell);
        Labels = [.. free.Where(column => table.Data.Count(row => IsLabel(row[column])) * 2 <= table.Data.Count)];
        if (Level >= 0)
        {
            RequireAWeightedDecibels(chosen: levelField is not null);
            RequireSamples(chosen: levelField is not null);
            Bands?.CompareWith(Level, chosen: levelField is not null, warnings);
        }
        else
        {
            Bands!.RequireAudibleRange(warnings);
        }
    }

    /// <summary>The A-weighted level; −1 when it is summed from the bands.</summary>
    public int Level { get; }

    public int Max { get; }

    public int Min { get; }

    public int Impulse { get; }

    public LogBands? Bands { get; }

    public int Overload { get; }

    public int Pause { get; }

    public int Exclude { get; }

    /// <summary>The columns that must say the same in every row, or the log mixes several series.</summary>
    public int[] Points { get; }

    /// <summary>The column that names each row's quantity.</summary>
    public int Quantity { get; }

    public ColumnName? WantedQuantity { get; }

    /// <summary>The columns in which a word such as "Total" marks a summary row.</summary>
    public int[] Labels { get; }

    /// <summary>The columns of text, such as "Status", in which a meter may write "Overload".</summary>
    public int[] Statuses { get; }

    // Lower is better: anything before a residual, LAeq before a reading, a stated A before none, and Fast before Slow or a moving LAeq15.
    private static (bool, ColumnKind, bool, bool, bool) Rank(ColumnName name) => (
        name.Says("residual|background|fundo"), name.Kind, name.Says("total|global"), name.Weighting != 'a',
        name.Says(@"las|slow|laeq\d+"));

    private ColumnName Name(int column) => _table.Columns[column];

    // Two columns in the rows where both have a number.
    private (double First, double Second)[] Pairs(int first, int second) =>
        [.. _table.Data.Select(row => (LogCells.Number(row[first]), LogCells.Number(row[second]))).Where(pair => pair is ( > 0, > 0))];

    private int ChooseLevel(List<int> numeric)
    {
        numeric.RemoveAll(column => DelimiterFinder.IsCounter(_table.Numbers(column)));
        var named = numeric.FindAll(column => Name(column).IsSample);
        var levels = named.ToDictionary(column => column, _table.Numbers);
        var running = named.FindAll(column => named.Exists(other => other != column && RunningMeans.IsOf(Pairs(column, other)))
            || (named.Count > 1 && RunningMeans.LooksLikeOne(levels[column]))
            || (Name(column).Kind == ColumnKind.Equivalent && !Name(column).Says("dt") && _table.Columns.Any(name => name.Says("dt"))));
        var best = named.Except(running).Where(column => Name(column).Weighting is 'a' or ' ')
            .GroupBy(column => Rank(Name(column))).MinBy(group => group.Key)?.ToList();
        if (best is not null && (Bands is null || Name(best[0]).Kind == ColumnKind.Equivalent || Name(best[0]).Weighting == 'a'))
        {
            // Among like names, a moving average is much smoother than the samples it is made of.
            var liveliest = best.Max(column => RunningMeans.Variation(levels[column]));
            var level = best.Find(column => RunningMeans.Variation(levels[column]) >= liveliest / 2);
            if (best.Count > 1)
            {
                var others = Names.Some(best.Where(column => column != level).Select(_table.Label));
                _warnings.Add(Phrase.Of(
                    $"{_table.Source.Name}: the column '{_table.Label(level)}' was read, and not {others}. --level-field chooses another.",
                    $"{_table.Source.Name}: foi lida a coluna '{_table.Label(level)}', e não {others}. --level-field escolhe outra."));
            }

            return level;
        }

        if (Bands is not null)
        {
            return -1;
        }

        // A level of another weighting is returned, to be refused as such.
        var weighted = named.Except(running).FirstOrDefault(-1);
        if (weighted >= 0)
        {
            return weighted;
        }

        var unnamed = numeric.FindAll(column => Name(column).Kind == ColumnKind.Unknown);
        if (unnamed.Count == 1 && !_table.Columns.Any(name => name.IsLevel))
        {
            return unnamed[0];
        }

        throw _table.Error("found no usable level: no column is plainly each sample's LAeq or sound level (running totals, maxima and "
            + $"percentiles will not do). {_table.ColumnList} Name the right one with --level-field.");
    }

    private void RequireAWeightedDecibels(bool chosen)
    {
        var (name, file) = (Name(Level), _table.Source.Name);

        // Simple meters write the unit or the weighting in the next column.
        var nextIsWeighting = Level + 1 < _table.Columns.Length && Name(Level + 1).Says(@"weight\w*");
        var units = _table.Data.Select(row => (nextIsWeighting ? "dB " : "") + row[Level + 1]).Distinct()
            .Where(cell => cell.StartsWith("dB", StringComparison.OrdinalIgnoreCase))
            .Select(ColumnName.Parse).OrderByDescending(unit => unit.Weighting);
        ColumnName?[] evidence = [name, WantedQuantity, .. units, .. _table.StatedWeightings];
        var weighting = Array.Find(evidence, known => known?.Weighting is not (null or ' '))?.Weighting;
        if (weighting is 'c' or 'z' && !(chosen && name.Weighting == ' '))
        {
            throw _table.Error(
                $"the column '{_table.Label(Level)}' is {char.ToUpperInvariant(weighting.Value)}-weighted, and the limits are "
                + "for A-weighted levels. Export LAeq or the bands from the meter.");
        }

        var levels = _table.Numbers(Level).Where(level => level > 0).Order().ToArray();
        if (name.Says("[uµmk]?pa|pascals?|m?v|volts?|sones?") || (!chosen && levels.Length > 0 && levels[^1] < 10))
        {
            throw _table.Error(
                $"the column '{_table.Label(Level)}' is not a sound level in dB. Convert it, or name another with --level-field.");
        }

        if (!name.IsSample && name.Text.Length > 0)
        {
            _warnings.Add(Phrase.Of(
                $"{file}: the column '{name.Text}' was taken as each sample's A-weighted level, which its name does not say.",
                $"{file}: a coluna '{name.Text}' foi tomada como o nível ponderado A de cada amostra, o que o seu nome não indica."));
        }
    }

    private void RequireSamples(bool chosen)
    {
        var (file, levels) = (_table.Source.Name, _table.Numbers(Level));
        var settles = RunningMeans.LooksLikeOne(levels);

        // No interval's equivalent level lies above its own maximum.
        var exceedsMax = Max >= 0 && RunningMeans.CouldBeOne(levels) && Pairs(Level, Max).Count(pair => pair.First > pair.Second + 3) > 1;
        if (!chosen && (exceedsMax || (settles && levels.Length >= 30)))
        {
            throw _table.Error(
                $"the column '{_table.Label(Level)}' behaves as a running total, of which only the last value is the LAeq. Export each "
                + "interval's level or, if the column does hold that, name it with --level-field.");
        }

        if (settles || exceedsMax)
        {
            _warnings.Add(Phrase.Of(
                $"{file}: the column '{_table.Label(Level)}' looks like a running total. If so, only its last value is the LAeq.",
                $"{file}: a coluna '{_table.Label(Level)}' estabiliza como um valor acumulado. Se o for, só o último valor é o LAeq."));
        }
    }
}
