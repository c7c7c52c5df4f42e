using NoiseGeo.Acoustics;
using NoiseGeo.Reports.Drawing;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Reports.Cartograms;

/// <summary>A bar chart of the residents in each exposure class.</summary>
internal static class ExposureChart
{
    public static void Draw(Canvas canvas, Box box, Cartogram map)
    {
        var classes = LevelClasses.ForExposure(map.Indicator);
        var plot = new Box(box.Left + 44, box.Top + 16, box.Width - 44, box.Height - 36);
        var most = Math.Max(map.Residents.Max(), 5);
        var step = PageLayout.RoundStep(most / 3);
        var pointsPerResident = plot.Height / (Math.Ceiling(most / step) * step);
        var label = new TextStyle(7.5, Colour: Rgb.Grey(70));
        for (var line = 0; line <= Math.Ceiling(most / step); line++)
        {
            var y = plot.Bottom - line * step * pointsPerResident;
            canvas.Stroke(Figure.Line(plot.Left, y, plot.Right, y), Rgb.Grey(line == 0 ? (byte)60 : (byte)215), 0.5);
            canvas.Text(PageLayout.Number(line * step), plot.Left - 5, y + 2.6, label, 1);
        }

        var pitch = plot.Width / classes.Count;
        for (var index = 0; index < classes.Count; index++)
        {
            var (height, centre) = (map.Residents[index] * pointsPerResident, plot.Left + (index + 0.5) * pitch);
            var bar = new Box(centre - pitch * 0.3, plot.Bottom - height, pitch * 0.6, height);
            MapFrame.FillClass(canvas, Figure.Of(bar), bar, ApaPalette.Symbol(map.Indicator, classes, index), map.IsHatched);
            canvas.Stroke(Figure.Of(bar), MapFrame.Ink, 0.4);
            canvas.Text(PageLayout.Number(Decibels.Round(map.Residents[index], 0)), centre, bar.Top - 4, new TextStyle(8, true), 0.5);
            canvas.Text(ApaPalette.Caption(map.Indicator, classes, index), centre, plot.Bottom + 13, label, 0.5);
        }
    }
}
