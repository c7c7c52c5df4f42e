namespace NoiseGeo.Gdal.Vectors;

/// <summary>The geometry type of a layer to write. The values are those of WKB.</summary>
public enum GeometryKind
{
    /// <summary>Any geometry.</summary>
    Any = 0,

    /// <summary>Points.</summary>
    Point = 1,

    /// <summary>Single lines.</summary>
    Line = 2,

    /// <summary>Single polygons.</summary>
    Polygon = 3,

    /// <summary>Lines; single ones are wrapped.</summary>
    MultiLine = 5,

    /// <summary>Polygons; single ones are wrapped.</summary>
    MultiPolygon = 6,

    /// <summary>A table without geometry.</summary>
    None = 100,
}

/// <summary>A layer to write.</summary>
/// <param name="Name">The layer's name.</param>
/// <param name="Kind">Its geometry type.</param>
/// <param name="Crs">Its coordinate system; null for a table.</param>
/// <param name="Fields">Its columns, with names that differ in more than case.</param>
/// <param name="Features">Its rows. They are enumerated once, as they are written.</param>
public sealed record OutputLayer(string Name, GeometryKind Kind, Crs? Crs, IReadOnlyList<Field> Fields, IEnumerable<Feature> Features)
{
    /// <summary>Whether Z is written.</summary>
    public bool HasZ { get; init; }

    /// <summary>A QGIS style (QML), stored so that the layer opens with it.</summary>
    public string? Style { get; init; }

    /// <summary>Whether a GeoPackage layer gets a spatial index.</summary>
    public bool SpatialIndex { get; init; } = true;

    /// <summary>
    /// Whether a field named fid holds distinct whole numbers and so is a GeoPackage's key. Otherwise the key takes another name.
    /// </summary>
    public bool FidIsKey { get; init; }
}
