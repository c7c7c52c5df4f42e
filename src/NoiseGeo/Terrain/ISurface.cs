namespace NoiseGeo.Terrain;

/// <summary>The ground, or the tops of what stands on it. Safe to use from many threads.</summary>
public interface ISurface
{
    /// <summary>The altitude at a place, in metres; NaN where it is not known.</summary>
    double AltitudeAt(double x, double y);
}
