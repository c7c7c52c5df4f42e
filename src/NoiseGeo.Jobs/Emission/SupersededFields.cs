using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Emission;

/// <summary>An input's field that an output restates in the standard unit, and that must not be read again in its place.</summary>
internal static class SupersededFields
{
    /// <summary>Whether a field is that name with a unit, or otherwise spelt: height_ft for HEIGHT.</summary>
    public static bool IsFormOf(string field, string name, Quantity quantity)
    {
        var heading = new Heading(field);
        var key = Heading.KeyOf(name);
        return heading.Name == key || heading.IsWithUnit(key, quantity);
    }

    /// <summary>The name with _in, which goes before any brackets since those are no part of a name.</summary>
    public static string Marked(string field)
    {
        var label = new Heading(field).Label;
        return field.StartsWith(label, StringComparison.Ordinal) ? field.Insert(label.Length, "_in") : field + "_in";
    }
}
