using System.Collections;

namespace NoiseGeo.Grids;

/// <summary>Finds the lattice that a set of points lies on, despite gaps, any order and millimetres of jitter.</summary>
public static class LatticeRecovery
{
    /// <summary>Coordinates closer than this are one line of the lattice; metres.</summary>
    internal const double Jitter = 0.03;

    // A lattice with more nodes than this for each point is an accident of round coordinates.
    private const double MostNodesPerPoint = 1e4;
    private const double AlwaysFewNodes = 1e6;

    /// <summary>The grid of these points. Nodes with no point have no value.</summary>
    /// <exception cref="InputException">The points are scattered, or two different values stand at one node.</exception>
    public static Grid ToGrid(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<float> values)
    {
        if (x.Length != values.Length || y.Length != values.Length)
        {
            throw new ArgumentException("Each point needs an x, a y and a value.", nameof(values));
        }

        var lattice = Find(x, y);
        if (lattice is null || !new Occupancy(lattice, x, y).HasNeighbours)
        {
            throw new InputException("the points are scattered or out of line, not on a regular lattice along the axes with at least two "
                + "rows and two columns. Give the grid in the coordinate system it was computed in.");
        }

        var grid = Place(lattice, x, y, values, out var clash);
        if (clash is { } point)
        {
            throw new InputException(FormattableString.Invariant(
                $"the point ({x[point]}, {y[point]}) has two values. Keep one height and one period."));
        }

        return grid;
    }

    /// <summary>The widest lattice that has a node at every point; null if there is none.</summary>
    internal static Lattice? Find(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        if (Fit(x) is not { } east || Fit(y) is not { } north)
        {
            return null;
        }

        var mostNodes = Math.Clamp(MostNodesPerPoint * x.Length, AlwaysFewNodes, Lattice.MaxNodes);
        return (double)east.Count * north.Count > mostNodes
            ? null
            : new Lattice(east.Origin, north.Origin, east.Step, north.Step, east.Count, north.Count);
    }

    /// <summary>Puts each value at its node. The clash is the first point at a node that has another value already.</summary>
    internal static Grid Place(Lattice lattice, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<float> values, out int? clash)
    {
        clash = null;
        var nodes = new NodeTiles(lattice);
        var present = new BitArray(lattice.Count);
        for (var i = 0; i < values.Length; i++)
        {
            var (column, row) = lattice.NodeNearest(x[i], y[i]);
            var node = row * lattice.Columns + column;
            if (present[node] && !nodes[column, row].Equals(values[i]))
            {
                clash ??= i;
            }

            present[node] = true;
            nodes[column, row] = values[i];
        }

        return Grid.FromTiles(nodes);
    }

    /// <summary>The distinct values among sorted coordinates, each with the number of points at it.</summary>
    internal static List<(double At, int Points)> LinesOf(double[] sorted)
    {
        var lines = new List<(double, int)>();
        var first = 0;
        for (var i = 1; i <= sorted.Length; i++)
        {
            if (i == sorted.Length || sorted[i] - sorted[i - 1] > Jitter)
            {
                lines.Add(((sorted[first] + sorted[i - 1]) / 2, i - first));
                first = i;
            }
        }

        return lines;
    }

    private static Axis? Fit(ReadOnlySpan<double> coordinates)
    {
        var sorted = coordinates.ToArray();
        Array.Sort(sorted);
        var lines = LinesOf(sorted).ConvertAll(line => line.At);
        if (lines.Count < 2)
        {
            return null;
        }

        // The step sharpens as the span grows, so that a wide gap is still counted right.
        var step = lines.Zip(lines.Skip(1), (a, b) => b - a).Min();
        var steps = 0.0;
        for (var i = 1; i < lines.Count; i++)
        {
            steps += Math.Round((lines[i] - lines[i - 1]) / step);
            step = (lines[i] - lines[0]) / steps;
        }

        if (steps >= int.MaxValue - 1)
        {
            return null;
        }

        var fitted = new Axis(lines[0], step, (int)steps + 1);
        var misfit = fitted.Misfit(sorted);
        return misfit <= Math.Min(Jitter, step / 10) ? Rounded(fitted, sorted, Math.Min(Jitter, 3 * misfit) + 1e-7) : null;
    }

    // The roundest step and origin that the jitter allows, so that a wall on a grid line stays on it.
    private static Axis Rounded(Axis axis, double[] sorted, double allowed)
    {
        for (var stepDigits = 0; stepDigits <= 3; stepDigits++)
        {
            var step = Math.Round(axis.Step, stepDigits);
            var origin = axis.Origin + (axis.Step - step) * (axis.Count - 1) / 2;
            for (var digits = 0; digits <= 4 && step > 0 && Math.Abs(origin - axis.Origin) <= allowed; digits++)
            {
                var rounded = axis with { Origin = Math.Round(origin, digits), Step = step };
                if (Math.Abs(rounded.Origin - origin) <= allowed && rounded.Misfit(sorted) <= allowed)
                {
                    return rounded;
                }
            }
        }

        return axis;
    }

    private readonly record struct Axis(double Origin, double Step, int Count)
    {
        public int IndexOf(double coordinate) => (int)Math.Round((coordinate - Origin) / Step);

        public double Misfit(double[] coordinates)
        {
            var worst = 0.0;
            foreach (var coordinate in coordinates)
            {
                worst = Math.Max(worst, Math.Abs(coordinate - Origin - IndexOf(coordinate) * Step));
            }

            return worst;
        }
    }
}
