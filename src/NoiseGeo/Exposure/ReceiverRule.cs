using NoiseGeo.Acoustics;

namespace NoiseGeo.Exposure;

/// <summary>Where a building's residents are counted among its facade receivers (CNOSSOS-EU 2.8).</summary>
public enum FacadeSharing
{
    /// <summary>All at the loudest receiver: for buildings with one dwelling, or one on each floor.</summary>
    MostExposed,

    /// <summary>Equally over the louder half of the receivers: for blocks of flats whose layout is not known.</summary>
    Median,
}

/// <summary>The EU's rule for the level at a building, from receivers along its facades.</summary>
public static class ReceiverRule
{
    /// <summary>The building's level is its loudest receiver's, whichever way its residents are shared.</summary>
    /// <param name="levels">The incident level of each receiver, in dB; null for one that hears nothing, which is the quietest.</param>
    /// <param name="sharing">Where the residents are counted.</param>
    public static FacadeLevel LevelOf(IEnumerable<double?> levels, FacadeSharing sharing)
    {
        var sorted = levels.Select(level => level is { } known ? Decibels.Round(known) : level).OrderDescending().ToArray();

        // Of an odd number the quietest is dropped. The text is silent on a single receiver, which takes everyone.
        return sorted.Length == 0 ? default
            : new FacadeLevel(sorted[0]) { SharedOver = sharing == FacadeSharing.Median ? sorted[..Math.Max(1, sorted.Length / 2)] : null };
    }
}
