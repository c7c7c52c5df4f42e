using NetTopologySuite.Geometries;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>What a field holds.</summary>
public enum FieldType
{
    /// <summary>A string.</summary>
    Text,

    /// <summary>A whole number, as a long.</summary>
    Whole,

    /// <summary>A double.</summary>
    Real,

    /// <summary>A bool.</summary>
    Flag,

    /// <summary>A date, as the string yyyy/MM/dd.</summary>
    Date,

    /// <summary>A date and a time, as the string yyyy/MM/dd HH:mm:ss with any fraction and zone.</summary>
    DateTime,

    /// <summary>An array of bytes.</summary>
    Binary,
}

/// <summary>A column of a layer.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">What it holds.</param>
/// <param name="ShortName">Its name in a shapefile, of ten letters at most; by default the name, cut.</param>
public sealed record Field(string Name, FieldType Type, string? ShortName = null);

/// <summary>A row of a layer.</summary>
/// <param name="Geometry">Its shape; null for none or an empty one.</param>
/// <param name="Values">One value a field; null for none. NaN and infinities are written as null.</param>
public sealed record Feature(Geometry? Geometry, object?[] Values)
{
    /// <summary>The id by which the source knows it, for messages. Writers number features afresh.</summary>
    public long Id { get; init; }

    /// <summary>An OGR style string, for formats such as DXF that draw each feature.</summary>
    public string? Style { get; init; }
}
