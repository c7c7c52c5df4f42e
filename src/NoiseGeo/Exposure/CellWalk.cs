using NetTopologySuite.Geometries;
using NoiseGeo.Grids;

namespace NoiseGeo.Exposure;

/// <summary>Finds the cells that a wall meets. Cell (c, r) is the closed rectangle between nodes (c, r) and (c + 1, r + 1).</summary>
internal static class CellWalk
{
    /// <summary>
    /// A wall this near a cell touches it, in metres, so that rounding cannot move a wall off the grid line it was drawn on.
    /// </summary>
    public const double Touch = 1e-6;

    /// <summary>The loudest node of the cells that a straight wall meets; negative infinity for none.</summary>
    public static float Loudest(Grid grid, Coordinate a, Coordinate b)
    {
        var lattice = grid.Lattice;
        (a, b) = a.X <= b.X ? (a, b) : (b, a);
        double u0 = (a.X - lattice.X0) / lattice.Dx, u1 = (b.X - lattice.X0) / lattice.Dx;
        double v0 = (a.Y - lattice.Y0) / lattice.Dy, v1 = (b.Y - lattice.Y0) / lattice.Dy;
        double touchU = Touch / lattice.Dx, touchV = Touch / lattice.Dy;
        var loudest = float.NegativeInfinity;
        var (firstColumn, lastColumn) = Cells(u0 - touchU, u1 + touchU, lattice.Columns);
        for (var column = firstColumn; column <= lastColumn; column++)
        {
            double enter = column - touchU, leave = column + 1 + touchU;
            var from = enter <= u0 || u0 == u1 ? v0 : v0 + Math.Min(1, (enter - u0) / (u1 - u0)) * (v1 - v0);
            var to = leave >= u1 || u0 == u1 ? v1 : v0 + Math.Max(0, (leave - u0) / (u1 - u0)) * (v1 - v0);
            var (firstRow, lastRow) = Cells((from < to ? from : to) - touchV, (from < to ? to : from) + touchV, lattice.Rows);
            for (var row = firstRow; firstRow <= lastRow && row <= lastRow + 1; row++)
            {
                // NaN, a node with no value, fails both comparisons.
                float west = grid[column, row], east = grid[column + 1, row];
                loudest = west > loudest ? west : loudest;
                loudest = east > loudest ? east : loudest;
            }
        }

        return loudest;
    }

    private static (int First, int Last) Cells(double from, double to, int nodes) =>
        (from < 0 ? 0 : from < nodes - 1 ? (int)from : nodes - 1, to < 0 ? -1 : to < nodes - 2 ? (int)to : nodes - 2);
}
