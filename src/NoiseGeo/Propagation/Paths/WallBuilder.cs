using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Paths;

/// <summary>Breaks obstacles and ground zones into straight walls.</summary>
internal static class WallBuilder
{
    // Vertices within this distance of a straight line, in metres, do not break a face in two.
    private const double Straightness = 0.002;

    // How closely the top of a barrier given by its height follows the terrain, in metres.
    private const double DrapeTolerance = 0.05;

    /// <summary>Adds a building's walls ring by ring, or a barrier's along its line. Gives how many form the outline.</summary>
    public static int Add(Obstacle obstacle, int area, TerrainModel terrain, List<Wall> walls)
    {
        var first = walls.Count;
        var reflects = (obstacle.Reflectance > 0f).Any;
        if (obstacle.Geometry is not Polygon footprint)
        {
            AddBarrier(obstacle, new Wall { Area = area, Kind = WallKind.Barrier, Reflects = reflects }, terrain, walls);
            return walls.Count - first;
        }

        var outline = 0;
        var wall = new Wall { TopA = obstacle.Roof, TopB = obstacle.Roof, Area = area, Reflects = reflects };
        foreach (var ring in Faces(footprint))
        {
            foreach (var (a, b) in ring)
            {
                walls.Add(wall with { A = a, B = b, Width = (float)(b - a).Length });
            }

            outline = outline == 0 ? walls.Count - first : outline;
        }

        return outline;
    }

    /// <summary>The flat faces of each ring of a footprint, with the building on their left.</summary>
    public static IEnumerable<Segment[]> Faces(Polygon footprint) => Rings(footprint)
        .Select(ring => Corners(StartingAtCorner(ring), useZ: false).ConvertAll(Point2.Of))
        .Select(corners => corners.Zip(corners.Skip(1), (a, b) => new Segment(a, b)).ToArray());

    /// <summary>Adds the pieces of a zone's border that meet a window.</summary>
    public static void Add(GroundZone zone, int area, Envelope window, List<Wall> walls)
    {
        foreach (var ring in Rings(zone.Area))
        {
            for (var i = 1; i < ring.Length; i++)
            {
                if (window.Intersects(ring[i - 1], ring[i]))
                {
                    walls.Add(new Wall { A = Point2.Of(ring[i - 1]), B = Point2.Of(ring[i]), Area = area, Kind = WallKind.ZoneBorder });
                }
            }
        }
    }

    private static void AddBarrier(Obstacle barrier, Wall wall, TerrainModel terrain, List<Wall> walls)
    {
        var vertices = barrier.Geometry.Coordinates;
        var faces = Corners(vertices, useZ: false);
        var corners = Corners(vertices, useZ: true);
        var face = 1;
        for (var i = 1; i < corners.Count && faces.Count > 1; i++)
        {
            Coordinate start = corners[i - 1], end = corners[i];
            Point2 a = Point2.Of(start), b = Point2.Of(end);
            face += face < faces.Count - 1 && faces[face].Equals2D(start) ? 1 : 0;
            wall.Width = (float)Math.Max((b - a).Length, faces[face].Distance(faces[face - 1]));
            var follows = barrier.ZIs == ZMeaning.Height;
            (wall.B, wall.TopB) = (a, start.Z + (follows ? terrain.Altitude(a.X, a.Y) : 0));
            if (a == b)
            {
                continue;
            }

            foreach (var fraction in follows ? terrain.Breaks(a, b, DrapeTolerance) : [1])
            {
                (wall.A, wall.TopA, wall.B) = (wall.B, wall.TopB, fraction == 1 ? b : a.Toward(b, fraction));
                wall.TopB = double.Lerp(start.Z, end.Z, fraction) + (follows ? terrain.Altitude(wall.B.X, wall.B.Y) : 0);
                walls.Add(wall);
            }
        }
    }

    /// <summary>The rings, each running with the polygon's interior on its left.</summary>
    private static IEnumerable<Coordinate[]> Rings(Polygon polygon) => polygon.Holes.Prepend(polygon.Shell).Select((ring, index) =>
        Orientation.IsCCW(ring.CoordinateSequence) == (index == 0) ? ring.Coordinates : [.. Enumerable.Reverse(ring.Coordinates)]);

    /// <summary>The ring from the vertex farthest from its first, which is always a real corner.</summary>
    private static Coordinate[] StartingAtCorner(Coordinate[] ring)
    {
        var start = 0;
        for (var i = 1; i < ring.Length - 1; i++)
        {
            start = ring[i].Distance(ring[0]) > ring[start].Distance(ring[0]) ? i : start;
        }

        return [.. ring[start..^1], .. ring[..(start + 1)]];
    }

    /// <summary>Drops repeated vertices and those along a straight face (Douglas-Peucker).</summary>
    private static List<Coordinate> Corners(Coordinate[] line, bool useZ)
    {
        var kept = new List<Coordinate> { line[0] };
        var pending = new Stack<int>([line.Length - 1]);
        for (var first = 0; pending.TryPeek(out var last);)
        {
            Point2 a = Point2.Of(line[first]), b = Point2.Of(line[last]);
            var (worst, gap) = (-1, Straightness * Straightness);
            for (var i = first + 1; i < last; i++)
            {
                var vertex = Point2.Of(line[i]);
                var rise = useZ ? line[i].Z - double.Lerp(line[first].Z, line[last].Z, vertex.NearestOn(a, b)) : 0;
                var off = vertex.SquaredDistanceTo(a, b) + rise * rise;
                (worst, gap) = off > gap ? (i, off) : (worst, gap);
            }

            if (worst >= 0)
            {
                pending.Push(worst);
                continue;
            }

            first = pending.Pop();
            if (a != b || useZ)
            {
                kept.Add(line[first]);
            }
        }

        return kept;
    }
}
