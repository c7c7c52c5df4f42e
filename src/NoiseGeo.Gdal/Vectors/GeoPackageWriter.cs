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
        using var dataset = new DatasetWriter(GdalFeatures.GeoPackage, path);
        var styles = new List<Feature>();
        foreach (var layer in layers)
        {
            string key = layer.FidIsKey ? "fid" : FreeName(layer, "fid"), shape = FreeName(layer, "geom");
            var isIndexed = layer.SpatialIndex && layer.Kind != GeometryKind.None;
            var packed = isIndexed && PackedIndex.IsWanted ? new PackedIndex(dataset, layer.Name, shape) : null;
            var byGdal = isIndexed && packed is null ? "YES" : "NO";
            dataset.Add(layer, [$"FID={key}", $"GEOMETRY_NAME={shape}", $"SPATIAL_INDEX={byGdal}"], cancellation, packed);
            if (layer.Style is not null)
            {
                styles.Add(new Feature(null, ["", "", layer.Name, shape, layer.Name, layer.Style, "", true, "", "", null, null]));
            }
        }

        if (styles.Count > 0)
        {
            dataset.Add(new OutputLayer("layer_styles", GeometryKind.None, null, StyleFields, styles), ["FID=id"], cancellation);
        }

        dataset.Finish();
    }

    private static string FreeName(OutputLayer layer, string name) =>
        Names.Unique(name, layer.Fields.Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase));
}
