using System.Text;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>Writes shapefiles, in UTF-8, with .prj, .cpg and any style as .qml.</summary>
public static class ShapefileWriter
{
    private const int NameBytes = 10, TextBytes = 254, MaxFields = 255;

    /// <summary>Writes a layer to a .shp that does not exist yet.</summary>
    /// <returns>Warnings of what the format could not hold.</returns>
    public static IReadOnlyList<string> Write(string path, OutputLayer layer, CancellationToken cancellation = default)
    {
        var file = Path.GetFileName(path);
        if (layer.Fields.Count > MaxFields)
        {
            throw new InputException(
                $"{file} would have {layer.Fields.Count} fields, and a shapefile holds {MaxFields}. Write a GeoPackage.");
        }

        var names = ShortNames(layer.Fields);
        var fields = layer.Fields
            .Select((field, i) => new Field(names[i], field.Type is FieldType.DateTime or FieldType.Binary ? FieldType.Text : field.Type))
            .ToList();
        var cut = 0;
        Feature Fit(Feature feature)
        {
            var values = Array.ConvertAll(feature.Values, value => value is byte[] bytes ? Convert.ToHexString(bytes) : value);
            cut += values.Count(value => value is string text && Encoding.UTF8.GetByteCount(text) > TextBytes);
            return feature with { Values = values };
        }

        using (var dataset = new DatasetWriter(GdalFeatures.Shapefile, path))
        {
            // A .prj has no code, so other programs know the system only by its names.
            var fitted = layer with { Crs = layer.Crs?.Customary, Fields = fields, Features = layer.Features.Select(Fit) };
            dataset.Add(fitted, ["ENCODING=UTF-8", "2GB_LIMIT=YES"], cancellation);
            dataset.Finish();
        }

        if (layer.Style is { } style)
        {
            File.WriteAllText(Path.ChangeExtension(path, ".qml"), WithShortNames(style, layer.Fields, names));
        }

        var renamed =
            layer.Fields.Select((field, i) => field.ShortName is null && field.Name != names[i] ? $"{field.Name} as {names[i]}" : null)
            .OfType<string>().ToList();
        return
        [
            .. renamed.Count > 0 ? [$"{file}: field names hold ten letters, so it has {string.Join(", ", renamed)}."]
            : Array.Empty<string>(),
            .. cut > 0 ? [$"{file}: {cut} texts were cut to a shapefile's {TextBytes} bytes. A GeoPackage holds them whole."]
            : Array.Empty<string>(),
        ];
    }

    // Deliberate names come first, then those that fit as they are, so that a cut name never displaces either.
    private static string[] ShortNames(IReadOnlyList<Field> fields)
    {
        var names = new string[fields.Count];
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        int Rank(Field field) => field.ShortName is not null ? 0 : Cut(field.Name, NameBytes) == field.Name ? 1 : 2;
        foreach (var i in Enumerable.Range(0, fields.Count).OrderBy(i => Rank(fields[i])))
        {
            var wanted = fields[i].ShortName ?? fields[i].Name;
            names[i] = Cut(wanted, NameBytes);
            for (var number = 1; !taken.Add(names[i]); number++)
            {
                names[i] = $"{Cut(wanted, NameBytes - $"_{number}".Length)}_{number}";
            }
        }

        return names;
    }

    private static string Cut(string name, int bytes)
    {
        while (Encoding.UTF8.GetByteCount(name) > bytes)
        {
            name = name[..^1];
        }

        return name.TrimEnd();
    }

    private static string WithShortNames(string style, IReadOnlyList<Field> fields, string[] names) => Enumerable.Range(0, names.Length)
        .Aggregate(style, (text, i) => text.Replace($"attr=\"{fields[i].Name}\"", $"attr=\"{names[i]}\"", StringComparison.Ordinal));
}
