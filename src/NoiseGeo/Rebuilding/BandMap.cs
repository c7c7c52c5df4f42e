using NoiseGeo.Grids;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Rebuilding;

/// <summary>What isophones say of a lattice: the band of each node, and points on the edges between the bands.</summary>
internal sealed class BandMap(Lattice lattice, IReadOnlyList<LevelBand> bands)
{
    public IReadOnlyList<LevelBand> Bands { get; } = bands;

    /// <summary>Each node's position in <see cref="Bands"/>; NaN outside them all.</summary>
    public NodeTiles Nodes { get; } = new(lattice);

    /// <summary>For each level in dB, the places known to have it.</summary>
    public SortedDictionary<double, List<Point2>> Edges { get; } = [];

    public void AddEdge(double level, Point2 place)
    {
        if (!Edges.TryGetValue(level, out var places))
        {
            places = [];
            Edges.Add(level, places);
        }

        places.Add(place);
    }
}
