using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Tracing;

/// <summary>A path that has been found but not yet computed: a piece of a source, and the mirrors through which it is heard.</summary>
internal struct Candidate
{
    public Point2 Place;

    /// <summary>
    /// 1 for a point; else the piece's metres or square metres, corrected for the change of distance within it. Its mirror's weight is
    /// included.
    /// </summary>
    public float Size;

    /// <summary>A generous guess of the share of the source's unit power that arrives.</summary>
    public float Guess;

    /// <summary>The index in <see cref="SourceIndex.Shapes"/>.</summary>
    public int Shape;

    /// <summary>The index in <see cref="SourceIndex.Sources"/>.</summary>
    public int Source;

    /// <summary>The last mirror before the source, or -1 for the direct path.</summary>
    public int Mirror;

    /// <summary>How far along its segment the piece lies, from 0 to 1. It places the pieces of an upright line.</summary>
    public float Along;
}

/// <summary>A wall in which the receiver, or its image in the mirror before, sees a part of the scene.</summary>
/// <param name="Image">The receiver's image behind the wall.</param>
/// <param name="Wall">The index in <see cref="SceneIndex.Walls"/>.</param>
/// <param name="Before">The mirror nearer the receiver, or -1.</param>
/// <param name="Weight">How many mirrors like itself it stands for.</param>
internal readonly record struct Mirror(Point2 Image, int Wall, int Before, float Weight);
