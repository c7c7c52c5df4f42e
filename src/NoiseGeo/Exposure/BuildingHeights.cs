using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NoiseGeo.Geometries;
using NoiseGeo.Terrain;

namespace NoiseGeo.Exposure;

/// <summary>Measures a building against the terrain.</summary>
public static class BuildingHeights
{
    /// <summary>The height of a floor, in metres (APA Directrizes 2008, section 3.3).</summary>
    public const double FloorHeight = 3;

    // Metres between samples; a huge shape gets wider steps.
    private const double SampleStep = 0.5;
    private const int MostSamplesPerWall = 2000, MostSamplesAcross = 40;

    /// <summary>The mean altitude of the ground along the outline, in metres, where it is known; null if nowhere.</summary>
    public static double? GroundAltitude(ISurface terrain, Geometry footprint)
    {
        double sum = 0, length = 0;
        foreach (var ring in Planar.Rings(footprint))
        {
            for (var i = 1; i < ring.Length; i++)
            {
                var (a, b) = (ring[i - 1], ring[i]);
                var samples = (int)Math.Clamp(Math.Ceiling(a.Distance(b) / SampleStep), 1, MostSamplesPerWall);
                var weight = a.Distance(b) / samples;
                for (var sample = 0.5; sample < samples; sample++)
                {
                    var altitude = terrain.AltitudeAt(a.X + (b.X - a.X) * sample / samples, a.Y + (b.Y - a.Y) * sample / samples);
                    (sum, length) = double.IsNaN(altitude) ? (sum, length) : (sum + altitude * weight, length + weight);
                }
            }
        }

        return length > 0 ? sum / length : null;
    }

    /// <summary>The mean Z along the outline of a 3D shape, or over the roof of a solid, in metres; null for a 2D shape.</summary>
    public static double? RoofAltitude(Geometry shape)
    {
        // A solid shows by its walls, which cover no ground. Its floor is the faces at its lowest altitude.
        var faces = Planar.Parts<Polygon>(shape);
        if (faces.Count > 1 && faces.Exists(face => face.Area < 1e-4 * face.Length))
        {
            var floor = shape.Coordinates.Min(point => point.Z);
            var roofs = faces.Select(face => (face.Area, Z: RoofAltitude(face)))
                .Where(face => face.Area > 0 && face.Z > floor + 1).ToList();
            if (roofs.Count > 0)
            {
                return roofs.Sum(roof => roof.Area * roof.Z) / roofs.Sum(roof => roof.Area);
            }
        }

        double sum = 0, length = 0;
        foreach (var ring in Planar.Rings(shape).Concat(Planar.Parts<LineString>(shape).Select(line => line.Coordinates)))
        {
            for (var i = 1; i < ring.Length; i++)
            {
                var (altitude, weight) = ((ring[i - 1].Z + ring[i].Z) / 2, ring[i - 1].Distance(ring[i]));
                (sum, length) = double.IsNaN(altitude) ? (sum, length) : (sum + altitude * weight, length + weight);
            }
        }

        return length > 0 ? sum / length : null;
    }

    /// <summary>
    /// The median height of a surface model above the terrain inside the footprint, in metres; null where either is unknown.
    /// The median ignores chimneys, trees and pixels that reach into the street.
    /// </summary>
    public static double? SurfaceHeight(ISurface tops, ISurface terrain, Geometry footprint)
    {
        var box = footprint.EnvelopeInternal;
        static int Across(double size) => (int)Math.Clamp(Math.Ceiling(size / SampleStep), 1, MostSamplesAcross);
        int columns = Across(box.Width), rows = Across(box.Height);
        var locator = new IndexedPointInAreaLocator(footprint);
        var heights = Enumerable.Range(0, columns * rows)
            .Select(i =>
                new Coordinate(box.MinX + (i % columns + 0.5) * box.Width / columns, box.MinY + (i / columns + 0.5) * box.Height / rows))
            .Where(point => locator.Locate(point) == Location.Interior)
            .DefaultIfEmpty(footprint.InteriorPoint.Coordinate)
            .Select(point => tops.AltitudeAt(point.X, point.Y) - terrain.AltitudeAt(point.X, point.Y))
            .Where(double.IsFinite).Order().ToList();
        return heights.Count == 0 ? null : (heights[heights.Count / 2] + heights[(heights.Count - 1) / 2]) / 2;
    }
}
