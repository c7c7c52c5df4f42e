using Newtonsoft.Json.Linq;
using NoiseGeo.Jobs.Outputs;

namespace NoiseGeo.Jobs.Maps.Tiles;

/// <summary>
/// The runs that write no map: one part, and the submission of all parts. They never touch a map that is already in --out.
/// </summary>
internal sealed class SharedRun(TiledMap map, string outFolder, JobContext context)
{
    public MapResult Part(MapPart part)
    {
        map.RequireShareable();
        RequireRoom();
        var share = map.Plan.Shares(part.Count)[part.Number - 1];
        var missing = map.Missing(share);
        map.Compute(missing);
        var results = new JObject
        {
            ["part"] = part.ToString(),
            ["tiles"] = Tiles(missing.Count, share.Count - missing.Count),
            ["receivers"] = share.Sum(tile => (long)tile.Count),
        };
        var message = $"Part {part} is finished: {missing.Count} tiles computed and {share.Count - missing.Count} reused, of the map's "
            + $"{map.Plan.Tiles.Count}. The same command without --part assembles the map.";
        return Result(Path.Combine(map.Store.Folder, $"part-{part.Number}-of-{part.Count}.json"), results, message);
    }

    public MapResult Submit(MapOptions options, int count)
    {
        map.RequireShareable();
        var slurm = new SlurmSubmitter(options, count, outFolder, context);
        var missing = map.Missing(map.Plan.Tiles);
        map.CheckInputs(missing);
        var parts = Unfinished(missing, count);
        var assembled = File.GetLastWriteTimeUtc(Path.Combine(outFolder, Summary.FileName));
        var (array, assembly) = slurm.Submit(parts);
        var logs = Path.Combine(outFolder, SlurmSubmitter.FolderName);
        var message = (array is null ? "Every part is finished" : $"Parts {SlurmSubmitter.Ranges(parts)} of {count} are Slurm job {array}")
            + $"; job {assembly} assembles the map. The logs are in {logs}.";
        if (slurm.Waits)
        {
            RequireFinished(count);
            message += File.GetLastWriteTimeUtc(Path.Combine(outFolder, Summary.FileName)) != assembled ? " The map is written."
                : throw new IOException(
                    $"Every part is finished, but job {assembly} wrote no map: see {Path.Combine(logs, "assemble.log")}.");
        }

        var results = new JObject
        {
            ["slurm"] = new JObject
            {
                ["parts"] = count,
                ["submitted"] = new JArray(parts),
                ["array_job"] = array,
                ["assembly_job"] = assembly
            },
            ["tiles"] = Tiles(0, map.Plan.Tiles.Count - missing.Count),
        };
        return Result(Path.Combine(logs, "submission.json"), results, message);
    }

    /// <summary>Fails, naming the parts, unless every tile is finished.</summary>
    public void RequireFinished(int count)
    {
        var missing = map.Missing(map.Plan.Tiles);
        if (Unfinished(missing, count) is [_, ..] parts)
        {
            throw new IOException(
                $"{(parts.Count == 1 ? "Part" : "Parts")} {Names.Some(parts.Select(number => new MapPart(number, count)), 50)} did not "
                + $"finish: {missing.Count} of {map.Plan.Tiles.Count} tiles are missing, so no map is written. Under Slurm, see "
                + $"{Path.Combine(outFolder, SlurmSubmitter.FolderName, $"part-{parts[0]}.log")}. Submitting again redoes only what is "
                    + "missing.");
        }
    }

    public JObject Tiles(int computed, int reused) =>
        new() { ["count"] = map.Plan.Tiles.Count, ["size"] = map.Plan.Size, ["computed"] = computed, ["reused"] = reused };

    // A part writes only its tiles, and summary.json where there is none, so the map may stay open elsewhere while it runs.
    private void RequireRoom()
    {
        var obstacles = new Obstacles(outFolder);
        obstacles.LookAtFolder(map.Store.Folder);
        var summary = Path.Combine(outFolder, Summary.FileName);
        if (!File.Exists(summary))
        {
            obstacles.LookAt(summary);
        }

        obstacles.RequireNone();
    }

    private List<int> Unfinished(HashSet<MapTile> missing, int count) =>
        [.. map.Plan.Shares(count).Index().Where(share => share.Item.Exists(missing.Contains)).Select(share => share.Index + 1)];

    /// <summary>Writes the run's summary under a name of its own, and as summary.json where the folder has none yet.</summary>
    private MapResult Result(string path, JObject results, string message)
    {
        TileStore.Replace(path, temporary => Summary.Write(temporary, context, results, files: [], otherFiles: []));
        var usual = Path.Combine(outFolder, Summary.FileName);
        try
        {
            TileStore.Replace(usual, temporary => File.Copy(path, temporary), overwrite: false);
        }
        catch (IOException) when (File.Exists(usual))
        {
            // It is another run's, perhaps the finished map's.
        }

        return new MapResult { Levels = [], Progress = message, Warnings = context.Warnings, Files = [path] };
    }
}
