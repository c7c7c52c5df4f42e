using NoiseGeo.Acoustics;

namespace NoiseGeo.Rooms;

/// <summary>The reference values and source spectra of ISO 717, for octaves of 125 to 2000 Hz and thirds of 100 to 3150 Hz.</summary>
internal static class RatingCurves
{
    /// <summary>ISO 717-1, reference values for airborne sound.</summary>
    public static Spectrum Airborne(bool octaves) => octaves
        ? new(125, true, 36, 45, 52, 55, 56)
        : new(100, false, 33, 36, 39, 42, 45, 48, 51, 52, 53, 54, 55, 56, 56, 56, 56, 56);

    /// <summary>ISO 717-1, spectrum 1 (A-weighted pink noise), for C.</summary>
    public static Spectrum Pink(bool octaves) => octaves
        ? new(125, true, -21, -14, -8, -5, -4)
        : new(100, false, -29, -26, -23, -21, -19, -17, -15, -13, -12, -11, -10, -9, -9, -9, -9, -9);

    /// <summary>ISO 717-1, spectrum 2 (A-weighted urban traffic), for Ctr.</summary>
    public static Spectrum Traffic(bool octaves) => octaves
        ? new(125, true, -14, -10, -7, -4, -6)
        : new(100, false, -20, -20, -18, -16, -15, -14, -13, -12, -11, -9, -8, -9, -10, -11, -13, -15);

    /// <summary>ISO 717-2, reference values for impact sound.</summary>
    public static Spectrum Impact(bool octaves) => octaves
        ? new(125, true, 67, 67, 65, 62, 49)
        : new(100, false, 62, 62, 62, 62, 62, 62, 61, 60, 59, 58, 57, 54, 51, 48, 45, 42);
}
