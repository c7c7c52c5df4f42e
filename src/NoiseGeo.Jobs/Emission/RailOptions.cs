using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Emission;

/// <summary>The tracks, their trains and the yards, for Schall 03.</summary>
public sealed record RailOptions
{
    /// <summary>The track sections, as lines. Without <see cref="Trains"/>, their own fields give the trains.</summary>
    [Option("Railway tracks", "Vias férreas", OptionKind.Lines,
        Help = "Sections with an id in SECTION, and optionally VMAX, TRACK, TREATMENT, BRIDGE, RADIUS, CROSSING, STATION, YARD.",
        HelpPt = "Troços com um código em SECTION e, se for o caso, VMAX, TRACK, TREATMENT, BRIDGE, RADIUS, CROSSING, STATION, YARD.")]
    public string? Rails { get; init; }

    /// <summary>The table of trains: a row for each kind of train on each section.</summary>
    [Option("Trains", "Comboios", OptionKind.Table,
        Help = "Columns section, train (or vehicles), day, evening, night (trains in each period) and speed.",
        HelpPt = "Colunas section, train (ou vehicles), day, evening, night (comboios em cada período) e speed.")]
    public string? Trains { get; init; }

    /// <summary>The brakes, buffers and other sources of marshalling yards, as points, lines or areas.</summary>
    [Option("Yard sources", "Fontes das estações de triagem", OptionKind.Vector,
        Help = "Fields source, day, evening, night (events in each period).",
            HelpPt = "Campos source, day, evening, night (eventos em cada período).")]
    public string? Yards { get; init; }

    /// <summary>Other names for the track fields, as NAME=field.</summary>
    [Option("Other names of track fields (NAME=field)", "Outros nomes dos campos das vias (NOME=campo)",
        Help = "Such as SECTION=ref,VMAX=maxspeed.", HelpPt = "Por exemplo SECTION=ref,VMAX=maxspeed.")]
    public IReadOnlyList<string> RailFields { get; init; } = [];

    /// <summary>Values for track fields that are missing or empty, as NAME=value.</summary>
    [Option("Values of empty track fields (NAME=value)", "Valores dos campos vazios das vias (NOME=valor)",
        Help = "Such as VMAX=120,HEIGHT=0.5.", HelpPt = "Por exemplo VMAX=120,HEIGHT=0.5.")]
    public IReadOnlyList<string> RailDefaults { get; init; } = [];
}
