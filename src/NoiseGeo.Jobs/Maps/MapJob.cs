using System.Collections.Concurrent;
using Newtonsoft.Json.Linq;
using NoiseGeo.Jobs.Maps.Tiles;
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

    /// <summary>For a run that computed one part or submitted the parts, and so has no levels: what it did and what comes next.</summary>
    public string? Progress { get; init; }
}

/// <summary>Computes noise levels on a grid, at receivers or along facades, from sources, buildings and terrain.</summary>
public static class MapJob
{
    /// <summary>Reads the inputs, computes, and writes the results into the output folder.</summary>
    /// <remarks>Finished tiles are kept in that folder, and a run with the same inputs and settings goes on from them.</remarks>
    /// <exception cref="InputException">An input or an option is wrong. No result was written, and no finished tile is lost.</exception>
    public static MapResult Run(MapOptions options, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        var asGiven = options;
        options = options.Resolved();
        var context = new JobContext("map", options, progress, cancellation);
        var longRun = options.LongRun;
        var part = longRun.Checked();

        // Parts share the folder across machines, where the staging of results, with its locks, has no place.
        using var output = part is null && longRun.Slurm is null ? OutputFolder.OpenUnchecked(context) : null;
        var folder = output?.Root ?? SharedFolder(options.Out);
        context.Step("Reading the inputs", 0);
        using var inputs = new MapInputs(options, context);
        var setup = new MapMethodSetup(options, inputs.Periods, context);
        var places = new MapPlaces(options, inputs, setup, context);
        var sets = places.Sets(inputs, context);
        var map = new TiledMap(new TilePlan(sets, places.Extent, options), folder, inputs, setup, context);
        var shared = new SharedRun(map, folder, context);
        if (part is { } share)
        {
            return shared.Part(share);
        }

        // Which levels there are depends on the sources' periods, so the results can be named only now.
        var plan = sets.SelectMany(set => set.Plan).Concat(PlannedFile.If(places.Explained is not null, PathFiles.Plan));
        var destination = new Destination(folder, context);
        if (output is null)
        {
            destination.Check(plan, map.Store.Folder);
            return shared.Submit(asGiven, longRun.Slurm!.Value);
        }

        // Finished tiles are only read, so they may be a colleague's.
        var missing = longRun.Assemble is null ? map.Missing(map.Plan.Tiles) : [];
        destination.Check(plan, missing.Count > 0 ? [map.Store.Folder] : []);
        if (longRun.Assemble is { } count)
        {
            shared.RequireFinished(count);
        }

        map.CheckInputs(missing);
        map.Compute(missing);

        context.Step("Writing the results", 0.98);
        var results = new JObject
        {
            ["method"] = setup.Name,
            ["crs"] = inputs.Crs.ToString(),
            ["indicators"] = new JArray(setup.Present.Select(indicator => indicator.Name)),
            ["tiles"] = shared.Tiles(missing.Count, map.Plan.Tiles.Count - missing.Count),
        };
        Assemble(map, sets, output, inputs, results, context);
        sets.ForEach(set => WarnOfMissingLevels(set, options, context));
        if (places.Explained is { } receiver)
        {
            results["explained"] = PathFiles.Write(output.PathOf, receiver, map.ModelAt(receiver), setup, inputs.Crs, context);
        }

        var files = output.Commit(results);
        map.Store.MarkAssembled();
        return new MapResult { Levels = [.. sets.SelectMany(set => set.Levels)], Warnings = context.Warnings, Files = files };
    }

    private static string SharedFolder(string path)
    {
        try
        {
            return Path.TrimEndingDirectorySeparator(Directory.CreateDirectory(path).FullName);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--out {path} cannot be used as a folder: {failure.Message} Choose another.", failure);
        }
    }

    /// <summary>
    /// Writes the results from the stored tiles, the same way whoever computed them, and repeats what their runs warned of.
    /// </summary>
    private static void Assemble(TiledMap map, List<ReceiverSet> sets, OutputFolder output, MapInputs inputs, JObject results,
        JobContext context)
    {
        var facts = new ConcurrentDictionary<string, TileFacts>();
        ReceiverLevels LevelsOf(MapTile tile)
        {
            var stored = map.Store.Read(tile);
            stored.Facts.Warnings.ToList().ForEach(context.Warn);
            facts[tile.Key] = stored.Facts with { Warnings = [] };
            return stored.Levels;
        }

        foreach (var set in sets)
        {
            set.Write(LevelsOf, output.PathOf, inputs.Crs, context);
            results[set.Name] = set.Summary();
        }

        // The windows of several blocks overlap, so their features cannot be added up.
        if (map.Plan.Blocks.Count == 1)
        {
            var anyTile = facts.Values.First();
            results["sources"] = anyTile.Sources;
            results["buildings"] = anyTile.Buildings;
        }

        results["paths"] = facts.Values.Sum(tile => tile.Paths);
        var unmapped = facts.Values.Sum(tile => (long)tile.Unmapped);
        if (unmapped > 0)
        {
            context.Warn($"{unmapped} receivers have no terrain under them, and stand on the nearest.");
        }
    }

    private static void WarnOfMissingLevels(ReceiverSet set, MapOptions options, JobContext context)
    {
        var outOfRange = FormattableString.Invariant($"hear no source within --max-distance {options.MaxDistance} m");
        Warn(ReceiverStatus.OutOfRange, outOfRange);
        Warn(ReceiverStatus.Underground, "are underground; check --z-is");

        // Grid nodes and facade receivers inside buildings are expected.
        if (set.Name == "receivers")
        {
            Warn(ReceiverStatus.InsideBuilding, "are inside a building");
        }

        void Warn(ReceiverStatus status, string reason)
        {
            if (set.CountOf(status) > 0)
            {
                context.Warn($"{set.Name}: {set.CountOf(status)} of {set.Count} have no level, as they {reason}.");
            }
        }
    }
}
