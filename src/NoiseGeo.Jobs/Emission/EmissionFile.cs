using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission.Methods;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Emission;

/// <summary>An input of the emission job, the periods for which it has traffic, and its sources.</summary>
internal sealed record EmittedInput(SourceInput Input, IReadOnlyList<SourcePeriod> Periods, EmittedLayer Result);

/// <summary>The layers of emission.gpkg: each source with its feature's own fields, its height and its power.</summary>
internal static class EmissionFile
{
    // A map from this file then differs from one of the traffic by under 0.001 dB.
    private const int Decimals = 3;

    // A field named like a power that the map job does not read, such as LWD or LW1250, would mislead beside the true ones.
    private static readonly Regex LikePower = new(
        $"^(LW|{string.Join('|', SourcePeriod.All.Select(period => period.PowerPrefix))})[0-9]*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>One layer for each input and kind of shape; the first is named emission.</summary>
    public static List<OutputLayer> Layers(List<EmittedInput> inputs, Crs crs)
    {
        const string First = "emission";
        var layers = new List<OutputLayer>();
        foreach (var input in inputs)
        {
            foreach (var sources in input.Result.Emitted.GroupBy(emitted => emitted.Source.Geometry.Dimension))
            {
                var name = layers.Count == 0 ? First : $"{input.Input.Noun}_{ShapesOf(sources.Key).Word}";
                layers.Add(Layer(name, input, sources.Key, [.. sources], crs));
            }
        }

        return layers.Count > 0 ? layers : [Layer(First, inputs[0], Dimension.Curve, [], crs)];
    }

    private static (string Word, GeometryKind Kind) ShapesOf(Dimension dimension) => dimension switch
    {
        Dimension.Curve => ("lines", GeometryKind.MultiLine),
        Dimension.Surface => ("areas", GeometryKind.MultiPolygon),
        _ => ("points", GeometryKind.Any),
    };

    private static OutputLayer Layer(string name, EmittedInput input, Dimension dimension, List<EmittedSource> sources, Crs crs)
    {
        List<Field> added =
        [
            new(PowerNames.Height, FieldType.Real),
            .. input.Input.Fields.Select(field => field.Field),
            .. input.Periods.SelectMany(PowerNames.Written).Select(power => new Field(power, FieldType.Real)),
        ];
        var features = sources.Select(emitted => new Feature(emitted.Source.Geometry,
        [
            .. emitted.Feature.Values,
            emitted.Source.Height,
            .. input.Input.Fields.Select(field => field.ValueOf(emitted)),
            .. input.Periods.SelectMany(period => Cells(emitted.Source.Power[period.Index])),
        ]));
        var kept = Kept(input.Result.Layer.Fields, added, dimension);
        return new OutputLayer(name, ShapesOf(dimension).Kind, crs, [.. kept, .. added], features)
        {
            HasZ = sources.Exists(emitted => EmittedLayer.HasZ(emitted.Source.Geometry)),
        };
    }

    /// <summary>The input's fields. One named like an output, or like one that would change the source in a map, gains _in.</summary>
    private static IEnumerable<Field> Kept(IReadOnlyList<Field> own, List<Field> added, Dimension dimension)
    {
        var reserved = added.Select(field => field.Name).Append(PowerNames.Directivity).Select(Names.Fold).ToHashSet();
        if (dimension == Dimension.Point)
        {
            reserved.Add(Names.Fold(PowerNames.Z));
        }

        var taken = added.Concat(own).Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var field in own)
        {
            var clashes = reserved.Contains(Names.Fold(field.Name)) || PowerNames.IsPower(field.Name) || LikePower.IsMatch(field.Name)
                || SupersededFields.IsFormOf(field.Name, PowerNames.Height, Quantity.Length);
            yield return clashes ? field with { Name = Names.Unique(SupersededFields.Marked(field.Name), taken) } : field;
        }
    }

    // A silent band or period is written as NULL.
    private static IEnumerable<object?> Cells(double[]? levels) => levels is null
        ? new object?[OctaveBands.Count + 1]
        : levels.Append(OctaveBands.AWeightedTotal(levels)).Select(level => (object?)Math.Round(level, Decimals));
}
