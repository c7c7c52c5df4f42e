using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Propagation;

namespace NoiseGeo.Jobs.Maps;

/// <summary>The range of one indicator over one kind of receivers.</summary>
/// <param name="Receivers">The kind: grid, receivers or facades.</param>
/// <param name="Indicator">The indicator's name, as in the files.</param>
/// <param name="Count">The number of receivers.</param>
/// <param name="WithLevel">How many of them have a level.</param>
/// <param name="Lowest">The lowest level, in dB.</param>
/// <param name="Highest">The highest level, in dB.</param>
public sealed record MapLevels(string Receivers, string Indicator, long Count, long WithLevel, double? Lowest, double? Highest);

/// <summary>The result of <see cref="MapJob"/>.</summary>
public sealed record MapResult : JobResult
{
    /// <summary>The range of each indicator that was written.</summary>
    public required IReadOnlyList<MapLevels> Levels { get; init; }
}

/// <summary>Computes noise levels on a grid, at receivers or along facades, from sources, buildings and terrain.</summary>
public static class MapJob
{
    /// <summary>Reads the inputs, computes, and writes the results into the output folder.</summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static MapResult Run(MapOptions options, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        var context = new JobContext("map", options, progress, cancellation);
        using var output = new OutputFolder(context);
        context.Step("Reading the inputs", 0);
        using var inputs = new MapInputs(options, context);
        var setup = new MapMethodSetup(options, inputs.Periods, context);
        var places = new MapPlaces(options, inputs, setup, context);
        var contents = inputs.Load(MapLayer.Widened(places.Extent, setup.Settings.Reach));
        var sets = places.Sets(contents);

        var model = new NoiseModel(contents.Scene, contents.Sources, setup.Method, setup.Settings);
        var loop = new TileLoop(context, 0.02, 0.98);
        loop.Run(sets, options.TileSize, model, contents.Scene.Terrain);

        context.Step("Writing the results", 0.98);
        var results = new JObject
        {
            ["method"] = setup.Name,
            ["crs"] = inputs.Crs.ToString(),
            ["indicators"] = new JArray(setup.Present.Select(indicator => indicator.Name)),
            ["sources"] = contents.Sources.Count,
            ["buildings"] = contents.Buildings.Count,
            ["paths"] = loop.Paths,
        };
        foreach (var set in sets)
        {
            set.Write(output.PathOf, inputs.Crs, context);
            results[set.Name] = set.Summary();
            WarnOfMissingLevels(set, options, context);
        }

        if (places.Explained is { } receiver)
        {
            results["explained"] = PathFiles.Write(output.PathOf, receiver, model, setup, inputs.Crs, context);
        }

        var files = output.Commit(results);
        return new MapResult { Levels = [.. sets.SelectMany(set => set.Levels)], Warnings = context.Warnings, Files = files };
    }

    private static void WarnOfMissingLevels(ReceiverSet set, MapOptions options, JobContext context)
    {
        // Grid nodes and facade receivers inside buildings are expected.
        (ReceiverStatus Status, string Reason)[] reasons =
        [
            (ReceiverStatus.OutOfRange, FormattableString.Invariant($"hear no source within --max-distance {options.MaxDistance} m")),
            (ReceiverStatus.Underground, "are underground; check --z-is"),
            .. set.Name == "receivers"
            ? [(ReceiverStatus.InsideBuilding, "are inside a building")] : Array.Empty<(ReceiverStatus, string)>(),
        ];
        foreach (var (status, reason) in reasons.Where(reason => set.CountOf(reason.Status) > 0))
        {
            context.Warn($"{set.Name}: {set.CountOf(status)} of {set.Count} have no level, as they {reason}.");
        }
    }
}
