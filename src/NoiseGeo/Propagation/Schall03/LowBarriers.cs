using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NoiseGeo.Geometries;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Schall03;

/// <summary>
/// No. 6.5: a barrier between 0.5 and 1 m above the rail head and less than 2 m from the nearest track counts with 70 % of that height.
/// </summary>
internal static class LowBarriers
{
    private const double Reach = 2;

    // Barriers near a track are tested at points this far apart, in metres.
    private const double Step = 0.5;

    public static Scene Lower(Scene scene, IReadOnlyList<NoiseSource> sources)
    {
        if (!scene.Obstacles.Any(obstacle => obstacle.IsBarrier))
        {
            return scene;
        }

        var tracks = new STRtree<(NoiseSource Source, LineSegment Piece)>();
        foreach (var source in sources)
        {
            foreach (var line in Planar.Parts<LineString>(source.Geometry).Select(line => line.Coordinates))
            {
                for (var i = 1; i < line.Length; i++)
                {
                    var near = new Envelope(line[i - 1], line[i]);
                    near.ExpandBy(Reach);
                    tracks.Insert(near, (source, new LineSegment(line[i - 1], line[i])));
                }
            }
        }

        return scene with
        {
            Obstacles =
            [.. scene.Obstacles.Select(obstacle => obstacle.IsBarrier ? Lower(obstacle, tracks, scene.Terrain) : obstacle)]
        };
    }

    private static Obstacle Lower(Obstacle barrier, STRtree<(NoiseSource Source, LineSegment Piece)> tracks, TerrainModel terrain)
    {
        var vertices = barrier.Geometry.Coordinates;
        var (top, changed) = (new List<Coordinate>(), false);
        for (var i = 1; i < vertices.Length; i++)
        {
            Coordinate a = vertices[i - 1], b = vertices[i];
            var near = tracks.Query(new Envelope(a, b));
            var steps = near.Count == 0 ? 1 : Math.Max(1, (int)Math.Ceiling(a.Distance(b) / Step));
            for (var step = i == 1 ? 0 : 1; step <= steps; step++)
            {
                var share = (double)step / steps;
                var at = new CoordinateZ(double.Lerp(a.X, b.X, share), double.Lerp(a.Y, b.Y, share), double.Lerp(a.Z, b.Z, share));
                var height = at.Z + (barrier.ZIs == ZMeaning.Height ? terrain.Altitude(at.X, at.Y) : 0) - RailHead(at, near, terrain);
                if (height is > 0.5001 and < 0.9999)
                {
                    (at.Z, changed) = (at.Z - 0.3 * height, true);
                }

                top.Add(at);
            }
        }

        return changed ? barrier.With(Planar.Factory.CreateLineString([.. top]), barrier.AbsorbingBase) : barrier;
    }

    /// <summary>The altitude of the lowest source on the nearest track within reach; NaN if there is none.</summary>
    private static double RailHead(Coordinate at, IList<(NoiseSource Source, LineSegment Piece)> near, TerrainModel terrain)
    {
        (double Distance, double Altitude) nearest = (Reach - 1e-4, double.NaN);
        foreach (var (source, piece) in near)
        {
            if (piece.Distance(at) is var distance && distance <= nearest.Distance)
            {
                var share = Point2.Of(at).NearestOn(Point2.Of(piece.P0), Point2.Of(piece.P1));
                var (place, z) = (piece.PointAlong(share), double.Lerp(piece.P0.Z, piece.P1.Z, share));
                var altitude = source.Height + (double.IsNaN(z) ? 0 : z)
                    + (source.ZIs == ZMeaning.Height || double.IsNaN(z) ? terrain.Altitude(place.X, place.Y) : 0);
                nearest = distance < nearest.Distance || !(altitude >= nearest.Altitude) ? (distance, altitude) : nearest;
            }
        }

        return nearest.Altitude;
    }
}
