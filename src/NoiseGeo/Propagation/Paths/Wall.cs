using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Paths;

internal enum WallKind : byte
{
    Facade,
    Barrier,
    ZoneBorder,
}

/// <summary>A wall's top at its start and how much that rises to its end, with some more of its <see cref="Wall"/>.</summary>
internal readonly record struct Crest(float Top, float Rise, int Area, WallKind Kind, bool Reflects);

/// <summary>A straight piece of a facade, a barrier or the border of a ground zone. A building or zone lies to its left.</summary>
internal struct Wall
{
    public Point2 A, B;

    /// <summary>The altitude of the top at each end.</summary>
    public double TopA, TopB;

    /// <summary>The length of the whole flat face, which is more than this piece's where a barrier was cut to follow the terrain.</summary>
    public float Width;

    /// <summary>The index in <see cref="SceneIndex.Obstacles"/>; zones are numbered after the last obstacle.</summary>
    public int Area;

    public WallKind Kind;

    /// <summary>False for a party wall, a copy of another wall, and a wall that absorbs everything.</summary>
    public bool Reflects;

    public readonly double TopAt(double fraction) => TopA + (TopB - TopA) * fraction;
}
