using NoiseGeo.Acoustics;

namespace NoiseGeo.Limits;

/// <summary>The limit sets that NoiseGeo knows.</summary>
public static class LimitSets
{
    private static readonly ZoneLimit Unclassified = new("unclassified", "11.3", "Not yet classified", "Zona não classificada", 63, 53)
    {
        Aliases = ["3", "não classificada", "não classificado", "sem classificação"],
    };

    /// <summary>Portugal: Regulamento Geral do Ruído (Decreto-Lei 9/2007), article 11. Lden and Ln.</summary>
    public static LimitSet Rgr { get; } = new("rgr", "RGR (Decreto-Lei 9/2007), art. 11", Indicator.Lden,
    [
        new("mixed", "11.1a", "Mixed zone", "Zona mista", 65, 55) { Aliases = ["1a", "mista", "misto", "mistas", "zonas mistas", "ZM"] },
        new("sensitive", "11.1b", "Sensitive zone", "Zona sensível", 55, 45)
        {
            Aliases = ["1b", "sensível", "sensíveis", "zonas sensíveis", "ZS"],
        },
        new("sensitive-existing-major", "11.1c", "Sensitive zone near existing major infrastructure",
            "Zona sensível próxima de GIT em exploração", 65, 55) { Aliases = ["1c"] },
        new("sensitive-planned-airport", "11.1d", "Sensitive zone near a planned major airport",
            "Zona sensível próxima de GIT aérea projectada", 65, 55) { Aliases = ["1d"] },
        new("sensitive-planned-major", "11.1e", "Sensitive zone near a planned major road or railway",
            "Zona sensível próxima de GIT não aérea projectada", 60, 50) { Aliases = ["1e"] },
        Unclassified,

        // A municipality may lower the limits of 1a and 1b by 5 dB in areas that it delimits.
        new("mixed-lowered", "11.1a less 5 dB", "Mixed zone with lowered limits", "Zona mista com limites reduzidos", 60, 50),
        new("sensitive-lowered", "11.1b less 5 dB", "Sensitive zone with lowered limits", "Zona sensível com limites reduzidos", 50, 40),
    ])
    {
        DefaultZone = Unclassified,
    };

    /// <summary>Brazil: ABNT NBR 10151, outdoor limits as in the 2016 draft and the 2000 edition. Day and night levels.</summary>
    public static LimitSet Nbr10151 { get; } = new("nbr10151", "ABNT NBR 10151", Indicator.Ld,
    [
        new("rural", "row 1", "Rural residences", "Área de residências rurais", 40, 35) { Aliases = ["sítios e fazendas"] },
        new("residential", "row 2", "Strictly residential, hospitals or schools",
            "Área estritamente residencial urbana ou de hospitais ou de escolas", 50, 45)
        {
            Aliases = ["strictly residential", "residencial", "estritamente residencial", "hospital", "escola", "school"],
        },
        new("mixed-residential", "row 3", "Mixed, mainly residential", "Área mista predominantemente residencial", 55, 50)
        {
            Aliases = ["mista residencial"],
        },
        new("mixed-commercial", "row 4", "Mixed, mainly commercial or administrative",
            "Área mista com predominância de atividades comerciais e/ou administrativa", 60, 55) { Aliases = ["mista comercial"] },
        new("mixed-leisure", "row 5", "Mixed, mainly culture, leisure and tourism",
            "Área mista com predominância de atividades culturais, lazer e turismo", 65, 55) { Aliases = ["mista lazer"] },
        new("industrial", "row 6", "Mainly industrial", "Área predominantemente industrial", 70, 60),
    ]);

    /// <summary>Germany: 16. BImSchV, § 2. Rating levels of the day (6-22 h) and the night (22-6 h), rounded up to a whole dB.</summary>
    public static LimitSet Bimschv16 { get; } = new("bimschv16", "16. BImSchV, § 2", Indicator.Ld,
    [
        new("hospital", "§ 2(1) 1", "Hospitals, schools and care homes", "Krankenhäuser, Schulen, Kurheime und Altenheime", 57, 47)
        {
            Aliases = ["1", "school", "Krankenhaus", "Schule"],
        },
        new("residential", "§ 2(1) 2", "Residential areas and small settlements", "Wohngebiete und Kleinsiedlungsgebiete", 59, 49)
        {
            Aliases = ["2", "Wohngebiet", "WR", "WA", "WS"],
        },
        new("mixed", "§ 2(1) 3", "Core, village and mixed areas", "Kerngebiete, Dorfgebiete und Mischgebiete", 64, 54)
        {
            Aliases = ["3", "Kerngebiet", "Dorfgebiet", "Mischgebiet", "MK", "MD", "MI"],
        },
        new("commercial", "§ 2(1) 4", "Commercial areas", "Gewerbegebiete", 69, 59) { Aliases = ["4", "Gewerbegebiet", "GE"] },
    ])
    {
        RoundsUp = true,
    };

    /// <summary>Every set.</summary>
    public static IReadOnlyList<LimitSet> All { get; } = [Rgr, Nbr10151, Bimschv16];

    /// <summary>The set with an id; an unknown id is an error that lists them.</summary>
    public static LimitSet Find(string id) => All.FirstOrDefault(set => set.Id.Equals(id.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"'{id}' is not a limit set. Use one of: {string.Join(", ", All.Select(set => set.Id))}.");
}
