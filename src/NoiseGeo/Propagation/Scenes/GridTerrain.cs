using System.Runtime.CompilerServices;
using NoiseGeo.Grids;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Scenes;

/// <summary>A digital elevation model. A profile has a point wherever it crosses a row or a column of nodes.</summary>
internal sealed class GridTerrain : TerrainModel
{
    private readonly Grid _given;
    private readonly float[] _altitudes;
    private readonly double _x0;
    private readonly double _y0;
    private readonly double _perDx;
    private readonly double _perDy;
    private readonly int _columns;
    private readonly int _rows;

    public GridTerrain(Grid grid)
    {
        var lattice = grid.Lattice;
        (_given, _x0, _y0, _perDx, _perDy) = (grid, lattice.X0, lattice.Y0, 1 / lattice.Dx, 1 / lattice.Dy);
        (_columns, _rows) = (lattice.Columns, lattice.Rows);
        _altitudes = Array.Exists(grid.Values, float.IsNaN) ? Filled(grid.Values) : grid.Values;
    }

    public override double Altitude(double x, double y) => At((x - _x0) * _perDx, (y - _y0) * _perDy);

    internal override bool Covers(double x, double y) => !double.IsNaN(_given.Interpolate(x, y));

    internal override void Cut(Point2 a, Point2 b, double offset, Buffer<Point2> profile)
    {
        double u = (a.X - _x0) * _perDx, v = (a.Y - _y0) * _perDy, du = (b.X - a.X) * _perDx, dv = (b.Y - a.Y) * _perDy;
        double length = (b - a).Length, stepU = Math.Abs(1 / du), stepV = Math.Abs(1 / dv);
        double nextU = FirstCrossing(u, du), nextV = FirstCrossing(v, dv);

        // Points closer together than this would give slopes made of rounding errors.
        double gap = 1e-3 / length, last = 0;
        while (true)
        {
            var alongU = nextU < nextV;
            var t = alongU ? nextU : nextV;
            if (!(t < 1 - gap))
            {
                return;
            }

            nextU += alongU ? stepU : 0;
            nextV += alongU ? 0 : stepV;
            if (t > last + gap)
            {
                profile.Add(new(offset + t * length, At(u + t * du, v + t * dv)));
                last = t;
            }
        }
    }

    private static double FirstCrossing(double start, double change)
    {
        var nextLine = change > 0 ? Math.Floor(start) + 1 : Math.Ceiling(start) - 1;
        return change == 0 ? double.PositiveInfinity : (nextLine - start) / change;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double At(double u, double v)
    {
        u = double.MinNative(double.MaxNative(u, 0), _columns - 1);
        v = double.MinNative(double.MaxNative(v, 0), _rows - 1);
        int column = double.ConvertToIntegerNative<int>(u), row = double.ConvertToIntegerNative<int>(v), at = row * _columns + column;
        int east = column < _columns - 1 ? 1 : 0, north = row < _rows - 1 ? _columns : 0;
        double southWest = _altitudes[at], northWest = _altitudes[at + north];
        var southern = southWest + (_altitudes[at + east] - southWest) * (u - column);
        var northern = northWest + (_altitudes[at + north + east] - northWest) * (u - column);
        return southern + (northern - southern) * (v - row);
    }

    /// <summary>Fills holes ring by ring from their edges, each node with the mean of its neighbours that had a value before.</summary>
    private float[] Filled(float[] values)
    {
        var filled = (float[])values.Clone();
        var queued = new bool[values.Length];
        var ring = new List<int>();
        Span<int> around = stackalloc int[4];
        for (var node = 0; node < values.Length; node++)
        {
            if (!float.IsNaN(values[node]))
            {
                Enqueue(node, around);
            }
        }

        if (ring.Count == 0)
        {
            throw new InputException("The terrain grid has no altitude anywhere. Give one that covers the map.");
        }

        while (ring.Count > 0)
        {
            var nodes = ring.ToArray();
            var means = new float[nodes.Length];
            for (var i = 0; i < nodes.Length; i++)
            {
                double sum = 0, count = 0;
                foreach (var neighbour in Neighbours(nodes[i], around))
                {
                    (sum, count) = float.IsNaN(filled[neighbour]) ? (sum, count) : (sum + filled[neighbour], count + 1);
                }

                means[i] = (float)(sum / count);
            }

            ring.Clear();
            for (var i = 0; i < nodes.Length; i++)
            {
                filled[nodes[i]] = means[i];
                Enqueue(nodes[i], around);
            }
        }

        return filled;

        void Enqueue(int node, Span<int> scratch)
        {
            foreach (var neighbour in Neighbours(node, scratch))
            {
                if (float.IsNaN(values[neighbour]) && !queued[neighbour])
                {
                    queued[neighbour] = true;
                    ring.Add(neighbour);
                }
            }
        }
    }

    // At the border the node stands in for its missing neighbour, which both callers ignore.
    private Span<int> Neighbours(int node, Span<int> into)
    {
        var (row, column) = Math.DivRem(node, _columns);
        (into[0], into[1]) = (column > 0 ? node - 1 : node, column < _columns - 1 ? node + 1 : node);
        (into[2], into[3]) = (row > 0 ? node - _columns : node, row < _rows - 1 ? node + _columns : node);
        return into;
    }
}
