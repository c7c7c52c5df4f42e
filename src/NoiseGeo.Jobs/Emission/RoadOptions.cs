using NoiseGeo.Emission.Roads;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Emission;

/// <summary>The roads, and how their fields are read.</summary>
public sealed record RoadOptions
{
    /// <summary>The road lines, with vehicles an hour in LV_D, MV_D, HGV_D, WAV_D and WBV_D, speeds in LV_SPD_D and so on.</summary>
    [Option("Roads", "Estradas", OptionKind.Lines,
        Help = "Vehicles an hour in LV_D, MV_D, HGV_D, WAV_D, WBV_D and km/h in LV_SPD_D…; likewise _E and _N; surface in PVMT.",
        HelpPt = "Veículos por hora em LV_D, MV_D, HGV_D, WAV_D, WBV_D e km/h em LV_SPD_D…; também _E e _N; pavimento em PVMT.")]
    public string? Roads { get; init; }

    /// <summary>Other names for the road fields, as NAME=field.</summary>
    [Option("Other names of road fields (NAME=field)", "Outros nomes dos campos das estradas (NOME=campo)",
        Help = "Such as LV_D=cars_day,SPEED=maxspeed.", HelpPt = "Por exemplo LV_D=ligeiros_dia,SPEED=velocidade.")]
    public IReadOnlyList<string> RoadFields { get; init; } = [];

    /// <summary>Values for road fields that are missing or empty, as NAME=value.</summary>
    [Option("Values of empty road fields (NAME=value)", "Valores dos campos vazios das estradas (NOME=valor)",
        Help = "Such as SPEED=50,PVMT=NL05,WAY=3. SLOPE=0 ignores the terrain's gradient.",
        HelpPt = "Por exemplo SPEED=50,PVMT=NL05,WAY=3. SLOPE=0 ignora o declive do terreno.")]
    public IReadOnlyList<string> RoadDefaults { get; init; } = [];

    /// <summary>The edition of the CNOSSOS-EU coefficients: 2021 or 2015.</summary>
    [Option("Edition of the CNOSSOS-EU road coefficients", "Edição dos coeficientes rodoviários CNOSSOS-EU",
        Help = "2021 or 2015.", HelpPt = "2021 ou 2015.")]
    public int RoadEdition { get; init; } = 2021;

    /// <summary>For NMPB-Routes-96, the flow of roads that have no FLOW field.</summary>
    [Option("Flow type (NMPB-Routes-96)", "Tipo de fluxo (NMPB-Routes-96)",
        Help = "For roads with no FLOW field.", HelpPt = "Para estradas sem o campo FLOW.")]
    public TrafficFlow Flow { get; init; }
}
