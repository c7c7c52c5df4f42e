using NetTopologySuite.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Mapping;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Rebuilding;

/// <summary>Rebuilds a grid from scattered points, linearly in dB over the triangles between them. A level of NaN is no value.</summary>
internal sealed class PointSurface
{
    // A triangle is a gap in the survey if a side is longer than this many metres, and than so many times the usual side.
    private const double LeastReach = 100;
    private const double UsualSides = 4;

    // The triangulation works in whole millimetres.
    private const double PerMetre = 1000;

    private readonly IReadOnlyList<Point2> _places;
    private readonly IReadOnlyList<float> _levels;
    private readonly List<(int A, int B, int C)> _triangles = [];

    public PointSurface(IReadOnlyList<Point2> places, IReadOnlyList<float> levels, CancellationToken cancellation)
    {
        _places = places;
        _levels = levels;
        Triangulate(cancellation);
        var sides = _triangles.ConvertAll(LongestSide);
        sides.Sort();
        Reach = Math.Max(LeastReach, UsualSides * sides.ElementAtOrDefault((sides.Count - 1) / 2));
    }

    /// <summary>Whether the points enclose no ground, as when they lie on one line.</summary>
    public bool IsEmpty => _triangles.Count == 0;

    /// <summary>The farthest that points may be apart for the ground between them to get a level, in metres.</summary>
    public double Reach { get; }

    /// <summary>A point that stands where another does, with a different level; null if there is none.</summary>
    public int? Clash { get; private set; }

    public Grid Rebuild(Lattice lattice, CancellationToken cancellation)
    {
        var nodes = new NodeTiles(lattice);
        foreach (var triangle in _triangles.Where(triangle => LongestSide(triangle) <= Reach))
        {
            cancellation.ThrowIfCancellationRequested();
            Fill(nodes, triangle.A, triangle.B, triangle.C);
        }

        // The outermost points, and any that stand alone, hold for the cell that they are in.
        var tree = new Lazy<PointTree>(() => new PointTree(_places));
        foreach (var place in _places)
        {
            const double UnderOneSpacing = 0.99;
            var cell = NodeWindow.Around(lattice, new Envelope(place.X, place.X, place.Y, place.Y), UnderOneSpacing);
            for (var row = cell.Row; row < cell.Row + cell.Rows; row++)
            {
                for (var column = cell.Column; column < cell.Column + cell.Columns; column++)
                {
                    if (float.IsNaN(nodes[column, row]))
                    {
                        nodes[column, row] = _levels[tree.Value.Nearest(new Point2(lattice.X(column), lattice.Y(row))).Index];
                    }
                }
            }
        }

        return Grid.FromTiles(nodes);
    }

    private void Triangulate(CancellationToken cancellation)
    {
        var origin = new Point2(Math.Floor(_places.Min(place => place.X)), Math.Floor(_places.Min(place => place.Y)));
        Point2 Snap(Point2 place) => new(Math.Round((place.X - origin.X) * PerMetre), Math.Round((place.Y - origin.Y) * PerMetre));
        var snapped = _places.Select(Snap).ToArray();
        var builder = new ConstrainedDelaunay(snapped.Max(place => Math.Max(place.X, place.Y)) + 1);
        var pointOf = new List<int>(new int[TriangleMesh.FrameVertices]);
        int ByPlace(int i, int j) => (snapped[i].X, snapped[i].Y, i).CompareTo((snapped[j].X, snapped[j].Y, j));
        foreach (var point in CurveOrder.Of(snapped.Length, i => _places[i], ByPlace))
        {
            cancellation.ThrowIfCancellationRequested();
            var vertex = builder.Add(snapped[point], _levels[point]);
            if (vertex == pointOf.Count)
            {
                pointOf.Add(point);
            }
            else if (!_levels[pointOf[vertex]].Equals(_levels[point]))
            {
                Clash ??= point;
            }
        }

        var mesh = builder.Mesh;
        for (var edge = 0; edge < mesh.HalfEdges; edge += 3)
        {
            var (a, b, c) = (mesh.Start(edge), mesh.End(edge), mesh.Apex(edge));
            if (Math.Min(a, Math.Min(b, c)) >= TriangleMesh.FrameVertices)
            {
                _triangles.Add((pointOf[a], pointOf[b], pointOf[c]));
            }
        }
    }

    private double LongestSide((int A, int B, int C) triangle)
    {
        var (a, b, c) = (_places[triangle.A], _places[triangle.B], _places[triangle.C]);
        return Math.Max((a - b).Length, Math.Max((b - c).Length, (c - a).Length));
    }

    private void Fill(NodeTiles nodes, int first, int second, int third)
    {
        // A node on a side is in both triangles, whatever the rounding.
        const double OnSide = -1e-9;
        var (a, b, c) = (_places[first], _places[second], _places[third]);
        var area = (b - a).Cross(c - a);
        var bounds = new Envelope(a.X, b.X, a.Y, b.Y);
        bounds.ExpandToInclude(c.X, c.Y);
        var window = NodeWindow.Around(nodes.Lattice, bounds);
        for (var row = window.Row; row < window.Row + window.Rows; row++)
        {
            for (var column = window.Column; column < window.Column + window.Columns; column++)
            {
                var node = new Point2(nodes.Lattice.X(column), nodes.Lattice.Y(row));
                var ofA = (b - node).Cross(c - node) / area;
                var ofB = (c - node).Cross(a - node) / area;
                var ofC = 1 - ofA - ofB;
                if (ofA >= OnSide && ofB >= OnSide && ofC >= OnSide)
                {
                    nodes[column, row] = Mean([(ofA, _levels[first]), (ofB, _levels[second]), (ofC, _levels[third])]);
                }
            }
        }
    }

    // A node that is mostly among points with no level, such as those under a building, has none.
    private static float Mean(ReadOnlySpan<(double Weight, float Level)> corners)
    {
        var sum = 0.0;
        var weights = 0.0;
        foreach (var (weight, level) in corners)
        {
            if (!float.IsNaN(level))
            {
                sum += weight * level;
                weights += weight;
            }
        }

        return weights >= 0.5 ? (float)(sum / weights) : float.NaN;
    }
}
