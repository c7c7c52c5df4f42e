using System.Runtime.CompilerServices;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Paths;

/// <summary>
/// The buildings, or the zones, that a ray is within. Rounding can put the exit from a sharp corner before the entry, so an exit from an
/// area that was not entered is kept, as the area's complement, to cancel the entry.
/// </summary>
internal sealed class AreaStack
{
    private readonly Buffer<int> _areas = new();

    public ReadOnlySpan<int> Areas => _areas.Span;

    public void Clear() => _areas.Clear();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pass(int area, bool entering)
    {
        var opposite = entering ? ~area : area;
        var open = _areas.Span;
        for (var i = 0; i < open.Length; i++)
        {
            if (open[i] == opposite)
            {
                open[i] = open[^1];
                _areas.Count--;
                return;
            }
        }

        _areas.Add(~opposite);
    }

    /// <summary>The altitude of the highest roof, or negative infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Highest(double[] roofs)
    {
        var roof = double.NegativeInfinity;
        foreach (var area in _areas.Span)
        {
            roof = area >= 0 ? double.MaxNative(roof, roofs[area]) : roof;
        }

        return roof;
    }

    /// <summary>The lowest number among the areas, or -1.</summary>
    public int First()
    {
        var first = uint.MaxValue;
        foreach (var area in _areas.Span)
        {
            first = area >= 0 ? Math.Min(first, (uint)area) : first;
        }

        return (int)first;
    }
}
