using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>How to read noise grids. <c>path|band=2</c> and <c>path|field=x</c> choose for one grid alone.</summary>
public sealed record GridOptions
{
    /// <summary>The field or column that holds the level of points, or the level or band of isophones.</summary>
    [Option("Level field of points or isophones", "Campo do nível em pontos ou isófonas",
        Help = "Needed only when several fields could be the level.", HelpPt = "Só é preciso quando vários campos podem ser o nível.")]
    public string? LevelField { get; init; }

    /// <summary>The band of a raster that has several, from 1.</summary>
    [Option("Raster band", "Banda do raster", Min = 1, Max = 65535)]
    public int? Band { get; init; }

    /// <summary>Values that stand for no level, besides the declared one and any below −50 or above 200 dB.</summary>
    [Option("Other no-data values", "Outros valores sem dados",
        Help = "Such as 0. Values below -50 or above 200 dB never count.",
        HelpPt = "Por exemplo 0. Valores abaixo de -50 ou acima de 200 dB nunca contam.")]
    public IReadOnlyList<double> Nodata { get; init; } = [];

    /// <summary>The spacing of the grid rebuilt from isophones or scattered points, in metres: by default 10, or another grid's.</summary>
    [Option("Spacing of a rebuilt grid (m)", "Espaçamento da malha reconstruída (m)", Min = 0.5, Max = 1000,
        Help = "For isophones and scattered points; 10 by default. Best is the spacing they were computed at.",
        HelpPt = "Para isófonas e pontos dispersos; 10 por omissão. O melhor é o da malha em que foram calculados.")]
    public double? RebuildSpacing { get; init; }
}
