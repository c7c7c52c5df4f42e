namespace NoiseGeo.Cli.Forms;

/// <summary>The dialogs that prepare sources.</summary>
internal static class SourceForms
{
    public static Form[] All => [Traffic, Emission];

    private static Form Traffic => new()
    {
        Command = "traffic",
        Group = FormGroup.Sources,
        Main = ["counts", "daily", "roads", "id-field", "profile", "shares", "heavy-percent"],
        Needs =
        [
            new("counts", "daily", "roads", "sources", "rails")
            {
                Mark = new("counts, daily traffic or roads are required", "obrigatório: contagens, tráfego diário ou estradas"),
            },
            Need.With("daily", "profile", "shares"),
            Need.With("trains", "rails"),
        ],
        Prepare = [SourceGuides.Counts, SourceGuides.DailyTraffic, SourceGuides.RoadsToFill],
        Example = ["counts=contagens.xlsx", "roads=estradas.gpkg", "id-field=codigo"],
    };

    private static Form Emission => new()
    {
        Command = "emission",
        Group = FormGroup.Sources,
        Main = ["roads", "rails", "trains", "method", "dem", "temperature"],
        Needs =
        [
            new("roads", "rails", "yards") { Mark = new("roads or tracks are required", "obrigatório: estradas ou vias") },
            Need.With("trains", "rails"),
        ],
        Prepare = [SourceGuides.Roads, SourceGuides.Rails, SourceGuides.Trains],
        Example = ["roads=estradas.gpkg", "dem=mdt.tif"],
    };
}
