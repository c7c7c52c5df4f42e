using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace NoiseGeo.Propagation.Scenes;

/// <summary>An area of one kind of ground.</summary>
public sealed class GroundZone
{
    private readonly Lazy<IndexedPointInAreaLocator> _locator;

    /// <summary>Creates a zone from a valid polygon and its ground factor G, from 0 (hard) to 1 (soft).</summary>
    public GroundZone(Polygon area, double factor)
    {
        (Area, Factor, Size) = (area, Require.Between(factor, 0, 1, "ground factor G"), area.Area);
        _locator = new(() =>
        {
            // The locator builds its index on first use, which must not happen on two threads at once.
            var built = new IndexedPointInAreaLocator(area);
            built.Locate(area.Coordinate);
            return built;
        });
    }

    /// <summary>Where the zone is.</summary>
    public Polygon Area { get; }

    /// <summary>The ground factor G.</summary>
    public double Factor { get; }

    /// <summary>Whether it is water, which some methods treat apart from other hard ground.</summary>
    public bool IsWater { get; init; }

    internal double Size { get; }

    internal bool Contains(Coordinate place) => _locator.Value.Locate(place) == Location.Interior;
}
