using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Maps;

/// <summary>
/// Sources whose power is in their fields: unweighted in LWD63 to LWD8000, LWE… and LWN…, or A-weighted in LWDA, LWEA, LWNA.
/// </summary>
public sealed record SourceOptions
{
    /// <summary>Point sources, with the power of each.</summary>
    [Option("Point sources", "Fontes pontuais", OptionKind.Points,
        Help = "Unweighted power in LWD63…LWD8000, LWE…, LWN…; or A-weighted in LWDA, LWEA, LWNA.",
        HelpPt = "Potência não ponderada em LWD63…LWD8000, LWE…, LWN…; ou ponderada A em LWDA, LWEA, LWNA.")]
    public string? Points { get; init; }

    /// <summary>Line sources, with the power of a metre.</summary>
    [Option("Line sources", "Fontes em linha", OptionKind.Lines, Help = "Power per metre.", HelpPt = "Potência por metro.")]
    public string? Lines { get; init; }

    /// <summary>Area sources, with the power of a square metre.</summary>
    [Option("Area sources", "Fontes em área", OptionKind.Polygons, Help = "Power per m².", HelpPt = "Potência por m².")]
    public string? Areas { get; init; }

    /// <summary>The fields with the A-weighted power: one for all periods, or one each for day, evening and night.</summary>
    [Option("Fields of A-weighted power", "Campos da potência ponderada A",
        Help = "One for all periods, or three for day, evening and night.",
        HelpPt = "Um para todos os períodos, ou três: dia, entardecer e noite.")]
    public IReadOnlyList<string> PowerField { get; init; } = [];

    /// <summary>The shape of an A-weighted power: pink, white, traffic, one band such as 500, or eight unweighted levels.</summary>
    [Option("Spectrum of A-weighted powers", "Espectro das potências ponderadas A",
        Help = "pink, white, traffic, a band such as 500, or eight relative unweighted levels. A field SPECTRUM comes first.",
        HelpPt = "pink, white, traffic, uma banda como 500, ou oito níveis relativos não ponderados. O campo SPECTRUM tem prioridade.")]
    public string? Spectrum { get; init; }

    /// <summary>The field with a source's height, in metres, which is added to any Z. HEIGHT by default.</summary>
    [Option("Height field of sources (m)", "Campo da altura das fontes (m)",
        Help = "HEIGHT by default. It is added to any Z.", HelpPt = "Por omissão HEIGHT. Soma-se ao Z, se o houver.")]
    public string? SourceHeightField { get; init; }

    /// <summary>The height of sources that have neither Z nor a height, in metres. By default that of a road source, 0.05 m.</summary>
    [Option("Height of 2D sources (m)", "Altura das fontes 2D (m)", Min = 0, Max = 1000,
        Help = "0.05 by default.", HelpPt = "Por omissão 0,05.")]
    public double? SourceHeight { get; init; }

    /// <summary>The ground factor Gs around the sources. By default 0 for roads, else the ground under the source.</summary>
    [Option("Ground factor at the sources", "Fator do solo junto às fontes", Min = 0, Max = 1,
        Help = "By default 0 for roads, else the ground under the source. A field GS comes first.",
        HelpPt = "Por omissão 0 nas estradas e, nas outras, o solo sob a fonte. O campo GS tem prioridade.")]
    public double? SourceGroundFactor { get; init; }

    /// <summary>A table of directivities, which sources name in DIR_ID and aim with YAW and PITCH.</summary>
    [Option("Directivity table", "Tabela de diretividade", OptionKind.Table,
        Help = "Columns DIR_ID, AZIMUTH, ELEVATION and D63…D8000 or D. Sources have DIR_ID, YAW and PITCH.",
        HelpPt = "Colunas DIR_ID, AZIMUTH, ELEVATION e D63…D8000 ou D. As fontes têm DIR_ID, YAW e PITCH.")]
    public string? Directivity { get; init; }
}
