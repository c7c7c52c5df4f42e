using NetTopologySuite.Geometries;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Decides what a feature's Z says. Points from a table have theirs in a column z.</summary>
internal sealed class Elevations(FeatureLayer layer, ZMeaning? given, bool hasTerrain)
{
    private static readonly Column Z = new(PowerNames.Z, Quantity.Length);

    private readonly FieldMap _fields = new(new LayerRecords(layer));

    /// <summary>A height above the ground, under its usual names.</summary>
    public static Column Height { get; } = new($"{PowerNames.Height}|ALTURA|H", Quantity.Length)
    {
        Hints = "Höhe|Hoehe|hauteur|altezza|hgt|alt",
    };

    /// <summary>The shape with its Z, and what that stands for; null if it has none that says anything.</summary>
    public (Geometry Shape, ZMeaning? ZIs) Of(Feature feature, Geometry shape)
    {
        var isStated = false;
        if (shape is Point point && !EmittedLayer.HasZ(point) && _fields.Row(feature).Number(Z) is { } z)
        {
            (shape, isStated) = (Planar.Factory.CreatePoint(new CoordinateZ(point.X, point.Y, z)), true);
        }

        // Exports give flat drawings a Z of 0, which is an altitude only if the user says so.
        if (!isStated && !EmittedLayer.HasZ(shape) && !(given == ZMeaning.Altitude && hasTerrain && shape.Coordinate.Z == 0))
        {
            return (shape, null);
        }

        if (shape.Coordinates.Any(vertex => !(Math.Abs(vertex.Z) < 20_000)))
        {
            throw new InputException(
                $"{layer.Source}, feature {feature.Id}: a vertex has no Z, or an impossible one. Give every vertex its Z.");
        }

        return given is not null || !hasTerrain ? (shape, given ?? ZMeaning.Height) : throw new InputException(
            $"{layer.Source} has Z values and there is terrain. Give --z-is altitude or --z-is height (above the ground).");
    }
}
