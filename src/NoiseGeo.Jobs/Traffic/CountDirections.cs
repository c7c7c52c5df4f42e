using System.Text.RegularExpressions;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>The directions and lanes of one counter. They are added, so rows that already are their sum must be found.</summary>
internal static partial class CountDirections
{
    public static string Key(TableRow row, List<int> columns) => string.Join('|', columns.Select(column => Ids.Key(row[column])));

    /// <summary>The keys of rows, such as "both", whose parts are in the table too. Alone, such rows are the count itself.</summary>
    public static HashSet<string> Sums(Table table, IEnumerable<TableRow> rows, List<int> columns)
    {
        var streams = rows.DistinctBy(row => Key(row, columns)).ToList();
        var sums = new HashSet<string>();
        foreach (var row in streams)
        {
            var open = columns.FindAll(column => !IsOne(row[column]));
            var named = columns.Except(open).ToList();
            var hasParts = streams.Exists(part => open.Exists(column => IsOne(part[column])) && Key(part, named) == Key(row, named));
            if (!hasParts)
            {
                continue;
            }

            if (open.TrueForAll(column => row[column] == ""))
            {
                throw table.Error(row, open[0], "it is empty here and named in other rows. Fill it in, with 'both' for their sum");
            }

            sums.Add(Key(row, columns));
        }

        return sums;
    }

    // Whether a cell names a single direction or lane.
    private static bool IsOne(string cell) => cell != "" && !Table.IsTotal(cell) && !All().IsMatch(Names.Fold(cell));

    [GeneratedRegex(@"^(both|all|combined|(two|2)[ -]way|amb[oa]s|tod[oa]s|beide|alle|querschnitt)\b")]
    private static partial Regex All();
}
