using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Scenes;

/// <summary>
/// Builds a Delaunay triangulation in which given lines stay edges, by flipping (Lawson 1977, Sloan 1993). NetTopologySuite's builder
/// does not serve: it adds points along the lines and fails where lines cross.
/// </summary>
internal sealed class ConstrainedDelaunay(double size)
{
    private readonly HashSet<(int, int)> _kept = [];
    private readonly Stack<(int, int)> _suspects = new();
    private readonly Stack<(int, int)> _lines = new();
    private int _lastEdge;

    public TriangleMesh Mesh { get; } = new(size);

    /// <summary>The altitude of each vertex.</summary>
    public List<double> Altitudes { get; } = [0, 0, 0];

    private List<Point2> Vertices => Mesh.Vertices;

    /// <summary>Adds a point with whole-number coordinates, and gives its vertex. A repeated point keeps its first altitude.</summary>
    public int Add(Point2 point, double altitude)
    {
        var triangle = _lastEdge = Mesh.Locate(point, _lastEdge);
        (int From, int To)? under = null;
        for (var edge = triangle; edge < triangle + 3; edge++)
        {
            int from = Mesh.Start(edge), to = Mesh.End(edge);
            if (Vertices[from] == point)
            {
                return from;
            }

            under = TriangleMesh.Side(Vertices[from], Vertices[to], point) == 0 ? (from, to) : under;
            _suspects.Push((from, to));
        }

        var vertex = Mesh.Split(triangle, point);
        Altitudes.Add(altitude);
        if (under is var (a, b))
        {
            if (_kept.Remove(Key(a, b)))
            {
                _kept.UnionWith([Key(a, vertex), Key(vertex, b)]);
            }

            Flip(Mesh.Find(a, b));
        }

        RestoreDelaunay();
        return vertex;
    }

    /// <summary>Makes the line between two vertices an edge. Where it crosses an earlier line, both get a vertex.</summary>
    public void Keep(int from, int to)
    {
        _lines.Push((from, to));
        for (var rounds = 0; _lines.TryPop(out var line); rounds++)
        {
            if (rounds > 1_000_000)
            {
                throw new InputException("The terrain's lines cross each other too closely to be triangulated. Remove lines that overlap.");
            }

            if (line.Item1 != line.Item2)
            {
                KeepFirstPart(line.Item1, line.Item2);
            }
        }
    }

    private static (int, int) Key(int a, int b) => a < b ? (a, b) : (b, a);

    /// <summary>Follows a line to the first vertex on it, and leaves the rest for later.</summary>
    private void KeepFirstPart(int from, int to)
    {
        Point2 a = Vertices[from], b = Vertices[to];
        int SideOf(int vertex) => TriangleMesh.Side(a, b, Vertices[vertex]);

        var edge = Mesh.Leaving(from);
        while (!(SideOf(Mesh.End(edge)) <= 0 && SideOf(Mesh.Apex(edge)) > 0))
        {
            edge = Mesh.Twin(TriangleMesh.Previous(edge));
        }

        var crossed = new Queue<(int, int)>();
        var reached = Mesh.End(edge);
        for (edge = TriangleMesh.Next(edge); SideOf(reached) != 0;)
        {
            int right = Mesh.Start(edge), left = Mesh.End(edge);
            if (_kept.Contains(Key(right, left)))
            {
                Join(from, to, right, left);
                return;
            }

            crossed.Enqueue((right, left));
            edge = Mesh.Twin(edge);
            reached = Mesh.Apex(edge);
            edge = SideOf(reached) > 0 ? TriangleMesh.Next(edge) : TriangleMesh.Previous(edge);
        }

        while (crossed.TryDequeue(out var pair))
        {
            edge = Mesh.Find(pair.Item1, pair.Item2);
            if (Mesh.CanFlip(edge))
            {
                pair = Flip(edge);
            }

            if (SideOf(pair.Item1) * SideOf(pair.Item2) < 0)
            {
                crossed.Enqueue(pair);
            }
            else
            {
                _suspects.Push(pair);
            }
        }

        _kept.Add(Key(from, reached));
        _lines.Push((reached, to));
        RestoreDelaunay();
    }

    /// <summary>Bends two crossing lines through one vertex, at the mean of their altitudes there.</summary>
    private void Join(int from, int to, int right, int left)
    {
        Point2 a = Vertices[from], b = Vertices[to], c = Vertices[right], d = Vertices[left];
        var along = Math.Clamp((b - a).Cross(c - a) / (b - a).Cross(c - d), 0, 1);
        var point = c.Toward(d, double.IsNaN(along) ? 0 : along);
        var altitude = double.Lerp(Altitudes[right], Altitudes[left], point.NearestOn(c, d))
            + double.Lerp(Altitudes[from], Altitudes[to], point.NearestOn(a, b));
        _kept.Remove(Key(right, left));
        var vertex = Add(new(Math.Round(point.X), Math.Round(point.Y)), altitude / 2);
        foreach (var end in (ReadOnlySpan<int>)[to, from, right, left])
        {
            _lines.Push((vertex, end));
        }
    }

    private (int, int) Flip(int edge)
    {
        int a = Mesh.Start(edge), b = Mesh.End(edge), c = Mesh.Apex(edge), d = Mesh.Apex(Mesh.Twin(edge));
        Mesh.Flip(edge);
        foreach (var side in (ReadOnlySpan<(int, int)>)[(a, d), (d, b), (b, c), (c, a)])
        {
            _suspects.Push(side);
        }

        return (c, d);
    }

    private void RestoreDelaunay()
    {
        while (_suspects.TryPop(out var pair))
        {
            if (Mesh.Find(pair.Item1, pair.Item2) is >= 0 and var edge
                && IsInCircle(edge) && !_kept.Contains(Key(pair.Item1, pair.Item2)) && Mesh.CanFlip(edge))
            {
                Flip(edge);
            }
        }
    }

    /// <summary>Whether the vertex across an edge is within the triangle's circumcircle by more than rounding could explain.</summary>
    private bool IsInCircle(int edge)
    {
        var across = Vertices[Mesh.Apex(Mesh.Twin(edge))];
        Point2 a = Vertices[Mesh.Start(edge)] - across, b = Vertices[Mesh.End(edge)] - across, c = Vertices[Mesh.Apex(edge)] - across;
        var determinant = a.LengthSquared * b.Cross(c) + b.LengthSquared * c.Cross(a) + c.LengthSquared * a.Cross(b);
        return determinant > 1e-13 * a.Length * b.Length * c.Length * (a.Length + b.Length + c.Length);
    }
}
