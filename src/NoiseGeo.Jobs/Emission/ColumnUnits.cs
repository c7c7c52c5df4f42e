using System.Text.RegularExpressions;
using NoiseGeo.Jobs.Tables;

namespace NoiseGeo.Jobs.Emission;

/// <summary>What the unit in a heading says about its numbers. Columns are found without their unit, so it is checked apart.</summary>
internal static class ColumnUnits
{
    /// <summary>The headings, each with its unit if those have a row of their own.</summary>
    public static string[] Headings(Table table)
    {
        var units = table.Units ?? table.Rows.Take(1).FirstOrDefault(NamedTableRow.IsUnits);
        return [.. table.Columns.Select((name, column) => $"{name} {units?[column]}".Trim())];
    }

    public static bool IsSpeed(string heading) => Regex.IsMatch(Names.Fold(heading), @"\b(km ?/ ?h|kmh|kph|mph|m/s)\b");

    /// <summary>Whether the numbers are an hourly rate, as in "flow (veh/h)".</summary>
    public static bool IsHourly(string heading) =>
        !IsSpeed(heading) && Regex.IsMatch(Names.Fold(heading), @"(/ ?|\b(per|por|pro|je) )(h|hr|hour|hora|std|stunde)\b|\b[vt]ph\b");
}
