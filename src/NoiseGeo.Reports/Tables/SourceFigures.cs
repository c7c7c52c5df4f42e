using NoiseGeo.Acoustics;
using NoiseGeo.Mapping;

namespace NoiseGeo.Reports.Tables;

/// <summary>What the tables say of one indicator of one source, or of all sources together.</summary>
/// <param name="Kind">The kind of source.</param>
/// <param name="IsMajor">Whether it is the major infrastructure (GIT) alone.</param>
/// <param name="Indicator">Lden or Ln.</param>
internal sealed record SourceFigures(SourceKind Kind, bool IsMajor, Indicator Indicator)
{
    /// <summary>Null when no residents were given.</summary>
    public PeopleByClass? People { get; init; }

    /// <summary>Those outside the agglomerations; null when that is not known.</summary>
    public PeopleByClass? Outside { get; init; }

    /// <summary>The ground above 55, 65 and 75 dB, in km²; for Lden only.</summary>
    public IReadOnlyDictionary<double, double> AreaAbove { get; init; } = new Dictionary<double, double>();

    /// <summary>The highly annoyed for Lden, the highly sleep-disturbed for Ln; null without a curve.</summary>
    public double? Affected { get; init; }

    public IReadOnlyList<(string Parish, PeopleByClass People)> Parishes { get; init; } = [];

    public string Caption => SourceNames.Portuguese(Kind, IsMajor);
}
