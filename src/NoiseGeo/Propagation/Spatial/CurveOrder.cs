namespace NoiseGeo.Propagation.Spatial;

/// <summary>Sorts things so that neighbours come together, in an order that any subset of them keeps.</summary>
internal static class CurveOrder
{
    /// <summary>The indexes in order. The comparison decides between things in the same small square.</summary>
    public static int[] Of(int count, Func<int, Point2> placeOf, Comparison<int> tieBreak)
    {
        var order = new int[count];
        var keys = new long[count];
        for (var i = 0; i < count; i++)
        {
            (order[i], keys[i]) = (i, placeOf(i).CurveIndex());
        }

        Array.Sort(keys, order);
        for (int first = 0, end = 1; first < count; first = end++)
        {
            while (end < count && keys[end] == keys[first])
            {
                end++;
            }

            order.AsSpan(first, end - first).Sort(tieBreak);
        }

        return order;
    }
}
