using NetTopologySuite.Geometries;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>The shapes of a layer of buildings, zones or areas, made valid.</summary>
internal static class PolygonInput
{
    private enum Outcome : byte
    {
        Valid,
        Repaired,
        Skipped,
    }

    /// <summary>Each feature's valid polygon, or null where it encloses nothing. Warnings list the ids repaired and skipped.</summary>
    public static Geometry?[] Shapes(FeatureLayer layer, JobContext context)
    {
        var shapes = new Geometry?[layer.Features.Count];
        context.For(shapes.Length, i => shapes[i] = Footprints.Repair(layer.Features[i].Geometry));
        var outcomes = shapes.Select((shape, i) => OutcomeOf(layer.Features[i], shape)).ToArray();
        Report(layer.Source, outcomes, i => layer.Features[i].Id, context);
        return shapes;
    }

    /// <summary>Gives a packed layer its valid polygons, and shows each to the caller.</summary>
    /// <param name="layer">The layer, which is changed.</param>
    /// <param name="context">The run.</param>
    /// <param name="visit">Takes a feature's index, the feature as it was, and its valid polygon or null. Many threads call it.</param>
    public static void Repair(PackedLayer layer, JobContext context, Action<int, Feature, Geometry?> visit)
    {
        var outcomes = new Outcome[layer.Count];
        void RepairBatch(PackedBatch batch)
        {
            var features = batch.Features();
            var shapes = new Geometry?[features.Length];
            var isChanged = false;
            for (var i = 0; i < features.Length; i++)
            {
                shapes[i] = Footprints.Repair(features[i].Geometry);
                outcomes[batch.First + i] = OutcomeOf(features[i], shapes[i]);
                isChanged |= !ReferenceEquals(shapes[i], features[i].Geometry);
                visit(batch.First + i, features[i], shapes[i]);
            }

            if (isChanged)
            {
                batch.Replace(shapes);
            }
        }

        // As steps, so that of several faults the first in the file is the one reported.
        context.Invoke([.. layer.Batches.Select(Action (batch) => () => RepairBatch(batch))]);
        Report(layer.Source, outcomes, i => layer.Ids[i], context);
    }

    public static InputException NoPolygons(string source, int features) =>
        new($"{source} has no polygons{(features == 0 ? ": it is empty" : " or closed lines")}. Check the layer.");

    private static Outcome OutcomeOf(Feature feature, Geometry? shape)
    {
        if (shape is null)
        {
            return Outcome.Skipped;
        }

        return ReferenceEquals(shape, feature.Geometry) ? Outcome.Valid : Outcome.Repaired;
    }

    private static void Report(string source, Outcome[] outcomes, Func<int, long> idOf, JobContext context)
    {
        var skipped = new List<long>();
        var repaired = new List<long>();
        for (var i = 0; i < outcomes.Length; i++)
        {
            if (outcomes[i] != Outcome.Valid)
            {
                (outcomes[i] == Outcome.Skipped ? skipped : repaired).Add(idOf(i));
            }
        }

        if (skipped.Count == outcomes.Length)
        {
            throw NoPolygons(source, outcomes.Length);
        }

        void Warn(List<long> ids, string what)
        {
            if (ids.Count > 0)
            {
                context.Warn($"{source}: {ids.Count} features {what}. Ids: {Names.Some(ids.Order(), 50)}.");
            }
        }

        Warn(skipped, "have no geometry that encloses an area, and their shape is skipped");
        Warn(repaired, "were invalid or were lines, and are repaired");
    }
}
