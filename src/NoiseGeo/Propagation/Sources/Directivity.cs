using System.Numerics;

namespace NoiseGeo.Propagation.Sources;

/// <summary>How a source's power varies with direction.</summary>
public abstract class Directivity
{
    private protected Directivity()
    {
    }

    /// <summary>The largest factor in any direction, which tells the engine how much the source may matter.</summary>
    internal abstract float Peak { get; }

    /// <summary>The factor on energy along a ray. X is east, Y north and Z up.</summary>
    /// <param name="ray">The unit direction of the path's first leg.</param>
    /// <param name="axis">The unit direction of a line source, as it was drawn; north for points and areas.</param>
    internal abstract Bands Factor(Vector3 ray, Vector3 axis);
}
