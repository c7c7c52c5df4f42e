using System.Numerics;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Propagation.Schall03;

/// <summary>D_I of a track (Gl. 8): 10 lg(0.22 + 1.27 sin²δ), where δ is the angle between the ray and the track.</summary>
internal sealed class TrackDirectivity : Directivity
{
    public static TrackDirectivity Instance { get; } = new();

    internal override float Peak => 1.49f;

    /// <summary>The factor on energy, from cos²δ.</summary>
    public static double Of(double cosineSquared) => 0.22 + 1.27 * (1 - cosineSquared);

    internal override Bands Factor(Vector3 ray, Vector3 axis) => Of(Vector3.Dot(ray, axis) * Vector3.Dot(ray, axis));
}
