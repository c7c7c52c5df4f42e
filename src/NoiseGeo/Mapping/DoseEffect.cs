using NoiseGeo.Acoustics;

namespace NoiseGeo.Mapping;

/// <summary>
/// The highly annoyed (from Lden) and the highly sleep-disturbed (from Ln), after Annex III of Directive 2002/49/EC as amended by
/// Directive 2020/367. The coefficients come from secondary sources. Effects of different sources are not to be added.
/// </summary>
public static class DoseEffect
{
    /// <summary>The level in dB from which the curves are applied. Below it the parabolas rise again or go negative.</summary>
    public static double LowestLevel(Indicator indicator) => indicator == Indicator.Ln ? 40 : 45;

    /// <summary>The share of people affected at a level, 0 to 1; null where the Annex has no curve, as for industry.</summary>
    public static double? Risk(SourceKind source, Indicator indicator, double level)
    {
        var curve = Coefficients(source, indicator);
        if (curve is null)
        {
            return null;
        }

        var (c0, c1, c2) = curve.Value;
        var percent = c0 + c1 * level + c2 * level * level;
        return level < LowestLevel(indicator) ? 0 : Math.Clamp(percent / 100, 0, 1);
    }

    /// <summary>The people affected, counted in bands of 1 dB that are each evaluated at their centre; null without a curve.</summary>
    public static double? People(SourceKind source, Indicator indicator, IEnumerable<(double Level, double Residents)> exposed)
    {
        var lowest = LowestLevel(indicator);
        return Coefficients(source, indicator) is null ? null : exposed
            .Where(group => group.Level >= lowest)
            .Sum(group => group.Residents * Risk(source, indicator, Math.Max(Math.Ceiling(group.Level), lowest + 1) - 0.5));
    }

    // Absolute risk in per cent = c0 + c1·L + c2·L².
    private static (double C0, double C1, double C2)? Coefficients(SourceKind source, Indicator indicator) => (indicator, source) switch
    {
        (Indicator.Lden, SourceKind.Road) => (78.927, -3.1162, 0.0342),
        (Indicator.Lden, SourceKind.Rail) => (38.1596, -2.05538, 0.0285),
        (Indicator.Lden, SourceKind.Air) => (-50.9693, 1.0168, 0.0072),
        (Indicator.Ln, SourceKind.Road) => (19.4312, -0.9336, 0.0126),
        (Indicator.Ln, SourceKind.Rail) => (67.5406, -3.1852, 0.0391),
        (Indicator.Ln, SourceKind.Air) => (16.7885, -0.9293, 0.0198),
        _ => null,
    };
}
