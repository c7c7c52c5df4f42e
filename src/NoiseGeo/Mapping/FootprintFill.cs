using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;

namespace NoiseGeo.Mapping;

/// <summary>Closes the holes that buildings leave in a map.</summary>
public static class FootprintFill
{
    // Above this many nodes in a footprint's bounds, indexing its edges pays.
    private const int IndexFromNodes = 64;

    /// <summary>
    /// A copy of the grid in which each node under a footprint has the quietest level of its eight neighbours, filled from the walls
    /// inwards. A node on a wall keeps a level that it has, and so does one that no level from outside can reach.
    /// </summary>
    public static Grid Apply(Grid grid, IEnumerable<Geometry?> footprints)
    {
        var filled = new Grid(grid.Lattice, (float[])grid.Values.Clone());
        var waiting = new bool[grid.Lattice.Count];
        var covered = new List<int>();
        foreach (var node in footprints.SelectMany(Planar.Parts<Polygon>).SelectMany(footprint => NodesUnder(grid, footprint)))
        {
            if (!waiting[node])
            {
                (waiting[node], filled.Values[node]) = (true, float.NaN);
                covered.Add(node);
            }
        }

        Span<int> around = stackalloc int[8];
        for (var front = covered; front.Count > 0;)
        {
            // A whole ring is worked out before any of it is stored, so that the order of the footprints changes nothing.
            var ring = new List<(int Node, float Level)>();
            foreach (var node in front)
            {
                var quietest = float.PositiveInfinity;
                foreach (var neighbour in waiting[node] ? Neighbours(grid.Lattice, node, around) : [])
                {
                    quietest = filled.Values[neighbour] < quietest ? filled.Values[neighbour] : quietest;
                }

                if (float.IsFinite(quietest))
                {
                    waiting[node] = false;
                    ring.Add((node, quietest));
                }
            }

            front = [];
            foreach (var (node, level) in ring)
            {
                filled.Values[node] = level;
                foreach (var neighbour in Neighbours(grid.Lattice, node, around))
                {
                    if (waiting[neighbour])
                    {
                        front.Add(neighbour);
                    }
                }
            }
        }

        foreach (var node in covered.Where(node => waiting[node]))
        {
            filled.Values[node] = grid.Values[node];
        }

        return filled;
    }

    private static IEnumerable<int> NodesUnder(Grid grid, Polygon footprint)
    {
        var lattice = grid.Lattice;
        var window = NodeWindow.Around(lattice, footprint.EnvelopeInternal);
        IPointOnGeometryLocator locator =
            window.Count > IndexFromNodes ? new IndexedPointInAreaLocator(footprint) : new SimplePointInAreaLocator(footprint);
        foreach (var (node, place) in window.Nodes())
        {
            var location = locator.Locate(place);
            if (location == Location.Interior || (location == Location.Boundary && float.IsNaN(grid.Values[node])))
            {
                yield return node;
            }
        }
    }

    private static Span<int> Neighbours(Lattice lattice, int node, Span<int> buffer)
    {
        var (row, column) = Math.DivRem(node, lattice.Columns);
        var count = 0;
        for (var north = Math.Max(row - 1, 0); north <= Math.Min(row + 1, lattice.Rows - 1); north++)
        {
            for (var east = Math.Max(column - 1, 0); east <= Math.Min(column + 1, lattice.Columns - 1); east++)
            {
                if (north != row || east != column)
                {
                    buffer[count++] = north * lattice.Columns + east;
                }
            }
        }

        return buffer[..count];
    }
}
