using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Limits;
using NoiseGeo.Propagation;

namespace NoiseGeo.Jobs.Maps;

/// <summary>The rating levels of Schall 03, against the limits of the 16. BImSchV.</summary>
/// <param name="levels">The rating levels of the day (6-22 h) and of the night (22-6 h).</param>
/// <param name="usualZone">The zone of receivers that have none of their own.</param>
internal sealed class Rating(MapIndicator[] levels, ZoneLimit? usualZone)
{
    private const string ZoneField = "zone";

    public static LimitSet Limits => LimitSets.Bimschv16;

    /// <summary>The levels that the sources give, each with the word for its period.</summary>
    public IEnumerable<(string Period, MapIndicator Level)> Periods =>
        levels.Where(level => level.IsPresent).Select(level => (level.Name[3..], level));

    /// <summary>Refuses an unknown zone before the work, and not after.</summary>
    public static void CheckZones(FeatureLayer receivers)
    {
        var fields = new FieldMap(new LayerRecords(receivers));
        foreach (var feature in receivers.Features)
        {
            _ = fields.Row(feature).Parse<ZoneLimit?>(ZoneField, Limits.Find, null);
        }
    }

    /// <summary>Each period's level rounded up as no. 8.2 asks; and, where zones are known, its limit and by how much it is over.</summary>
    public IEnumerable<(string Name, Func<int, double> Of)> Columns(
        ReceiverLevels computed, IReadOnlyList<Field> fields, IReadOnlyList<object?[]> attributes)
    {
        var own = Names.IndexOf([.. fields.Select(field => field.Name)], [ZoneField]);
        var zones = attributes.Select(values =>
            own >= 0 && Attributes.AsText(values[own]) is var name && !NumberText.IsBlank(name) ? Limits.Find(name) : usualZone).ToList();
        foreach (var (period, level) in Periods)
        {
            yield return ($"rated_{period}", i => Math.Ceiling(Decibels.Round(level.Of(computed, i))));
            if (own >= 0 || usualZone is not null)
            {
                yield return ($"limit_{period}", i => zones[i] is { } zone ? Limits.Limit(zone, level.Style) : double.NaN);
                yield return ($"excess_{period}", i =>
                    zones[i] is { } zone ? Limits.Excess(level.Of(computed, i), zone, level.Style) : double.NaN);
            }
        }
    }
}

/// <summary>Counts the receivers that would be over the limit of each kind of zone.</summary>
internal sealed class RatingTally(Rating? rating)
{
    private readonly Dictionary<(string Zone, string Period), long> _over = [];

    public void Add(ReceiverLevels levels)
    {
        foreach (var (period, level) in rating?.Periods ?? [])
        {
            foreach (var zone in Rating.Limits.Zones)
            {
                var limit = Rating.Limits.Limit(zone, level.Style);
                _over[(zone.Id, period)] = _over.GetValueOrDefault((zone.Id, period)) + Enumerable.Range(0, levels.Count)
                    .Count(i => level.Of(levels, i) is var value && value > limit && Rating.Limits.Excess(value, zone, level.Style) > 0);
            }
        }
    }

    public JObject? Summary() => rating is null ? null : new JObject(Rating.Limits.Zones.Select(zone => new JProperty(
        zone.Id, new JObject(
            rating.Periods.Select(period => new JProperty(period.Period, _over.GetValueOrDefault((zone.Id, period.Period))))))));
}
