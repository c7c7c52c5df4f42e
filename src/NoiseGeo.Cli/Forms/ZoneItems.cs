using NoiseGeo.Jobs.Options;
using NoiseGeo.Limits;

namespace NoiseGeo.Cli.Forms;

/// <summary>The lines of the drop-down of --zone.</summary>
internal static class ZoneItems
{
    // The other laws' own names of their zones are Portuguese.
    private static readonly Dictionary<string, string> GermanZonesInPortuguese = new()
    {
        ["hospital"] = "Hospitais, escolas e lares",
        ["residential"] = "Áreas residenciais e pequenos aglomerados",
        ["mixed"] = "Centros, aldeias e áreas mistas",
        ["commercial"] = "Áreas de comércio e indústria ligeira",
    };

    /// <summary>The zones of every law that a command's --limits offers. A command without that option judges by the German law.</summary>
    public static List<DropDownItem> Of(IReadOnlyList<JobOption> options)
    {
        var laws = options.FirstOrDefault(option => option.Name == "limits")?.Choices.Select(LimitSets.Find).ToList();
        if (laws is null)
        {
            return [.. LimitSets.Bimschv16.Zones.Select(zone => new DropDownItem(zone.Id, Label(zone, LimitSets.Bimschv16)))];
        }

        var items = new List<DropDownItem>();
        foreach (var law in laws)
        {
            foreach (var zone in law.Zones)
            {
                // Two laws have a zone "mixed". Its full name is known to its own law alone, so the other law refuses it.
                var isShared = laws.Exists(other => other != law && other.TryFind(zone.Id) is not null);
                items.Add(new DropDownItem(isShared ? zone.Name : zone.Id, Label(zone, law)) { Limits = law.Id });
            }
        }

        return items;
    }

    private static Phrase Label(ZoneLimit zone, LimitSet law)
    {
        // The RGR was written before the reform of the spelling.
        var localName = zone.LocalName.Replace("projectada", "projetada", StringComparison.Ordinal);
        var portuguese = law == LimitSets.Bimschv16 ? GermanZonesInPortuguese[zone.Id] : localName;
        return Phrase.Of($"{new Phrase(zone.Name, portuguese)} ({law.DayIndicator} {zone.Day}, Ln {zone.Night})");
    }
}
