using NoiseGeo.Acoustics;
using NoiseGeo.Mapping;

namespace NoiseGeo.Reports.Styles;

/// <summary>QGIS styles of what is not a level: differences, excesses and verdicts. Excesses borrow Table 1's colours.</summary>
internal static class DerivedStyles
{
    /// <summary>The classes of level minus limit, in dB: complies, exceeds, priority.</summary>
    public static LevelClasses ExcessClasses { get; } = new(0, ConflictMap.PriorityAbove);

    private static Rgb Green => ColourOf(Indicator.Ln, 0);

    private static Rgb Red => ColourOf(Indicator.Lden, 2);

    /// <summary>Green where it gets quieter, red where it gets louder.</summary>
    public static string Difference(Language language)
    {
        var classes = new LevelClasses(-5, -3, -1, 1, 3, 5);
        var to = new Phrase("to", "a").In(language);
        return QgisStyles.Raster(classes,
        [
            new("", "≤ −5 dB", new Rgb(0, 110, 0)),
            new("", $"−5 {to} −3 dB", Green),
            new("", $"−3 {to} −1 dB", new Rgb(170, 225, 160)),
            new("", $"−1 {to} +1 dB", Rgb.Grey(245)),
            new("", $"+1 {to} +3 dB", ColourOf(Indicator.Lden, 0)),
            new("", $"+3 {to} +5 dB", Red),
            new("", "> +5 dB", ColourOf(Indicator.Lden, 3)),
        ]);
    }

    public static string ExcessRaster(Language language) => QgisStyles.Raster(ExcessClasses, Excesses(language));

    /// <summary>Polygons by a field that holds a label of <see cref="ExcessClasses"/>.</summary>
    public static string ExcessAreas(SymbolShape shape, string field, Language language)
    {
        var rest = new StyleCategory("", new Phrase("no level or no limit", "sem nível ou sem limite").In(language), QgisStyles.Unclassed);
        return QgisStyles.Categories(shape, field, [.. Excesses(language), rest]);
    }

    /// <summary>Points by a field that holds pass, fail or something else.</summary>
    public static string Verdicts(string field, Language language) => QgisStyles.Categories(SymbolShape.Point, field,
    [
        new("pass", new Phrase("within ±2 dB", "dentro de ±2 dB").In(language), Green),
        new("fail", new Phrase("more than 2 dB apart", "desvio superior a 2 dB").In(language), Red),
        new("", new Phrase("not compared", "não comparado").In(language), QgisStyles.Unclassed),
    ]);

    private static StyleCategory[] Excesses(Language language)
    {
        var within = new Phrase("within the limit", "dentro do limite");
        var over = new Phrase("up to 5 dB over", "excesso até 5 dB");
        var priority = new Phrase("more than 5 dB over (priority)", "excesso superior a 5 dB (prioritário)");
        return
        [
            new(ExcessClasses.Labels[0], within.In(language), Green),
            new(ExcessClasses.Labels[1], over.In(language), ColourOf(Indicator.Lden, 1)),
            new(ExcessClasses.Labels[2], priority.In(language), ColourOf(Indicator.Lden, 3)),
        ];
    }

    private static Rgb ColourOf(Indicator indicator, int index) =>
        ApaPalette.Symbol(indicator, LevelClasses.ForMaps(indicator), index).Colour;
}
