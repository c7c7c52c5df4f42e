using NetTopologySuite.Geometries;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Paths;

/// <summary>A way round one side of the obstacles, in the plane through source and receiver that is level from side to side.</summary>
internal sealed class SidePath
{
    /// <summary>Whether it passes on the left, seen from the source.</summary>
    public bool IsLeft { get; set; }

    /// <summary>The corners in plan, from the source to the receiver, both included.</summary>
    public Buffer<Point2> Plan { get; } = new();

    /// <summary>The altitude of each corner.</summary>
    public Buffer<double> Altitudes { get; } = new();

    /// <summary>The whole length in 3D.</summary>
    public double Length { get; set; }

    /// <summary>e: the length from the first vertical edge to the last; 0 for one edge.</summary>
    public double Span { get; set; }

    /// <summary>The length from the source to the first vertical edge.</summary>
    public double FirstLeg { get; set; }

    /// <summary>The largest distance from the direct ray.</summary>
    public double Offset { get; set; }

    public Coordinate[] Line() => [.. Enumerable.Range(0, Plan.Count).Select(i => new CoordinateZ(Plan[i].X, Plan[i].Y, Altitudes[i]))];
}
