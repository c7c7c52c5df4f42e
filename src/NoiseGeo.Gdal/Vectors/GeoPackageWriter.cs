namespace NoiseGeo.Gdal.Vectors;

/// <summary>Writes GeoPackages.</summary>
public static class GeoPackageWriter
{
    // The table in which QGIS looks for a layer's default style.
    private static readonly Field[] StyleFields =
    [
        new("f_table_catalog", FieldType.Text), new("f_table_schema", FieldType.Text), new("f_table_name", FieldType.Text),
        new("f_geometry_column", FieldType.Text), new("styleName", FieldType.Text), new("styleQML", FieldType.Text),
        new("styleSLD", FieldType.Text), new("useAsDefault", FieldType.Flag), new("description", FieldType.Text),
        new("owner", FieldType.Text), new("ui", FieldType.Text), new("update_time", FieldType.DateTime),
    ];

    /// <summary>Writes the layers, and their styles, to a file that does not exist yet.</summary>
    public static void Write(string path, IEnumerable<OutputLayer> layers, CancellationToken cancellation = default)
    {
        var all = layers.ToList();
        using var dataset = new DatasetWriter("GPKG", path);

        // Styles go first because GDAL 3.6 indexes only a file's second table on a thread of its own, and the main layer gains most.
        var styles = all.FindAll(layer => layer.Style is not null).ConvertAll(layer =>
            new Feature(null, ["", "", layer.Name, FreeName(layer, "geom"), layer.Name, layer.Style, "", true, "", "", null, null]));
        if (styles.Count > 0)
        {
            dataset.Add(new OutputLayer("layer_styles", GeometryKind.None, null, StyleFields, styles), ["FID=id"], cancellation);
        }

        foreach (var layer in all)
        {
            string key = layer.FidIsKey ? "fid" : FreeName(layer, "fid"), index = layer.SpatialIndex ? "YES" : "NO";
            dataset.Add(layer, [$"FID={key}", $"GEOMETRY_NAME={FreeName(layer, "geom")}", $"SPATIAL_INDEX={index}"], cancellation);
        }

        dataset.Finish();
    }

    private static string FreeName(OutputLayer layer, string name) =>
        Names.Unique(name, layer.Fields.Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase));
}
