namespace NoiseGeo.Jobs.Inputs;

/// <summary>Takes out of a grid's values all that is not a level, and warns if the rest do not look like levels.</summary>
internal static class LevelCheck
{
    // No outdoor level lies outside these, in dB, and the usual no-data values all do.
    public const float Lowest = -50;
    public const float Highest = 200;

    // A grid of bands or classes has no more distinct values than this.
    private const int MostBands = 20;

    private const float HighestCode = 15;
    private const float BandWidth = 5;

    // An upper edge may be written as 59.9 or 59.99.
    private const float JustUnder = 0.11f;

    // In fewer nodes than this, values 5 dB apart may be chance.
    private const int ManyNodes = 1000;

    /// <param name="source">The input's name.</param>
    /// <param name="values">Its values, in which NaN replaces what is no level.</param>
    /// <param name="nodata">The values that the user says are none.</param>
    /// <param name="undeclared">How many NaN the file held without declaring them.</param>
    /// <param name="context">The run.</param>
    public static void Clean(string source, Span<float> values, float[] nodata, long undeclared, JobContext context)
    {
        var levels = 0L;
        var zeros = 0L;
        var distinct = new List<float>();

        // A value outside the range of levels only confirms what is done anyway.
        var needsNodata = Array.TrueForAll(nodata, code => code is < Lowest or > Highest) || values.ContainsAny(nodata);
        context.Use.Fallbacks.Take(nameof(GridOptions.Nodata), needsNodata);
        foreach (ref var value in values)
        {
            if (float.IsNaN(value) || (nodata.Length > 0 && nodata.AsSpan().Contains(value)))
            {
                value = float.NaN;
            }
            else if (value is < Lowest or > Highest)
            {
                undeclared++;
                value = float.NaN;
            }
            else
            {
                levels++;
                zeros += value == 0 ? 1 : 0;
                if (distinct.Count <= MostBands && !distinct.Contains(value))
                {
                    distinct.Add(value);
                }
            }
        }

        if (levels == 0)
        {
            throw new InputException($"{source} has no level: every node is no-data, below -50 dB or above 200 dB. Is it a noise grid?");
        }

        if (undeclared > 0)
        {
            context.Warn($"{source}: {undeclared} nodes are blank, NaN, below -50 dB or above 200 dB, and are taken as no-data.");
        }

        distinct.Remove(0);
        distinct.Sort();
        if (distinct.Count > 0 && distinct.TrueForAll(value => value is > 0 and <= HighestCode && float.IsInteger(value)))
        {
            context.Warn($"{source} holds only small whole numbers. They look like class codes, not levels in dB.");
            return;
        }

        if (AreBands(distinct, levels))
        {
            context.Warn($"{source} holds only the values {Names.Some(distinct, MostBands)}. They look like class codes, the edges or "
                + "middles of bands, not levels in dB. They are read as levels, which can put people a class too low or too high. "
                + "Give the isophone polygons themselves.");
        }

        if (zeros * 20 > levels)
        {
            context.Warn($"{source}: {zeros} nodes are exactly 0 dB and count as levels. If 0 means no value, give --nodata 0.");
        }
    }

    // Edges and middles are multiples of half a band. Others, such as 54.9 and 59.9, or 57 and 62, are a band apart.
    private static bool AreBands(List<float> distinct, long levels)
    {
        var least = levels >= ManyNodes ? 2 : 3;
        if (distinct.Count < least || distinct.Count >= MostBands)
        {
            return false;
        }

        var steps = distinct.Zip(distinct.Skip(1), (low, high) => high - low).ToList();
        var areBandsApart = steps.Count(step => Math.Abs(step - BandWidth) < 0.01) * 2 > steps.Count;
        var areWholeBandsApart = steps.Count(step => step % BandWidth == 0) * 2 > steps.Count;
        var areRound = distinct.TrueForAll(value => value % (BandWidth / 2) == 0);
        var areJustUnderEdges = distinct.TrueForAll(value => BandWidth - value % BandWidth < JustUnder);
        return (areRound && areWholeBandsApart) || areJustUnderEdges || (levels >= ManyNodes && areBandsApart);
    }
}
