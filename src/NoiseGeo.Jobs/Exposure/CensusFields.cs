using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>The names of INE's fields in each census (BGRI), whole and as a shapefile cuts them.</summary>
internal static class CensusFields
{
    public static readonly string[] Codes = ["BGRI2021", "BGRI11", "BGRI2011", "BGRI2001"];
    public static readonly string[] TableCodes = ["GEO_COD", .. Codes, "SUBSECCAO"];

    // N_INDIVIDU and N_ALOJAMEN are the first of several names cut alike: in 2021, and for dwellings in 2011, that one is the total.
    private static readonly string[] Residents = ["N_INDIVIDUOS_RESIDENT", "N_INDIVIDUOS", "RESIDENTES_T", "RESIDENTES"];
    private static readonly string[] Dwellings = ["N_ALOJAMENTOS_TOTAL", "N_ALOJAMENTOS", "ALOJAMENTOS", "N_ALOJAMEN", "ALOJAMENTO"];

    /// <summary>The columns of residents and of dwellings, the second −1 if there is none.</summary>
    public static (int Residents, int Dwellings) Choose(string source, string[] names, CensusOptions options, JobContext context)
    {
        string Listed() => Names.Some(names, 200);
        int Find(params string[] wanted) => Names.IndexOf(names, wanted) is var plain and >= 0 ? plain
            : Names.IndexOf(Array.ConvertAll(names, Interim.Bare), wanted.Select(Interim.Bare));
        int Named(string name, string option) => Find(name) is var index and >= 0 ? index
            : throw new InputException($"{source} has no field '{name}' ({option}). Its fields are: {Listed()}.");
        var is2021 = Names.IndexOf(names, ["BGRI2021"]) >= 0;
        var residents = options.ResidentsField is { } name ? Named(name, "--residents-field")
            : Find(is2021 ? [.. Residents, "N_INDIVIDU"] : Residents);
        if (residents < 0)
        {
            throw new InputException(Names.IndexOf(names, ["N_INDIVIDU"]) >= 0
                ? $"{source}: its field names are cut to ten letters. In the 2011 census N_INDIVIDU is the people present, not "
                    + "the residents, whose name depends on the order of the columns. Name it with --residents-field, or give the table "
                    + $"with --census. Its fields are: {Listed()}."
                : $"{source} has no known field of residents. Name it with --residents-field, or give a table with --census. Its fields "
                    + $"are: {Listed()}.");
        }

        var dwellings = options.DwellingsField is { } other ? Named(other, "--dwellings-field") : Find(Dwellings);
        context.Note($"{source}: residents from {names[residents]}{(dwellings < 0 ? "" : $", dwellings from {names[dwellings]}")}.");
        if (dwellings < 0)
        {
            context.Warn($"{source} has no known field of dwellings, so they are not counted. Name it with --dwellings-field.");
        }

        return (residents, dwellings);
    }
}
