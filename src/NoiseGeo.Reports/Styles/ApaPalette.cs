using NoiseGeo.Acoustics;

namespace NoiseGeo.Reports.Styles;

internal enum HatchKind
{
    Dots,
    Vertical,
    Crossed,
}

/// <summary>How a class is drawn.</summary>
/// <param name="Colour">Table 1's colour.</param>
/// <param name="Hatch">Its pattern.</param>
/// <param name="Size">The pattern's "Dim". The table gives no unit; it is read as points.</param>
/// <param name="Spacing">The pattern's "Esp", likewise.</param>
/// <param name="CadIndex">A near AutoCAD colour index that no other class has. This is not from the table.</param>
internal sealed record ClassSymbol(Rgb Colour, HatchKind Hatch, double Size, double Spacing, int CadIndex);

/// <summary>The colours and hatch patterns of APA's Directrizes para Elaboração de Mapas de Ruído (2008), Table 1.</summary>
internal static class ApaPalette
{
    private static readonly ClassSymbol DarkGreen = new(new Rgb(0, 181, 0), HatchKind.Dots, 6, 6, 92);
    private static readonly ClassSymbol Yellow = new(new Rgb(255, 255, 69), HatchKind.Vertical, 0.5, 8, 2);
    private static readonly ClassSymbol Ochre = new(new Rgb(255, 217, 0), HatchKind.Vertical, 0.5, 4, 40);
    private static readonly ClassSymbol Orange = new(new Rgb(255, 179, 0), HatchKind.Vertical, 0.5, 2, 30);
    private static readonly ClassSymbol Vermilion = new(new Rgb(255, 0, 0), HatchKind.Crossed, 0.5, 8, 1);
    private static readonly ClassSymbol Carmine = new(new Rgb(196, 20, 37), HatchKind.Crossed, 0.5, 4, 12);
    private static readonly ClassSymbol Magenta = new(new Rgb(255, 0, 255), HatchKind.Crossed, 0.5, 2, 6);

    private static readonly ClassSymbol[] Lden = [Ochre, Orange, Vermilion, Carmine, Magenta];
    private static readonly ClassSymbol[] Ln = [DarkGreen, Yellow, Ochre, Orange, Vermilion];

    /// <summary>
    /// The symbol of any class: that of the Table 1 class in which it begins. So Lden 70-75 and &gt;75 are both magenta, as the table
    /// has one colour above 70 dB.
    /// </summary>
    public static ClassSymbol Symbol(Indicator indicator, LevelClasses classes, int index)
    {
        var row = classes.Low(index) is { } low ? LevelClasses.ForMaps(indicator).IndexOf(Math.BitIncrement(low)) : 0;
        return (indicator == Indicator.Ln ? Ln : Lden)[row];
    }

    /// <summary>A class as the Directrizes print it, such as "55 &lt; Lden ≤ 60".</summary>
    public static string Caption(Indicator indicator, LevelClasses classes, int index) =>
        Caption(indicator.ToString(), classes, index, Language.En);

    /// <summary>The same for a level of any name, with a language's decimal mark.</summary>
    public static string Caption(string name, LevelClasses classes, int index, Language language) =>
        (classes.Low(index), classes.High(index)) switch
        {
            (null, var high) => Phrase.Format($"{name} ≤ {high}", language),
            (var low, null) => Phrase.Format($"{name} > {low}", language),
            var (low, high) => Phrase.Format($"{low} < {name} ≤ {high}", language),
        };
}
