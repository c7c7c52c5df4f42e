using NoiseGeo.Emission;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>What a column of a table of counts can hold, and the names that each goes by.</summary>
internal static class CountNames
{
    public const string Id = "ID";
    public const string Date = "DATE";
    public const string Time = "TIME";
    public const string End = "END";
    public const string Duration = "DURATION";
    public const string Direction = "DIRECTION";
    public const string Class = "CLASS";
    public const string HeavyPercent = "HEAVY_PCT";
    public const string Light = "LV";
    public const string Heavy = "HGV";
    public const string Total = "TOTAL";

    public const string Ids =
        "ID|road|road_id|counter|counter_id|site|site_id|station|section|posto|ponto|punt|punto|local|estrada|Zählstelle";

    /// <summary>Names of places, which serve as the id where no column has one of <see cref="Ids"/>.</summary>
    public const string Places =
        "street|street_name|road_name|site_name|station_name|station_id|counter_name|location|location_name|link|link_id|segment|"
        + "segment_id|detector|detector_id|sensor|sensor_id|count_point|count_point_id|arruamento|rua|via|rodovia|troço|trecho|lanço|"
        + "sublanço|topónimo|localização|estação|posto de contagem|ponto de contagem|calle|carrer|carretera|tramo|Straße|Strasse|mq_name";

    private const string HeavyPercents =
        "HEAVY_PCT|heavy_percent|hgv_pct|pct_heavy|pct_hgv|pct_pesados|perc_pesados|pesados_pct|SV-Anteil|Lkw-Anteil";

    private const string HeavyFractions = "heavy_share|hgv_share|share of heavy vehicles";

    private const string AllLight = "LV|light|light vehicles|cat1|ligeiros|veículos ligeiros|leves|ligeros|lleugers|VL";
    private const string AllHeavy =
        "HGV|HV|heavy|heavy vehicles|cat3|pesados|veículos pesados|pesants|PL|hgvs|all hgvs|heavy goods vehicles";

    private static readonly (string, string)[] ClassNames =
    [
        (Light, $"{AllLight}|car|cars|van|vans|Pkw|cars and taxis"),
        ("MV", "MV|medium|medium heavy|medium vehicles|cat2|médios|bus|buses|autocarros|buses and coaches"),
        (Heavy, $"{AllHeavy}|truck|trucks|lorries|Lkw"),
        ("WAV", "WAV|moped|mopeds|cat4a|ciclomotores"),
        ("WBV", "WBV|motorcycle|motorcycles|motorbikes|cat4b|motos|motociclos|motas|motocicletas|two wheeled motor vehicles"),
        (Total, "TOTAL|count|counts|vehicles|volume|flow|all|all vehicles|total vehicles|sum|veículos|vehículos|contagem|Kfz|Anzahl|"
            + "all motor vehicles|total de veículos|total veículos"),
    ];

    // Kinds of vehicle that a column of all light or all heavy vehicles already holds.
    private static readonly ((string Class, string Whole), string)[] PartNames =
    [
        ((Light, Light), "ligeiros de passageiros|ligeiros passageiros|ligeiros de mercadorias|ligeiros mercadorias|comerciais ligeiros|"
            + "ligeiros comerciais|carrinhas|carros|automóveis|passenger cars|light goods vehicles|light commercial vehicles|lgvs|lcv"),
        (("MV", Heavy), "pesados de passageiros|pesados passageiros|ônibus"),
        ((Heavy, Heavy), "pesados de mercadorias|pesados mercadorias|camiões|caminhões"),
    ];

    private static readonly (string, string)[] RoleNames =
    [
        (Id, Ids),
        (Date, "DATE|day|data|dia|fecha|Datum|count_date|start_date|data da contagem"),
        (Time, "TIME|hour|start|start_time|from|datetime|date_time|timestamp|interval|period|hora|horas|data_hora|início|intervalo|"
            + "período|heure|Zeit|Uhrzeit|Stunde|von|time_from|from_time|time_start|begin|hora de início|hora início|hora inicial|"
            + "data e hora|horário|Zeit von|Beginn|desde"),
        (End, "END|end_time|to|until|fim|bis|time_to|to_time|time_end|hora de fim|hora fim|hora final|até|Zeit bis|Ende|hasta"),
        (Duration, "DURATION|duração|interval_length|Dauer"),
        (Direction, "DIRECTION|dir|lane|sentido|sentit|faixa|Richtung|Spur|direção|direcção|direction_of_travel"),
        (Class, "CLASS|vehicle_class|category|type|classe|categoria|tipo|vehicle_type|tipo de veículo"),
        (HeavyPercent, $"{HeavyPercents}|{HeavyFractions}"),
        .. ClassNames,
    ];

    // The units that may be part of a heading's name, as in cars_vph and "% pesados".
    private static readonly Quantity Traffic = new("traffic", [UnitKind.Flow, UnitKind.Things, UnitKind.Share], (_, value) => value);

    private static readonly string[] VehicleKeys =
    [
        .. ClassNames.Select(entry => entry.Item2).Concat(PartNames.Select(entry => entry.Item2))
            .SelectMany(names => names.Split('|')).Select(Heading.KeyOf),
    ];

    public static Vocabulary<string> Roles { get; } = new("a name for --columns", RoleNames);

    public static Vocabulary<(string Class, string Whole)> Parts { get; } = new("a kind of vehicle", PartNames);

    /// <summary>The names that stand for all the light or all the heavy vehicles.</summary>
    public static Vocabulary<string> Wholes { get; } = new("a vehicle class", (Light, AllLight), (Heavy, AllHeavy));

    /// <summary>What the cells of a column of classes may say.</summary>
    public static Vocabulary<string> Classes { get; } = new(
        "a vehicle class",
        [
            .. ClassNames,
            .. RoadFields.Classes.Zip(["1", "2", "3", "4a", "4b"]),
            .. PartNames.Select(part => (part.Item1.Class, part.Item2)),
        ]);

    /// <summary>Names that tell the header from a title.</summary>
    public static IEnumerable<string> InHeader =>
        RoleNames.Select(role => role.Item2).Concat(PartNames.Select(part => part.Item2)).SelectMany(names => names.Split('|'));

    /// <summary>Whether a role is that of a class of vehicles, or of their total.</summary>
    public static bool IsVehicles(string? role) => Array.Exists(ClassNames, names => names.Item1 == role);

    public static bool IsShare(Heading heading) => heading.UnitOf(UnitKind.Share) is not null;

    public static bool IsPlace(Heading heading) => IsAmong(heading, Places);

    public static bool IsHeavyFraction(Heading heading) => IsAmong(heading, HeavyFractions);

    public static bool IsWhole(Heading heading) => Wholes.TryFind(Stem(heading), out _);

    /// <summary>The class whose column would already hold this kind of vehicle; null for any other heading.</summary>
    public static string? WholeOf(Heading heading) => Parts.TryFind(Stem(heading), out var part) ? part.Whole : null;

    /// <summary>The role that a heading names; null for none.</summary>
    /// <param name="heading">The heading.</param>
    /// <param name="sharesAreShapes">A class's percentages are its own course over the day, and not its share of the total.</param>
    public static string? RoleOf(Heading heading, bool sharesAreShapes)
    {
        var role = NamedRole(heading);
        if (!IsVehicles(role))
        {
            return role;
        }

        // "Pesados (%)" is a share, "cars (km/h)" a speed, and "total (veh/day)" no count of one interval.
        if (IsShare(heading) && !sharesAreShapes)
        {
            return role == Heavy && WholeOf(heading) is null ? HeavyPercent : null;
        }

        var isDaily = heading.UnitOf(UnitKind.Flow)?.Hours >= UnitText.HoursPerDay && !Roles.TryFind(heading.Label, out _);
        return heading.UnitOf(UnitKind.Speed) is null && !isDaily ? role : null;
    }

    private static string? NamedRole(Heading heading)
    {
        if (Roles.TryFind(heading.Label, out var role) || Roles.TryFind(Stem(heading), out role))
        {
            return role;
        }

        if (Parts.TryFind(Stem(heading), out var part))
        {
            return part.Class;
        }

        return Roles.TryFind(HeadingZone.Without(heading.Label), out role) && role is Date or Time or End ? role : null;
    }

    // The heading's name, without a unit that is written as part of it.
    private static string Stem(Heading heading) => VehicleKeys.Contains(heading.Name)
        ? heading.Name
        : Array.Find(VehicleKeys, key => heading.IsWithUnit(key, Traffic)) ?? heading.Label;

    private static bool IsAmong(Heading heading, string names) => names.Split('|').Select(Heading.KeyOf).Contains(heading.Name);
}
