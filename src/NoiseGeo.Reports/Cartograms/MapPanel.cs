using NoiseGeo.Acoustics;
using NoiseGeo.Reports.Drawing;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Reports.Cartograms;

/// <summary>Draws what surrounds the map: title, legend, facts, scale, north arrow and the index of sheets.</summary>
internal sealed class MapPanel(Canvas canvas, Cartogram map, MapView view, IReadOnlyList<MapView> sheets)
{
    private const double Padding = 12;
    private static readonly Rgb Accent = new(28, 58, 94), Muted = Rgb.Grey(90);

    private int SheetNumber => sheets.TakeWhile(sheet => sheet.Centre != view.Centre).Count() + 1;

    public void Draw(PageLayout layout)
    {
        var panel = layout.Panel;
        (double Share, Action<Box> Draw)[] blocks = (layout.IsPanelBelow, sheets.Count) switch
        {
            (true, _) => [(0.24, DrawTitle), (0.21, DrawLegend), (0.35, DrawFacts), (0.20, DrawScale)],
            (false, 0) => [(0.20, DrawTitle), (0.27, DrawLegend), (0.38, DrawFacts), (0.15, DrawScale)],
            _ => [(0.17, DrawTitle), (0.23, DrawLegend), (0.30, DrawFacts), (0.16, DrawSheetIndex), (0.14, DrawScale)],
        };
        var start = 0.0;
        foreach (var (share, draw) in blocks)
        {
            var box = layout.IsPanelBelow
                ? panel with { Left = panel.Left + start * panel.Width, Width = share * panel.Width }
                : panel with { Top = panel.Top + start * panel.Height, Height = share * panel.Height };
            canvas.Stroke(Figure.Of(box), Rgb.Grey(150), 0.4);
            draw(box.Inset(Padding));
            start += share;
        }

        canvas.Stroke(Figure.Of(panel), MapFrame.Ink, 0.9);
    }

    private void DrawTitle(Box box) => DrawFitted(box,
    [
        (map.Heading.ToUpperInvariant(), new TextStyle(9, true, Muted), 0),
        (map.AreaName, new TextStyle(22, true, Accent), 5),
        (map.Subject, new TextStyle(11), 4),
        ($"Indicador {map.Indicator}", new TextStyle(15, true), 10),
        (map.Indicator == Indicator.Ln ? "ruído nocturno" : "ruído diurno-entardecer-nocturno", new TextStyle(8.5, Colour: Muted), 3),
    ]);

    private void DrawLegend(Box box)
    {
        var classes = map.Isophones.Classes;
        var entries = Enumerable.Range(0, classes.Count).Select(index => (
            Caption: ApaPalette.Caption(map.Indicator, classes, index),
            Draw: (Action<Box>)(swatch =>
            {
                MapFrame.FillClass(canvas, Figure.Of(swatch), swatch, ApaPalette.Symbol(map.Indicator, classes, index), map.IsHatched);
                canvas.Stroke(Figure.Of(swatch), MapFrame.Ink, 0.4);
            }))).ToList();
        entries.Add(("Sem nível calculado", swatch => canvas.Stroke(Figure.Of(swatch), Rgb.Grey(150), 0.4)));
        if (map.Buildings.Count > 0)
        {
            entries.Add(("Edifícios", swatch => MapFrame.FillBuildings(canvas, Figure.Of(swatch.Inset(1.5)), view.Scale)));
        }

        if (map.Boundary is not null)
        {
            entries.Add(("Limite da área", swatch => canvas.Stroke(Figure.Of(swatch.Inset(1)), MapFrame.Ink, MapFrame.BoundaryWidth)));
        }

        canvas.Text("Níveis sonoros, em dB(A)", box.Left, box.Top + 8, new TextStyle(9.5, true, Accent));
        var pitch = Math.Min(23, (box.Height - 14) / entries.Count);
        for (var row = 0; row < entries.Count; row++)
        {
            var swatch = new Box(box.Left, box.Top + 17 + row * pitch, 38, pitch * 0.8);
            entries[row].Draw(swatch);
            canvas.Text(entries[row].Caption, swatch.Right + 10, swatch.Top + swatch.Height / 2 + 3.2, new TextStyle(9.5));
        }
    }

    // In a wide block the facts stand in two columns.
    private void DrawFacts(Box box)
    {
        var columns = map.Facts.Chunk(box.Width > 300 ? (map.Facts.Count + 1) / 2 : map.Facts.Count).ToList();
        var width = (box.Width + Padding) / columns.Count;
        for (var column = 0; column < columns.Count; column++)
        {
            DrawFitted(box with { Left = box.Left + column * width, Width = width - Padding },
                [.. columns[column].SelectMany((fact, index) => new[]
            {
                (fact.Caption, new TextStyle(7, true, Muted), index == 0 ? 0.0 : 7),
                (fact.Value, new TextStyle(9), 0.5),
            })]);
        }
    }

    private void DrawScale(Box box)
    {
        var top = box.Top + (box.Height - 82) / 2;
        canvas.Text($"Escala 1:{PageLayout.Number(view.Scale)}", box.Left, top + 16, new TextStyle(12, true));
        canvas.Text("em folha A3 · norte cartográfico", box.Left, top + 28, new TextStyle(7, Colour: Muted));

        var (x, tip, foot) = (box.Right - 14, top + 13, top + 47);
        canvas.Text("N", x, top + 9, new TextStyle(11, true), 0.5);
        canvas.Fill(Figure.Ring(x, tip, x - 9, foot, x, foot - 9), MapFrame.Ink, MapFrame.Ink, 0.6);
        canvas.Fill(Figure.Ring(x, tip, x + 9, foot, x, foot - 9), Rgb.White, MapFrame.Ink, 0.6);

        var step = PageLayout.RoundStep((box.Width - 22) / 3 / view.PointsPerMetre);
        var (length, label) = (step * view.PointsPerMetre, new TextStyle(7));
        var parts = Math.Min(5, (int)((box.Width - 22) / length));
        for (var part = 0; part <= parts; part++)
        {
            var left = box.Left + 2 + part * length;
            var number = PageLayout.Number(part * step);
            canvas.Text(part == parts ? number + " m" : number, left - canvas.Measure(number, label) / 2, top + 77, label);
            if (part < parts)
            {
                canvas.Fill(Figure.Of(new Box(left, top + 61, length, 5)), part % 2 == 0 ? MapFrame.Ink : Rgb.White, MapFrame.Ink, 0.5);
            }
        }
    }

    private void DrawSheetIndex(Box box)
    {
        canvas.Text($"Folha {SheetNumber} de {sheets.Count}", box.Left, box.Top + 8, new TextStyle(9.5, true, Accent));
        var all = sheets.Select(sheet => sheet.Ground).Aggregate((bounds, ground) => bounds.ExpandedBy(ground));
        var frame = box with { Top = box.Top + 16, Height = box.Height - 14 };
        var index = new MapView(frame, all.Centre, MapView.ScaleToFit(all, frame));
        for (var sheet = 0; sheet < sheets.Count; sheet++)
        {
            var (cell, isThis) = (index.Project(sheets[sheet].Ground), sheet + 1 == SheetNumber);
            canvas.Fill(Figure.Of(cell), isThis ? Accent : Rgb.Grey(240), Muted, 0.4);
            if (cell.Height > 9)
            {
                var style = new TextStyle(Math.Min(8, cell.Height / 2), isThis, isThis ? Rgb.White : Muted);
                canvas.Text(PageLayout.Number(sheet + 1), cell.Left + cell.Width / 2,
                    cell.Top + (cell.Height + style.Size * 0.7) / 2, style, 0.5);
            }
        }
    }

    /// <summary>Wraps paragraphs into a box, in smaller type if they would not fit.</summary>
    private void DrawFitted(Box box, IReadOnlyList<(string Text, TextStyle Style, double SpaceBefore)> paragraphs)
    {
        for (var shrink = 1.0; ; shrink *= 0.93)
        {
            var (lines, y) = (new List<(string Text, double Baseline, TextStyle Style)>(), box.Top);
            foreach (var (text, fullSize, spaceBefore) in paragraphs)
            {
                var style = fullSize with { Size = fullSize.Size * shrink };
                y += spaceBefore * shrink;
                foreach (var line in TextWrap.Lines(text, box.Width, part => canvas.Measure(part, style)))
                {
                    lines.Add((line, y + style.Size * 0.9, style));
                    y += style.Size * 1.2;
                }
            }

            if (y <= box.Bottom + 3)
            {
                lines.ForEach(line => canvas.Text(line.Text, box.Left, line.Baseline, line.Style));
                return;
            }
        }
    }
}
