using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;

namespace NoiseGeo.Jobs.Emission;

/// <summary>The layers of emission.gpkg: each source with its feature's own fields, its height and its power.</summary>
internal static class EmissionFile
{
    /// <summary>The start of each period's power fields. The last two are the day and night of the 16. BImSchV.</summary>
    public static string[] Prefixes { get; } = ["LWD", "LWE", "LWN", "LWRD", "LWRN"];

    /// <summary>One layer for each input and kind of shape; the first is named emission.</summary>
    public static IEnumerable<OutputLayer> Layers(List<EmittedLayer> inputs, Crs crs, EmissionMethod method)
    {
        var groups = inputs
            .SelectMany(input =>
                input.Emitted.GroupBy(emitted => emitted.Source.Geometry.Dimension).Select(group => (input, group.Key, group.ToList())))
            .DefaultIfEmpty((inputs[0], Dimension.Curve, []));
        foreach (var (index, (input, dimension, sources)) in groups.Index())
        {
            var name = index == 0 ? "emission"
                : dimension switch { Dimension.Point => "yard_points", Dimension.Curve => "yard_lines", _ => "yard_areas" };
            var periods = Enumerable.Range(0, input.Periods.Length).Where(period => input.Periods[period]).ToList();
            var byRail = method == EmissionMethod.Schall03;
            List<Field> added =
            [
                new("HEIGHT", FieldType.Real),
                .. byRail ? [new Field("KIND", FieldType.Text)]
                    : new Field[] { new("GS", FieldType.Real), new("GRADIENT", FieldType.Real) },
                .. periods.SelectMany(period => OctaveBands.Frequencies.ToArray().Select(band => $"{band}").Append("A")
                    .Select(suffix => new Field(Prefixes[period] + suffix, FieldType.Real))),
            ];
            var features = sources.Select(emitted => new Feature(emitted.Source.Geometry,
            [
                .. emitted.Feature.Values, emitted.Source.Height,
                .. byRail ? [emitted.Source.Directivity is null ? "yard" : "track"]
                    : new object?[] { emitted.Source.GroundFactor, emitted.Gradient },
                .. periods.SelectMany(period => Cells(emitted.Source.Power[period])),
            ]));
            var kind = dimension switch
            {
                Dimension.Curve => GeometryKind.MultiLine,
                Dimension.Surface => GeometryKind.MultiPolygon,
                _ =>
                GeometryKind.Any
            };
            yield return new OutputLayer(name, kind, crs, [.. Kept(input.Layer.Fields, added), .. added], features)
            {
                HasZ = sources.Exists(emitted => EmittedLayer.HasZ(emitted.Source.Geometry)),
            };
        }
    }

    /// <summary>The input's fields. One named like an output, or like a power that the map job would read, gains _in.</summary>
    private static IEnumerable<Field> Kept(IReadOnlyList<Field> own, List<Field> added)
    {
        var taken = added.Concat(own).Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return own.Select(field => added.Exists(other => Names.Fold(other.Name) == Names.Fold(field.Name))
            || Regex.IsMatch(field.Name, "^LW(D|E|N|RD|RN)?([0-9]+|A)?$", RegexOptions.IgnoreCase)
                ? field with { Name = Names.Unique(field.Name + "_in", taken) }
                : field);
    }

    // Three decimals, so that a map from this file differs from one of the roads by under 0.001 dB. An empty band is written as NULL.
    private static IEnumerable<object?> Cells(double[]? levels) => levels is null
        ? new object?[OctaveBands.Count + 1]
        : levels.Append(OctaveBands.AWeightedTotal(levels)).Select(level => (object?)Math.Round(level, 3));
}
