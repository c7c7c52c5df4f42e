using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Iso9613;

namespace NoiseGeo.Jobs.Emission.Methods;

/// <summary>The options of a map that a method's propagation may depend on.</summary>
internal sealed record MethodChoices
{
    public required Atmosphere Air { get; init; }

    /// <summary>For day, evening and night, or one value for all.</summary>
    public required IReadOnlyList<double> FavourablePercent { get; init; }

    public required int Reflections { get; init; }

    /// <summary>Whether there are buildings or barriers.</summary>
    public required bool HasWalls { get; init; }

    public required bool Exact { get; init; }

    public required IsoGroundMethod GroundMethod { get; init; }

    /// <summary>In dB.</summary>
    public required double C0 { get; init; }

    public required bool RailBonus { get; init; }
}
