using System.Text.RegularExpressions;

namespace NoiseGeo.Gdal;

/// <summary>
/// Undoes a renaming in PROJ's database. From 9.8 it names each country's realisation of ETRS89, and keeps the codes: EPSG:3763,
/// "ETRS89 / Portugal TM06", became "ETRS89-PRT [1995] / Portugal TM06", with a datum of its own. The coordinates are the same.
/// </summary>
internal static partial class Etrs89Names
{
    // A realisation that is known only by its year or its frame was called ETRS89. The others had a national name, such as RGF93 v1.
    private const string Unnamed = @"(ETRF|EUREF)?\d+";

    /// <summary>A projected system's name before the renaming.</summary>
    public static string Former(string name)
    {
        if (!name.StartsWith("ETRS89-", StringComparison.Ordinal) || Renamed().Match(name) is not { Success: true } renamed)
        {
            return name;
        }

        var datum = renamed.Groups["national"].Success ? renamed.Groups["national"].Value : "ETRS89";
        return datum + name[renamed.Length..];
    }

    /// <summary>Whether a WKT 2 is that of a plain projected system whose datum used to be ETRS89 itself.</summary>
    public static bool WasOnEtrs89(string wkt) => wkt.Contains("ETRS89-", StringComparison.Ordinal) && OnRealisation().IsMatch(wkt);

    [GeneratedRegex($@"^ETRS89-[A-Z]{{3}} \[({Unnamed}|(?<national>[^\]]+))\](?= / )")]
    private static partial Regex Renamed();

    // A .prj spells the same name as GCS_ETRS89-PRT_1995.
    [GeneratedRegex($@"^PROJCRS\[""[^""]*"",BASEGEOGCRS\[""(GCS_)?ETRS89-[A-Z]{{3}}( \[|_){Unnamed}\]?""")]
    private static partial Regex OnRealisation();
}
