using NoiseGeo.Acoustics;
using NoiseGeo.Measurement;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>The columns of a log's spectrum.</summary>
internal sealed class LogBands
{
    private readonly LogTable _table;

    private LogBands(LogTable table, int[] columns, char weighting)
    {
        (_table, Columns) = (table, columns);
        var bands = Array.ConvertAll(columns, column => table.Columns[column].Band);
        Layout = new BandLayout(bands[0], bands.Length, bands.All(ThirdOctaves.IsOctaveCentre));
        var missing = ThirdOctaves.Range(ThirdOctaves.Frequencies[bands[0]], ThirdOctaves.Frequencies[bands[^1]], Layout.IsOctaves)
            .Where(frequency => !bands.Contains(ThirdOctaves.IndexOf(frequency))).ToList();
        if (missing.Count > 0)
        {
            throw table.Error(
                $"the spectrum has no column for the {Names.Some(missing)} Hz band. Export every band, or remove the others.");
        }

        AWeighting = Array.ConvertAll(bands, band => ThirdOctaves.AWeighting[band]);
        Weighting = Array.ConvertAll(
            bands, band => weighting switch { 'a' => ThirdOctaves.AWeighting[band], 'c' => ThirdOctaves.CWeighting[band], _ => 0 });
        IsWeightingStated = weighting != ' ';
    }

    /// <summary>The columns, from the lowest band.</summary>
    public int[] Columns { get; }

    public BandLayout Layout { get; }

    /// <summary>The weighting that the file's values carry, in dB.</summary>
    public double[] Weighting { get; }

    public double[] AWeighting { get; }

    public bool IsWeightingStated { get; }

    /// <summary>The spectrum of equivalent levels, if there is one, and the columns of every spectrum (maxima, percentiles…).</summary>
    public static LogBands? Find(LogTable table, List<int> columns, ColumnName? quantity, out List<int> all)
    {
        var spectra = columns.Where(column => table.Columns[column].Band >= 0).GroupBy(column => table.Columns[column].Rest)
            .Select(group => group.DistinctBy(column => table.Columns[column].Band).OrderBy(column => table.Columns[column].Band).ToArray())
            .Where(group => LogTable.AreBands(group.Select(column => table.Columns[column].Band))).ToList();
        all = columns.FindAll(column => table.Columns[column].Band >= 0
            && spectra.Exists(group => table.Columns[group[0]].Rest == table.Columns[column].Rest));
        var best = spectra
            .Select(group => (Columns: group, Name: table.Columns[group[0]]))
            .Where(group => (group.Name.IsSample || group.Name.Kind == ColumnKind.Unknown)
                && group.Columns.Any(column => table.Numbers(column).Length > 0))
            .OrderBy(group => (group.Name.Kind != ColumnKind.Equivalent, !group.Name.Says("dt"),
                -group.Columns.Length, group.Name.Weighting is 'a' or 'c'))
            .FirstOrDefault();
        if (best.Columns is null)
        {
            return null;
        }

        // Bands at either end that the meter never filled are no part of the spectrum.
        var filled = best.Columns.SkipWhile(column => table.Numbers(column).Length == 0).Reverse()
            .SkipWhile(column => table.Numbers(column).Length == 0).Reverse().ToArray();
        // The weighting among a log's settings is that of its broadband level, if it has one.
        var hasBroadband = columns.Except(all).Any(column => table.Columns[column].IsLevel);
        ColumnName?[] evidence = [best.Name, quantity, .. hasBroadband ? [] : table.StatedWeightings];
        return new LogBands(table, filled, Array.Find(evidence, name => name?.Weighting is not (null or ' '))?.Weighting ?? ' ');
    }

    /// <summary>Holds the broadband column against the sum of the bands, which shows when either is not weighted as it was taken.</summary>
    public void CompareWith(int broadband, bool chosen, ICollection<Phrase> warnings)
    {
        var rows = _table.Data.Select(row => Columns.Append(broadband).Select(column => LogCells.Number(row[column])).ToArray())
            .Where(row => row.All(level => level is > LevelHistogram.Lowest and <= LevelHistogram.Highest)).ToList();
        double Mean(Func<double[], double> level) => Decibels.FromEnergy(rows.Average(row => Decibels.ToEnergy(level(row))));
        if (rows.Count == 0)
        {
            return;
        }

        var (stated, plain) = (Mean(row => row[^1]), Mean(row => Decibels.Sum(row[..^1])));
        var weighted = Mean(row => Decibels.Sum(row[..^1].Select((level, band) => level - Weighting[band] + AWeighting[band])));
        var (file, name, isPlainSum) = (_table.Source.Name, _table.Label(broadband), Math.Abs(stated - plain) <= 0.3);
        if (isPlainSum && Math.Abs(stated - weighted) > 1 && !chosen && _table.Columns[broadband].Weighting == ' ')
        {
            throw _table.Error(
                $"the column '{name}' is the plain sum of the bands, and names no weighting. Call it LZeq if it is unweighted; "
                + "if the bands are A-weighted, call it LAeq and them LAeq 125 Hz and so on.");
        }

        // Bands that cover part of the range may sum to less than the level, but never to more.
        var isWholeRange = Layout.First <= ThirdOctaves.IndexOf(63) && _table.Columns[Columns[^1]].Band >= ThirdOctaves.IndexOf(8000);
        if ((isPlainSum || isWholeRange ? Math.Abs(weighted - stated) : weighted - stated) > (isPlainSum ? 1 : 2))
        {
            warnings.Add(Phrase.Of(
                $"{file}: the bands sum to {weighted:0.0} dB(A) where '{name}' gives {stated:0.0} dB. Check the weighting of each.",
                $"{file}: as bandas somam {weighted:0.0} dB(A) onde '{name}' dá {stated:0.0} dB. Verifique as ponderações."));
        }
    }

    /// <summary>Refuses to sum LAeq from too few bands.</summary>
    public void RequireAudibleRange(ICollection<Phrase> warnings)
    {
        var (low, high) = (ThirdOctaves.Frequencies[Layout.First], ThirdOctaves.Frequencies[_table.Columns[Columns[^1]].Band]);
        var file = _table.Source.Name;
        if (low > 125 || high < 3150)
        {
            throw _table.Error(FormattableString.Invariant($"there is no LAeq column, and bands from {low} to {high} Hz cannot give it: ")
                + "bands are missing. Export those from 63 Hz to 8 kHz.");
        }

        if (low > 63 || high < 8000)
        {
            warnings.Add(Phrase.Of(
                $"{file}: LAeq is summed from the bands of {low} to {high} Hz only.",
                $"{file}: o LAeq é somado só das bandas de {low} a {high} Hz."));
        }

        if (!IsWeightingStated)
        {
            warnings.Add(Phrase.Of(
                $"{file}: the bands name no weighting, and were taken as unweighted (Z).",
                $"{file}: as bandas não indicam ponderação, e foram tomadas como não ponderadas (Z)."));
        }
    }
}
