using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NoiseGeo.Geometries;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Warns of sources that are probably not where the user means them to be.</summary>
internal static class SourcePlacement
{
    // In metres: deeper than a terrain model's error, and higher than most chimneys.
    private const double Deep = 0.5, High = 100;

    public static void Warn(IReadOnlyList<NoiseSource> sources, Scene scene, JobContext context)
    {
        var buildings = new STRtree<Obstacle>();
        foreach (var building in scene.Obstacles.Where(obstacle => !obstacle.IsBarrier))
        {
            buildings.Insert(building.Geometry.EnvelopeInternal, building);
        }

        List<string> buried = [], high = [], indoors = [], unmapped = [];
        foreach (var source in sources)
        {
            var vertices = source.Geometry.Coordinates;
            var heights = Array.ConvertAll(vertices, vertex => source.Height + HeightOfZ(vertex, source.ZIs, scene.Terrain));
            bool IsIndoors(Coordinate vertex, int i) => buildings.Query(new Envelope(vertex)).Any(building =>
                scene.Terrain.Altitude(vertex.X, vertex.Y) + heights[i] < building.Roof - 0.01
                && building.Geometry.Contains(Planar.Factory.CreatePoint(vertex))
                && !building.Geometry.Boundary.IsWithinDistance(Planar.Factory.CreatePoint(vertex), 0.004));

            Note(buried, heights.Min() < -Deep);
            Note(high, heights.Max() > High);
            Note(indoors, source.Geometry is IPuntal ? vertices.Where(IsIndoors).Any() : vertices.Select(IsIndoors).All(inside => inside));
            Note(unmapped, !vertices.All(vertex => scene.Terrain.Covers(vertex.X, vertex.Y)));

            void Note(List<string> ids, bool holds) => ids.AddRange(holds ? [source.Id] : []);
        }

        Report(buried, "are below the terrain, and are lifted onto it. If their Z is a height, give --z-is height");
        Report(high, $"are over {High} m above the ground. If their Z is an altitude, give the terrain and --z-is altitude");
        Report(indoors, "are inside a building, below its roof, and are not heard");
        Report(unmapped, "have no terrain under them, and stand on the nearest");

        void Report(List<string> ids, string fault)
        {
            if (ids.Distinct().ToList() is [_, ..] distinct)
            {
                context.Warn($"{distinct.Count} sources {fault}: {Names.Some(distinct)}.");
            }
        }
    }

    private static double HeightOfZ(Coordinate vertex, ZMeaning meaning, TerrainModel terrain)
    {
        if (double.IsNaN(vertex.Z))
        {
            return 0;
        }

        return meaning == ZMeaning.Altitude ? vertex.Z - terrain.Altitude(vertex.X, vertex.Y) : vertex.Z;
    }
}
