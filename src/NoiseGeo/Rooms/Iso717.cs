using NoiseGeo.Acoustics;

namespace NoiseGeo.Rooms;

/// <summary>A weighted sound reduction index with its spectrum adaptation terms, in dB.</summary>
/// <param name="Rw">The weighted index.</param>
/// <param name="C">The term for pink noise.</param>
/// <param name="Ctr">The term for urban traffic.</param>
/// <param name="Reference">The reference curve where it came to rest.</param>
public sealed record AirborneRating(int Rw, int C, int Ctr, Spectrum Reference);

/// <summary>Single-number ratings of curves in octaves (125 to 2000 Hz) or thirds (100 to 3150 Hz). Other bands are ignored.</summary>
public static class Iso717
{
    /// <summary>Rw (C; Ctr) by ISO 717-1.</summary>
    public static AirborneRating Airborne(Spectrum reduction)
    {
        var reference = Fit(RatingCurves.Airborne(reduction.IsOctaves), reduction, 1);
        var rw = (int)reference.At(500);
        int Term(Spectrum source) =>
            (int)Decibels.Round(-Decibels.Sum(source.Map((band, level) => level - Tenths(reduction, band) / 10.0).Values), 0) - rw;

        return new AirborneRating(
            rw, Term(RatingCurves.Pink(reduction.IsOctaves)), Term(RatingCurves.Traffic(reduction.IsOctaves)), reference);
    }

    /// <summary>The weighted impact level by ISO 717-2, in dB, and the reference curve where it came to rest.</summary>
    public static (int Rating, Spectrum Reference) Impact(Spectrum levels)
    {
        var reference = Fit(RatingCurves.Impact(levels.IsOctaves), levels, -1);
        return ((int)reference.At(500) - (levels.IsOctaves ? 5 : 0), reference);
    }

    // Moves the reference towards the curve in steps of 1 dB while the unfavourable deviations sum to at most 10.0 or 32.0 dB.
    // They are summed in whole tenths, so that a sum of exactly the limit is not lost to binary rounding.
    private static Spectrum Fit(Spectrum reference, Spectrum curve, int direction)
    {
        var gaps = reference.Frequencies.Select(band => direction * (10 * (long)reference.At(band) - Tenths(curve, band))).ToArray();
        var shift = -gaps.Max() / 10 - 1;
        while (gaps.Sum(gap => Math.Max(0, gap + 10 * (shift + 1))) <= (curve.IsOctaves ? 100 : 320))
        {
            shift++;
        }

        return reference.Map((_, value) => value + direction * shift);
    }

    private static int Tenths(Spectrum curve, double band) => checked((int)Math.Round(Decibels.Round(curve.At(band), 1) * 10));
}
