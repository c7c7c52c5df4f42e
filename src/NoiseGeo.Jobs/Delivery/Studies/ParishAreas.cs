using NetTopologySuite.Geometries;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery.Studies;

/// <summary>The polygons of --parishes, which say in which parish a place is.</summary>
internal sealed class ParishAreas
{
    private readonly List<Parish> _parishes = [];

    /// <param name="layer">The polygons, in the study's system.</param>
    /// <param name="nameField">The field of their names; null for one of the usual ones.</param>
    /// <param name="context">The run.</param>
    public ParishAreas(FeatureLayer layer, string? nameField, JobContext context)
    {
        var field = PlaceNames.NameField(layer, nameField, "--parish-field");
        foreach (var (shape, feature) in PolygonInput.Shapes(layer, context).Zip(layer.Features))
        {
            var name = Attributes.AsText(feature.Values[field]);
            if (shape is not null && name != "")
            {
                _parishes.Add(new Parish(name, shape, shape.EnvelopeInternal, new AreaClipper(shape)));
            }
        }

        _parishes.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
        WarnOfSharedNames(layer.Source, context);
        WarnOfOverlaps(layer.Source, context);
    }

    /// <summary>The name of the parish that holds a place, the first by name if several do; null for none.</summary>
    public string? NameAt(Coordinate? place) =>
        place is null ? null : _parishes.Find(parish => parish.Bounds.Contains(place) && parish.Clipper.Covers(place))?.Name;

    private void WarnOfSharedNames(string source, JobContext context)
    {
        var shared = _parishes.CountBy(parish => parish.Name).Where(name => name.Value > 1).Select(name => name.Key).ToList();
        if (shared.Count > 0)
        {
            context.Warn($"{source}: features with the same name count as one parish: {Names.Some(shared)}. "
                + "If they are different parishes, give a field of codes as --parish-field.");
        }
    }

    private void WarnOfOverlaps(string source, JobContext context)
    {
        var locator = new SubsectionLocator(_parishes.ConvertAll(parish => new Subsection(parish.Name, parish.Shape, 0)));
        var pairs = new List<string>();
        foreach (var (index, parish) in _parishes.Index())
        {
            if (locator.Covering(index) is { } other && _parishes[other].Name != parish.Name)
            {
                pairs.Add($"{parish.Name} and {_parishes[other].Name}");
            }
        }

        if (pairs.Count > 0)
        {
            context.Warn($"{source}: parishes overlap, and their common residents go to the first by name: {Names.Some(pairs)}. "
                + "Keep one level of areas, as with \"path|subset=...\".");
        }
    }

    private sealed record Parish(string Name, Geometry Shape, Envelope Bounds, AreaClipper Clipper);
}
