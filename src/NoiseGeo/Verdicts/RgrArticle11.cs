using System.Text.RegularExpressions;
using NoiseGeo.Limits;

namespace NoiseGeo.Verdicts;

/// <summary>Cites article 11 of Portugal's RGR.</summary>
internal static class RgrArticle11
{
    /// <summary>The clause of a zone's limits as each language cites it: 11.1b is art. 11(1)(b), or art. 11.º, n.º 1, b).</summary>
    public static Phrase Clause(ZoneLimit zone)
    {
        var parts = Regex.Match(zone.Clause, @"^11\.(\d)([a-z]?)(.*)$").Groups;
        var (number, item, rest) = (parts[1].Value, parts[2].Value, parts[3].Value);
        return new Phrase(
            $"RGR art. 11({number}){(item == "" ? "" : $"({item})")}{rest}",
            $"RGR art. 11.º, n.º {number}{(item == "" ? "" : $", {item})")}{rest.Replace("less", "menos", StringComparison.Ordinal)}");
    }
}
