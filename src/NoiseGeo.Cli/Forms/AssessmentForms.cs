using NoiseGeo.Jobs.Measuring;
using NoiseGeo.Jobs.Measuring.Logs;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Cli.Forms;

/// <summary>The dialogs that judge measurements and buildings.</summary>
internal static class AssessmentForms
{
    private static readonly Need AnyLog = new("log", "points")
    {
        Mark = new("a log or several points are required", "obrigatório: um registo ou vários pontos"),
    };

    private static readonly Need NbrZone = new("zone")
    {
        Mark = new("required for airborne sound", "obrigatório para som aéreo"),
        Unless = ["method=structure-borne", "points"],
    };

    private static readonly Need[] Calibration =
        [Need.With("calibration-before", "calibration-after"), Need.With("calibration-after", "calibration-before")];

    // What every assessment of a log shares: what to leave out, the instrument, and how to read the file.
    private static readonly string[] Common =
    [
        "exclude", "exclusions", "weather", "repeat", "period", "periods", "calibration-before", "calibration-after", "meter-class",
        "instrument-uncertainty", "facade-distance", "least-facade-distance", .. OptionUse.AllOf<LogFormat>(), "details", "threads",
    ];

    public static Form[] All => [Article11, Article13, Nbr, Measure, Building];

    private static Form Article11 => new()
    {
        Command = "measure",
        Preset = new(
            "rgrarticle11",
            new("Measured Lden and Ln (RGR article 11)", "Lden e Ln medidos (artigo 11.º do RGR)"),
            new(
                "Finds Lden and Ln from a sound level meter's log, and holds them against the limits of the zone.",
                "Determina Lden e Ln a partir do registo de um sonómetro e compara-os com os valores limite da zona."))
        {
            Advanced = [.. Common, "crs"],
            Fixed = ["limits=rgr", "method=article11"],
        },
        Group = FormGroup.Assessments,
        Main = ["log", "points", "zone", "calibration-before", "calibration-after", "name", "language"],
        Needs = [AnyLog, .. Calibration],
        Prepare = [AssessmentGuides.Log, AssessmentGuides.Points],
        Example = ["log=ponto1.csv", "zone=mixed", "name=P1"],
    };

    private static Form Article13 => new()
    {
        Command = "measure",
        Preset = new(
            "rgrarticle13",
            new("Nuisance of an activity (RGR article 13)", "Critério de incomodidade (artigo 13.º do RGR)"),
            new(
                "Holds the sound of a noisy activity against the residual sound, with the corrections for tones and impulses.",
                "Compara o ruído de uma atividade ruidosa com o ruído residual, com as correções tonal e impulsiva."))
        {
            Advanced = ["spectrum", "duration-percent", "ends-by-midnight", .. Common],
            Fixed = ["limits=rgr", "method=article13"],
        },
        Group = FormGroup.Assessments,
        Main = ["log", "residual", "residual-level", "operating-hours", "tonal", "impulsive", "indoors", "name", "language"],
        Needs =
        [
            new("log"),
            new("residual", "residual-level", "operating-hours")
            {
                Mark = new("one way to the residual sound is required", "obrigatório: uma forma de obter o ruído residual"),
            },
            .. Calibration,
        ],
        Prepare = [AssessmentGuides.Log, AssessmentGuides.Residual],
        Example = ["log=fabrica_ligada.csv", "residual=fabrica_parada.csv", "operating-hours=08:00-18:00"],
    };

    private static Form Nbr => new()
    {
        Command = "measure",
        Preset = new(
            "nbr10151",
            new("Measurement by NBR 10151", "Medição segundo a NBR 10151"),
            new(
                "Judges a sound level meter's log by Brazil's ABNT NBR 10151, as in its draft of 2016 unless another edition is chosen.",
                "Avalia o registo de um sonómetro pela norma brasileira ABNT NBR 10151, segundo o projeto de 2016, salvo se for "
                + "escolhida outra edição."))
        {
            Advanced = ["spectrum", "operating-hours", "tonal", "impulsive", .. OptionUse.AllOf<NbrOptions>(), .. Common],
            Fixed = ["limits=nbr10151"],
            Choices = new() { ["method"] = ["auto", "simplified", "detailed", "long-term", "structure-borne"] },
        },
        Group = FormGroup.Assessments,
        Main = ["log", "zone", "method", "residual", "residual-level", "indoors", "name", "language"],
        Needs = [new("log"), NbrZone, .. Calibration],
        Prepare = [AssessmentGuides.Log],
        Example = ["log=ponto1.csv", "zone=mixed-residential", "residual-level=48"],
    };

    private static Form Measure => new()
    {
        Command = "measure",
        Group = FormGroup.Assessments,
        Main = ["log", "points", "limits", "zone", "method", "residual", "residual-level", "operating-hours", "name", "language"],
        Needs = [AnyLog, NbrZone with { When = ["limits=nbr10151"], Mark = null }, .. Calibration],
        Prepare = [AssessmentGuides.Log, AssessmentGuides.Points, AssessmentGuides.Residual],
        Example = ["log=ponto1.csv", "zone=mixed", "name=P1"],
    };

    private static Form Building => new()
    {
        Command = "building",
        Group = FormGroup.Assessments,
        Main = ["project", "language"],
        Prepare = [AssessmentGuides.BuildingProject],
        Example = ["project=escritorio.json"],
    };
}
