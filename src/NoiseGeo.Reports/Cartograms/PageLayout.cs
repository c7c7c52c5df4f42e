using System.Globalization;
using NetTopologySuite.Geometries;
using NoiseGeo.Geometries;
using NoiseGeo.Reports.Drawing;

namespace NoiseGeo.Reports.Cartograms;

/// <summary>An A3 page: the map's frame, and the panel of legend and title block beside or below it.</summary>
internal sealed record PageLayout(Box Frame, Box Panel)
{
    /// <summary>420 mm by 297 mm in points, rounded down so that the page is never more than A3.</summary>
    public const double Width = 1190.5, Height = 841.8;

    /// <summary>The most sheets of one map.</summary>
    public const int MaxSheets = 2000;

    private static readonly double[] RoundScales = [1, 1.25, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 7.5, 8, 9, 10];
    private static readonly PageLayout PanelBeside = new(new Box(42, 36, 868, 768), new Box(926, 36, 232, 768));
    private static readonly PageLayout PanelBelow = new(new Box(42, 32, 1124, 604), new Box(42, 658, 1124, 156));

    public bool IsPanelBelow => Panel.Top > Frame.Bottom;

    /// <summary>The layout and the round scale that show all of some ground largest.</summary>
    public static (PageLayout Layout, MapView View) Overview(Envelope ground) => new[] { PanelBeside, PanelBelow }
        .Select(layout => (layout,
            View: new MapView(layout.Frame, ground.Centre, RoundUp(MapView.ScaleToFit(ground, layout.Frame.Inset(3))))))
        .MinBy(page => page.View.Scale);

    /// <summary>The sheets at a scale that show some of the bands, in reading order.</summary>
    public static (PageLayout Layout, List<MapView> Views) Sheets(Cartogram map, double scale)
    {
        var extent = map.Ground;
        var sheet = new MapView(PanelBeside.Frame, extent.Centre, scale).Ground;
        double columns = Math.Ceiling(extent.Width / sheet.Width), rows = Math.Ceiling(extent.Height / sheet.Height);
        if (columns * rows > MaxSheets)
        {
            var cause = FormattableString.Invariant(
                $"At 1:{scale} the area takes {columns * rows:N0} sheets; the limit is {MaxSheets:N0}.");
            throw new InputException(cause) { Remedy = Remedy.DrawFewerSheets };
        }

        var views = new List<MapView>();
        for (var row = 0; row < rows; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                var centre = new Coordinate(
                    extent.Centre.X + (column - (columns - 1) / 2) * sheet.Width, extent.Centre.Y - (row - (rows - 1) / 2) * sheet.Height);
                views.Add(new MapView(PanelBeside.Frame, centre, scale));
            }
        }

        views.RemoveAll(view => !map.Isophones.Bands.Any(band => Planar.Factory.ToGeometry(view.Ground).Intersects(band.Shape)));
        return (PanelBeside, views);
    }

    /// <summary>The largest of 1, 2 and 5 times a power of ten that is not above a value.</summary>
    public static double RoundStep(double atMost)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(atMost)));
        return power * new[] { 5, 2 }.FirstOrDefault(factor => atMost >= factor * power, defaultValue: 1);
    }

    /// <summary>A number as Portuguese prints it: 25 000 and 0,5.</summary>
    public static string Number(double value) =>
        (value + 0.0).ToString("#,0.##", CultureInfo.InvariantCulture).Replace(',', ' ').Replace('.', ',');

    private static double RoundUp(double scale)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(scale, 100))));
        return RoundScales.First(step => step * power >= scale) * power;
    }
}
