using NetTopologySuite.Geometries;

namespace NoiseGeo.Gdal;

/// <summary>A layer or a grid, as far as choosing a coordinate system is concerned.</summary>
public interface ISpatialInput
{
    /// <summary>The input as the user named it, for messages.</summary>
    string Source { get; }

    /// <summary>The coordinate system; null until one is known.</summary>
    Crs? Crs { get; set; }

    /// <summary>The extent in its own coordinates; a null envelope when it has no geometry.</summary>
    Envelope Extent { get; }
}
