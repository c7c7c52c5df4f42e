using Newtonsoft.Json.Linq;
using NoiseGeo.Propagation;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Counts the receivers that would be over the limit of each kind of zone.</summary>
internal sealed class LimitTally(LimitColumns rating)
{
    private readonly Dictionary<(string Zone, string Level), long> _over = [];

    public void Add(ReceiverLevels computed)
    {
        foreach (var level in rating.Levels)
        {
            foreach (var zone in rating.Limits.Zones)
            {
                var over = Enumerable.Range(0, computed.Count).Count(i => rating.Limits.IsOver(level.Of(computed, i), zone, level.Style));
                _over[(zone.Id, level.Name)] = _over.GetValueOrDefault((zone.Id, level.Name)) + over;
            }
        }
    }

    public JObject Summary()
    {
        var summary = new JObject();
        foreach (var zone in rating.Limits.Zones)
        {
            var counts = rating.Levels.Select(level => new JProperty(level.Period!.Name, _over.GetValueOrDefault((zone.Id, level.Name))));
            summary[zone.Id] = new JObject(counts);
        }

        return summary;
    }
}
