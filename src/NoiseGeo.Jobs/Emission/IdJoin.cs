using System.Text.RegularExpressions;

namespace NoiseGeo.Jobs.Emission;

/// <summary>Finds the features that a table's id names, whatever its case and whether or not a spreadsheet dropped its zeros.</summary>
internal sealed class IdJoin(IReadOnlyList<string?> ids)
{
    private readonly ILookup<string, int> _exact = Index(ids, Names.Fold), _loose = Index(ids, AsNumber);

    public string Listed => Names.Some(ids.OfType<string>().Distinct(), 30);

    /// <summary>The positions of the features with this id.</summary>
    public List<int> Find(string id)
    {
        List<int> exact = [.. _exact[Names.Fold(id)]], loose = [.. _loose[AsNumber(id)]];
        return exact.Count == 0 && loose.Select(index => ids[index]).Distinct().Count() == 1 ? loose : exact;
    }

    private static string AsNumber(string id) => Regex.Replace(Names.Fold(id).TrimStart('\''), "^0*([0-9]+)([.,]0+)?$", "$1");

    private static ILookup<string, int> Index(IReadOnlyList<string?> ids, Func<string, string> key) =>
        Enumerable.Range(0, ids.Count).Where(index => ids[index] is not null).ToLookup(index => key(ids[index]!));
}
