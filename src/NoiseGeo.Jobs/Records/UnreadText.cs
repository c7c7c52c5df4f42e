using System.Text.RegularExpressions;

namespace NoiseGeo.Jobs.Records;

/// <summary>Tells whether a column that is not read may mark rows of different things, which must not be averaged unseen.</summary>
internal static partial class UnreadText
{
    private const int MostValues = 20;

    /// <summary>The first few different values; none if there is only one, or if they are remarks or follow from the time.</summary>
    public static List<string> Differences(string heading, IEnumerable<string> cells)
    {
        if (IsRemark(heading))
        {
            return [];
        }

        var values = cells.Where(cell => !NumberText.IsBlank(cell)).DistinctBy(Names.Fold).Take(MostValues).ToList();
        return values.Count < 2 || values.TrueForAll(FollowsFromTime) ? [] : values;
    }

    public static bool IsRemark(string heading) => Remark().IsMatch(Names.Fold(heading));

    private static bool FollowsFromTime(string cell) => TimeOrItsName().IsMatch(Names.Fold(cell));

    [GeneratedRegex(@"\b(notes?|notas?|comment\w*|coment\w*|remarks?|obs|observac\w+|bemerk\w*|weekday|wochentag)\b|of.week|da.semana")]
    private static partial Regex Remark();

    // Times, dates, weekdays, months and the periods of the day, in English and Portuguese.
    [GeneratedRegex(@"\d[:h]\d\d|^\d+[-/.]\w+[-/.]\d+|^((mon|tue|tues|wed|wednes|thu|thurs|fri|sat|satur|sun)(day)?|week ?(day|end)"
        + @"|(seg|segunda|ter|terca|qua|quarta|qui|quinta|sex|sexta|[2-6]\.?[aª])([ -]feira)?|sab|sabado|dom|domingo|dia util|fim de semana"
        + @"|(jan|feb|fev|mar|apr|abr|may|mai|jun|jul|aug|ago|sep|set|oct|out|nov|dec|dez)(uary|ruary|ch|il|e|y|ust|tember|ober|ember)?"
        + @"|janeiro|fevereiro|marco|maio|junho|julho|agosto|setembro|outubro|novembro|dezembro"
        + @"|day|evening|night|dia|diurno|entardecer|noite|noc?turno|am|pm)\.?$")]
    private static partial Regex TimeOrItsName();
}
