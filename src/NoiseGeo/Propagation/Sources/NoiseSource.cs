using NetTopologySuite.Geometries;

namespace NoiseGeo.Propagation.Sources;

/// <summary>What the Z of a geometry stands for.</summary>
public enum ZMeaning
{
    /// <summary>Metres above the ground.</summary>
    Height,

    /// <summary>Metres above the terrain's datum.</summary>
    Altitude,
}

/// <summary>A point, line or area that makes noise.</summary>
/// <param name="Geometry">Points, lines or polygons, in metres. A vertex without Z lies on the ground.</param>
/// <param name="Power">
/// For each period, the unweighted power in the eight octave bands, in dB re 1 pW: of each point, of a metre of line or of a square metre.
/// Null, or a missing entry, is a silent period; negative infinity is a silent band.
/// </param>
public sealed record NoiseSource(Geometry Geometry, IReadOnlyList<double[]?> Power)
{
    /// <summary>A name for messages and explained paths.</summary>
    public string Id { get; init; } = "";

    /// <summary>Metres added to the geometry's Z, or to the ground where it has none.</summary>
    public double Height { get; init; }

    /// <summary>What the geometry's Z stands for.</summary>
    public ZMeaning ZIs { get; init; } = ZMeaning.Height;

    /// <summary>The ground factor Gs around the source, from 0 (hard) to 1 (soft). Null takes the ground under it.</summary>
    public double? GroundFactor { get; init; }

    /// <summary>How the power varies with direction. Null is the same in all.</summary>
    public Directivity? Directivity { get; init; }
}
