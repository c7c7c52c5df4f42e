using System.Runtime.CompilerServices;
using NoiseGeo.Propagation.Paths;

namespace NoiseGeo.Propagation.Iso9613;

/// <summary>When a wall reflects by ISO 9613-2 (7.5), whose rule Schall 03 shares.</summary>
internal static class Iso9613Reflection
{
    // A reflector must return over a fifth of the energy. In single precision, 1 − 0.8 may come out just over that.
    private const float LeastReflectance = 0.200001f;

    /// <summary>The wall's reflection coefficient, or 0 in the bands for which it is too absorbent or too small.</summary>
    /// <param name="path">The path.</param>
    /// <param name="reflection">One of its reflections.</param>
    /// <param name="size">The wall's least size as the ray sees it, in metres.</param>
    /// <param name="cosElevation">The path's length in plan over its whole length.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bands Factor(SoundPath path, in Reflection reflection, double size, double cosElevation)
    {
        var before = reflection.Top.X / cosElevation;
        var after = path.Distance - before;
        var reflectance = path.Scene.ObstacleOf(reflection.Wall).Reflectance;
        var isLargeEnough = Bands.Wavelength * (2 * before * after / path.Distance) < size * size;
        return Bands.Where(isLargeEnough & reflectance > LeastReflectance, reflectance, 0f);
    }
}
