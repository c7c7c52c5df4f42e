using System.Text.RegularExpressions;
using NoiseGeo.Acoustics;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>What a log's column holds, going by its name.</summary>
internal enum ColumnKind
{
    Unknown,

    /// <summary>An equivalent level.</summary>
    Equivalent,

    /// <summary>A sound level read at an instant, or a level of no stated kind.</summary>
    Reading,

    /// <summary>An equivalent level with the Impulse time weighting.</summary>
    Impulse,
    Max,
    Min,

    /// <summary>A level that must not be taken for a sample: a peak, a percentile, an exposure, a running total, a limit.</summary>
    OtherLevel,
    Time,
    Duration,
    Overload,
    Pause,
    Exclude,
    Wind,
    Rain,
    /// <summary>What tells apart several series in one table: a point, a channel, a band.</summary>
    Point,

    /// <summary>Something known to be no sound level, such as a temperature or a row number.</summary>
    Unrelated,
}

/// <summary>A column's name, understood.</summary>
/// <param name="Text">The name as written.</param>
/// <param name="Kind">What the column holds.</param>
/// <param name="Weighting">The frequency weighting: a, c, z, or a space when the name gives none.</param>
/// <param name="Band">The index of the third octave that the name gives; −1 for none.</param>
/// <param name="Rest">The folded name without the band's frequency.</param>
internal sealed partial record ColumnName(string Text, ColumnKind Kind, char Weighting, int Band, string Rest)
{
    // Tried in order on the folded name, with underscores as spaces.
    private static readonly (ColumnKind Kind, Regex Pattern)[] Patterns =
    [
        (ColumnKind.Overload, Pattern(@"\b(over ?load(ed|s)?|over ?range|ovld?|sobrecarga|saturacao)\b|^over$")),
        (ColumnKind.Pause, Pattern(@"^paus[ea]d?\b")),
        (ColumnKind.Exclude, Pattern(@"^(exclu|intrus)")),
        (ColumnKind.Unrelated, Pattern(
            @"^((ogc )?f?id|objectid|n|no|index|record|address)\W*$|"
            + @"\b(lat|latitude|lon|longitude|dir\w*|gusts?|rajadas?|batt?er\w+|temp|temperatur\w+|"
            + @"h?umid\w+|volt\w*|wind ?(screen|dir\w*|gusts?|chill|run|deg\w*|bearing)|hpa|rumo|graus|degrees)\b|°")),
        (ColumnKind.Wind, Pattern(@"\b(wind\w*|vento|viento|wspd)\b")),
        (ColumnKind.Rain, Pattern(@"\b(rain\w*|chuva|lluvia|precip\w*|prcp|niederschlag\w*|pluvio\w*)\b")),
        (ColumnKind.OtherLevel, Pattern(
            @"peak|pico|\bl[acz]?pk|\d ?%|\bl[acz]?[fsi]?n? ?\d+(\.\d)?\b|\bl[acz]?e\b|\bsel\b|\bl(den|dn|d|n|day|night|ex|epd|"
            + @"avg)\b|\bl[acz]f?tm?\d|"
            + @"eq.*(max|min)|eq.*- ?l.*eq|\b(prev|cumul\w*|cum|ac?cumul\w*|running|rolling|moving|overall|limite?|"
            + @"threshold|calib\w*|dose)\b")),
        (ColumnKind.Max, Pattern(@"max")),
        (ColumnKind.Min, Pattern(@"\bl[acz]?[fsi]?\W?min|minim|^min\b(?!\W*$)|^min$|\b(spl|level|nivel|noise|ruido|db[acz]?) min\b")),
        (ColumnKind.Impulse, Pattern(@"\bl[acz]?i(eq|m\b)|\bl[acz]?eq\W*i(mp\w*)?\b")),
        (ColumnKind.Equivalent, Pattern(@"\bl ?[acz]?[fs]?\W?eq|\bequivalent")),
        (ColumnKind.Duration,
            Pattern(@"\b(duration|duracao|dauer|interval\w*|(measurement|run|integration) time|tempo de (medicao|integracao))\b")),
        (ColumnKind.Reading, Pattern(
            @"\b(lp?[acz][fs]?p?|lp|li|spl\w?|nps|db[acz]?|levels?|nive(l|is|au)|pegel|noise|ruido|sound|decib\w+|values?|valor(es)?|"
            + @"readings?|leituras?)\b|^(l|avg|average|mean|media)$")),
        (ColumnKind.Time,
            Pattern(@"time|date|^(from|to|de|ate)$|\b(data\w*|hora\w*|hour|tempo|instante|start|end|stop|inicio|fim|datum|\w*zeit|"
            + @"fecha|heure|elapsed|seconds?|segundos?|minutes?|minutos?|epoch|unix|utc|t|ts)\b")),
        (ColumnKind.Point, Pattern(
            @"^(point|ponto|location|local|site|station|estacao|sensor|channel|canal|profile|microphone)( ?(id|name))?$|"
            + @"^(freq\w*|banda?)\W*(hz)?\W*$")),
    ];

    public bool IsLevel => Kind is >= ColumnKind.Equivalent and <= ColumnKind.OtherLevel;

    public bool IsSample => Kind is ColumnKind.Equivalent or ColumnKind.Reading;

    /// <summary>The name is a level's symbol, such as LZFmax, and not words that happen to be about noise.</summary>
    public bool IsSymbol => IsLevel && Band < 0 && Regex.IsMatch(Text, @"^L(_?[ACZ]|eq|max|min|\d)");

    public static ColumnName Parse(string text)
    {
        var rest = BandWidth().Replace(Subscript().Replace(Words(text), "l"), " ");
        var band = -1;
        if (Frequency().Matches(rest).LastOrDefault() is { } match)
        {
            var number = LogCells.Number(match.Groups["n"].Value + (match.Groups["tail"].Success ? "." + match.Groups["tail"].Value : ""));
            band = ThirdOctaves.IndexOf(number * (match.Groups["k"].Success ? 1000 : 1));

            // L10 and LAF50 are percentiles, but L 125 and L 50 Hz are bands.
            var percentile = number < 100 && !match.Groups["k"].Success && !match.Value.EndsWith('z') && Percentile().IsMatch(rest);
            (band, rest) = band < 0 || percentile ? (-1, rest) : (band, rest.Remove(match.Index, match.Length));
        }

        // "LAeq,15min" is no minimum.
        var name = IntegrationTime().Replace(rest, " ").Trim();
        var kind = Array.Find(Patterns, pattern => pattern.Pattern.IsMatch(name)).Kind;
        var weighting = Weighted().Match(name) is { Success: true } found ? found.Groups["w"].Value[0] : ' ';
        return new ColumnName(text, kind, weighting is 'l' or 'f' ? 'z' : weighting, band, string.Concat(rest.Where(char.IsLetterOrDigit)));
    }

    /// <summary>Whether the folded name holds any of these words, given as a regular expression's alternatives.</summary>
    public bool Says(string words) => Regex.IsMatch(Words(Text), $@"(?<![a-z])({words})(?![a-z])");

    // EndTime and end_time both become "end time".
    private static string Words(string text) => Names.Fold(WordStart().Replace(text, " ")).Replace('_', ' ');

    private static Regex Pattern(string pattern) => new(pattern, RegexOptions.CultureInvariant);

    [GeneratedRegex("(?<=[a-z]{2})(?=[A-Z][a-z])")]
    private static partial Regex WordStart();

    [GeneratedRegex(@"\bl (?=[acz]|eq)")]
    private static partial Regex Subscript();

    [GeneratedRegex(@"\(?1/[13]\)?")]
    private static partial Regex BandWidth();

    [GeneratedRegex(@"(?<![\d.])(?<n>\d+([.,]\d+)?)(?: ?(?<k>k)(?<tail>\d+)?)?(?: ?hz|(?=\s*($|[(\[]|l|db)))")]
    private static partial Regex Frequency();

    [GeneratedRegex(@"\bl[acz]?[fsi]?n? ?\d")]
    private static partial Regex Percentile();

    [GeneratedRegex(@"\d+([.,]\d+)? ?(min\w*|ms|sec|seg|[smh])\b")]
    private static partial Regex IntegrationTime();

    [GeneratedRegex(
        @"\blp?(?<w>[acz])[fsi]?(\W?(eq|max|min)|p?\b)|\bdb\W{0,3}(?<w>[acz]|lin)\b|[(\[](?<w>[acz]|lin|flat)[,)\]]|\b(?<w>[acz])\W?weight|"
        + @"(eq|spl|max|min)\W{0,2}(?<w>[acz])\b")]
    private static partial Regex Weighted();
}
