using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Where the levels are wanted. A grid, a list of receivers and the facades may be asked for together.</summary>
public sealed record ReceiverOptions
{
    /// <summary>Polygons to cover with a grid, whose nodes are at whole multiples of the spacing.</summary>
    [Option("Area of the grid", "Área da malha", OptionKind.Polygons)]
    public string? Area { get; init; }

    /// <summary>The rectangle to cover with a grid: xmin, ymin, xmax, ymax. The first node is at xmin, ymin.</summary>
    [Option("Extent of the grid", "Extensão da malha", OptionKind.Extent,
        Help = "The first node is at xmin, ymin.", HelpPt = "O primeiro nó fica em xmin, ymin.")]
    public IReadOnlyList<double> Extent { get; init; } = [];

    /// <summary>The distance between the grid's nodes, in metres.</summary>
    [Option("Grid spacing (m)", "Espaçamento da malha (m)", Min = 0.01, Max = 100_000)]
    public double Spacing { get; init; } = 10;

    /// <summary>The height above the ground of receivers that have none of their own, in metres.</summary>
    [Option("Receiver height (m)", "Altura dos recetores (m)", Min = 0, Max = 10_000)]
    public double Height { get; init; } = 4;

    /// <summary>A point layer, or a table with x and y. A field HEIGHT, else Z, gives a receiver its own height.</summary>
    [Option("Receivers", "Recetores", OptionKind.Points,
        Help = "A point layer, or a table with x and y.", HelpPt = "Uma camada de pontos, ou uma tabela com x e y.")]
    public string? Receivers { get; init; }

    /// <summary>Whether to compute receivers along the facades (CNOSSOS-EU 2.8); with a grid, those of the buildings within it.</summary>
    [Option("Facade receivers", "Recetores nas fachadas",
        Help = "By CNOSSOS-EU 2.8, for 'exposure --facade-levels'.",
        HelpPt = "Segundo o CNOSSOS-EU 2.8, para 'exposure --facade-levels'.")]
    public bool Facades { get; init; }

    /// <summary>Whether receivers and facades get their A-weighted octave bands too.</summary>
    [Option("Write the octave bands", "Escrever as bandas de oitava",
        Help = "A-weighted, for receivers and facades.", HelpPt = "Ponderadas A, para recetores e fachadas.")]
    public bool Bands { get; init; }

    /// <summary>The receiver whose paths are written: x and y, with or without a height, or its place in the list, from 1.</summary>
    [Option("Receiver to explain", "Recetor a explicar", Once = true,
        Help = "x,y or x,y,height, or its place in the receivers, from 1. Writes its paths with every term.",
        HelpPt = "x,y ou x,y,altura, ou a sua posição nos recetores, a partir de 1. Escreve os trajetos com todos os termos.")]
    public IReadOnlyList<double> Explain { get; init; } = [];
}
