using System.Text;
using NetTopologySuite.Geometries;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>A layer of a drawing. Polygons become solid hatches and lines polylines, all in the layer's colour.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Colour">Its colour, as 0xRRGGBB.</param>
/// <param name="ColourIndex">The AutoCAD colour index for programs that know no other colours.</param>
/// <param name="Shapes">Its single polygons or lines.</param>
internal sealed record DxfLayer(string Name, int Colour, int ColourIndex, IEnumerable<Geometry> Shapes);

/// <summary>Writes DXF drawings.</summary>
internal static class DxfWriter
{
    private const string Metres = "6", Metric = "1";

    public static void Write(string path, IReadOnlyList<DxfLayer> layers, CancellationToken cancellation)
    {
        var plain = path + ".plain.dxf";
        using (var dataset = new DatasetWriter(GdalFeatures.Dxf, plain))
        {
            var features = layers.SelectMany(layer => layer.Shapes.Select(shape => new Feature(shape, [layer.Name])));
            dataset.Add(new OutputLayer("entities", GeometryKind.Any, null, [new Field("Layer", FieldType.Text)], features), [],
                cancellation);
            dataset.Finish();
        }

        CopyWithColours(plain, path, layers);
        File.Delete(plain);
    }

    // GDAL gives every layer the colour of layer 0, and rounds an entity's own to 255 indexes, in which APA's ochre and orange are one.
    // So the layer table gets its colours here: group 62 is the index and 420 the true colour. GDAL's header also declares inches, which
    // would scale the drawing when it is inserted in another. A DXF file is lines of group and value.
    private static void CopyWithColours(string from, string to, IReadOnlyList<DxfLayer> layers)
    {
        using var reader = new StreamReader(from, Encoding.Latin1, false, 1 << 16);
        using var writer = new StreamWriter(to, false, Encoding.Latin1, 1 << 16) { NewLine = "\n" };
        var (record, layer) = ("", default(DxfLayer));
        while (reader.ReadLine() is { } group && reader.ReadLine() is { } value)
        {
            (record, layer) = group.Trim() switch
            {
                "0" or "9" => (value, null),
                "2" when record == "LAYER" => (record, layers.FirstOrDefault(known => known.Name == value)),
                _ => (record, layer),
            };
            writer.WriteLine(group);
            writer.WriteLine((record, group.Trim()) switch
            {
                ("LAYER", "62") when layer is not null => FormattableString.Invariant($"{layer.ColourIndex}\n420\n{layer.Colour}"),
                ("$INSUNITS", "70") => Metres,
                ("$MEASUREMENT", "70") => Metric,
                _ => value,
            });
            if (record == "SECTION" && value == "ENTITIES")
            {
                break;
            }
        }

        var buffer = new char[1 << 16];
        for (int read; (read = reader.Read(buffer)) > 0;)
        {
            writer.Write(buffer, 0, read);
        }
    }
}
