namespace NoiseGeo.Cli.Forms;

/// <summary>The dialogs that hold a map against people, limits and measurements.</summary>
internal static class ExposureForms
{
    public static Form[] All => [Exposure, Conflicts, Validate];

    private static Form Exposure => new()
    {
        Command = "exposure",
        Group = FormGroup.Exposure,
        Main = ["lden", "ln", "buildings", "height-field", "floors-field", "default-floors", "residential", "subsections", "facades"],
        Needs = [Need.Grid with { AnyOf = ["lden", "ln", "facade-levels"] }, .. Need.OfResidents],
        Prepare = [StudyGuides.Grids, StudyGuides.Homes, StudyGuides.Census, StudyGuides.FacadeLevels],
        Example = ["lden=lden.tif", "ln=ln.tif", "buildings=edificios.gpkg", "floors-field=pisos", "subsections=BGRI2021_1312.gpkg"],
    };

    private static Form Conflicts => new()
    {
        Command = "conflicts",
        Group = FormGroup.Exposure,
        Main = ["lden", "ln", "limits", "zones", "zone-field", "zone", "buildings", "height-field", "floors-field", "subsections"],
        Needs = [Need.Grid with { AnyOf = ["lden", "ln", "ld"] }, Need.Zones, Need.ZonesOfField, .. Need.OfResidents],
        Prepare = [StudyGuides.Grids, StudyGuides.Zones, StudyGuides.Homes, StudyGuides.Census],
        Example = ["lden=lden.tif", "ln=ln.tif", "zones=zonamento.gpkg", "zone-field=classe"],
    };

    private static Form Validate => new()
    {
        Command = "validate",
        Group = FormGroup.Exposure,
        Main = ["lden", "ln", "measurements", "lden-field", "ln-field", "name-field", "height"],
        Needs = [Need.Grid, new("measurements")],
        Prepare = [StudyGuides.Grids, StudyGuides.Measurements],
        Example = ["lden=lden.tif", "ln=ln.tif", "measurements=medicoes.gpkg"],
    };
}
