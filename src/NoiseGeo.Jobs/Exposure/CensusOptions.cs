using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>How to read the census. INE's fields of 2001, 2011 and 2021 are found without any of these.</summary>
public sealed record CensusOptions
{
    /// <summary>A table with the residents and dwellings, joined to the subsections by code, as INE published for 2011.</summary>
    [Option("Separate census table", "Tabela censitária separada", OptionKind.Table,
        Help = "Joined to the subsections by code.", HelpPt = "Liga-se às subsecções pelo código.")]
    public string? Census { get; init; }

    /// <summary>The subsections' field with their code.</summary>
    [Option("Subsection code field", "Campo do código da subsecção", OptionKind.Field, Of = "Subsections")]
    public string? CodeField { get; init; }

    /// <summary>The table's column with the code.</summary>
    [Option("Code column of the census table", "Coluna do código na tabela censitária")]
    public string? CensusCodeField { get; init; }

    /// <summary>The field, or the table's column, with the residents.</summary>
    [Option("Residents field of the census", "Campo dos residentes nos censos",
        Help = "INE's fields are found without it.", HelpPt = "Os campos do INE são reconhecidos sem esta opção.")]
    public string? ResidentsField { get; init; }

    /// <summary>The field, or the table's column, with the dwellings.</summary>
    [Option("Dwellings field of the census", "Campo dos alojamentos nos censos")]
    public string? DwellingsField { get; init; }
}
