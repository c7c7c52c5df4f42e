namespace NoiseGeo.Grids;

/// <summary>Finds the lattice that a set of points lies on, despite gaps, any order and millimetres of jitter.</summary>
public static class LatticeRecovery
{
    // Coordinates closer than this are one line of the lattice; metres.
    private const double Jitter = 0.03;

    /// <summary>The grid of these points. Nodes with no point have no value.</summary>
    /// <exception cref="InputException">The points are scattered, or two different values stand at one node.</exception>
    public static Grid ToGrid(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<float> values)
    {
        if (x.Length != values.Length || y.Length != values.Length)
        {
            throw new ArgumentException("Each point needs an x, a y and a value.", nameof(values));
        }

        Axis east = Fit(x), north = Fit(y);
        if ((double)east.Count * north.Count > Math.Max(1e6, 1e4 * values.Length))
        {
            throw Scattered();
        }

        var lattice = new Lattice(east.Origin, north.Origin, east.Step, north.Step, east.Count, north.Count);
        var grid = new Grid(lattice);
        var present = new System.Collections.BitArray(lattice.Count);
        for (var i = 0; i < values.Length; i++)
        {
            var node = north.IndexOf(y[i]) * lattice.Columns + east.IndexOf(x[i]);
            if (present[node] && !grid.Values[node].Equals(values[i]))
            {
                throw new InputException(FormattableString.Invariant(
                    $"the point ({x[i]}, {y[i]}) has two values, {grid.Values[node]} and {values[i]}. Keep one height and one period."));
            }

            (present[node], grid.Values[node]) = (true, values[i]);
        }

        // Any points with whole coordinates lie on a 1 m lattice, and one stray point halves the step. Those of a real grid have
        // neighbours along both axes, and few stand alone.
        long alongX = 0, alongY = 0, alone = 0;
        for (var i = 0; i < values.Length; i++)
        {
            int column = east.IndexOf(x[i]), row = north.IndexOf(y[i]);
            bool Has(int c, int r) => c >= 0 && r >= 0 && c < lattice.Columns && r < lattice.Rows && present[r * lattice.Columns + c];
            bool beside = Has(column - 1, row) || Has(column + 1, row), above = Has(column, row - 1) || Has(column, row + 1);
            (alongX, alongY, alone) = (alongX + (beside ? 1 : 0), alongY + (above ? 1 : 0), alone + (beside || above ? 0 : 1));
        }

        return Math.Min(alongX, alongY) * 2 >= values.Length && alone <= 2 + values.Length / 10
            ? grid : throw Scattered(FormattableString.Invariant(
            $" Too few have a neighbour {east.Step:0.###} or {north.Step:0.###} m away, their least spacing: is a point out of line?"));
    }

    private static InputException Scattered(string detail = "") => new(
        $"the points are scattered, not on a regular lattice along the axes.{detail} Give the grid in the coordinate system it "
        + "was computed in, or interpolate the points to a raster first.");

    private static Axis Fit(ReadOnlySpan<double> coordinates)
    {
        var sorted = coordinates.ToArray();
        Array.Sort(sorted);
        var lines = new List<double>();
        for (int first = 0, i = 1; i <= sorted.Length; i++)
        {
            if (i == sorted.Length || sorted[i] - sorted[i - 1] > Jitter)
            {
                lines.Add((sorted[first] + sorted[i - 1]) / 2);
                first = i;
            }
        }

        if (lines.Count < 2)
        {
            throw new InputException("the points do not make a grid, which needs at least two rows and two columns.");
        }

        // The step sharpens as the span grows, so that a wide gap is still counted right.
        var step = lines.Zip(lines.Skip(1), (a, b) => b - a).Min();
        var steps = 0.0;
        for (var i = 1; i < lines.Count; i++)
        {
            steps += Math.Round((lines[i] - lines[i - 1]) / step);
            step = (lines[i] - lines[0]) / steps;
        }

        var fitted = steps < int.MaxValue - 1 ? new Axis(lines[0], step, (int)steps + 1) : throw Scattered();
        var misfit = fitted.Misfit(sorted);
        return misfit <= Math.Min(Jitter, step / 10) ? Rounded(fitted, sorted, Math.Min(Jitter, 3 * misfit) + 1e-7) : throw Scattered();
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
