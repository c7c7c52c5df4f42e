namespace NoiseGeo.Jobs.Options;

/// <summary>The options of every job.</summary>
public abstract record JobOptions
{
    /// <summary>The folder for the results. It is created if need be.</summary>
    [Option("Output folder", "Pasta de resultados", OptionKind.OutputFolder)]
    public required string Out { get; init; }

    /// <summary>How many threads to use; 0 for all cores. Results do not depend on it.</summary>
    [Option("Processor cores to use (0: all)", "Núcleos do processador a usar (0: todos)", Min = 0, Max = 4096)]
    public int Threads { get; init; }

    /// <summary>The names of the options that were typed or are in a project file. They count as given even at their defaults.</summary>
    internal IReadOnlyList<string> Typed { get; set; } = [];

    /// <summary>States which options have no effect, as far as the options alone tell. It is called before the job starts.</summary>
    internal virtual void CheckUse(OptionUse use)
    {
    }
}

/// <summary>The options of every job that reads layers or grids.</summary>
public abstract record SpatialJobOptions : JobOptions
{
    /// <summary>The coordinate system of inputs that declare none, such as EPSG:3763.</summary>
    [Option("CRS of inputs that have none", "SRC dos dados que não o têm", OptionKind.Crs,
        Help = "For example EPSG:3763.", HelpPt = "Por exemplo EPSG:3763.")]
    public string? Crs { get; init; }
}
