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
    private static readonly string[] UsualFields =
        ["cota", "elev", "elevation", "altitude", "altura", "z", "contour", "height", "alt", "elevacao", "cota_m", "valor_z", "level"];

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

    private List<Geometry> WithAltitudes(FeatureLayer layer)
    {
        // A Z of 0 everywhere is 2D data in a 3D layer.
        var hasZ = layer.Features.Any(feature => feature.Geometry?.Coordinate?.Z is > 0 or < 0);
        var field = options.DemField is { } name && (layer.Source == Source || layer.Find(name) >= 0) ? layer.Require(name, "--dem-field")
            : hasZ ? -1 : layer.Find(UsualFields);
        if (field < 0 && !layer.Features.Any(feature => feature.Geometry?.Coordinate?.Z is >= 0 or < 0))
        {
            throw new InputException(
                $"{layer.Source} has no Z. Name its field of altitudes with --dem-field. Its fields are: {layer.FieldList()}.");
        }

        context.Note($"{layer.Source}: altitudes from {(field < 0 ? "Z" : $"the field {layer.Fields[field].Name}")}.");
        var (shapes, skipped) = (new List<Geometry>(), new List<long>());
        foreach (var feature in layer.Features)
        {
            // One 2D feature among 3D ones has a Z of 0, and its altitude in the usual field.
            var own = field < 0 && feature.Geometry?.Coordinate?.Z is not (> 0 or < 0) ? layer.Find(UsualFields) : field;
            var altitude = layer.Number(feature, own, "m");
            Coordinate[] Raise(Coordinate[] points) =>
                Array.ConvertAll(
                    points, Coordinate (point) => new CoordinateZ(point.X, point.Y, altitude ?? (field < 0 ? point.Z : double.NaN)));
            var parts = Planar.Parts<LineString>(feature.Geometry).Select(line => line.Coordinates).Concat(Planar.Rings(feature.Geometry))
                .Concat(Planar.Parts<Point>(feature.Geometry).Select(point => point.Coordinates)).Select(Raise).ToList();
            if (parts.Count == 0 || parts.Exists(part => Array.Exists(part, point => point.Z is not (> -500 and < 9000))))
            {
                skipped.Add(feature.Id);
                continue;
            }

            shapes.AddRange(parts.Select(
                Geometry (part) => part is [var spot] ? Planar.Factory.CreatePoint(spot) : Planar.Factory.CreateLineString(part)));
        }

        if (skipped.Count > 0)
        {
            context.Warn($"{layer.Source}: {skipped.Count} features have no geometry or no possible altitude, and are skipped. Ids: "
                + $"{Names.Some(skipped)}.");
        }

        return shapes;
    }
}
