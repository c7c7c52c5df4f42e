using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission.Methods;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Limits;
using NoiseGeo.Propagation;

namespace NoiseGeo.Jobs.Maps;

/// <summary>The columns that hold the receivers' rating levels against a law's limits.</summary>
/// <param name="Limits">The law's limits.</param>
/// <param name="Levels">The rating levels that the sources give, each of one period.</param>
/// <param name="UsualZone">The zone of receivers that have none of their own.</param>
internal sealed record LimitColumns(LimitSet Limits, IReadOnlyList<MapIndicator> Levels, ZoneLimit? UsualZone)
{
    private const string ZoneField = "zone";

    /// <summary>Refuses an unknown zone before the work, and not after. True if every receiver has a zone of its own.</summary>
    public bool CheckZones(FeatureLayer receivers)
    {
        var fields = new FieldMap(new LayerRecords(receivers));
        var zoned = receivers.Features.Count(feature => fields.Row(feature).Parse<ZoneLimit?>(ZoneField, Limits.Find, null) is not null);
        return zoned == receivers.Features.Count;
    }

    /// <summary>Each level as the law rounds it; and, where zones are known, its limit and by how much it is over.</summary>
    public IEnumerable<(string Name, Func<int, double> Of)> Of(
        ReceiverLevels computed, IReadOnlyList<Field> fields, IReadOnlyList<object?[]> attributes)
    {
        var zoneField = new LayerRecords(new FeatureLayer("the receivers", null, fields, [])).Find(ZoneField);
        var zones = attributes.Select(values => ZoneNamed(zoneField < 0 ? "" : Attributes.AsText(values[zoneField]))).ToList();
        foreach (var level in Levels)
        {
            double Limit(int i) => zones[i] is null ? double.NaN : Limits.Limit(zones[i]!, level.Style);
            double Excess(int i) => zones[i] is null ? double.NaN : Limits.Excess(level.Of(computed, i), zones[i]!, level.Style);

            var period = level.Period!.Name;
            yield return ($"rated_{period}", i => Limits.Rated(level.Of(computed, i)));
            if (zoneField >= 0 || UsualZone is not null)
            {
                yield return ($"limit_{period}", Limit);
                yield return ($"excess_{period}", Excess);
            }
        }
    }

    private ZoneLimit? ZoneNamed(string name) => NumberText.IsBlank(name) ? UsualZone : Limits.Find(name);
}
