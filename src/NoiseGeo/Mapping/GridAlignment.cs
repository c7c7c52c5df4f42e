using NetTopologySuite.Geometries;
using NoiseGeo.Grids;

namespace NoiseGeo.Mapping;

/// <summary>Brings grids onto one lattice.</summary>
public static class GridAlignment
{
    // Nodes count as the same within a thousandth of the spacing, as in Lattice.SameNodesAs.
    private const double Tolerance = 1e-3;

    /// <summary>Whether both have one spacing and their nodes line up. Their extents may differ.</summary>
    public static bool LinesUp(Lattice lattice, Lattice other) =>
        LinesUp((other.X0 - lattice.X0) / lattice.Dx, other.Dx / lattice.Dx, other.Columns)
        && LinesUp((other.Y0 - lattice.Y0) / lattice.Dy, other.Dy / lattice.Dy, other.Rows);

    /// <summary>A lattice, grown by whole spacings to take in every place of some bounds at which it could have a node.</summary>
    public static Lattice Extend(Lattice lattice, Envelope bounds)
    {
        var west = Math.Min(0, Math.Ceiling((bounds.MinX - lattice.X0) / lattice.Dx - Tolerance));
        var south = Math.Min(0, Math.Ceiling((bounds.MinY - lattice.Y0) / lattice.Dy - Tolerance));
        var east = Math.Max(lattice.Columns - 1, Math.Floor((bounds.MaxX - lattice.X0) / lattice.Dx + Tolerance));
        var north = Math.Max(lattice.Rows - 1, Math.Floor((bounds.MaxY - lattice.Y0) / lattice.Dy + Tolerance));
        return new Lattice(
            lattice.X0 + west * lattice.Dx, lattice.Y0 + south * lattice.Dy, lattice.Dx, lattice.Dy,
            (int)Math.Min(east - west + 1, int.MaxValue), (int)Math.Min(north - south + 1, int.MaxValue));
    }

    /// <summary>A grid on another lattice: copied where the nodes line up, and otherwise as <see cref="LevelAt"/> gives it.</summary>
    public static Grid Onto(Grid grid, Lattice lattice)
    {
        var own = grid.Lattice;
        if (own.SameNodesAs(lattice))
        {
            return new Grid(lattice, grid.Values);
        }

        return Grid.FromFunction(lattice, LinesUp(lattice, own) ? (x, y) => Nearest(grid, x, y) : (x, y) => LevelAt(grid, x, y));
    }

    /// <summary>The bilinear level at a place in the mapped area, which is the pixels of the nodes that have a level; else NaN.</summary>
    public static double LevelAt(Grid grid, double x, double y)
    {
        // A place on the edge between two pixels is in both.
        double dx = grid.Lattice.Dx * 1e-6, dy = grid.Lattice.Dy * 1e-6;
        var mapped = !float.IsNaN(Nearest(grid, x - dx, y - dy)) || !float.IsNaN(Nearest(grid, x + dx, y + dy))
            || !float.IsNaN(Nearest(grid, x - dx, y + dy)) || !float.IsNaN(Nearest(grid, x + dx, y - dy));
        return mapped ? grid.Interpolate(x, y) : double.NaN;
    }

    private static float Nearest(Grid grid, double x, double y)
    {
        var lattice = grid.Lattice;
        double column = Math.Round((x - lattice.X0) / lattice.Dx), row = Math.Round((y - lattice.Y0) / lattice.Dy);
        return column >= 0 && row >= 0 && column < lattice.Columns && row < lattice.Rows ? grid[(int)column, (int)row] : float.NaN;
    }

    private static bool LinesUp(double offset, double step, int nodes) =>
        Math.Abs(offset - Math.Round(offset)) <= Tolerance && Math.Abs(step - 1) * Math.Max(nodes - 1, 1) <= Tolerance;
}
