using NoiseGeo.Exposure;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>Levels at facade receivers, which the buildings take in place of the grid's. Maps and areas still come from the grid.</summary>
public sealed record FacadeReceiverOptions
{
    /// <summary>Points with the fields lden and ln, as the map job writes them. They must be of the one source that is reported.</summary>
    [Option("Levels at facade receivers", "Níveis em recetores de fachada", OptionKind.Points,
        Help = "For the buildings, in place of the grids: facades.gpkg of 'map --facades'. One source only.",
        HelpPt = "Para os edifícios, em vez das malhas: o facades.gpkg de 'map --facades'. Só para uma fonte.")]
    public string? FacadeLevels { get; init; }

    /// <summary>Where a building's residents are counted among its facade receivers.</summary>
    [Option("Rule for facade receivers", "Regra para os recetores de fachada",
        Help = "most-exposed: all at the loudest. median: shared over the louder half.",
        HelpPt = "most-exposed: todos no mais ruidoso. median: repartidos pela metade mais ruidosa.")]
    public FacadeSharing FacadeRule { get; init; }
}
