using NoiseGeo.Acoustics;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery.Studies;

/// <summary>The files of one source, before they are read.</summary>
internal sealed record SourceGrids(SourceKind Kind, bool IsMajor, string? Lden, string? Ln)
{
    /// <summary>The day level, for limit sets that are not in Lden.</summary>
    public string? Ld { get; init; }

    /// <summary>How this source alone was calculated, where the project says.</summary>
    public Calculation? Calculation { get; init; }

    /// <summary>Whether nobody said which kind of source it is.</summary>
    public bool IsAssumed { get; init; }

    public string Key => SourceNames.Key(Kind, IsMajor);

    public bool IsEmpty => Lden is null && Ln is null;

    public string? PathOf(Indicator indicator) => indicator == Indicator.Lden ? Lden : indicator == Indicator.Ln ? Ln : Ld;
}
