using System.Text;
using System.Text.RegularExpressions;

namespace NoiseGeo.Jobs.Records;

/// <summary>
/// A column's heading, taken apart into its name and its unit: "height (m)", "Altura [ft]", "speed_mph", "% pesados", or a name with
/// its unit in the row below.
/// </summary>
internal sealed partial class Heading
{
    // As the end of a name these are more often something else: an input's copy, a gradient, a period, a class.
    private static readonly string[] NeverBare = ["in", "mi", "mt", "d", "a", "j", "an", "mil", "dd", "levels"];

    // What brackets often hold that is no unit.
    private static readonly string[] Qualifiers =
    [
        "agl", "asl", "amsl", "approx", "aprox", "mean", "avg", "average", "media", "medio", "max", "maximum", "maxima", "min", "minimum",
        "total", "measured", "medido", "medida", "estimated", "estimada", "limit", "limite", "day", "evening", "night", "dia",
        "entardecer", "noite", "optional", "opcional", "abs", "rel", "relative", "absolute", "osm", "lidar", "gps", "z", "h", "v", "-",
        "speed", "velocidade", "legal", "posted", "t",
    ];

    private readonly Lazy<List<(string Stem, Unit Unit)>> _endings;

    /// <param name="written">The heading.</param>
    /// <param name="unitCell">Its cell in the row of units, if there is one.</param>
    public Heading(string written, string unitCell = "")
    {
        Written = written;
        Shown = unitCell.Length > 0 ? $"{written} {unitCell}" : written;
        var text = UnitText.JoinWeighting(written.Replace('（', '(').Replace('）', ')')).TrimStart('#', ' ');
        var hasBrackets = text.AsSpan().ContainsAny("([{");
        Label = hasBrackets ? OutsideBrackets(text) : text;
        Name = KeyOf(Label);
        IEnumerable<string> bracketed = hasBrackets ? Brackets().Matches(text).Select(match => match.Groups[1].Value) : [];
        var below = UnitText.JoinWeighting(unitCell).Trim('(', ')', '[', ']');
        Remarks = [.. bracketed.Append(below).Select(remark => remark.Trim()).Where(remark => remark.Length > 0)];
        _endings = new(() => Endings(Label));
    }

    public string Written { get; }

    /// <summary>With the cell from the row of units, for messages.</summary>
    public string Shown { get; }

    /// <summary>As written, less what stands in brackets.</summary>
    public string Label { get; }

    /// <summary>The label as names are compared.</summary>
    public string Name { get; }

    /// <summary>What stands in brackets or in the row of units.</summary>
    public string[] Remarks { get; }

    /// <summary>A name without case, accents, spaces or punctuation, but for what parts two numbers: 31.5 is not 315.</summary>
    public static string KeyOf(string name)
    {
        var folded = Names.Fold(name);
        var key = new StringBuilder(folded.Length);
        for (var i = 0; i < folded.Length; i++)
        {
            if (char.IsLetterOrDigit(folded[i]) || folded[i] == '%')
            {
                key.Append(folded[i]);
            }
            else if (i > 0 && i + 1 < folded.Length && char.IsAsciiDigit(folded[i - 1]) && char.IsAsciiDigit(folded[i + 1]))
            {
                key.Append('.');
            }
        }

        return key.ToString();
    }

    /// <summary>Whether this is that name followed, or led, by a unit of the quantity with no brackets: height_ft, "% pesados".</summary>
    public bool IsWithUnit(string key, Quantity quantity) =>
        Name.Length > key.Length && Name.Contains(key, StringComparison.Ordinal)
        && _endings.Value.Exists(ending => ending.Stem == key && quantity.Kinds.Contains(ending.Unit.Kind));

    /// <summary>The unit that it states, if that is of one of these kinds.</summary>
    public Unit? UnitOf(params UnitKind[] kinds)
    {
        var stated = Remarks.SelectMany(UnitsIn).Concat(_endings.Value.Select(ending => ending.Unit));
        return stated.FirstOrDefault(unit => kinds.Contains(unit.Kind));
    }

    /// <summary>The unit in which a quantity is written here; null if none is stated.</summary>
    /// <param name="quantity">What the column is read as.</param>
    /// <param name="obstacle">A remark that is, or may be, a unit of something else; null if there is none.</param>
    public Unit? UnitFor(Quantity quantity, out string? obstacle)
    {
        obstacle = null;
        if (quantity.Kinds.Length == 0)
        {
            return null;
        }

        if (quantity == Quantity.Count && Density().IsMatch(Label))
        {
            obstacle = Label;
            return null;
        }

        foreach (var remark in Remarks.Where(remark => !quantity.IsCounted || !WhatIsCounted().IsMatch(remark)))
        {
            var units = UnitsIn(remark);
            if ((Array.Find(units, unit => quantity.Kinds.Contains(unit.Kind)) ?? AsFlow(remark, units, quantity)) is { } suited)
            {
                obstacle = null;
                return suited;
            }

            obstacle ??= IsForeignUnit(remark, units, quantity) ? remark : null;
        }

        // In "height_m (surveyed)" the unit is known, so the remark is none.
        var bare = UnitOf(quantity.Kinds);
        if (bare is not null && Remarks.All(remark => UnitsIn(remark).Length == 0 && !UnitText.IsRatio(remark)))
        {
            obstacle = null;
        }

        if (quantity.IsCounted && NoCount().IsMatch(Label))
        {
            obstacle = NoCount().Match(Label).Value;
        }

        return bare;
    }

    public override string ToString() => Written;

    private static string OutsideBrackets(string text)
    {
        var before = text[..text.AsSpan().IndexOfAny("([{")].Trim();
        return before.Length > 0 ? before : Brackets().Replace(text, "").Trim();
    }

    // "(15 min)" over a flow says how long each count is.
    private static Unit? AsFlow(string remark, Unit[] units, Quantity quantity) =>
        quantity.Kinds[0] == UnitKind.Flow && units is [{ Kind: UnitKind.Duration }] && remark.Any(char.IsAsciiDigit)
            ? UnitText.Parse("/" + remark).FirstOrDefault()
            : null;

    private static bool IsForeignUnit(string remark, Unit[] units, Quantity quantity)
    {
        if (Qualifiers.Contains(Names.Fold(remark).TrimEnd('.')))
        {
            return false;
        }

        if (units.Length == 0)
        {
            var isOneWord = remark.All(letter => char.IsLetter(letter) || letter == '.');
            var hasScale = quantity.Kinds[0] != UnitKind.Level && quantity != Quantity.Coordinate;
            return (UnitText.IsRatio(remark) && hasScale && !remark.Any(char.IsAsciiDigit)) || (quantity.IsStrict && isOneWord);
        }

        // It may well be thousands.
        if (quantity.IsCounted && remark == "k")
        {
            return true;
        }

        // "Lden (24 h)" tells when, and a lone letter is more likely a class than a temperature.
        return !units.All(unit => unit.Kind == UnitKind.Duration || (unit.Kind == UnitKind.Temperature && remark.Length == 1));
    }

    // The whole remark, or a part of it: "in m", "m above ground", "mean, mph", "dB re 1 pW".
    private static Unit[] UnitsIn(string remark)
    {
        if (UnitText.Parse(remark) is [_, ..] whole)
        {
            return whole;
        }

        var words = remark.Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        for (var count = words.Length - 1; count > 0; count--)
        {
            for (var first = 0; first + count <= words.Length; first++)
            {
                var part = string.Join(' ', words, first, count);
                var units = NeverBare.Contains(Names.Fold(part)) ? [] : UnitText.Parse(part);
                if (Array.Exists(units, unit => unit.Kind is not (UnitKind.Duration or UnitKind.Things)))
                {
                    return units;
                }
            }
        }

        return [];
    }

    /// <summary>Each way to read the label as a name and a unit, the longest unit first.</summary>
    private static List<(string Stem, Unit Unit)> Endings(string label)
    {
        var endings = new List<(string, Unit)>();
        void Add(string stem, string unit)
        {
            var name = KeyOf(Preposition().Replace(stem, ""));
            if (!NeverBare.Contains(Names.Fold(unit)))
            {
                endings.AddRange(UnitText.Parse(unit).Select(parsed => (name, parsed)));
            }
        }

        foreach (Match cut in WordStart().Matches(label))
        {
            var ending = label[cut.Index..];

            // In "LV_D/h" the D is the name's, though "D/h" could be a flow.
            if (!UnitText.IsRatio(ending) || ending[0] == '/' || IsKnownRatio(ending))
            {
                Add(label[..cut.Index], ending.TrimStart('_'));
            }
        }

        var lead = LeadingUnit().Match(label);
        if (lead.Success)
        {
            Add(label[lead.Length..], lead.Groups["unit"].Value);
        }

        Add("", label);
        return endings;
    }

    private static bool IsKnownRatio(string ending)
    {
        var upper = ending.Split('/', ' ', '_')[0];
        return upper is "per" or "por" || Array.Exists(UnitText.Parse(upper), unit => unit.Kind != UnitKind.Duration);
    }

    [GeneratedRegex(@"[(\[{]([^)\]}]*)[)\]}]?")]
    private static partial Regex Brackets();

    // Not "pop_km2" or "pop_ha", which may be the people of a cell of that size.
    [GeneratedRegex("(/ ?|[ _](per|por|pro)[ _])(k?m[2²]|ha)$", RegexOptions.IgnoreCase)]
    private static partial Regex Density();

    // After a separator, at a capital that follows a small letter, at a sign, and before a unit that is run on, as in SPEEDMPH.
    [GeneratedRegex(@"(?<=[ _,./:-])(?=[^ _,./:-])|(?<=\p{Ll})(?=\p{Lu})|(?<=[^ _,./:-])(?=[%‰°º/])"
        + @"|(?i:(?<=\p{L})(?=(mph|kmh|kph)$)|(?<=height|altura)(?=(ft|cm)$))")]
    private static partial Regex WordStart();

    [GeneratedRegex(@"[ _](in|em|en)[ _]+$", RegexOptions.IgnoreCase)]
    private static partial Regex Preposition();

    [GeneratedRegex(@"^(?<unit>%|(pct|perc|percent|percentage|percentagem|hourly|daily|aadt|tmda?|dtv)(?=[ _.]))[ _.]*((de|of)[ _])?",
        RegexOptions.IgnoreCase)]
    private static partial Regex LeadingUnit();

    // A class by its size, as in "< 7,5 m"; two kinds, as in cars/vans; or two directions.
    [GeneratedRegex(
        @"^[<>≤≥]|^[0-9.,]+ ?[-–] ?[0-9.,]+ ?[mt]$|^\p{L}+s ?/ ?(?!hours|horas|days|dias|mins)\p{L}{3,}s$|^(?-i:[NSEWO]/[NSEWO])$",
        RegexOptions.IgnoreCase)]
    private static partial Regex WhatIsCounted();

    // Shares and passenger car units, which no count can be made of.
    [GeneratedRegex(@"%|(?<!\p{L})(pct|perc|percent|percentagem?|pcu|uvl)(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex NoCount();
}
