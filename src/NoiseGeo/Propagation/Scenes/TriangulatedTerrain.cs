using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NoiseGeo.Geometries;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Scenes;

/// <summary>Terrain of flat triangles between 3D points and lines, whose places are rounded to a millimetre.</summary>
internal sealed class TriangulatedTerrain : TerrainModel
{
    private const double PerMetre = 1000;

    [ThreadStatic]
    private static CrossingList? _scratch;

    private readonly Point2 _origin;
    private readonly double _size;
    private readonly TriangleMesh _mesh;
    private readonly List<double> _altitudes;
    private readonly (int From, int To)[] _edges;
    private readonly int[] _hull;
    private readonly SegmentIndex _index;
    private readonly int[] _seeds;
    private readonly int _seedColumns;

    public TriangulatedTerrain(IEnumerable<Geometry> features)
    {
        var chains = features.SelectMany(feature => Planar.Parts<Point>(feature).Select(point => point.Coordinates)
            .Concat(Planar.Parts<LineString>(feature).Select(line => line.Coordinates)).Concat(Planar.Rings(feature))).ToList();
        var points = chains.SelectMany(chain => chain).ToArray();
        if (points.Length == 0 || !points.All(point => double.IsFinite(point.X + point.Y + point.Z)))
        {
            throw new InputException("The terrain needs points or lines with a Z at every vertex.");
        }

        _origin = new(Math.Floor(points.Min(point => point.X)), Math.Floor(points.Min(point => point.Y)));
        var places = Array.ConvertAll(points, point => Snap(point.X, point.Y));
        _size = places.Max(place => Math.Max(place.X, place.Y)) + 1;
        var builder = new ConstrainedDelaunay(_size);
        (_mesh, _altitudes) = (builder.Mesh, builder.Altitudes);
        var vertexAt = new Dictionary<Point2, int>();
        (double, double, double) Rank(int i) => (places[i].X, places[i].Y, -points[i].Z);
        foreach (var i in CurveOrder.Of(points.Length, i => Point2.Of(points[i]), (i, j) => Rank(i).CompareTo(Rank(j))))
        {
            vertexAt[places[i]] = builder.Add(places[i], points[i].Z);
        }

        var outline = new ConvexHull([.. vertexAt.Keys.Select(place => new Coordinate(place.X, place.Y))], Planar.Factory).GetConvexHull();
        if (outline is not Polygon)
        {
            throw new InputException("The terrain's points all lie on one line, so they make no surface. Give points or lines all round.");
        }

        var lines = chains.Select(chain => Array.ConvertAll(chain, point => vertexAt[Snap(point.X, point.Y)]))
            .Append(Array.ConvertAll(outline.Coordinates, corner => vertexAt[Point2.Of(corner)]))
            .SelectMany(chain => chain.Zip(chain.Skip(1), (a, b) => (Math.Min(a, b), Math.Max(a, b))));
        foreach (var (from, to) in lines.Distinct().Order())
        {
            builder.Keep(from, to);
        }

        var inner = Enumerable.Range(0, _mesh.HalfEdges).Where(IsInner).ToArray();
        _hull = [.. inner.Where(edge => !IsInner(_mesh.Twin(edge)))];
        var each = inner.Where(edge => edge < _mesh.Twin(edge)).Union(_hull).Select(edge => (From: _mesh.Start(edge), To: _mesh.End(edge)))
            .ToArray();
        _edges = Array.ConvertAll(CurveOrder.Of(each.Length, i => Place(each[i].From).Toward(Place(each[i].To), 0.5), (i, j) => i - j), i =>
            each[i]);
        _index = new SegmentIndex(Array.ConvertAll(_edges, edge => new Segment(Place(edge.From), Place(edge.To))), _ => 0);
        _seedColumns = (int)Math.Sqrt(vertexAt.Count / 2.0) + 1;
        _seeds = new int[_seedColumns * _seedColumns];
        for (var cell = 0; cell < _seeds.Length; cell++)
        {
            var centre = new Point2(cell % _seedColumns + 0.5, cell / _seedColumns + 0.5) * (_size / _seedColumns);
            var near = cell % _seedColumns > 0 ? cell - 1 : Math.Max(0, cell - _seedColumns);
            _seeds[cell] = _mesh.Locate(new(Math.Round(centre.X), Math.Round(centre.Y)), _seeds[near]);
        }
    }

    public override double Altitude(double x, double y)
    {
        var place = new Point2(x, y);
        if (TriangleAt(x, y) is not (>= 0 and var triangle))
        {
            var edge = NearestHullEdge(place);
            int from = _mesh.Start(edge), to = _mesh.End(edge);
            return _altitudes[from] + (_altitudes[to] - _altitudes[from]) * place.NearestOn(Place(from), Place(to));
        }

        // The triangle was found for the rounded place. In a sliver the true place may lie outside, so no weight may be negative.
        int a = _mesh.Start(triangle), b = _mesh.End(triangle), c = _mesh.Apex(triangle);
        Point2 toA = Place(a) - place, toB = Place(b) - place, toC = Place(c) - place;
        double ofA = Math.Max(1e-30, toB.Cross(toC)), ofB = Math.Max(0, toC.Cross(toA)), ofC = Math.Max(0, toA.Cross(toB));
        return _altitudes[a] + ((_altitudes[b] - _altitudes[a]) * ofB + (_altitudes[c] - _altitudes[a]) * ofC) / (ofA + ofB + ofC);
    }

    internal override bool Covers(double x, double y) => TriangleAt(x, y) >= 0
        || (NearestHullEdge(new(x, y)) is var edge
        && new Point2(x, y).SquaredDistanceTo(Place(_mesh.Start(edge)), Place(_mesh.End(edge))) < 1e-4);

    internal override void Cut(Point2 a, Point2 b, double offset, Buffer<Point2> profile)
    {
        var crossings = _scratch ??= new();
        crossings.Clear();
        _index.Cross(a, b, 0, crossings);
        double last = 0, end = (b - a).Length - 1e-3;
        foreach (ref var crossing in crossings.Span)
        {
            // Points closer together than a millimetre would give slopes made of rounding errors.
            if (crossing.Distance > last + 1e-3 && crossing.Distance < end)
            {
                var (from, to) = _edges[crossing.Segment];
                last = crossing.Distance;
                profile.Add(new(offset + last, _altitudes[from] + (_altitudes[to] - _altitudes[from]) * crossing.Fraction));
            }
        }
    }

    private Point2 Snap(double x, double y) => new(Math.Round((x - _origin.X) * PerMetre), Math.Round((y - _origin.Y) * PerMetre));

    private Point2 Place(int vertex) => _origin + _mesh.Vertices[vertex] * (1 / PerMetre);

    private bool IsInner(int edge) =>
        Math.Min(_mesh.Start(edge), Math.Min(_mesh.End(edge), _mesh.Apex(edge))) >= TriangleMesh.FrameVertices;

    private int TriangleAt(double x, double y)
    {
        var point = Snap(x, y);
        if (!(point.X >= 0 && point.Y >= 0 && point.X < _size && point.Y < _size))
        {
            return -1;
        }

        var row = (int)(point.Y / _size * _seedColumns);
        var column = (int)(point.X / _size * _seedColumns);
        var triangle = _mesh.Locate(point, _seeds[row * _seedColumns + column]);
        return IsInner(triangle) ? triangle : -1;
    }

    private int NearestHullEdge(Point2 place)
    {
        var (nearest, least) = (_hull[0], double.PositiveInfinity);
        foreach (var edge in _hull)
        {
            var distance = place.SquaredDistanceTo(Place(_mesh.Start(edge)), Place(_mesh.End(edge)));
            (nearest, least) = distance < least ? (edge, distance) : (nearest, least);
        }

        return nearest;
    }
}
