using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;

namespace NoiseGeo.Mapping.Tracing;

/// <summary>Follows the links of a <see cref="BorderGraph"/> to make lines and polygons.</summary>
internal sealed class BorderWalker(BorderGraph graph, Lattice lattice, int bandCount)
{
    private readonly List<int> _path = [];

    /// <summary>The isophones of each level, with the louder side on their left.</summary>
    public List<LineString>[] Lines()
    {
        var lines = Lists<LineString>(bandCount - 1);
        var seen = new bool[graph.Count];
        for (var start = 0; start < graph.Count; start++)
        {
            if (graph[start].Kind == PointKind.LineStart)
            {
                FollowLine(start, seen);
                lines[graph[start].Band].Add(Planar.Factory.CreateLineString(Sequence(0, close: false)));
            }
        }

        for (var start = 0; start < graph.Count; start++)
        {
            if (!seen[start] && graph[start].Kind <= PointKind.Tie)
            {
                FollowLine(start, seen);
                if (!IsTieSliver(0))
                {
                    lines[graph[start].Band].Add(Planar.Factory.CreateLineString(Sequence(0, close: true)));
                }
            }
        }

        return lines;
    }

    /// <summary>The polygons of each band.</summary>
    public List<Polygon>[] Polygons()
    {
        // Walks are numbered from 1, so that 0 marks a side that none has passed.
        var walkOf = new int[2 * graph.Count];
        var pinchAt = new int[graph.Count];
        var rings = new List<Ring>();
        var walks = 0;
        for (var side = 0; side < walkOf.Length; side++)
        {
            if (walkOf[side] == 0 && graph.Next(side) >= 0)
            {
                Walk(side, ++walks, walkOf, pinchAt, rings);
            }
        }

        // Each hole faces, along some row of nodes, another ring of its polygon further west: so all of them join up with the shell.
        var polygonOf = new int[walks + 1];
        for (var walk = 0; walk <= walks; walk++)
        {
            polygonOf[walk] = walk;
        }

        for (var at = 0; at < graph.Facing.Count; at += 2)
        {
            polygonOf[Root(polygonOf, walkOf[graph.Facing[at + 1]])] = Root(polygonOf, walkOf[graph.Facing[at]]);
        }

        var holes = new List<LinearRing>?[walks + 1];
        foreach (var ring in rings)
        {
            if (!ring.IsShell)
            {
                (holes[Root(polygonOf, ring.Walk)] ??= []).Add(ring.Shape);
            }
        }

        var polygons = Lists<Polygon>(bandCount);
        foreach (var ring in rings)
        {
            if (ring.IsShell)
            {
                polygons[ring.Band].Add(Planar.Factory.CreatePolygon(ring.Shape, holes[Root(polygonOf, ring.Walk)]?.ToArray() ?? []));
            }
        }

        return polygons;
    }

    private void FollowLine(int point, bool[] seen)
    {
        _path.Clear();
        while (!seen[point])
        {
            seen[point] = true;
            _path.Add(point);
            if (graph[point].Kind != PointKind.LineEnd)
            {
                point = graph[point].NextUpper >> 1;
            }
        }
    }

    /// <summary>
    /// Goes once round a border. A valid ring may not touch itself, so a loop back to the same place is a ring of its own.
    /// </summary>
    private void Walk(int side, int walk, int[] walkOf, int[] pinchAt, List<Ring> rings)
    {
        var band = graph[side >> 1].Band + (side & 1);
        _path.Clear();
        for (; walkOf[side] == 0; side = graph.Next(side))
        {
            walkOf[side] = walk;
            var point = side >> 1;
            var kind = graph[point].Kind;
            if (kind >= PointKind.FirstPinch)
            {
                var twin = kind == PointKind.FirstPinch ? point + 1 : point - 1;
                if (pinchAt[twin] < _path.Count && _path[pinchAt[twin]] == twin)
                {
                    CloseRing(pinchAt[twin], walk, band, rings);
                }

                pinchAt[point] = _path.Count;
            }

            if (kind != PointKind.Straight)
            {
                _path.Add(point);
            }
        }

        CloseRing(0, walk, band, rings);
    }

    private void CloseRing(int from, int walk, int band, List<Ring> rings)
    {
        if (!IsTieSliver(from))
        {
            rings.Add(new Ring(Planar.Factory.CreateLinearRing(Sequence(from, close: true)), walk, band, SignedArea(from) > 0));
        }

        _path.RemoveRange(from, _path.Count - from);
    }

    /// <summary>Whether the path only hugs a node, or a chain of nodes, exactly at its level. Such a ring has no area to map.</summary>
    private bool IsTieSliver(int from)
    {
        for (var at = from; at < _path.Count; at++)
        {
            if (graph[_path[at]].Kind != PointKind.Tie)
            {
                return false;
            }
        }

        return Math.Abs(SignedArea(from)) < Math.Min(0.1, 2 * CellMarcher.Clearance * (_path.Count - from));
    }

    private double SignedArea(int from)
    {
        var path = CollectionsMarshal.AsSpan(_path)[from..];
        double u0 = graph[path[0]].U, v0 = graph[path[0]].V, u = 0, v = 0, twice = 0;
        foreach (var point in path)
        {
            double nextU = graph[point].U - u0, nextV = graph[point].V - v0;
            twice += u * nextV - v * nextU;
            (u, v) = (nextU, nextV);
        }

        return twice / 2;
    }

    private PackedDoubleCoordinateSequence Sequence(int from, bool close)
    {
        var path = CollectionsMarshal.AsSpan(_path)[from..];
        var xy = new double[2 * (path.Length + (close ? 1 : 0))];
        var (x0, y0, dx, dy) = (lattice.X0, lattice.Y0, lattice.Dx, lattice.Dy);
        for (var at = 0; at < path.Length; at++)
        {
            ref var point = ref graph[path[at]];
            (xy[2 * at], xy[2 * at + 1]) = (x0 + point.U * dx, y0 + point.V * dy);
        }

        if (close)
        {
            (xy[^2], xy[^1]) = (xy[0], xy[1]);
        }

        return new PackedDoubleCoordinateSequence(xy, 2, 0);
    }

    private static int Root(int[] parents, int walk)
    {
        while (parents[walk] != walk)
        {
            walk = parents[walk] = parents[parents[walk]];
        }

        return walk;
    }

    private static List<T>[] Lists<T>(int count)
    {
        var lists = new List<T>[count];
        for (var index = 0; index < count; index++)
        {
            lists[index] = [];
        }

        return lists;
    }

    private sealed record Ring(LinearRing Shape, int Walk, int Band, bool IsShell);
}
