using NetTopologySuite.Geometries;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Decides what a feature's Z says. Points from a table have theirs in a column z.</summary>
internal sealed class Elevations(FeatureLayer layer, ZMeaning? given, bool hasTerrain)
{
    /// <summary>The usual names of a field with a height above the ground.</summary>
    public static readonly string[] HeightFields = [PowerNames.Height, "ALTURA", "HEIGHT_M", "H"];

    private readonly int _column = layer.Find(PowerNames.Z);

    /// <summary>The shape with its Z, and what that stands for; null if it has none that says anything.</summary>
    public (Geometry Shape, ZMeaning? ZIs) Of(Feature feature, Geometry shape)
    {
        var isStated = false;
        if (shape is Point point && !EmittedLayer.HasZ(point) && layer.Number(feature, _column, "m") is { } z)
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
