using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Scenes;

/// <summary>
/// Anticlockwise triangles on whole-number coordinates, so that every orientation test is exact. Triangle t has the half-edges 3t to
/// 3t + 2. Vertices 0 to 2 are a frame far outside the data.
/// </summary>
internal sealed class TriangleMesh
{
    public const int FrameVertices = 3;

    private readonly List<int> _starts = [];
    private readonly List<int> _twins = [];
    private readonly List<int> _leaving = [];

    /// <summary>Creates the frame for coordinates from 0 to <paramref name="size"/>.</summary>
    public TriangleMesh(double size)
    {
        var far = Math.Ceiling(size) * 4 + 1000;
        Array.ForEach([new(-far, -far), new(3 * far, -far), new Point2(-far, 3 * far)], corner => AddVertex(corner));
        Set(AddTriangle(), 0, 1, 2, -1, -1, -1);
    }

    public List<Point2> Vertices { get; } = [];

    public int HalfEdges => _starts.Count;

    public static int Next(int edge) => edge % 3 == 2 ? edge - 2 : edge + 1;

    public static int Previous(int edge) => edge % 3 == 0 ? edge + 2 : edge - 1;

    /// <summary>1 if c is left of the line from a to b, -1 if right, 0 if on it.</summary>
    public static int Side(Point2 a, Point2 b, Point2 c) =>
        Math.BigMul((long)(b.X - a.X), (long)(c.Y - a.Y)).CompareTo(Math.BigMul((long)(b.Y - a.Y), (long)(c.X - a.X))) switch
        {
            > 0 => 1,
            < 0 => -1,
            _ => 0,
        };

    public int Start(int edge) => _starts[edge];

    public int End(int edge) => _starts[Next(edge)];

    /// <summary>The third vertex of the half-edge's triangle.</summary>
    public int Apex(int edge) => _starts[Previous(edge)];

    /// <summary>The same edge in the neighbouring triangle; -1 on the frame.</summary>
    public int Twin(int edge) => _twins[edge];

    public int Leaving(int vertex) => _leaving[vertex];

    /// <summary>The half-edge from one vertex to another, or -1.</summary>
    public int Find(int from, int to)
    {
        if (from < FrameVertices)
        {
            return to >= FrameVertices && Find(to, from) is >= 0 and var back ? _twins[back] : -1;
        }

        var edge = _leaving[from];
        while (End(edge) != to)
        {
            edge = _twins[Previous(edge)];
            if (edge == _leaving[from])
            {
                return -1;
            }
        }

        return edge;
    }

    /// <summary>Walks from a half-edge to the triangle that holds a point within the frame, and gives its first half-edge.</summary>
    public int Locate(Point2 point, int edge)
    {
        // Trying the sides in a changing order keeps the walk from circling in a triangulation that is not Delaunay.
        for (uint shuffle = 1, tried = 0; tried < 3; edge = Next(edge))
        {
            if (Side(Vertices[Start(edge)], Vertices[End(edge)], point) >= 0)
            {
                tried++;
                continue;
            }

            shuffle = shuffle * 1664525 + 1013904223;
            (edge, tried) = (shuffle >> 31 == 0 ? _twins[edge] : Next(_twins[edge]), 0);
        }

        return edge - edge % 3;
    }

    /// <summary>Cuts a triangle in three at a new vertex.</summary>
    public int Split(int triangle, Point2 point)
    {
        int vertex = AddVertex(point), second = AddTriangle(), third = AddTriangle();
        int a = _starts[triangle], b = _starts[triangle + 1], c = _starts[triangle + 2];
        int ab = _twins[triangle], bc = _twins[triangle + 1], ca = _twins[triangle + 2];
        Set(triangle, a, b, vertex, ab, second + 2, third + 1);
        Set(second, b, c, vertex, bc, third + 2, triangle + 1);
        Set(third, c, a, vertex, ca, triangle + 2, second + 1);
        return vertex;
    }

    /// <summary>Whether the two triangles on an edge form a convex shape, so that it can be flipped.</summary>
    public bool CanFlip(int edge)
    {
        Point2 c = Vertices[Apex(edge)], d = Vertices[Apex(_twins[edge])];
        return Side(c, d, Vertices[Start(edge)]) < 0 && Side(c, d, Vertices[End(edge)]) > 0;
    }

    /// <summary>Replaces an edge by the other diagonal of its two triangles.</summary>
    public void Flip(int edge)
    {
        int twin = _twins[edge], a = Start(edge), b = End(edge), c = Apex(edge), d = Apex(twin);
        int bc = _twins[Next(edge)], ca = _twins[Previous(edge)], ad = _twins[Next(twin)], db = _twins[Previous(twin)];
        int first = edge - edge % 3, second = twin - twin % 3;
        Set(first, c, a, d, ca, ad, second + 2);
        Set(second, d, b, c, db, bc, first + 2);
    }

    private int AddVertex(Point2 point)
    {
        Vertices.Add(point);
        _leaving.Add(-1);
        return Vertices.Count - 1;
    }

    private int AddTriangle()
    {
        _starts.AddRange(0, 0, 0);
        _twins.AddRange(-1, -1, -1);
        return _starts.Count - 3;
    }

    private void Set(int triangle, int a, int b, int c, int ab, int bc, int ca)
    {
        Link(triangle, a, ab);
        Link(triangle + 1, b, bc);
        Link(triangle + 2, c, ca);
    }

    private void Link(int edge, int start, int twin)
    {
        (_starts[edge], _twins[edge], _leaving[start]) = (start, twin, edge);
        if (twin >= 0)
        {
            _twins[twin] = edge;
        }
    }
}
