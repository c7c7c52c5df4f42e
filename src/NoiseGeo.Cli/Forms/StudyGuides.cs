namespace NoiseGeo.Cli.Forms;

/// <summary>What the dialogs' help says of finished grids, and of what they are held against.</summary>
internal static class StudyGuides
{
    public static Guide Grids { get; } = new(
        new("Noise grids", "Malhas de ruído"),
        new(
            "Levels in dB(A) from any noise program, one layer for Lden and one for Ln. Each is a raster, points with a field of levels, "
            + "or isophones.",
            "Níveis em dB(A) de qualquer programa de ruído, uma camada para o Lden e outra para o Ln. Cada uma é um raster, pontos com "
            + "um campo de níveis, ou isófonas."));

    public static Guide GridsToCombine { get; } = new(
        new("Noise grids", "Malhas de ruído"),
        new(
            "Levels in dB(A), each as a raster, points with a field of levels, or isophones. They must share their nodes, unless you "
            + "tick --resample.",
            "Níveis em dB(A), cada malha como raster, pontos com um campo de níveis, ou isófonas. Têm de ter os mesmos nós, salvo se "
            + "marcar --resample."));

    public static Guide Operations { get; } = new(
        new("One operation", "Uma operação"),
        new(
            "Two or more --sum; or --ld, --le and --ln; or --before and --after.",
            "Duas ou mais --sum; ou --ld, --le e --ln; ou --before e --after."));

    public static Guide Footprints { get; } = new(
        new("Buildings, if you have them", "Edifícios, se os tiver"),
        new(
            "Polygons; no field is needed. They keep the isophones from breaking where a grid has no level under a roof.",
            "Polígonos; não é preciso nenhum campo. Evitam que as isófonas se interrompam onde a malha não tem nível sob um telhado."));

    public static Guide Homes { get; } = new(
        new("Buildings", "Edifícios"),
        new(
            "Polygons with a field of heights in metres, or of floors. Residents are shared among them by volume. If only some are "
            + "homes, say which in --residential, as in uso=Habitação,Misto.",
            "Polígonos com um campo de alturas em metros, ou de pisos. Os residentes são repartidos por eles segundo o volume. Se só "
            + "alguns são de habitação, indique quais em --residential, como em uso=Habitação,Misto."));

    public static Guide Census { get; } = new(
        new("Census", "Censos"),
        new(
            "INE's subsections (BGRI) as they are published, with the residents in N_INDIVIDUOS. For other census areas, name the field "
            + "in --residents-field.",
            "As subsecções do INE (BGRI) tal como são publicadas, com os residentes em N_INDIVIDUOS. Para outras áreas censitárias, "
            + "indique o campo em --residents-field."));

    public static Guide FacadeLevels { get; } = new(
        new("Or facade receivers", "Ou recetores de fachada"),
        new(
            "In place of grids, --facade-levels takes the result of 'map --facades'.",
            "Em vez das malhas, --facade-levels aceita o resultado de 'map --facades'."));

    public static Guide Zones { get; } = new(
        new("Zones", "Zonas"),
        new(
            "Polygons with a field that says their kind, such as mixed or sensitive (mista, sensível). All other places take --zone; "
            + "under the RGR they are not yet classified, unless you choose otherwise.",
            "Polígonos com um campo que indica o tipo, como mista ou sensível. Os outros locais ficam com --zone; no RGR são não "
            + "classificados, salvo escolha em contrário."));

    public static Guide Measurements { get; } = new(
        new("Measurements", "Medições"),
        new(
            "Points, or a table with x and y, with the fields name, lden and ln, and if known height in metres and days. For example: "
            + "P1, 67.4, 58.1, 4, 2.",
            "Pontos, ou uma tabela com x e y, com os campos nome, lden e ln e, se conhecidos, altura em metros e dias. Por exemplo: "
            + "P1; 67,4; 58,1; 4; 2."));

    public static Guide Facts { get; } = new(
        new("How the grids were computed", "Como foram calculadas as malhas"),
        new(
            "The checklist asks for --method, --height and --reflections, which are among the advanced parameters. Give --area to count "
            + "only one municipality.",
            "A lista de verificação pede --method, --height e --reflections, que estão nos parâmetros avançados. Indique --area para "
            + "contar só um concelho."));

    public static Guide Project { get; } = new(
        new("A project file", "Um ficheiro de projeto"),
        Phrase.Join(
            " ",
            new(
                "JSON that holds the inputs and settings, with paths from its own folder:",
                "JSON com os dados e as opções, com os caminhos a partir da sua pasta:"),
            Phrase.Same("""
                {"version": 1, "name": "Porto", "year": 2021, "source": "road", "lden": "lden.tif", "ln": "ln.tif",
                "buildings": "edificios.gpkg", "floors_field": "pisos", "subsections": "BGRI2021_1312.gpkg"}
                """)));
}
