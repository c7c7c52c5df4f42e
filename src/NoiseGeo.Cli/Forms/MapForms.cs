using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Maps;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Cli.Forms;

/// <summary>The dialogs of the map command.</summary>
internal static class MapForms
{
    private static readonly string[] Air = ["temperature", "humidity", "pressure", "favourable"];

    private static readonly Need Places = new("area", "extent", "receivers", "facades", "explain")
    {
        Mark = new("an area, an extent or receivers are required", "obrigatório: área, extensão ou recetores"),
    };

    private static readonly Need[] OfScene = [Places, Need.With("facades", "buildings"), Need.With("spot-heights", "dem", "terrain")];

    // What every kind of source shares: the scene, the receivers and the paths.
    private static readonly string[] Common =
    [
        .. OptionUse.AllOf<SceneOptions>(), .. OptionUse.AllOf<HeightOptions>(), "z-is", .. OptionUse.AllOf<ReceiverOptions>(),
        "reflections", "max-distance", "max-reflection-distance", "periods", "exact", "crs", "threads",
    ];

    public static Form[] All => [RoadMap, RailwayMap, IndustrialMap, AnyMap];

    private static Form RoadMap => new()
    {
        Command = "map",
        Preset = new(
            "roadmap",
            new("Road noise map", "Mapa de ruído rodoviário"),
            new(
                "Computes Lden, Ln, Ld and Le from the traffic of roads, by CNOSSOS-EU or NMPB-Routes-96.",
                "Calcula Lden, Ln, Ld e Le a partir do tráfego das estradas, pelo CNOSSOS-EU ou pelo NMPB-Routes-96."))
        {
            Advanced = ["method", .. OptionUse.AllOf<RoadOptions>(), "source-ground-factor", .. Air, .. Common],
            Choices = new() { ["method"] = ["cnossos", "nmpb96"] },
        },
        Group = FormGroup.Maps,
        Main = ["roads", "buildings", "height-field", "floors-field", "dem", "ground-factor", "area", "extent", "facades", "spacing"],
        Needs = [new("roads"), .. OfScene],
        Prepare = [SourceGuides.Roads, SceneGuides.Obstacles, SceneGuides.Ground, SceneGuides.Places],
        Example = ["roads=estradas.gpkg", "buildings=edificios.gpkg", "floors-field=pisos", "dem=mdt.tif", "area=concelho.gpkg"],
    };

    private static Form RailwayMap => new()
    {
        Command = "map",
        Preset = new(
            "railwaymap",
            new("Railway noise map", "Mapa de ruído ferroviário"),
            new(
                "Computes Lden, Ln, Ld and Le, and the German rating levels, from the trains or trams on each track, by Schall 03.",
                "Calcula Lden, Ln, Ld e Le, e os níveis de avaliação alemães, a partir dos comboios ou elétricos de cada via, pelo "
                + "Schall 03."))
        {
            Advanced = [.. OptionUse.AllOf<RailOptions>(), "rail-bonus", "zone", .. Common.Except(["ground-factor", "ground-field"])],
            Fixed = ["method=schall03"],
        },
        Group = FormGroup.Maps,
        Main = ["rails", "trains", "buildings", "height-field", "floors-field", "dem", "area", "extent", "receivers", "spacing"],
        Needs = [new("rails"), .. OfScene],
        Prepare = [SourceGuides.Rails, SourceGuides.Trains, SceneGuides.Obstacles, SceneGuides.Terrain, SceneGuides.Places],
        Example = ["rails=vias.gpkg", "trains=comboios.xlsx", "buildings=edificios.gpkg", "floors-field=pisos", "area=concelho.gpkg"],
    };

    private static Form IndustrialMap => new()
    {
        Command = "map",
        Preset = new(
            "industrialmap",
            new("Industrial noise map", "Mapa de ruído industrial"),
            new(
                "Computes Lden, Ln, Ld and Le from point, line and area sources whose sound power is known, by CNOSSOS-EU or ISO 9613-2.",
                "Calcula Lden, Ln, Ld e Le a partir de fontes pontuais, em linha e em área de potência sonora conhecida, pelo "
                + "CNOSSOS-EU ou pela ISO 9613-2."))
        {
            Advanced = [.. OptionUse.AllOf<SourceOptions>(), .. Air, "ground-method", "c0", "no-lateral", .. Common],
            Choices = new() { ["method"] = ["cnossos", "iso9613"] },
        },
        Group = FormGroup.Maps,
        Main = ["points", "lines", "areas", "method", "buildings", "height-field", "dem", "ground-factor", "area", "extent", "receivers"],
        Needs = [AnySource("points", "lines", "areas"), .. OfScene],
        Prepare = [SourceGuides.Powers, SceneGuides.Obstacles, SceneGuides.Ground, SceneGuides.Places],
        Example = ["points=maquinas.gpkg", "method=iso9613", "buildings=edificios.gpkg", "height-field=altura", "receivers=casas.gpkg"],
    };

    private static Form AnyMap => new()
    {
        Command = "map",
        Group = FormGroup.Maps,
        Main = ["method", "roads", "rails", "trains", "points", "buildings", "height-field", "floors-field", "dem", "area", "extent"],
        Needs = [AnySource("roads", "rails", "points", "lines", "areas", "yards"), Need.With("trains", "rails"), .. OfScene],
        Prepare =
        [
            SourceGuides.Roads, SourceGuides.Rails, SourceGuides.Trains, SourceGuides.Powers, SceneGuides.Obstacles, SceneGuides.Ground,
            SceneGuides.Places,
        ],
        Example = ["roads=estradas.gpkg", "points=maquinas.gpkg", "buildings=edificios.gpkg", "floors-field=pisos", "area=concelho.gpkg"],
    };

    private static Need AnySource(params string[] options) =>
        new(options) { Mark = new("one source is required", "obrigatório: uma fonte") };
}
