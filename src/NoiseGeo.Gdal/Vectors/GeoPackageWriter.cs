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
        using var dataset = new DatasetWriter("GPKG", path);
        var styles = new List<Feature>();
        foreach (var layer in layers)
        {
            var taken = layer.Fields.Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
            string key = layer.FidIsKey ? "fid" : Names.Unique("fid", taken), geometry = Names.Unique("geom", taken);
            dataset.Add(layer, [$"FID={key}", $"GEOMETRY_NAME={geometry}", $"SPATIAL_INDEX={(layer.SpatialIndex ? "YES" : "NO")}"], cancellation);
            if (layer.Style is not null)
            {
                styles.Add(new Feature(null, ["", "", layer.Name, geometry, layer.Name, layer.Style, "", true, "", "", null, null]));
            }
        }

        if (styles.Count > 0)
        {
            dataset.Add(new OutputLayer("layer_styles", GeometryKind.None, null, StyleFields, styles), ["FID=id"], cancellation);
        }

        dataset.Finish();
    }
}
