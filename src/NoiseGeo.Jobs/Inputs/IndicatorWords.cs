using System.Text.RegularExpressions;
using NoiseGeo.Acoustics;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>How files name the noise indicators.</summary>
internal static partial class IndicatorWords
{
    /// <summary>The names of a column that holds an indicator's levels.</summary>
    public static string[] Of(Indicator indicator) => indicator switch
    {
        Indicator.Ln => ["ln", "lnight", "lngt", "lnoite"],
        Indicator.Ld => ["ld", "lday", "ldia"],
        Indicator.Le => ["le", "levening"],
        _ => ["lden"],
    };

    /// <summary>The one indicator that a label, a heading or a layer's name mentions; null for none or several.</summary>
    public static Indicator? In(string text)
    {
        var words = Pattern().Matches(Names.Fold(text)).Select(match => match.Value.Replace("_", "", StringComparison.Ordinal)).ToList();
        var mentioned = Enum.GetValues<Indicator>().Where(indicator => Of(indicator).Intersect(words).Any()).ToList();
        return mentioned.Count == 1 ? mentioned[0] : null;
    }

    // The long names may run on, as in LdenGreaterThan75. The short ones are parts of too many words for that.
    [GeneratedRegex("(?<![a-z])(l_?(den|night|ngt|noite|day|dia|evening)|l[nde](?![a-z]))")]
    private static partial Regex Pattern();
}
