namespace NoiseGeo.Jobs.Options;

/// <summary>The options of every job.</summary>
public abstract record JobOptions
{
    /// <summary>The folder for the results. It is created if need be.</summary>
    [Option("Output folder", "Pasta de resultados", OptionKind.OutputFolder)]
    public required string Out { get; init; }

    /// <summary>How many threads to use; 0 for all cores. Results do not depend on it.</summary>
    [Option("Threads (0: all cores)", "Threads (0: todos os núcleos)", Advanced = true, Min = 0, Max = 4096)]
    public int Threads { get; init; }
}

/// <summary>The options of every job that reads layers or grids.</summary>
public abstract record SpatialJobOptions : JobOptions
{
    /// <summary>The coordinate system of inputs that declare none, such as EPSG:3763.</summary>
    [Option("CRS of inputs that have none", "SRC dos dados que não o têm", OptionKind.Crs, Advanced = true,
        Help = "For example EPSG:3763.", HelpPt = "Por exemplo EPSG:3763.")]
    public string? Crs { get; init; }
}
