using NoiseGeo.Reports.Drawing;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Reports.Cartograms;

/// <summary>Draws the map itself: bands, buildings, boundary, place names and the coordinate grid.</summary>
internal static class MapFrame
{
    public const double BoundaryWidth = 1.1;

    public static Rgb Ink { get; } = Rgb.Grey(35);

    public static void Draw(Canvas canvas, Cartogram map, MapView view)
    {
        canvas.Clipped(Figure.Of(view.Frame), () =>
        {
            foreach (var band in map.Isophones.Bands)
            {
                FillClass(canvas, view.Project([band.Shape]), view.Frame,
                    ApaPalette.Symbol(map.Indicator, map.Isophones.Classes, band.Index), map.IsHatched);
            }

            FillBuildings(canvas, view.Project(map.Buildings), view.Scale);
            if (map.Boundary is not null)
            {
                canvas.Stroke(view.Project([map.Boundary]), Ink, BoundaryWidth);
            }
        });
        DrawCoordinates(canvas, view);
        DrawPlaces(canvas, map.Places, view);
        canvas.Stroke(Figure.Of(view.Frame), Ink, 0.9);
    }

    /// <summary>Fills rings, which lie within some bounds, with a class's colour or pattern.</summary>
    public static void FillClass(Canvas canvas, Figure figure, Box bounds, ClassSymbol symbol, bool isHatched)
    {
        if (!isHatched)
        {
            // The hairline closes the pale seams that anti-aliasing leaves between neighbours.
            canvas.Fill(figure, symbol.Colour, symbol.Colour, 0.1);
            return;
        }

        var lines = new Figure([], IsClosed: false);
        for (var x = bounds.Left + symbol.Spacing / 2; x < bounds.Right; x += symbol.Spacing)
        {
            lines.Parts.AddRange(
                Figure.Line(x, bounds.Top + (symbol.Hatch == HatchKind.Dots ? symbol.Spacing / 2 : 0), x, bounds.Bottom).Parts);
        }

        for (var y = bounds.Top + symbol.Spacing / 2; y < bounds.Bottom && symbol.Hatch == HatchKind.Crossed; y += symbol.Spacing)
        {
            lines.Parts.AddRange(Figure.Line(bounds.Left, y, bounds.Right, y).Parts);
        }

        // Dots of 6 points every 6 points would touch and print nearly black, so the dot takes a third of its 6-point marker.
        var (width, dotSpacing) = symbol.Hatch == HatchKind.Dots ? (symbol.Size / 3, symbol.Spacing) : (symbol.Size, 0);
        canvas.Clipped(figure, () => canvas.Stroke(lines, Rgb.Black, width, dotSpacing > 0 ? Dashes.Dots(dotSpacing) : null));
        canvas.Stroke(figure, Rgb.Black, 0.25);
    }

    /// <summary>At small scales outlines would hide the bands, so buildings are plain there.</summary>
    public static void FillBuildings(Canvas canvas, Figure figure, double scale) =>
        canvas.Fill(figure, Rgb.Grey(scale <= 12_500 ? (byte)200 : (byte)128), Rgb.Grey(70), scale <= 12_500 ? 0.25 : 0);

    private static void DrawPlaces(Canvas canvas, IReadOnlyList<PlaceName> places, MapView view)
    {
        var (style, ground, taken) = (new TextStyle(9, IsBold: true, Ink), view.Ground, new List<Box>());
        foreach (var place in places.Where(place => ground.Contains(place.X, place.Y)))
        {
            var (width, inner) = (canvas.Measure(place.Text, style) + 7, view.Frame.Inset(3));
            var left = Math.Max(inner.Left, Math.Min(view.X(place.X) - width / 2, inner.Right - width));

            // Of a few names, one may move a line up or down. Of many, such as a city's streets, each keeps room so that the map shows.
            var (shifts, room) = places.Count > 60 ? ([0], 45) : (new[] { 0, 16, -16 }, 1);
            var box = shifts
                .Select(shift => new Box(left, Math.Clamp(view.Y(place.Y) - 6.5 + shift, inner.Top, inner.Bottom - 13), width, 13))
                .FirstOrDefault(spot => !taken.Exists(other => other.Overlaps(spot.Inset(-room))));
            if (view.Frame.Contains(box))
            {
                taken.Add(box);
                canvas.Fill(Figure.Of(box), Rgb.White, Rgb.Grey(110), 0.3);
                canvas.Text(place.Text, box.Left + width / 2, box.Bottom - 3.4, style, 0.5);
            }
        }
    }

    private static void DrawCoordinates(Canvas canvas, MapView view)
    {
        var (ground, frame, style) = (view.Ground, view.Frame, new TextStyle(6.5, Colour: Rgb.Grey(80)));
        var step = PageLayout.RoundStep(ground.Width / 4.5);
        List<double> eastings = Multiples(ground.MinX, ground.MaxX, step), northings = Multiples(ground.MinY, ground.MaxY, step);
        foreach (var easting in eastings)
        {
            var x = view.X(easting);
            canvas.Stroke(Figure.Line(x, frame.Top - 3, x, frame.Top + 4), Ink, 0.5);
            canvas.Stroke(Figure.Line(x, frame.Bottom - 4, x, frame.Bottom + 3), Ink, 0.5);
            canvas.Text(PageLayout.Number(easting), x, frame.Bottom + 11, style, 0.5);
            foreach (var y in northings.Select(view.Y).Where(y => frame.Contains(new Box(x - 4, y - 4, 8, 8))))
            {
                canvas.Stroke(Figure.Line(x - 4, y, x + 4, y), Ink, 0.4);
                canvas.Stroke(Figure.Line(x, y - 4, x, y + 4), Ink, 0.4);
            }
        }

        foreach (var northing in northings)
        {
            var y = view.Y(northing);
            canvas.Stroke(Figure.Line(frame.Left - 3, y, frame.Left + 4, y), Ink, 0.5);
            canvas.Stroke(Figure.Line(frame.Right - 4, y, frame.Right + 3, y), Ink, 0.5);
            canvas.Text(PageLayout.Number(northing), frame.Left - 5, y + 2.3, style, 1);
        }
    }

    private static List<double> Multiples(double low, double high, double step) =>
        [.. Enumerable.Range(0, (int)((high - low) / step) + 1).Select(index => (Math.Ceiling(low / step) + index) * step)
            .Where(value => value < high)];
}
