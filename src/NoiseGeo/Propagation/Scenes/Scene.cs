namespace NoiseGeo.Propagation.Scenes;

/// <summary>What lies between the sources and the receivers. All coordinates are metres in one plane system.</summary>
public sealed record Scene
{
    /// <summary>The shape of the ground; flat at altitude 0 unless set.</summary>
    public TerrainModel Terrain { get; init; } = TerrainModel.Flat;

    /// <summary>Buildings and barriers.</summary>
    public IReadOnlyList<Obstacle> Obstacles { get; init; } = [];

    /// <summary>Areas with a ground factor of their own. Where they overlap, the smaller one holds.</summary>
    public IReadOnlyList<GroundZone> Ground { get; init; } = [];

    /// <summary>The ground factor G outside all zones, from 0 (hard) to 1 (soft).</summary>
    public double GroundFactor { get; init; }
}
