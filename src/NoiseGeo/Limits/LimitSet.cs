using NoiseGeo.Acoustics;

namespace NoiseGeo.Limits;

/// <summary>The limits that a law or standard sets, zone by zone. A level equal to its limit complies.</summary>
/// <param name="Id">The name used in options, such as "rgr".</param>
/// <param name="Title">The law or standard.</param>
/// <param name="DayIndicator">The indicator that is limited besides Ln: Lden or Ld.</param>
/// <param name="Zones">The kinds of zone.</param>
public sealed record LimitSet(string Id, string Title, Indicator DayIndicator, IReadOnlyList<ZoneLimit> Zones)
{
    /// <summary>The zone of places that have not been classified; null where the set has none.</summary>
    public ZoneLimit? DefaultZone { get; init; }

    /// <summary>Whether a level is rounded up to a whole dB before it is compared.</summary>
    public bool RoundsUp { get; init; }

    /// <summary>The two indicators that have limits.</summary>
    public IReadOnlyList<Indicator> Indicators => [DayIndicator, Indicator.Ln];

    /// <summary>A zone's limit for an indicator, in dB(A).</summary>
    public double Limit(ZoneLimit zone, Indicator indicator)
    {
        if (indicator != Indicator.Ln && indicator != DayIndicator)
        {
            throw new InputException($"{Title} sets limits for {DayIndicator} and Ln, not for {indicator}.");
        }

        return indicator == Indicator.Ln ? zone.Night : zone.Day;
    }

    /// <summary>By how many dB a level is over its limit, to 0.01 dB. Zero or less complies.</summary>
    public double Excess(double level, ZoneLimit zone, Indicator indicator) => Decibels.Round(Rated(level) - Limit(zone, indicator));

    /// <summary>The zone with an id, clause, name or alias, whatever its case, accents and punctuation; null if there is none.</summary>
    public ZoneLimit? TryFind(string name)
    {
        var key = ZoneKey(name);
        return Zones.FirstOrDefault(
            zone => zone.Aliases.Concat([zone.Id, zone.Clause, zone.Name, zone.LocalName]).Any(known => ZoneKey(known) == key));
    }

    /// <summary>As <see cref="TryFind"/>, but an unknown name is an error that lists the zones.</summary>
    public ZoneLimit Find(string name) => TryFind(name) ?? throw new InputException(
        $"'{name}' is not a zone of {Title}. Use one of: {string.Join(", ", Zones.Select(zone => zone.Id))}.");

    /// <summary>A level as it is held against its limit: to 0.01 dB, and then rounded up if the law asks for that.</summary>
    internal double Rated(double level)
    {
        var rounded = Decibels.Round(level);
        return RoundsUp ? Math.Ceiling(rounded) : rounded;
    }

    /// <summary>Whether a level is over a zone's limit. Most are well under it, and are told so without the slow rounding.</summary>
    internal bool IsOver(double level, ZoneLimit zone, Indicator indicator) =>
        level > Limit(zone, indicator) && Excess(level, zone, indicator) > 0;

    private static string ZoneKey(string name) => string.Concat(Names.Fold(name).Where(char.IsLetterOrDigit));
}
