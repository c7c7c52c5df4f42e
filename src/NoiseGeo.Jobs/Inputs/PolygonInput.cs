using NetTopologySuite.Geometries;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>The shapes of a layer of buildings, zones or areas, made valid.</summary>
internal static class PolygonInput
{
    /// <summary>Each feature's valid polygon, or null where it encloses nothing. Warnings list the ids repaired and skipped.</summary>
    public static Geometry?[] Shapes(FeatureLayer layer, JobContext context)
    {
        var shapes = new Geometry?[layer.Features.Count];
        context.For(shapes.Length, i => shapes[i] = Footprints.Repair(layer.Features[i].Geometry));
        if (Array.TrueForAll(shapes, shape => shape is null))
        {
            throw new InputException(
                $"{layer.Source} has no polygons{(shapes.Length == 0 ? ": it is empty" : " or closed lines")}. Check the layer.");
        }

        void Report(Func<int, bool> test, string what)
        {
            var ids = Enumerable.Range(0, shapes.Length).Where(test).Select(i => layer.Features[i].Id).Order().ToList();
            if (ids.Count > 0)
            {
                context.Warn($"{layer.Source}: {ids.Count} features {what}. Ids: {Names.Some(ids, 50)}.");
            }
        }

        Report(i => shapes[i] is null, "have no geometry that encloses an area, and their shape is skipped");
        Report(i => shapes[i] is not null && !ReferenceEquals(shapes[i], layer.Features[i].Geometry),
            "were invalid or were lines, and are repaired");
        return shapes;
    }
}
