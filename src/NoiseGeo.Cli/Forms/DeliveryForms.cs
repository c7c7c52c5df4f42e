using NoiseGeo.Jobs.Delivery;
using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Cli.Forms;

/// <summary>The dialogs of the delivery and of its parts.</summary>
internal static class DeliveryForms
{
    private static readonly string[] SourceGrids = [.. OptionUse.AllOf<SourceGridOptions>().Except(["source", "major", "resample"])];

    private static readonly Need AnyGrid = Need.Grid with { AnyOf = ["lden", "ln", .. SourceGrids] };

    private static readonly Need[] WholeDelivery =
        [new("buildings"), new("subsections"), .. Need.OfResidents, new("name"), new("year"), Need.ZonesOfField];

    // The grids of a source that is not major infrastructure are reported as an agglomeration's.
    private static readonly Need AgglomerationName = new("name", "agglomeration-id")
    {
        Mark = new("required for an agglomeration", "obrigatório numa aglomeração"),
        When = [.. AnyGrid.AnyOf.Where(grid => !grid.StartsWith("major-", StringComparison.Ordinal))],
        Unless = ["kind=major", "major"],
    };

    private static readonly string[] Homes = ["buildings", "height-field", "floors-field", "subsections"];

    private static readonly string[] HomesExample = ["buildings=edificios.gpkg", "floors-field=pisos", "subsections=BGRI2021_1312.gpkg"];

    private static readonly string[] OneSourceExample =
        ["lden=lden.tif", "ln=ln.tif", "source=road", .. HomesExample, "name=Porto", "year=2021"];

    // What a delivery takes besides its grids, with what the checklist asks about first.
    private static readonly string[] Common =
    [
        .. OptionUse.AllOf<MapFacts>(), "area", "sheets", "scale", "hatch", "zones", "zone-field", "zone",
        .. OptionUse.AllOf<MeasurementOptions>(), "parishes", "parish-field", "places", "place-field", "agglomerations", "residential",
        .. OptionUse.AllOf<HeightOptions>(), "facade-correction", .. OptionUse.AllOf<CensusOptions>(), .. OptionUse.AllOf<GridOptions>(),
        .. OptionUse.AllOf<EndSettings>(), "crs", "threads",
    ];

    public static Form[] All => [OneSource, SeveralSources, FromProject, Deliver, Tables, Cartograms, Layout, End];

    private static Form OneSource => new()
    {
        Command = "deliver",
        Preset = new(
            "deliveronesource",
            new("Delivery for one source", "Entrega para uma fonte"),
            new(
                "Goes from the Lden and Ln grids of one source, such as roads, to a folder with the tables, cartograms, digital maps and "
                + "EU GeoPackages, and a checklist against APA's Directrizes.",
                "Produz, a partir das malhas de Lden e Ln de uma fonte, como as estradas, uma pasta com as tabelas, os cartogramas, os "
                + "mapas digitais e os GeoPackages para a UE, e uma lista de verificação face às Directrizes da APA."))
        {
            Advanced = [.. Common, "major"],
        },
        Group = FormGroup.Delivery,
        Main = ["lden", "ln", "source", "buildings", "height-field", "floors-field", "residential", "subsections", "name", "year", "kind"],
        Needs = [new("lden"), new("ln"), new("source"), .. WholeDelivery],
        Prepare = [StudyGuides.Grids, StudyGuides.Homes, StudyGuides.Census, StudyGuides.Facts],
        Example = [.. OneSourceExample, "kind=municipal"],
    };

    private static Form SeveralSources => new()
    {
        Command = "deliver",
        Preset = new(
            "deliverseveralsources",
            new("Delivery for several sources", "Entrega para várias fontes"),
            new(
                "Writes the whole delivery for each source and for their sum. The grids of air traffic, industry and major "
                + "infrastructure are among the advanced parameters.",
                "Produz a entrega completa para cada fonte e para a sua soma. As malhas do tráfego aéreo, da indústria e das grandes "
                + "infraestruturas estão nos parâmetros avançados."))
        {
            Advanced = [.. SourceGrids, "resample", .. Common],
        },
        Group = FormGroup.Delivery,
        Main = ["road-lden", "road-ln", "rail-lden", "rail-ln", .. Homes, "name", "year", "kind"],
        Needs = [new(SourceGrids) { Mark = new("one source is required", "obrigatório: uma fonte") }, .. WholeDelivery],
        Prepare = [StudyGuides.Grids, StudyGuides.Homes, StudyGuides.Census, StudyGuides.Facts],
        Example =
        [
            "road-lden=lden_estradas.tif", "road-ln=ln_estradas.tif", "rail-lden=lden_ferrovia.tif", "rail-ln=ln_ferrovia.tif",
            .. HomesExample, "name=Porto", "year=2021",
        ],
    };

    private static Form FromProject => new()
    {
        Command = "deliver",
        Preset = new(
            "deliverproject",
            new("Delivery from a project file", "Entrega a partir de um ficheiro de projeto"),
            new(
                "Writes the whole delivery that a project file describes, so that it can be made again exactly.",
                "Produz a entrega completa descrita num ficheiro de projeto, para que possa ser repetida tal e qual."))
        {
            Advanced = ["threads"],
        },
        Group = FormGroup.Delivery,
        Main = ["project"],
        Needs = [new("project")],
        Prepare = [StudyGuides.Project],
        Example = ["project=porto.json"],
    };

    private static Form Deliver => new()
    {
        Command = "deliver",
        Group = FormGroup.Delivery,
        Main = ["lden", "ln", "source", .. Homes, "name", "year", "kind", "project"],
        Needs =
        [
            UnlessInProject(AnyGrid), .. Need.OfResidents, UnlessInProject(new("name")), UnlessInProject(new("year")), Need.Zones,
            Need.ZonesOfField,
        ],
        Prepare = [StudyGuides.Grids, StudyGuides.Homes, StudyGuides.Census, StudyGuides.Facts, StudyGuides.Project],
        Example = OneSourceExample,
    };

    private static Form Tables => new()
    {
        Command = "tables",
        Group = FormGroup.DeliveryParts,
        Main = ["lden", "ln", "source", "buildings", "height-field", "floors-field", "residential", "subsections", "area"],
        Needs = [AnyGrid, new("buildings"), new("subsections", "building-residents-field"), .. Need.OfResidents],
        Prepare = [StudyGuides.Grids, StudyGuides.Homes, StudyGuides.Census],
        Example = ["lden=lden.tif", "ln=ln.tif", "source=road", .. HomesExample],
    };

    private static Form Cartograms => new()
    {
        Command = "cartograms",
        Group = FormGroup.DeliveryParts,
        Main = ["lden", "ln", "source", "name", "year", .. Homes, "area", "sheets"],
        Needs = [AnyGrid, new("name"), new("year"), .. Need.OfResidents],
        Prepare = [StudyGuides.Grids, StudyGuides.Homes, StudyGuides.Census],
        Example = OneSourceExample,
    };

    private static Form Layout => new()
    {
        Command = "layout",
        Group = FormGroup.DeliveryParts,
        Main = ["lden", "ln", "source", "name", "year", "method", "height", "buildings", "area"],
        Needs = [AnyGrid, new("name"), new("year")],
        Prepare = [StudyGuides.Grids, StudyGuides.Footprints],
        Example = ["lden=lden.tif", "ln=ln.tif", "source=road", "name=Porto", "year=2021"],
    };

    private static Form End => new()
    {
        Command = "end",
        Group = FormGroup.DeliveryParts,
        Main = ["lden", "ln", "source", "kind", "name", "year", .. Homes, "unit-code"],
        Needs = [AnyGrid, AgglomerationName, new("year"), .. Need.OfResidents],
        Prepare = [StudyGuides.Grids, StudyGuides.Homes, StudyGuides.Census],
        Example = [.. OneSourceExample, "kind=agglomeration"],
    };

    private static Need UnlessInProject(Need need)
    {
        var mark = Phrase.Join(", ", need.Mark!, new("unless in a project", "salvo com um projeto"));
        return need with { Mark = mark, Unless = ["project"] };
    }
}
