using NetTopologySuite.Geometries;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Limits;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery.Studies;

/// <summary>Reads a zoning map.</summary>
internal static class ZoneInput
{
    public static readonly string[] UsualFields = ["zone", "zona", "zonamento", "classificacao", "classe", "class", "tipo", "type"];

    public static Zoning Read(Study study, ZoneOptions options)
    {
        var limits = options.Set;
        var known = string.Join(", ", limits.Zones.Select(zone => zone.Id));
        var elsewhere = options.Zone is null ? limits.DefaultZone : limits.Find(options.Zone);
        if (options.Zones is null)
        {
            return options.ZoneField is not null ? throw new InputException("--zone-field is a field of --zones, which is not given.")
                : new Zoning(limits, [], elsewhere
                    ?? throw new InputException($"{limits.Title} has no default zone. Give --zones, or --zone as one of: {known}."));
        }

        var layer = study.Adopt(Layers.Read(options.Zones, study.Context));
        var records = new LayerRecords(layer);
        var field = options.ZoneField is null ? records.FindAny(UsualFields) : records.Require(options.ZoneField, "--zone-field");
        if (field < 0)
        {
            throw new InputException(
                $"{layer.Source} has no field called zone or zona. Choose one with --zone-field: {layer.FieldList()}.");
        }

        var zones = new List<(Geometry, ZoneLimit)>();
        var blank = new List<long>();
        var byName = new Dictionary<string, ZoneLimit>();
        foreach (var (shape, feature) in PolygonInput.Shapes(layer, study.Context).Zip(layer.Features))
        {
            if (RecordSet.Text(feature, field) is not { } name)
            {
                blank.Add(feature.Id);
            }
            else if (shape is not null)
            {
                byName[name] = byName.GetValueOrDefault(name) ?? limits.TryFind(name)
                    ?? throw records.Error(feature, field, $"not a zone of {limits.Title}. Use one of: {known}");
                zones.Add((shape, byName[name]));
            }
        }

        if (blank.Count > 0)
        {
            study.Context.Warn(
                $"{layer.Source}: {blank.Count} polygons have no zone, and count as outside the zones. Ids: {Names.Some(blank)}.");
        }

        return new Zoning(limits, zones, elsewhere);
    }
}
