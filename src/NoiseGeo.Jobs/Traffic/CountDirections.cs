using System.Text.RegularExpressions;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>The directions and lanes of one counter. They are added, so rows that already are their sum must be found.</summary>
internal static class CountDirections
{
    public static string Key(TableRow row, List<int> columns) => string.Join('|', columns.Select(column => Names.Fold(row[column])));

    /// <summary>The keys of rows, such as "both", whose parts are in the table too. Alone, such rows are the count itself.</summary>
    public static HashSet<string> Sums(Table table, IEnumerable<TableRow> rows, List<int> columns)
    {
        var streams = rows.DistinctBy(row => Key(row, columns)).ToList();
        var sums = new HashSet<string>();
        foreach (var row in streams)
        {
            var open = columns.FindAll(column => row[column] == "" || IsAll(row[column]));
            if (streams.Exists(part => open.Exists(column => part[column] != "" && !IsAll(part[column]))
                && columns.Except(open).All(column => Names.Fold(part[column]) == Names.Fold(row[column]))))
            {
                sums.Add(open.Exists(column => row[column] != "") ? Key(row, columns) : throw table.Error(row, open[0],
                    "it is empty here and named in other rows. Fill it in, with 'both' if the row is their sum"));
            }
        }

        return sums;
    }

    private static bool IsAll(string cell) => Table.IsTotal(cell) || Regex.IsMatch(
        Names.Fold(cell), @"^(both|all|combined|(two|2)[ -]way|amb[oa]s|tod[oa]s|beide|alle|querschnitt)\b");
}
