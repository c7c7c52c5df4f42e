using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>What every job that reports sources and the people exposed to them is told.</summary>
public abstract record StudyOptions : ExposureSettings
{
    /// <summary>The building footprints.</summary>
    [Option("Buildings", "Edifícios", OptionKind.Polygons)]
    public string? Buildings { get; init; }

    /// <summary>The facade receivers, if the buildings are not to take their levels from the grids.</summary>
    [OptionGroup]
    public FacadeReceiverOptions Receivers { get; init; } = new();

    /// <summary>The area's name, the year, and how the grids were calculated.</summary>
    [OptionGroup]
    public MapFacts Facts { get; init; } = new();

    /// <summary>The sources.</summary>
    [OptionGroup]
    public SourceGridOptions Sources { get; init; } = new();

    /// <summary>The polygons to which maps are clipped and in which people are counted, such as a municipality.</summary>
    [Option("Area to report", "Área a reportar", OptionKind.Polygons,
        Help = "Such as the municipality. Maps are clipped to it, and only its residents count.",
        HelpPt = "Por exemplo o concelho. Os mapas são recortados por ela e só contam os seus residentes.")]
    public string? Area { get; init; }

    /// <summary>The polygons of the agglomerations, whose residents Table 4 leaves out.</summary>
    [Option("Agglomerations", "Aglomerações", OptionKind.Polygons,
        Help = "Table 4 counts the residents outside them.", HelpPt = "A Tabela 4 conta os residentes fora delas.")]
    public string? Agglomerations { get; init; }

    /// <summary>The polygons of the parishes. Without them, parishes are the first six digits of INE's subsection codes.</summary>
    [Option("Parishes", "Freguesias", OptionKind.Polygons,
        Help = "By default they come from INE's subsection codes.", HelpPt = "Por omissão obtêm-se dos códigos das subsecções do INE.")]
    public string? Parishes { get; init; }

    /// <summary>The field with the parishes' names.</summary>
    [Option("Name field of the parishes", "Campo do nome das freguesias", OptionKind.Field, Of = "Parishes")]
    public string? ParishField { get; init; }
}
