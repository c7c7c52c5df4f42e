namespace NoiseGeo.Cli.Forms;

/// <summary>What the dialogs' help says of meters' logs and of buildings.</summary>
internal static class AssessmentGuides
{
    public static Guide Log { get; } = new(
        new("A meter's log", "O registo do sonómetro"),
        new(
            "The text, CSV or XLSX file that the meter exports, with a column of times and one of LAeq. For example: "
            + "2025-03-21 14:00:00, 61.3. Third-octave bands and LAIeq let tones and impulses be found.",
            "O ficheiro de texto, CSV ou XLSX que o sonómetro exporta, com uma coluna de tempo e outra de LAeq. Por exemplo: "
            + "2025-03-21 14:00:00; 61,3. As bandas de terço de oitava e o LAIeq permitem detetar tons e impulsos."));

    public static Guide Points { get; } = new(
        new("Or several points", "Ou vários pontos"),
        new(
            "Points with the fields name and log, which holds the path of each one's log. The result can validate a map.",
            "Pontos com os campos nome e registo, que tem o caminho do registo de cada um. O resultado serve para validar um mapa."));

    public static Guide Residual { get; } = new(
        new("The residual sound", "O ruído residual"),
        new(
            "To judge an activity, give the sound without it: --residual, or --residual-level. Or give --operating-hours, and the rest "
            + "of the log is taken as residual.",
            "Para avaliar uma atividade, indique o ruído sem ela: --residual, ou --residual-level. Ou indique --operating-hours, e o "
            + "resto do registo é tomado como residual."));

    public static Guide BuildingProject { get; } = new(
        new("A project file", "Um ficheiro de projeto"),
        Phrase.Join(
            " ",
            new(
                "JSON with the rooms, their surfaces and facades, and the elements and equipment; the manual lists every key. The "
                + "smallest checks one room's reverberation:",
                "JSON com os compartimentos, as suas superfícies e fachadas, e os elementos e equipamentos; o manual lista todas as "
                + "chaves. O mais simples verifica a reverberação de uma sala:"),
            Phrase.Same("""
                {"version": 1, "rooms": [{"id": "sala", "use": "office", "volume_m3": 150,
                "surfaces": [{"area_m2": 190, "absorption": {"500": 0.2, "1000": 0.25, "2000": 0.3}}]}]}
                """)));
}
