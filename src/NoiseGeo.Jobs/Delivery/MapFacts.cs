using NoiseGeo.Jobs.Options;
using NoiseGeo.Limits;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>The kinds of map for which APA's Directrizes set different requirements.</summary>
public enum MapKind
{
    /// <summary>A municipal map for the master plan (PDM).</summary>
    Municipal,

    /// <summary>A map for an urbanisation or detailed plan (PU, PP).</summary>
    Urban,

    /// <summary>The strategic map of an agglomeration.</summary>
    Agglomeration,

    /// <summary>The strategic map of major transport infrastructure (GIT).</summary>
    Major,
}

/// <summary>What a grid cannot say about itself. What is left out is printed as not stated.</summary>
public sealed record MapFacts
{
    /// <summary>The name of the area covered.</summary>
    [Option("Name of the area", "Denominação da área")]
    public string? Name { get; init; }

    /// <summary>The year to which the results refer.</summary>
    [Option("Year of the results", "Ano a que se reportam os resultados", Min = 1900, Max = 2200)]
    public int? Year { get; init; }

    /// <summary>The kind of map.</summary>
    [Option("Kind of map", "Tipo de mapa", Help = "municipal: PDM. urban: PU or PP. agglomeration, major (GIT): strategic maps.",
        HelpPt = "municipal: PDM. urban: PU ou PP. agglomeration, major (GIT): mapas estratégicos.")]
    public MapKind? Kind { get; init; }

    /// <summary>The calculation methods, as they are to be printed.</summary>
    [Option("Calculation method", "Método de cálculo", Help = "As it is to be printed, such as CNOSSOS-EU.",
        HelpPt = "Tal como deve ser impresso, por exemplo CNOSSOS-EU.")]
    public string? Method { get; init; }

    /// <summary>The height above the ground at which the grids were calculated, in metres.</summary>
    [Option("Height of the grids above the ground (m)", "Altura das malhas acima do solo (m)", Min = 0, Max = 1000)]
    public double? Height { get; init; }

    /// <summary>The order of reflections with which the grids were calculated.</summary>
    [Option("Order of reflections in the calculation", "Ordem de reflexões do cálculo", Min = 0, Max = 100)]
    public int? Reflections { get; init; }

    /// <summary>Who made the map.</summary>
    [Option("Author", "Elaborado por")]
    public string? Author { get; init; }

    /// <summary>What is asked of a kind of map. One of no stated kind is taken as municipal.</summary>
    internal static MapRequirements RequirementsOf(MapKind? kind) => kind switch
    {
        MapKind.Urban => MapRequirements.UrbanPlan,
        MapKind.Agglomeration => MapRequirements.Agglomeration,
        MapKind.Major => MapRequirements.MajorInfrastructure,
        _ => MapRequirements.Municipal,
    };

    internal string RequireName() => !string.IsNullOrWhiteSpace(Name) ? Name.Trim()
        : throw new InputException("--name is required: the name of the area, which the results must carry.");

    internal int RequireYear() => Year ?? throw new InputException("--year is required: the year to which the results refer.");
}
