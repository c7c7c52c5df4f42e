using NetTopologySuite.Geometries;

namespace NoiseGeo.Grids;

/// <summary>
/// Evenly spaced nodes: a raster's pixel centres, or the points of a point grid. Column 0 is the westmost and row 0 the southmost.
/// </summary>
public sealed record Lattice
{
    /// <summary>The most nodes that a grid may have. Mainland Portugal's bounding box has 1.6 billion at 10 m.</summary>
    public const long MaxNodes = 2_100_000_000;

    /// <summary>Creates a lattice from its south-west node and its spacing, in metres.</summary>
    public Lattice(double x0, double y0, double dx, double dy, int columns, int rows)
    {
        if (!(double.IsFinite(x0 + y0 + dx + dy) && dx > 0 && dy > 0 && columns > 0 && rows > 0))
        {
            throw new InputException("A grid needs a finite origin, a spacing above 0 and at least one node.");
        }

        if ((long)columns * rows > MaxNodes)
        {
            throw new InputException(FormattableString.Invariant(
                $"A grid of {columns:N0} by {rows:N0} nodes is over the limit of {MaxNodes:N0}. Use a smaller area or a wider spacing."));
        }

        (X0, Y0, Dx, Dy, Columns, Rows) = (x0, y0, dx, dy, columns, rows);
    }

    /// <summary>Easting of column 0.</summary>
    public double X0 { get; }

    /// <summary>Northing of row 0.</summary>
    public double Y0 { get; }

    /// <summary>Distance between columns.</summary>
    public double Dx { get; }

    /// <summary>Distance between rows.</summary>
    public double Dy { get; }

    /// <summary>Nodes from west to east.</summary>
    public int Columns { get; }

    /// <summary>Nodes from south to north.</summary>
    public int Rows { get; }

    /// <summary>The number of nodes.</summary>
    public int Count => Columns * Rows;

    /// <summary>The rectangle through the outermost nodes; a raster's pixels reach half a spacing further.</summary>
    public Envelope Extent => new(X0, X(Columns - 1), Y0, Y(Rows - 1));

    /// <summary>Easting of a column.</summary>
    public double X(int column) => X0 + column * Dx;

    /// <summary>Northing of a row.</summary>
    public double Y(int row) => Y0 + row * Dy;

    /// <summary>The column and row nearest to a place. They may lie outside the lattice.</summary>
    internal (int Column, int Row) NodeNearest(double x, double y) => ((int)Math.Round((x - X0) / Dx), (int)Math.Round((y - Y0) / Dy));

    /// <summary>The lattice that lines up with this one and just encloses some bounds.</summary>
    internal Lattice Enclosing(Envelope bounds)
    {
        var west = Math.Floor((bounds.MinX - X0) / Dx);
        var south = Math.Floor((bounds.MinY - Y0) / Dy);
        var columns = Math.Ceiling((bounds.MaxX - X0) / Dx) - west + 1;
        var rows = Math.Ceiling((bounds.MaxY - Y0) / Dy) - south + 1;
        return new Lattice(
            X0 + west * Dx, Y0 + south * Dy, Dx, Dy, (int)Math.Min(columns, int.MaxValue), (int)Math.Min(rows, int.MaxValue));
    }

    /// <summary>Whether both have the same nodes, to a thousandth of the spacing.</summary>
    public bool SameNodesAs(Lattice other) =>
        Columns == other.Columns && Rows == other.Rows
        && Math.Max(Math.Abs(X0 - other.X0), Math.Abs(X(Columns - 1) - other.X(Columns - 1))) <= Dx / 1000
        && Math.Max(Math.Abs(Y0 - other.Y0), Math.Abs(Y(Rows - 1) - other.Y(Rows - 1))) <= Dy / 1000;
}
