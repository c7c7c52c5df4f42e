using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Emission.Methods;

/// <summary>What the readers of sources take from a run of the map job or of the emission job.</summary>
internal sealed record SourceSettings(JobContext Context)
{
    public required RoadOptions Roads { get; init; }

    public required RailOptions Rails { get; init; }

    public required DayPeriods Hours { get; init; }

    /// <summary>The air temperature, in °C.</summary>
    public required double Temperature { get; init; }

    public required ZMeaning? ZIs { get; init; }

    /// <summary>The ground factor Gs around the sources, if the user gave one.</summary>
    public double? GroundFactor { get; init; }

    public Fallbacks Fallbacks { get; } = new();
}
