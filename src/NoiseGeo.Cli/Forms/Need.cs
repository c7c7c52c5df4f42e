namespace NoiseGeo.Cli.Forms;

/// <summary>A run needs at least one of these options. The dialog marks them, and refuses to run without one.</summary>
internal sealed record Need(params string[] AnyOf)
{
    /// <summary>What stands beside their labels in place of "optional". Null leaves the labels as they are.</summary>
    public Phrase? Mark { get; init; } = new("required", "obrigatório");

    /// <summary>It holds only if one of these is given; always, if there are none. Here and below, option=value tests a choice.</summary>
    public string[] When { get; init; } = [];

    /// <summary>It does not hold if one of these is given.</summary>
    public string[] Unless { get; init; } = [];

    /// <summary>The heights by whose volumes the census is shared among the buildings. A terrain serves footprints that have Z.</summary>
    public static Need Heights { get; } = new("height-field", "floors-field", "default-floors", "roof-field", "dsm", "dem")
    {
        Mark = new("the census needs a height or floors", "os censos pedem a altura ou os pisos"),
        When = ["subsections"],
        Unless = ["building-residents-field", "project"],
    };

    public static Need BuildingsOfCensus { get; } = With("subsections", "buildings") with { Unless = ["project"] };

    /// <summary>Only the RGR has limits for places that no one has classified.</summary>
    public static Need Zones { get; } = new("zones", "zone")
    {
        Mark = null,
        When = ["limits=nbr10151", "limits=bimschv16"],
        Unless = ["project"],
    };

    public static Need Grid { get; } = new("lden", "ln") { Mark = new("Lden, Ln or both are required", "obrigatório: Lden, Ln ou ambos") };

    /// <summary>An option that another one calls for. It is not marked.</summary>
    public static Need With(string given, params string[] anyOf) => new(anyOf) { When = [given], Mark = null };
}
