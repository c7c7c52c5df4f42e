using System.Text.RegularExpressions;

namespace NoiseGeo.Jobs.Records;

/// <summary>Reads units as people write them: m, metros, km/h, km_h, veículos por hora, veh/15 min, dB(A), °C.</summary>
internal static partial class UnitText
{
    public const double HoursPerDay = 24;
    public const double HoursPerYear = 365 * HoursPerDay;

    private const double Foot = 0.3048;
    private const double Mile = 1609.344;
    private const double NauticalMile = 1852;
    private const double MetresPerKm = 1000;
    private const double SecondsPerHour = 3600;

    // Spellings are folded and have no spaces.
    private static readonly (Unit Unit, string Spellings)[] Table =
    [
        (new(UnitKind.Length), "m mt mts metro metros metre metres meter meters metern magl masl"),
        (new(UnitKind.Length, 0.1), "dm decimetro decimetros decimetres decimeters"),
        (new(UnitKind.Length, 0.01), "cm centimetro centimetros centimetre centimetres centimeter centimeters zentimeter"),
        (new(UnitKind.Length, 0.001), "mm milimetro milimetros millimetre millimetres millimeter millimeters"),
        (new(UnitKind.Length, MetresPerKm), "km kms quilometro quilometros kilometros kilometre kilometres kilometer kilometers"),
        (new(UnitKind.Length, Foot), "ft foot feet pes pies pieds fuss fuß ' ′ ftus usft us-ft ussurveyfoot"),
        (new(UnitKind.Length, Foot / 12), "in inch inches polegadas zoll"),
        (new(UnitKind.Length, Foot * 3), "yd yds yard yards jardas"),
        (new(UnitKind.Length, Mile), "mi mile miles milha milhas"),
        (new(UnitKind.Length, NauticalMile), "nmi"),
        (new(UnitKind.Speed), "kmh kph kmph"),
        (new(UnitKind.Speed, SecondsPerHour / MetresPerKm), "ms mps"),
        (new(UnitKind.Speed, Mile / MetresPerKm), "mph"),
        (new(UnitKind.Speed, Foot * SecondsPerHour / MetresPerKm), "fps"),
        (new(UnitKind.Speed, NauticalMile / MetresPerKm), "kn kt kts knot knots nos"),
        (new(UnitKind.Duration, 0.001 / SecondsPerHour), "ms msec millisecond milliseconds"),
        (new(UnitKind.Duration, 1 / SecondsPerHour), "s sec secs second seconds seg segundo segundos"),
        (new(UnitKind.Duration, 1.0 / 60), "min mins minute minutes minuto minutos minuten"),
        (new(UnitKind.Duration), "h hr hrs hour hours hora horas heure heures std stunde stunden"),
        (new(UnitKind.Duration, HoursPerDay), "d day days dia dias jour jours j tag tage"),
        (new(UnitKind.Duration, 7 * HoursPerDay), "wk week weeks semana semanas woche"),
        (new(UnitKind.Duration, HoursPerYear / 12), "month months mes meses mois monat monate"),
        (new(UnitKind.Duration, HoursPerYear), "a yr year years ano anos an jahr"),
        (new(UnitKind.Things), "veh vehs vehicle vehicles veic veiculo veiculos vehiculos vehicules kfz fz train trains comboios zuge "
            + "events eventos people persons pessoas hab habitantes residents residentes piso pisos floor floors storeys stories "
            + "andares levels"),
        (new(UnitKind.Things, 100), "hundreds centenas x100 ×100"),
        (new(UnitKind.Things, 1000), "thousand thousands milhares mil tsd x1000 ×1000 1000s 000s '000 10^3 10³"),
        (new(UnitKind.Things, 1e6), "million millions milhoes mio"),
        (Per(1), "vph tph vehh hourly horario horaria tmh"),
        (Per(HoursPerDay), "vpd tpd daily aadt adt tmd tmda dtv tmja imd"),
        (Per(HoursPerYear), "annual yearly anual"),
        (new(UnitKind.Share), "% pct perc percent percentage percentagem porcento porcentagem prozent 0-100"),
        (new(UnitKind.Share, 0.1), "‰ permil permille promille permilagem"),
        (new(UnitKind.Share, 100), "fraction frac fracao fraccao ratio proportion proporcao 0-1 0..1"),
        (new(UnitKind.Angle), "° º deg degree degrees grau graus dd"),
        (new(UnitKind.Angle, 180 / Math.PI), "rad radian radians radianos"),
        (new(UnitKind.Angle, 0.9), "gon"),
        (new(UnitKind.Temperature), "°c ºc c degc celsius ℃ ° º deg degrees graus"),
        (new(UnitKind.Temperature, 5.0 / 9) { Zero = 32 }, "°f ºf f degf fahrenheit ℉"),
        (new(UnitKind.Temperature) { Zero = 273.15 }, "k kelvin"),
        (new(UnitKind.Level), "db decibel decibels decibeis dbspl"),
        (new(UnitKind.Level) { Weighting = 'A' }, "dba"),
        (new(UnitKind.Level) { Weighting = 'C' }, "dbc"),
        (new(UnitKind.Level) { Weighting = 'Z' }, "dbz dblin dbl"),
        (new(UnitKind.Other), "kg m2 m² m3 m³ km2 km² ha ft2 sqft pa hpa kpa mbar w kw pw watt watts hz khz pcu uvl"),
    ];

    private static readonly Dictionary<string, Unit[]> BySpelling = Index();

    /// <summary>The units that a text may stand for: none, one, or two for a spelling such as ms.</summary>
    public static Unit[] Parse(string text)
    {
        var folded = Names.Fold(JoinWeighting(text)).TrimEnd('.');
        var joined = folded.Replace(" ", "", StringComparison.Ordinal).Replace("_", "", StringComparison.Ordinal);
        if (BySpelling.TryGetValue(joined, out var units))
        {
            return units;
        }

        var unit = Ratio(folded) ?? Multiple(folded) ?? Scaled(folded);
        return unit is null ? [] : [unit];
    }

    /// <summary>Writes dB(A) as dBA, so that the brackets that are left hold whole units.</summary>
    public static string JoinWeighting(string text) =>
        text.Contains("db", StringComparison.OrdinalIgnoreCase) ? Weighting().Replace(text, "dB$1") : text;

    /// <summary>Whether a text is written as one thing per another, and so is surely meant as a unit.</summary>
    public static bool IsRatio(string text) =>
        Names.Fold(text) is not ("n/a" or "y/n" or "s/n" or "n/s") && Divider().IsMatch(Names.Fold(text));

    /// <summary>Whether a cell under a heading is a unit, a time zone or a pattern such as hh:mm, and so no value.</summary>
    public static bool IsUnitCell(string cell)
    {
        var isBracketed = cell is ['[' or '(', .., ']' or ')'];
        return isBracketed || Pattern().IsMatch(cell) || (!char.IsAsciiDigit(cell[0]) && Parse(cell).Length > 0);
    }

    private static Unit Per(double hours, double things = 1) => new(UnitKind.Flow, things / hours) { Hours = hours };

    private static Dictionary<string, Unit[]> Index()
    {
        var index = new Dictionary<string, Unit[]>();
        foreach (var (unit, spellings) in Table)
        {
            foreach (var spelling in spellings.Split(' '))
            {
                index[spelling] = [.. index.GetValueOrDefault(spelling, []), unit];
            }
        }

        return index;
    }

    private static Unit? Single(string text, params UnitKind[] kinds) =>
        Array.Find(BySpelling.GetValueOrDefault(text.Trim(' ', '_', '.'), []), unit => kinds.Contains(unit.Kind));

    // 15 min, 24h, 1000 veh.
    private static Unit? Multiple(string text)
    {
        var match = Numbered().Match(text.Trim());
        var unit = match.Success ? Single(match.Groups["unit"].Value, UnitKind.Duration, UnitKind.Things) : null;
        var times = NumberText.Parse(match.Groups["number"].Value);
        return unit is null || !(times > 0) ? null : unit with { Size = unit.Size * times.Value };
    }

    // thousand vehicles, milhares de veículos, 10³ veh.
    private static Unit? Scaled(string text)
    {
        var words = text.Split([' ', '_'], StringSplitOptions.RemoveEmptyEntries);
        var scale = words.Length > 1 && !IsRatio(text) ? Single(words[0], UnitKind.Things) : null;
        return scale?.Size > 1 ? scale : null;
    }

    private static Unit? Ratio(string text)
    {
        // km h-1 is km/h, and a field's name spells it km_h.
        var plain = Inverse().Replace(text, "/$1");
        var isSpelt = Divider().IsMatch(plain);
        var sides = isSpelt ? Divider().Split(plain, 2) : plain.Split(['_', ' '], 2);
        if (sides is not [var upper, var lower])
        {
            return null;
        }

        var above = Single(upper, UnitKind.Length, UnitKind.Things, UnitKind.Level) ?? Multiple(upper) ?? Scaled(upper);
        var below = Single(lower, UnitKind.Duration, UnitKind.Length, UnitKind.Other) ?? Multiple(lower);

        // Whatever else is counted per hour or per day is things: "cars/h", "/h".
        var isCounted = above is null && IsRatio(plain) && !upper.Any(char.IsAsciiDigit) && upper.Trim() is not ("pcu" or "uvl");
        return (isCounted ? UnitKind.Things : above?.Kind, below?.Kind) switch
        {
            (UnitKind.Things, UnitKind.Duration) => Per(below!.Size, above?.Size ?? 1),
            (UnitKind.Things, UnitKind.Length or UnitKind.Other) when above is not null && isSpelt => new Unit(UnitKind.Other),
            (UnitKind.Length, UnitKind.Duration) => new Unit(UnitKind.Speed, above!.Size / MetresPerKm / below!.Size),
            (UnitKind.Length, UnitKind.Length) when isSpelt => new Unit(UnitKind.Share, 100 * above!.Size / below!.Size),
            (UnitKind.Level, UnitKind.Length or UnitKind.Other) when lower.Trim() is "m" or "m2" or "m²" => above,
            (UnitKind.Level, _) when lower.Trim() is "km" or "km2" or "km²" or "ha" or "100m" or "100 m" => new(UnitKind.Other),
            _ => null,
        };
    }

    [GeneratedRegex(@"dB ?[(\[]([ACZL]|lin)[)\]]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Weighting();

    [GeneratedRegex(@"/|(?:^|[ _])(?:per|por|par|pro|je|an|a)[ _]")]
    private static partial Regex Divider();

    [GeneratedRegex(@"[ .·*_]([a-z]+)(?:\^?-1|⁻¹)$")]
    private static partial Regex Inverse();

    [GeneratedRegex(@"^(?<number>[0-9][0-9.,]*)[ _-]?(?<unit>[a-z]+)$")]
    private static partial Regex Numbered();

    [GeneratedRegex(@"^(\D+/\D+|[dmyahs]{2,4}([-.: ][dmyahs]{2,4})+|units?|unidades?|einheit"
        + @"|([dmyahs]{2,4}[-.: ])*((utc|gmt)( ?[-+][0-9:]+)?|(?-i:[WCE]ES?T|BRS?T|BST)))$", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
