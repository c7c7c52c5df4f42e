using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Scenes;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>Terrain given as contours and spot heights.</summary>
internal sealed class ContourInput(HeightOptions options, JobContext context) : ISpatialInput
{
    // No land lies outside these, in metres.
    private const double Lowest = -500;
    private const double Highest = 9000;

    private static readonly Column Altitude =
        new("cota|elev|elevation|altitude|altura|z|contour|height|alt|elevacao|valor_z|level", Quantity.Length);

    private readonly FeatureLayer _lines = Layers.Read(options.Dem!, context);
    private readonly FeatureLayer? _spots = options.SpotHeights is null ? null : Layers.Read(options.SpotHeights, context);
    private TerrainModel? _model;

    public string Source => _lines.Source;

    public Crs? Crs
    {
        get => _lines.Crs;
        set => _lines.Crs = value;
    }

    public Envelope Extent => _spots is null ? _lines.Extent
        : _lines.Extent.ExpandedBy(_spots.Crs is null || Crs is null ? _spots.Extent : WorkingCrs.ExtentIn(_spots, Crs));

    public TerrainModel Triangulate(Crs working)
    {
        WorkingCrs.Assign(context, _lines, _spots);
        return _model ??= TerrainModel.FromFeatures(
            [.. WithAltitudes(_lines.In(working)), .. _spots is null ? [] : WithAltitudes(_spots.In(working))]);
    }

    // A Z of 0 is how 2D data is stored in a 3D layer.
    private static bool HasZ(Feature feature) => feature.Geometry?.Coordinate?.Z is > 0 or < 0;

    private static IEnumerable<Coordinate[]> PartsOf(Geometry? shape) => Planar.Parts<LineString>(shape).Select(line => line.Coordinates)
        .Concat(Planar.Rings(shape))
        .Concat(Planar.Parts<Point>(shape).Select(point => point.Coordinates));

    /// <summary>The field of altitudes; −1 where they are the shapes' Z.</summary>
    private int FieldOf(FeatureLayer layer, RecordSet records)
    {
        // Spot heights need not share the contours' field.
        if (options.DemField is { } name && (layer.Source == Source || records.FindAny(name) >= 0))
        {
            return records.Require(name, "--dem-field", Quantity.Length);
        }

        if (layer.Features.Any(HasZ))
        {
            return -1;
        }

        var field = records.Find(Altitude);
        records.WarnOfLookAlikes(context, "name it with --dem-field");
        var isThreeD = layer.Features.Any(feature => feature.Geometry?.Coordinate?.Z == 0);
        return field >= 0 || isThreeD
            ? field
            : throw new InputException($"{layer.Source} has no Z. Name its field of altitudes with --dem-field. {records.Listing}");
    }

    private List<Geometry> WithAltitudes(FeatureLayer layer)
    {
        var records = new LayerRecords(layer);
        var field = FieldOf(layer, records);
        context.Note($"{layer.Source}: altitudes from {(field < 0 ? "Z" : $"the field {layer.Fields[field].Name}")}.");
        var shapes = new List<Geometry>();
        var skipped = new List<long>();
        foreach (var feature in layer.Features)
        {
            // One 2D feature among 3D ones has its altitude in the usual field.
            var own = field < 0 && !HasZ(feature) ? records.Find(Altitude) : field;
            var altitude = records.Number(feature, own, Quantity.Length);
            Coordinate Raise(Coordinate point) => new CoordinateZ(point.X, point.Y, altitude ?? (field < 0 ? point.Z : double.NaN));
            var parts = PartsOf(feature.Geometry).Select(part => Array.ConvertAll(part, Raise)).ToList();
            if (parts.Count == 0 || parts.SelectMany(part => part).Any(point => point.Z is not (> Lowest and < Highest)))
            {
                skipped.Add(feature.Id);
                continue;
            }

            foreach (var part in parts)
            {
                shapes.Add(part is [var spot] ? Planar.Factory.CreatePoint(spot) : Planar.Factory.CreateLineString(part));
            }
        }

        if (skipped.Count > 0)
        {
            context.Warn($"{layer.Source}: {skipped.Count} features have no geometry or no possible altitude, and are skipped. Ids: "
                + $"{Names.Some(skipped)}.");
        }

        return shapes;
    }
}
