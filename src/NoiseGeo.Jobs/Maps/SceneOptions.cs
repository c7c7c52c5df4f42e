using NoiseGeo.Jobs.Options;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Maps;

/// <summary>What lies between the sources and the receivers.</summary>
public sealed record SceneOptions
{
    /// <summary>The building footprints.</summary>
    [Option("Buildings", "Edifícios", OptionKind.Polygons)]
    public string? Buildings { get; init; }

    /// <summary>The barriers, as lines whose Z is the top edge or which have a height.</summary>
    [Option("Barriers", "Barreiras", OptionKind.Lines,
        Help = "Z is the top edge, or the field HEIGHT gives the height.", HelpPt = "O Z é o topo, ou o campo HEIGHT dá a altura.")]
    public string? Barriers { get; init; }

    /// <summary>The field with a barrier's height above the ground, in metres. When named, it comes before Z.</summary>
    [Option("Height field of barriers (m)", "Campo da altura das barreiras (m)", OptionKind.Field, Of = "Barriers")]
    public string? BarrierHeightField { get; init; }

    /// <summary>What the barriers' Z stands for, where that differs from the sources'.</summary>
    [Option("Meaning of the barriers' Z", "Significado do Z das barreiras",
        Help = "Where it differs from the sources'.", HelpPt = "Quando difere do das fontes.")]
    public ZMeaning? BarrierZIs { get; init; }

    /// <summary>
    /// The absorption α of walls that have no ALPHA field: one value, or one for each octave band. By default 0.1, or for Schall 03 the
    /// 1 dB of a facade with windows, which is 0.206.
    /// </summary>
    [Option("Wall absorption", "Absorção das paredes", Min = 0, Max = 1,
        Help = "One value or eight; by default 0.1, or 0.206 for Schall 03. The fields ALPHA and ALPHA63…ALPHA8000 come first.",
        HelpPt = "Um valor ou oito; por omissão 0,1, ou 0,206 no Schall 03. Os campos ALPHA e ALPHA63…ALPHA8000 têm prioridade.")]
    public IReadOnlyList<double> WallAbsorption { get; init; } = [];

    /// <summary>Polygons with a ground factor in the field G. Where they overlap, the smaller one holds.</summary>
    [Option("Ground zones", "Zonas de solo", OptionKind.Polygons,
        Help = "With the field G, from 0 (hard) to 1 (soft). Schall 03 reads only a field WATER, of yes or no.",
        HelpPt = "Com o campo G, de 0 (duro) a 1 (poroso). O Schall 03 só lê um campo WATER (água), de sim ou não.")]
    public string? Ground { get; init; }

    /// <summary>The field with the ground factor, if it is not G.</summary>
    [Option("Ground factor field", "Campo do fator do solo", OptionKind.Field, Of = "Ground")]
    public string? GroundField { get; init; }

    /// <summary>The ground factor outside all zones, from 0 (hard) to 1 (soft).</summary>
    [Option("Ground factor", "Fator do solo", Min = 0, Max = 1,
        Help = "Wherever there is no ground zone. 0 is hard and 1 is soft.",
        HelpPt = "Onde não há zona de solo. 0 é duro e 1 é poroso.")]
    public double GroundFactor { get; init; }

    /// <summary>The terrain as 3D lines and points, in place of a DEM. The lines stay edges of the triangulation.</summary>
    [Option("Terrain as 3D lines and points", "Terreno em linhas e pontos 3D", OptionKind.Vector,
        Help = "In place of a DEM. The lines stay edges of the triangulation.",
        HelpPt = "Em vez de um MDT. As linhas mantêm-se como arestas da triangulação.")]
    public string? Terrain { get; init; }
}
