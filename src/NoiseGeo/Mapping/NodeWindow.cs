using NetTopologySuite.Geometries;
using NoiseGeo.Grids;

namespace NoiseGeo.Mapping;

/// <summary>A rectangle of a lattice's nodes, which may be empty.</summary>
internal readonly record struct NodeWindow(Lattice Lattice, int Column, int Row, int Columns, int Rows)
{
    public int Count => Columns * Rows;

    /// <summary>The nodes in some bounds, or up to a number of spacings outside them.</summary>
    public static NodeWindow Around(Lattice lattice, Envelope bounds, double margin = 1e-6)
    {
        var (column, columns) = Range((bounds.MinX - lattice.X0) / lattice.Dx, (bounds.MaxX - lattice.X0) / lattice.Dx, lattice.Columns);
        var (row, rows) = Range((bounds.MinY - lattice.Y0) / lattice.Dy, (bounds.MaxY - lattice.Y0) / lattice.Dy, lattice.Rows);
        return new NodeWindow(lattice, column, row, bounds.IsNull ? 0 : columns, rows);

        (int First, int Count) Range(double low, double high, int nodes)
        {
            var first = (int)Math.Clamp(Math.Ceiling(low - margin), 0, nodes);
            return (first, (int)Math.Clamp(Math.Floor(high + margin) + 1, first, nodes) - first);
        }
    }

    /// <summary>Each node's index in the grid's values, and its place.</summary>
    public IEnumerable<(int Node, Coordinate Place)> Nodes()
    {
        for (var row = Row; row < Row + Rows; row++)
        {
            for (var column = Column; column < Column + Columns; column++)
            {
                yield return (row * Lattice.Columns + column, new Coordinate(Lattice.X(column), Lattice.Y(row)));
            }
        }
    }

    /// <summary>A copy of this part of a grid. The window must not be empty.</summary>
    public Grid Cut(Grid grid)
    {
        var part = new Grid(new Lattice(Lattice.X(Column), Lattice.Y(Row), Lattice.Dx, Lattice.Dy, Columns, Rows));
        for (var row = 0; row < Rows; row++)
        {
            Array.Copy(grid.Values, (Row + row) * Lattice.Columns + Column, part.Values, row * Columns, Columns);
        }

        return part;
    }
}
