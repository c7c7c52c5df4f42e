namespace NoiseGeo.Cli.Forms;

/// <summary>What the dialogs' help says of sources and their traffic.</summary>
internal static class SourceGuides
{
    public static Guide Roads { get; } = new(
        new("Roads", "Estradas"),
        new(
            "Lines with the vehicles an hour, both ways together: light ones in LV_D, LV_E and LV_N (day, evening, night), and heavy ones "
            + "in HGV_D, HGV_E and HGV_N. The speed in km/h goes in SPEED, and the surface, if known, in PVMT. One street may have "
            + "LV_D 800, LV_E 500, LV_N 120, HGV_D 40, HGV_E 10, HGV_N 5 and SPEED 50. If your fields have other names, say so in "
            + "--road-fields.",
            "Linhas com os veículos por hora, nos dois sentidos: os ligeiros em LV_D, LV_E e LV_N (dia, entardecer, noite) e os pesados "
            + "em HGV_D, HGV_E e HGV_N. A velocidade em km/h vai em SPEED e o pavimento, se conhecido, em PVMT. Uma rua pode ter "
            + "LV_D 800, LV_E 500, LV_N 120, HGV_D 40, HGV_E 10, HGV_N 5 e SPEED 50. Se os seus campos têm outros nomes, indique-os em "
            + "--road-fields."));

    public static Guide Rails { get; } = new(
        new("Tracks", "Vias férreas"),
        new(
            "One line for each track, with its id in SECTION and, if known, its speed limit in km/h in VMAX. They are computed by "
            + "Schall 03.",
            "Uma linha por via, com o seu código em SECTION e, se conhecida, a velocidade máxima em km/h em VMAX. São calculadas pelo "
            + "Schall 03."));

    public static Guide Trains { get; } = new(
        new("Trains", "Comboios"),
        new(
            "A table with the columns section, train, day, evening, night and speed. It has a row for each kind of train, with their "
            + "number in each period of an average day: A, regional-emu, 60, 12, 8, 120. Other kinds are ic-electric, regional-dmu, "
            + "freight-electric, tram-low-floor and metro. Without it, the tracks need these fields themselves.",
            "Uma tabela com as colunas section, train, day, evening, night e speed. Tem uma linha por tipo de comboio, com o seu número "
            + "em cada período de um dia médio: A, regional-emu, 60, 12, 8, 120. Outros tipos são ic-electric, regional-dmu, "
            + "freight-electric, tram-low-floor e metro. Sem ela, as próprias vias precisam destes campos."));

    public static Guide Powers { get; } = new(
        new("Industrial sources", "Fontes industriais"),
        new(
            "Points, lines or polygons with their sound power: of each point, per metre of line, or per m². Give it in dB(A) in LWA, or "
            + "by period in LWDA, LWEA and LWNA, or unweighted by octave in LWD63 to LWD8000. HEIGHT is the height above the ground in "
            + "metres. A fan may have LWA 95, HEIGHT 6 and SPECTRUM pink.",
            "Pontos, linhas ou polígonos com a potência sonora: de cada ponto, por metro de linha ou por m². Indique-a em dB(A) em LWA, "
            + "ou por período em LWDA, LWEA e LWNA, ou não ponderada por oitava em LWD63 a LWD8000. HEIGHT é a altura acima do solo em "
            + "metros. Um ventilador pode ter LWA 95, HEIGHT 6 e SPECTRUM pink."));

    public static Guide Counts { get; } = new(
        new("Counts", "Contagens"),
        new(
            "CSV or XLSX files with a row for each quarter or hour, and the columns id, date, time, LV (light) and HGV (heavy), or "
            + "TOTAL. For example: EN13, 2025-03-18, 07:15, 212, 14.",
            "Ficheiros CSV ou XLSX com uma linha por quarto de hora ou por hora, e as colunas id, data, hora, ligeiros e pesados, ou "
            + "TOTAL. Por exemplo: EN13, 2025-03-18, 07:15, 212, 14."));

    public static Guide DailyTraffic { get; } = new(
        new("Or daily traffic", "Ou tráfego diário"),
        new(
            "A table with the columns id and TMDA, or a field TMDA of the roads. It also needs --shares, such as 80,12,8, or --profile.",
            "Uma tabela com as colunas id e TMDA, ou um campo TMDA das estradas. Precisa também de --shares, como 80,12,8, ou de "
            + "--profile."));

    public static Guide RoadsToFill { get; } = new(
        new("Roads", "Estradas"),
        new(
            "Lines with a field that holds the same ids. They come back with the flows that a road noise map needs.",
            "Linhas com um campo que tenha os mesmos códigos. São devolvidas com os fluxos de que um mapa de ruído rodoviário precisa."));
}
