using NoiseGeo.Rebuilding;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>What the bands of a layer of polygons mean, judged all together: 55-59 reaches 60, and a lone 55 may be an edge.</summary>
internal sealed class BandLegend
{
    // The width of the usual bands, in dB.
    private const double UsualStep = 5;

    // More distinct numbers than this are the polygons' own levels, and no legend.
    private const int MostBands = 25;

    private readonly Dictionary<LevelBand, LevelBand> _meaning = [];

    /// <param name="written">The bands as the layer has them.</param>
    /// <param name="areUpperEdges">Whether single numbers are known to be upper edges.</param>
    /// <param name="areNested">Whether each louder polygon lies on a quieter one, as filled contours do.</param>
    public BandLegend(IEnumerable<LevelBand> written, bool areUpperEdges, bool areNested)
    {
        var bands = written.Distinct().OrderBy(band => band.Low).ThenBy(band => band.High).ToList();
        if (bands.TrueForAll(band => band.IsSingleLevel))
        {
            ReadNumbers(bands.ConvertAll(band => band.Low), areUpperEdges, areNested);
            return;
        }

        foreach (var band in bands)
        {
            _meaning[band] = Completed(band, bands);
        }
    }

    /// <summary>How single numbers were understood, as a sentence; null if the layer states its bands.</summary>
    public string? Assumption { get; private set; }

    public LevelBand this[LevelBand written] => _meaning[written];

    // Legends leave out the edge that belongs to the next band: 55-59, 55.0-59.9 and 56-60 are all 55 to 60 dB.
    private static LevelBand Completed(LevelBand band, List<LevelBand> all)
    {
        if (band.IsSingleLevel)
        {
            return band == all[0] ? LevelBand.Below(band.High) : LevelBand.Above(band.Low);
        }

        var (low, high) = band;
        var roundLow = Math.Floor(low / UsualStep) * UsualStep;
        var roundHigh = Math.Ceiling(high / UsualStep) * UsualStep;
        var isNarrow = high - low < UsualStep - 1;
        if (low - roundLow <= 1 && !isNarrow && !all.Exists(other => other.High == low))
        {
            low = roundLow;
        }

        if (roundHigh - high <= 1 && !isNarrow && !all.Exists(other => other.Low == high))
        {
            high = roundHigh;
        }

        return new LevelBand(low, high);
    }

    private void ReadNumbers(List<double> levels, bool areUpperEdges, bool areNested)
    {
        var gaps = levels.Zip(levels.Skip(1), (low, high) => Math.Round(high - low, 2)).ToList();
        var step = gaps.DefaultIfEmpty(UsualStep).Min();
        var isLegend = levels.Count <= MostBands && step >= 1 && gaps.TrueForAll(gap => gap % step == 0);
        var areRound = levels.TrueForAll(level => level % UsualStep == 0);
        var areMiddles = levels.TrueForAll(level => level % UsualStep is 2 or 2.5 or 3) && gaps.TrueForAll(gap => gap % UsualStep == 0);
        var isEven = levels.Count > 2 && gaps.TrueForAll(gap => gap == step) && step <= UsualStep;
        var areContours = areNested && !areUpperEdges && levels.Count <= MostBands && levels.TrueForAll(double.IsInteger);
        for (var i = 0; i < levels.Count; i++)
        {
            var level = levels[i];
            var band = new LevelBand(level, level);
            if (areMiddles && !areContours)
            {
                var low = Math.Floor(level / UsualStep) * UsualStep;
                band = new LevelBand(low, low + UsualStep);
            }
            else if (isLegend && areUpperEdges)
            {
                band = new LevelBand(i > 0 ? levels[i - 1] : level - step, level);
            }
            else if (areContours || areRound || (isLegend && isEven))
            {
                band = i + 1 < levels.Count ? new LevelBand(level, levels[i + 1]) : LevelBand.Above(level);
            }

            _meaning[new LevelBand(level, level)] = band;
        }

        var example = _meaning[new LevelBand(levels[0], levels[0])];
        Assumption = example.IsSingleLevel
            ? "Each polygon has one number, which is taken as its level throughout."
            : FormattableString.Invariant($"Each polygon has one number, and {levels[0]} is taken as the band {example}.");
    }
}
