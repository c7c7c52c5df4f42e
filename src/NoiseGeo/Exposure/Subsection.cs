using NetTopologySuite.Geometries;

namespace NoiseGeo.Exposure;

/// <summary>A census area.</summary>
/// <param name="Code">Its code, which no other has.</param>
/// <param name="Area">A valid polygon or multipolygon; null if it has none.</param>
/// <param name="Residents">The people who live in it.</param>
/// <param name="Dwellings">Its dwellings.</param>
public sealed record Subsection(string Code, Geometry? Area, double Residents, double Dwellings = 0);

/// <summary>A building among which residents may be shared.</summary>
/// <param name="Footprint">A valid polygon or multipolygon; null if it has none.</param>
/// <param name="Height">Its height in metres; null if unknown, which a residential building with a footprint may not be.</param>
/// <param name="IsResidential">Whether people live in it.</param>
public sealed record Building(Geometry? Footprint, double? Height, bool IsResidential = true)
{
    /// <summary>Footprint area × height, in m³.</summary>
    public double? Volume => Footprint?.Area * Height;
}

/// <summary>What to do with a building that lies in several subsections.</summary>
public enum Straddling
{
    /// <summary>All of it belongs to the one with the largest part of its footprint; a tie goes to the lowest code.</summary>
    Largest,

    /// <summary>Its volume is shared among them by area.</summary>
    Split,
}
