namespace NoiseGeo.Jobs.Records;

/// <summary>Finds the records that an id from another table names. Where 01 and 1 are both there, each is only itself.</summary>
internal sealed class IdJoin(IReadOnlyList<string?> ids)
{
    private const int MostListed = 30;

    private readonly ILookup<string, int> _byKey =
        Enumerable.Range(0, ids.Count).Where(index => ids[index] is not null).ToLookup(index => Ids.Key(ids[index]));

    public string Listed => Names.Some(ids.OfType<string>().Distinct(), MostListed);

    /// <summary>The positions of the records with this id.</summary>
    public List<int> Find(string id)
    {
        var alike = _byKey[Ids.Key(id)].ToList();
        var isOneId = alike.TrueForAll(index => Ids.Spelling(ids[index]) == Ids.Spelling(ids[alike[0]]));
        return isOneId ? alike : alike.FindAll(index => Ids.Spelling(ids[index]) == Ids.Spelling(id));
    }
}
