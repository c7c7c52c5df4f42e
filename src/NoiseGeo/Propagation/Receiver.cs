namespace NoiseGeo.Propagation;

/// <summary>A place where the level is wanted.</summary>
/// <param name="X">Easting, in metres.</param>
/// <param name="Y">Northing, in metres.</param>
/// <param name="Z">Height above the ground in metres, or altitude if <see cref="IsAltitude"/>.</param>
public readonly record struct Receiver(double X, double Y, double Z = 4)
{
    /// <summary>Whether <see cref="Z"/> is an altitude.</summary>
    public bool IsAltitude { get; init; }

    /// <summary>For a facade receiver, how far it stands from its own wall, whose reflection is left out. Otherwise 0.</summary>
    public double FacadeDistance { get; init; }
}

/// <summary>Whether a receiver has a level, or why not.</summary>
public enum ReceiverStatus
{
    /// <summary>It has a level in at least one period.</summary>
    Computed,

    /// <summary>No source is within the longest distance.</summary>
    OutOfRange,

    /// <summary>It is below the terrain.</summary>
    Underground,

    /// <summary>It is within a footprint and below the roof.</summary>
    InsideBuilding,
}
