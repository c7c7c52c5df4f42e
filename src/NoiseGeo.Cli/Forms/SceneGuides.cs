namespace NoiseGeo.Cli.Forms;

/// <summary>What the dialogs' help says of a map's scene and receivers.</summary>
internal static class SceneGuides
{
    public static Guide Obstacles { get; } = new(
        new("Buildings", "Edifícios"),
        new(
            "Polygons with a field of heights in metres, or of floors, which count as 3 m each. A field HEIGHT is found by itself. "
            + "Without buildings nothing screens or reflects the sound. Barriers are lines with a field HEIGHT.",
            "Polígonos com um campo de alturas em metros, ou de pisos, que contam 3 m cada. Um campo HEIGHT ou ALTURA é reconhecido "
            + "automaticamente. Sem edifícios, nada faz de obstáculo nem reflete o som. As barreiras são linhas com um campo HEIGHT."));

    public static Guide Terrain { get; } = new(
        new("Terrain", "Terreno"),
        new(
            "A raster of altitudes, or contours with Z or a field such as COTA. Without it the ground is flat.",
            "Um raster de altitudes, ou curvas de nível com Z ou com um campo como COTA. Sem ele, o solo é plano."));

    public static Guide Ground { get; } = new(
        new("Terrain and ground", "Terreno e solo"),
        Phrase.Join(" ", Terrain.Text, new(
            "The ground factor runs from 0 for paving and water to 1 for grass and fields. --ground takes polygons that have it in a "
            + "field G.",
            "O fator do solo vai de 0, para pavimento e água, a 1, para relva e campos. --ground aceita polígonos que o tenham num "
            + "campo G.")));

    public static Guide Places { get; } = new(
        new("Where to compute", "Onde calcular"),
        new(
            "For a grid, give --area or --extent. For single places, give --receivers; for the walls of buildings, --facades. Try a "
            + "small extent first: a city takes minutes or hours.",
            "Para uma malha, indique --area ou --extent. Para locais isolados, --receivers; para as paredes dos edifícios, --facades. "
            + "Experimente primeiro uma extensão pequena: uma cidade leva minutos ou horas."));
}
