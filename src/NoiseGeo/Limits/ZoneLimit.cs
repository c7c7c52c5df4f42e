namespace NoiseGeo.Limits;

/// <summary>The limits of one kind of zone.</summary>
/// <param name="Id">The name used in options and results, such as "mixed".</param>
/// <param name="Clause">Where the law or standard states it.</param>
/// <param name="Name">The zone in English.</param>
/// <param name="LocalName">The zone in the language of the law or standard.</param>
/// <param name="Day">The limit in dB(A) for the set's <see cref="LimitSet.DayIndicator"/>: Lden or Ld.</param>
/// <param name="Night">The limit in dB(A) for Ln.</param>
public sealed record ZoneLimit(string Id, string Clause, string Name, string LocalName, double Day, double Night)
{
    /// <summary>Other names under which zoning maps give this zone.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];
}
