using NetTopologySuite.Geometries;
using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Propagation;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Receivers that are computed together, apart from all others.</summary>
/// <param name="Key">A name that is unique within the map and fit for a file.</param>
/// <param name="Count">The number of receivers.</param>
/// <param name="Extent">The rectangle that holds them.</param>
/// <param name="KeepsBands">Whether they need the octave bands.</param>
/// <param name="Receivers">Lists them.</param>
internal sealed record MapTile(string Key, int Count, Envelope Extent, bool KeepsBands, Func<Receiver[]> Receivers);

/// <summary>One kind of a map's receivers: it cuts itself into tiles, gathers their levels and writes them.</summary>
internal abstract class ReceiverSet(string name, MapMethodSetup setup)
{
    private readonly long[] _statuses = new long[Enum.GetValues<ReceiverStatus>().Length];
    private readonly Dictionary<string, (long Count, double Lowest, double Highest)> _ranges = [];
    private readonly LimitTally? _overLimit = setup.Limits is null ? null : new LimitTally(setup.Limits);

    /// <summary>Its key in summary.json.</summary>
    public string Name => name;

    /// <summary>Whether its tiles need the octave bands.</summary>
    public bool KeepsBands { get; init; }

    public long Count => _statuses.Sum();

    public IEnumerable<MapLevels> Levels => setup.Present.Select(indicator => _ranges.TryGetValue(indicator.Name, out var range)
        ? new MapLevels(name, indicator.Name, Count, range.Count, Decibels.Round(range.Lowest), Decibels.Round(range.Highest))
        : new MapLevels(name, indicator.Name, Count, 0, null, null));

    /// <summary>The files that <see cref="Write"/> will write.</summary>
    public abstract IEnumerable<PlannedFile> Plan { get; }

    protected MapMethodSetup Setup => setup;

    public static string NameOf(ReceiverStatus status) => status switch
    {
        ReceiverStatus.Computed => "ok",
        ReceiverStatus.OutOfRange => "out_of_range",
        ReceiverStatus.Underground => "underground",
        _ => "inside_building",
    };

    public long CountOf(ReceiverStatus status) => _statuses[(int)status];

    /// <summary>The tiles, each within a square of a size in metres.</summary>
    public abstract IEnumerable<MapTile> Tiles(double size);

    /// <summary>Writes the files from the tiles that <see cref="Tiles"/> listed, whose levels any thread may ask for.</summary>
    public abstract void Write(Func<MapTile, ReceiverLevels> levelsOf, Func<string, string> pathOf, Crs crs, JobContext context);

    public virtual JObject Summary()
    {
        var summary = new JObject
        {
            ["count"] = Count,
            ["status"] = new JObject(Enum.GetValues<ReceiverStatus>().Select(status => new JProperty(NameOf(status), CountOf(status)))),
        };
        foreach (var levels in Levels)
        {
            summary[levels.Indicator] = new JObject { ["count"] = levels.WithLevel, ["min"] = levels.Lowest, ["max"] = levels.Highest };
        }

        if (_overLimit is not null)
        {
            summary["over_limit"] = _overLimit.Summary();
        }

        return summary;
    }

    /// <summary>Counts a tile's receivers for the summary.</summary>
    protected void Tally(ReceiverLevels levels)
    {
        Array.ForEach(levels.Statuses, status => _statuses[status]++);
        _overLimit?.Add(levels);
        foreach (var indicator in setup.Present)
        {
            var (count, lowest, highest) = _ranges.GetValueOrDefault(indicator.Name, (0, double.MaxValue, double.MinValue));
            for (var i = 0; i < levels.Count; i++)
            {
                var level = indicator.Of(levels, i);
                if (double.IsFinite(level))
                {
                    count++;
                    lowest = Math.Min(lowest, level);
                    highest = Math.Max(highest, level);
                }
            }

            if (count > 0)
            {
                _ranges[indicator.Name] = (count, lowest, highest);
            }
        }
    }
}
