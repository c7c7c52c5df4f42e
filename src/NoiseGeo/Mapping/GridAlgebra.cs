using NoiseGeo.Acoustics;
using NoiseGeo.Grids;

namespace NoiseGeo.Mapping;

/// <summary>Sums and differences of noise maps. The grids must have the same nodes: see <see cref="GridAlignment"/>.</summary>
public static class GridAlgebra
{
    /// <summary>The energy sum of several sources. A node has a level where any source has one.</summary>
    public static Grid Sum(params IReadOnlyList<Grid> sources) => Combine(sources, node =>
    {
        var energy = 0.0;
        foreach (var source in sources)
        {
            energy += float.IsNaN(source.Values[node]) ? 0 : Decibels.ToEnergy(source.Values[node]);
        }

        return Decibels.FromEnergy(energy);
    });

    /// <summary>
    /// Lden from the levels of the three periods. A node that lacks one of them has no Lden, unless <paramref name="missingIsSilent"/>
    /// says that the source does not run in that period.
    /// </summary>
    public static Grid Lden(Grid ld, Grid le, Grid ln, DayPeriods periods, bool missingIsSilent = false)
    {
        return Combine([ld, le, ln], node => periods.Lden(Level(ld.Values[node]), Level(le.Values[node]), Level(ln.Values[node])));

        double Level(float level) => missingIsSilent && float.IsNaN(level) ? double.NegativeInfinity : level;
    }

    /// <summary>The change in dB from one scenario to another, positive where it gets louder; no value where either has none.</summary>
    public static Grid Difference(Grid before, Grid after) => Combine([before, after], node =>
        float.IsNaN(before.Values[node] + after.Values[node])
            ? double.NaN
            : Decibels.Widen(after.Values[node]) - Decibels.Widen(before.Values[node]));

    private static Grid Combine(IReadOnlyList<Grid> grids, Func<int, double> valueAt)
    {
        ArgumentOutOfRangeException.ThrowIfZero(grids.Count);
        if (grids.Any(grid => !grid.Lattice.SameNodesAs(grids[0].Lattice)))
        {
            throw new InputException("The grids are on different lattices. Resample them onto one first.");
        }

        var result = new Grid(grids[0].Lattice);
        for (var node = 0; node < result.Values.Length; node++)
        {
            var value = valueAt(node);
            result.Values[node] = double.IsFinite(value) ? (float)value : float.NaN;
        }

        return result;
    }
}
