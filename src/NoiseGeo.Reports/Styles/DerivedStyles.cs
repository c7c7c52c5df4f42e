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

    private static StyleCategory[] Excesses =>
    [
        new(ExcessClasses.Labels[0], "within the limit", Green),
        new(ExcessClasses.Labels[1], "up to 5 dB over", ColourOf(Indicator.Lden, 1)),
        new(ExcessClasses.Labels[2], "more than 5 dB over (priority)", ColourOf(Indicator.Lden, 3)),
    ];

    /// <summary>Green where it gets quieter, red where it gets louder.</summary>
    public static string Difference()
    {
        var classes = new LevelClasses(-5, -3, -1, 1, 3, 5);
        Rgb[] colours = [new(0, 110, 0), Green, new(170, 225, 160), Rgb.Grey(245), ColourOf(Indicator.Lden, 0), Red,
            ColourOf(Indicator.Lden, 3)];
        string[] labels = ["≤ −5", "−5 to −3", "−3 to −1", "−1 to +1", "+1 to +3", "+3 to +5", "> +5"];
        return QgisStyles.Raster(classes, [.. labels.Zip(colours, (label, colour) => new StyleCategory("", label + " dB", colour))]);
    }

    public static string ExcessRaster() => QgisStyles.Raster(ExcessClasses, Excesses);

    /// <summary>Polygons by a field that holds a label of <see cref="ExcessClasses"/>.</summary>
    public static string ExcessAreas(string field) =>
        QgisStyles.Categories(SymbolShape.Area, field, [.. Excesses, new("", "no level or no limit", Rgb.Grey(190))]);

    /// <summary>Points by a field that holds pass, fail or something else.</summary>
    public static string Verdicts(string field) => QgisStyles.Categories(
        SymbolShape.Point, field,
        [new("pass", "within ±2 dB", Green), new("fail", "more than 2 dB apart", Red), new("", "not compared", Rgb.Grey(190))]);

    private static Rgb ColourOf(Indicator indicator, int index) =>
        ApaPalette.Symbol(indicator, LevelClasses.ForMaps(indicator), index).Colour;
}
