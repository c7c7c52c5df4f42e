using NetTopologySuite.Geometries;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Emission;

/// <summary>A source, and the feature that it was computed from.</summary>
internal sealed record EmittedSource(Feature Feature, NoiseSource Source)
{
    /// <summary>The gradient that a road's power was computed with, in percent.</summary>
    public double? Gradient { get; init; }
}

/// <summary>The sources computed from a layer of roads, tracks or yards.</summary>
/// <param name="Layer">The layer, in the working coordinate system.</param>
/// <param name="Emitted">Its sources; a feature may have several or none.</param>
internal sealed record EmittedLayer(FeatureLayer Layer, List<EmittedSource> Emitted)
{
    /// <summary>The fault of roads, tracks or yards whose field HEIGHT is below 0.</summary>
    public const string NegativeHeight = "have a negative HEIGHT, which puts them under the ground or under their own Z. "
        + "A cutting belongs in the terrain, and a tunnel should be left out";

    public IEnumerable<NoiseSource> Sources => Emitted.Select(emitted => emitted.Source);

    /// <summary>Whether a geometry has a Z that says anything. A Z of 0 throughout is what exports give to flat drawings.</summary>
    public static bool HasZ(Geometry geometry) => geometry.Coordinates.Any(vertex => Math.Abs(vertex.Z) > 0);

    public static bool HasZ(FeatureLayer layer) => layer.Features.Any(feature => feature.Geometry is not null && HasZ(feature.Geometry));

    /// <summary>What a layer's Z stands for. With both terrain and Z, only the user can say.</summary>
    public static ZMeaning MeaningOfZ(FeatureLayer layer, ZMeaning? given, bool hasTerrain)
    {
        if (given is null && hasTerrain && HasZ(layer))
        {
            throw new InputException(
                $"{layer.Source} has Z values and there is terrain. Give --z-is altitude or --z-is height (above the ground).");
        }

        return given ?? ZMeaning.Height;
    }

    /// <summary>What a source's power is multiplied by: its square metres, its metres or its number of points.</summary>
    public static double SizeOf(Geometry? shape) =>
        shape?.Dimension switch { null => 0, Dimension.Surface => shape.Area, Dimension.Curve => shape.Length, _ => shape.NumPoints };

    public static Geometry WithoutZ(Geometry geometry)
    {
        var copy = geometry.Copy();
        Array.ForEach([.. copy.Coordinates.Where(vertex => !double.IsNaN(vertex.Z))], vertex => vertex.Z = double.NaN);
        return copy;
    }

    /// <summary>A feature's lines that have a length. Points and polygons are an error.</summary>
    public static List<LineString> Lines(Feature feature, NamedRow row) => Planar.Parts<LineString>(feature.Geometry) switch
    {
        [] when feature.Geometry is { } other =>
        throw new InputException($"{row.Place} is a {other.GeometryType}. Roads and tracks must be lines."),
        var lines => lines.FindAll(line => line.Length > 0),
    };
}
