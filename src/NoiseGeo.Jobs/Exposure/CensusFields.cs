using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>The names of INE's fields in each census (BGRI), whole and as a shapefile cuts them.</summary>
internal static class CensusFields
{
    public static readonly string[] Codes = ["BGRI2021", "BGRI11", "BGRI2011", "BGRI2001"];
    public static readonly string[] TableCodes = ["GEO_COD", .. Codes, "SUBSECCAO"];

    // N_INDIVIDU and N_ALOJAMEN are the first of several names cut alike: in 2021, and for dwellings in 2011, that one is the total.
    public static readonly string[] Residents = ["N_INDIVIDUOS_RESIDENT", "N_INDIVIDUOS", "RESIDENTES_T", "RESIDENTES"];
    private static readonly string[] Dwellings = ["N_ALOJAMENTOS_TOTAL", "N_ALOJAMENTOS", "ALOJAMENTOS", "N_ALOJAMEN", "ALOJAMENTO"];

    /// <summary>The columns of residents and of dwellings, the second −1 if there is none.</summary>
    public static (int Residents, int Dwellings) Choose(RecordSet records, CensusOptions options, JobContext context)
    {
        var residents = options.ResidentsField is null
            ? UsualResidents(records)
            : records.Require(options.ResidentsField, "--residents-field", Quantity.Count);
        var dwellings = options.DwellingsField is null
            ? records.FindAny(Dwellings)
            : records.Require(options.DwellingsField, "--dwellings-field", Quantity.Count);
        var ofDwellings = dwellings < 0 ? "" : $", dwellings from {records.Headings[dwellings]}";
        context.Note($"{records.Source}: residents from {records.Headings[residents]}{ofDwellings}.");
        if (dwellings < 0)
        {
            context.Warn($"{records.Source} has no known field of dwellings, so they are not counted. Name it with --dwellings-field.");
        }

        return (residents, dwellings);
    }

    /// <summary>A record's code as text; empty for none.</summary>
    public static string CodeOf(RecordSet records, Record record, int column)
    {
        var code = Ids.Clean(RecordSet.Text(record, column));
        if (Ids.IsRounded(code))
        {
            throw records.Error(record, column, "a spreadsheet has rounded this code. Export the table again with the column as text");
        }

        return code;
    }

    private static int UsualResidents(RecordSet records)
    {
        var residents = records.FindAny(Residents);
        if (residents >= 0)
        {
            return residents;
        }

        var cut = records.FindAny("N_INDIVIDU");
        if (cut < 0)
        {
            throw new InputException($"{records.Source} has no known field of residents. Name it with --residents-field, or give a "
                + $"table with --census. {records.Listing}");
        }

        if (records.FindAny("BGRI2021") < 0)
        {
            throw new InputException(
                $"{records.Source}: its field names are cut to ten letters. In the 2011 census N_INDIVIDU is the people present, not "
                + "the residents, whose name depends on the order of the columns. Name it with --residents-field, or give the table "
                + $"with --census. {records.Listing}");
        }

        return cut;
    }
}
