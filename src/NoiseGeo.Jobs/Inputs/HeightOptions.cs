using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>Where building heights come from. Each building takes the first source, in this order, that is given and has a value.</summary>
public sealed record HeightOptions
{
    /// <summary>The field with the height above the ground, in metres.</summary>
    [Option("Height field (m)", "Campo da altura (m)", OptionKind.Field, Of = "Buildings")]
    public string? HeightField { get; init; }

    /// <summary>
    /// The field with the roof's altitude, in metres. It needs terrain. Without it, a footprint's Z is the roof's altitude.
    /// </summary>
    [Option("Roof altitude field (m)", "Campo da cota da cobertura (m)", OptionKind.Field, Of = "Buildings",
        Help = "Needs terrain. Without it, a footprint's Z is used.", HelpPt = "Precisa do terreno. Sem ele, usa-se o Z do polígono.")]
    public string? RoofField { get; init; }

    /// <summary>The terrain: a raster of altitudes, or a layer of contours and spot heights.</summary>
    [Option("Terrain (DEM)", "Terreno (MDT)", OptionKind.Surface,
        Help = "A raster, or a layer of contours and spot heights.",
        HelpPt = "Um raster, ou uma camada de curvas de nível e pontos cotados.")]
    public string? Dem { get; init; }

    /// <summary>Spot heights to add to a terrain of contours, when they are in a layer of their own.</summary>
    [Option("Spot heights", "Pontos cotados", OptionKind.Points,
        Help = "Added to a terrain of contours.", HelpPt = "Juntam-se a um terreno de curvas de nível.")]
    public string? SpotHeights { get; init; }

    /// <summary>The field with the altitude of contours and spot heights. By default their Z, or a field with a usual name.</summary>
    [Option("Altitude field of contours", "Campo da cota das curvas de nível",
        Help = "By default their Z, or a field such as COTA or ELEV.", HelpPt = "Por omissão o Z, ou um campo como COTA ou ELEV.")]
    public string? DemField { get; init; }

    /// <summary>A raster of the altitudes of roofs and ground. It needs terrain.</summary>
    [Option("Surface model (DSM)", "Modelo de superfície (MDS)", OptionKind.Raster,
        Help = "Needs terrain.", HelpPt = "Precisa do terreno.")]
    public string? Dsm { get; init; }

    /// <summary>The field with the number of floors, of 3 m each.</summary>
    [Option("Floors field", "Campo do número de pisos", OptionKind.Field, Of = "Buildings",
        Help = "A floor is 3 m.", HelpPt = "Cada piso tem 3 m.")]
    public string? FloorsField { get; init; }

    /// <summary>The floors of a building that has no other height.</summary>
    [Option("Default number of floors", "Número de pisos por omissão", Min = 0.1, Max = 200,
        Help = "For buildings with no other height.", HelpPt = "Para edifícios sem outra altura.")]
    public double? DefaultFloors { get; init; }
}
