using System.Globalization;
using System.Text;
using NoiseGeo.Acoustics;

namespace NoiseGeo.Reports.Styles;

internal enum SymbolShape
{
    Area,

    /// <summary>An area with an outline, which tells a building from a band of the same colour under it.</summary>
    Footprint,
    Line,
    Point,
}

/// <summary>One entry of a legend: features whose field has this value. An empty value stands for all others, NULL included.</summary>
internal sealed record StyleCategory(string Value, string Label, Rgb Colour);

/// <summary>
/// QGIS layer styles (QML), in the form that QGIS 3.22 writes. They are assembled as text, since loading an XML library costs a short
/// command more time than its styles do.
/// </summary>
internal static class QgisStyles
{
    // In metres on the ground, so that it fades as one zooms out and a city's colours still show.
    private const double FootprintOutline = 0.6;

    private static readonly Rgb OutlineColour = Rgb.Grey(60);

    private static readonly Phrase NoLevel = new("no level", "sem nível");

    /// <summary>The colour of what has no class.</summary>
    public static Rgb Unclassed => Rgb.Grey(190);

    /// <summary>A raster of levels in Table 1's classes and colours. The legend has the indicator's name unless another is given.</summary>
    public static string LevelRaster(Indicator indicator, string? name = null)
    {
        var classes = LevelClasses.ForMaps(indicator);
        return Raster(classes, ClassCategories(indicator, classes, Language.En, name));
    }

    /// <summary>A raster in steps, closed above, with one category a class.</summary>
    public static string Raster(LevelClasses classes, IReadOnlyList<StyleCategory> categories)
    {
        var items = new StringBuilder();
        for (var index = 0; index < classes.Count; index++)
        {
            var top = classes.High(index) is { } high ? Number(high) : "inf";
            var (_, label, colour) = categories[index];
            items.Append(CultureInfo.InvariantCulture, $"<item value='{top}' label='{Escape(label)}' color='{colour.Hex}' alpha='255'/>\n");
        }

        return Document($"""
            <pipe>
            <rasterrenderer type='singlebandpseudocolor' band='1' opacity='1' alphaBand='-1'
             classificationMin='{Number(classes.Edges[0] - 5)}' classificationMax='{Number(classes.Edges[^1] + 5)}'>
            <rastershader><colorrampshader colorRampType='DISCRETE' classificationMode='2' clip='0'>
            {items}</colorrampshader></rastershader>
            </rasterrenderer>
            </pipe>
            """);
    }

    /// <summary>Features in Table 1's colours by a field that holds the labels of the classes; optionally grey for the rest.</summary>
    public static string Classes(
        SymbolShape shape, string field, Indicator indicator, LevelClasses classes, Language language, bool withNoLevel = true,
        string? name = null)
    {
        var categories = ClassCategories(indicator, classes, language, name);
        if (withNoLevel)
        {
            categories.Add(new StyleCategory("", NoLevel.In(language), Unclassed));
        }

        return Categories(shape, field, categories);
    }

    /// <summary>Isophone lines by a field that holds their level, each in the colour of the class above it.</summary>
    public static string LevelLines(string field, Indicator indicator, LevelClasses classes, Language language)
    {
        var categories = new List<StyleCategory>();
        for (var edge = 0; edge < classes.Edges.Count; edge++)
        {
            var level = Number(classes.Edges[edge]);
            var label = Phrase.Format($"{indicator} {classes.Edges[edge]} dB(A)", language);
            categories.Add(new StyleCategory(level, label, ApaPalette.Symbol(indicator, classes, edge + 1).Colour));
        }

        return Categories(SymbolShape.Line, field, categories);
    }

    /// <summary>Features coloured by the value of a field.</summary>
    public static string Categories(SymbolShape shape, string field, IReadOnlyList<StyleCategory> categories)
    {
        StringBuilder entries = new(), symbols = new();
        for (var index = 0; index < categories.Count; index++)
        {
            var (value, label, colour) = categories[index];
            entries.Append("<category render='true' symbol='" + Number(index) + $"' value='{Escape(value)}' label='{Escape(label)}'/>\n");
            symbols.Append(Symbol(shape, index, colour));
        }

        return Document($"""
            <renderer-v2 type='categorizedSymbol' attr='{Escape(field)}'>
            <categories>
            {entries}</categories>
            <symbols>
            {symbols}</symbols>
            </renderer-v2>
            """);
    }

    /// <summary>Polygons as a thin dark outline, so that the map shows through.</summary>
    public static string Outline()
    {
        var symbol = Symbol(0, "fill", "SimpleFill", "style", "no", "outline_color", Colour(OutlineColour), "outline_width", "0.2");
        return Document($"<renderer-v2 type='singleSymbol'><symbols>\n{symbol}</symbols></renderer-v2>");
    }

    private static List<StyleCategory> ClassCategories(Indicator indicator, LevelClasses classes, Language language, string? name)
    {
        var categories = new List<StyleCategory>();
        for (var index = 0; index < classes.Count; index++)
        {
            var label = ApaPalette.Caption(name ?? indicator.ToString(), classes, index, language);
            categories.Add(new StyleCategory(classes.Labels[index], label, ApaPalette.Symbol(indicator, classes, index).Colour));
        }

        return categories;
    }

    private static string Symbol(SymbolShape shape, int index, Rgb colour) => shape switch
    {
        SymbolShape.Area => Symbol(index, "fill", "SimpleFill", "color", Colour(colour), "style", "solid", "outline_style", "no"),
        SymbolShape.Footprint => Symbol(
            index, "fill", "SimpleFill", "color", Colour(colour), "style", "solid", "outline_color", Colour(OutlineColour),
            "outline_width", Number(FootprintOutline), "outline_width_unit", "MapUnit"),
        SymbolShape.Line => Symbol(index, "line", "SimpleLine", "line_color", Colour(colour), "line_width", "0.4"),
        _ => Symbol(index, "marker", "SimpleMarker", "color", Colour(colour), "name", "circle", "size", "3"),
    };

    private static string Symbol(int index, string type, string layer, params string[] namesAndValues)
    {
        var options = "";
        for (var at = 0; at < namesAndValues.Length; at += 2)
        {
            options += $"<Option type='QString' name='{namesAndValues[at]}' value='{namesAndValues[at + 1]}'/>";
        }

        return $"<symbol type='{type}' name='{Number(index)}' alpha='1' clip_to_extent='1'><layer class='{layer}' enabled='1' pass='0'>"
            + $"<Option type='Map'>{options}</Option></layer></symbol>\n";
    }

    // Quotes inside values are escaped by now, so the markup's own can take the form that QGIS writes.
    private static string Document(string body) => $"""
        <!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
        <qgis version="3.22.0" styleCategories="Symbology">
        {body.Replace('\'', '"')}
        </qgis>

        """;

    private static string Colour(Rgb colour) => $"{colour.R},{colour.G},{colour.B},255";

    private static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Escape(string text) => System.Security.SecurityElement.Escape(text);
}
