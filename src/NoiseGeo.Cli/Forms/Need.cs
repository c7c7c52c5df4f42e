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

    /// <summary>It holds only if this option is given as well; null for no such condition.</summary>
    public string? Beside { get; init; }

    /// <summary>How many values an option that is a list needs.</summary>
    public int Count { get; init; } = 1;

    /// <summary>The heights by whose volumes the census is shared among the buildings. A terrain serves footprints that have Z.</summary>
    public static Need Heights { get; } = new("height-field", "floors-field", "default-floors", "roof-field", "dsm", "dem")
    {
        Mark = new("height or floors, required with a census", "altura ou pisos, obrigatório com os censos"),
        When = ["subsections"],
        Unless = ["building-residents-field", "project"],
    };

    /// <summary>Only the RGR has limits for places that no one has classified.</summary>
    public static Need Zones { get; } = new("zones", "zone")
    {
        Mark = null,
        When = ["limits=nbr10151", "limits=bimschv16"],
        Unless = ["project"],
    };

    public static Need Grid { get; } = new("lden", "ln") { Mark = new("Lden, Ln or both are required", "obrigatório: Lden, Ln ou ambos") };

    /// <summary>What the options on residents and their buildings call for, in every command that counts people.</summary>
    public static Need[] OfResidents { get; } =
    [
        Heights,
        WithAny(["subsections", "building-residents-field", "facade-levels"], "buildings"),
        WithAny(["census", "code-field", "census-code-field", "residents-field", "dwellings-field"], "subsections") with
        {
            Beside = "buildings",
        },
        WithAny(["building-dwellings-field"], "building-residents-field") with { Beside = "buildings" },
        WithAny(["roof-field", "dsm", "spot-heights"], "dem") with { Beside = "buildings" },
        WithAny(["facade-rule=median"], "facade-levels") with { Beside = "buildings" },
    ];

    public static Need ZonesOfField { get; } = WithAny(["zone-field"], "zones");

    /// <summary>An option that another one calls for. It is not marked.</summary>
    public static Need With(string given, params string[] anyOf) => new(anyOf) { When = [given], Mark = null };

    /// <summary>Whether a form with these options has one that brings the need.</summary>
    public bool CanArise(IEnumerable<string> shown) => When.Length == 0 || When.Any(condition => shown.Contains(condition.Split('=')[0]));

    // A project file may hold what the dialog lacks.
    private static Need WithAny(string[] given, string wanted) => new(wanted) { When = given, Mark = null, Unless = ["project"] };
}
