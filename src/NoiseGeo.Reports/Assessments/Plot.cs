using NoiseGeo.Acoustics;
using NoiseGeo.Reports.Pdf;
using PdfSharp.Drawing;

namespace NoiseGeo.Reports.Assessments;

/// <summary>A titled frame with a value axis, in which lines and bars are drawn. Positions across it run from 0 to 1.</summary>
internal sealed class Plot
{
    public static readonly XColor Blue = XColor.FromArgb(28, 88, 150), Pale = XColor.FromArgb(190, 208, 228);
    public static readonly XColor Red = XColor.FromArgb(190, 60, 40), Grey = XColor.FromArgb(130, 130, 130);

    private static readonly XPen GridPen = new(XColor.FromArgb(218, 221, 225), 0.4);

    private readonly XGraphics _graphics;
    private readonly XRect _frame;
    private readonly XFont _font = PdfFonts.Regular(7);
    private readonly Language _language;
    private readonly double _low;
    private readonly double _high;
    private double _legendX;

    /// <summary>Draws the title, the grid and a value axis that holds all the values.</summary>
    public Plot(XGraphics graphics, XRect box, string title, IEnumerable<double> values, Language language)
    {
        (_graphics, _language) = (graphics, language);
        _frame = new XRect(box.X + 24, box.Y + 17, box.Width - 30, box.Height - 47);
        _legendX = _frame.X;
        var finite = values.Where(double.IsFinite).DefaultIfEmpty().ToList();
        var wanted = Math.Max(finite.Max() - finite.Min(), Math.Max(0.2, Math.Abs(finite.Max()) / 10)) / 7;
        var decade = Math.Pow(10, Math.Floor(Math.Log10(wanted)));
        var step = decade * new[] { 1, 2, 5, 10 }.First(factor => factor * decade >= wanted);
        (_low, _high) = (step * Math.Floor(finite.Min() / step - (finite.Min() == 0 ? 0 : 0.1)),
            step * Math.Ceiling(finite.Max() / step + 0.1));
        var bold = PdfFonts.Bold(9);
        graphics.DrawString(
            TextWrap.Lines(title, box.Width, text => graphics.MeasureString(text, bold).Width)[0], bold, XBrushes.Black, box.X, box.Y + 9);
        for (var value = _low; value < _high + step / 2; value += step)
        {
            graphics.DrawLine(GridPen, At(0, value), At(1, value));
            graphics.DrawString(
                Phrase.Format($"{value:0.##}", language), _font, XBrushes.Black, _frame.X - 4, At(0, value).Y, XStringFormats.CenterRight);
        }

        graphics.DrawRectangle(new XPen(Grey, 0.5), _frame);
    }

    public static double BandPosition(int band, int count) => (band + 0.5) / count;

    public void Tick(double position, string label)
    {
        var x = At(position, 0).X;
        _graphics.DrawLine(new XPen(Grey, 0.5), x, _frame.Bottom, x, _frame.Bottom + 2.5);
        _graphics.DrawString(label, _font, XBrushes.Black, x, _frame.Bottom + 3, XStringFormats.TopCenter);
    }

    /// <summary>Labels the bands; of many thirds, only the octaves' centres.</summary>
    public void Bands(IReadOnlyList<double> frequencies)
    {
        foreach (var (band, frequency) in frequencies.Index())
        {
            if (frequencies.Count <= 12 || ThirdOctaves.IsOctaveCentre(ThirdOctaves.IndexOf(frequency)))
            {
                Tick(BandPosition(band, frequencies.Count), Phrase.Format($"{frequency}", _language));
            }
        }

        _graphics.DrawString("Hz", _font, XBrushes.Black, _frame.Right, _frame.Bottom + 20, XStringFormats.CenterRight);
    }

    public void Line(IReadOnlyList<(double Position, double Value)> points, XColor colour, bool dashed = false, double width = 1)
    {
        var pen = new XPen(colour, width) { DashStyle = dashed ? XDashStyle.Dash : XDashStyle.Solid, LineJoin = XLineJoin.Round };
        if (points.Count > 1)
        {
            _graphics.DrawLines(pen, [.. points.Select(point => At(point.Position, point.Value))]);
        }
    }

    /// <summary>One value a band, as a line with its entry in the legend.</summary>
    public void Curve(IReadOnlyList<double> values, XColor colour, string label, bool dashed = false)
    {
        var points = values.Select((value, band) => (BandPosition(band, values.Count), value)).Where(point => point.value >= _low).ToList();
        Line(points, colour, dashed, 1.2);
        foreach (var point in dashed ? [] : points.Select(point => At(point.Item1, point.value)))
        {
            _graphics.DrawEllipse(new XSolidBrush(colour), point.X - 1.6, point.Y - 1.6, 3.2, 3.2);
        }

        Legend(colour, label);
    }

    /// <summary>Fills between two positions and two values; from the foot of the frame if the lower value is left out.</summary>
    public void Bar(double from, double to, double? low, double high, XColor colour)
    {
        var (corner, opposite) = (At(from, high), At(to, low ?? _low));
        _graphics.DrawRectangle(
            new XSolidBrush(colour), corner.X, corner.Y, Math.Max(0.5, opposite.X - corner.X), Math.Max(0.8, opposite.Y - corner.Y));
    }

    public void Legend(XColor colour, string label)
    {
        var y = _frame.Bottom + 20;
        _graphics.DrawRectangle(new XSolidBrush(colour), _legendX, y - 2, 10, 4);
        _graphics.DrawString(label, _font, XBrushes.Black, _legendX + 13, y, XStringFormats.CenterLeft);
        _legendX += 24 + _graphics.MeasureString(label, _font).Width;
    }

    private XPoint At(double position, double value) =>
        new(_frame.X + position * _frame.Width, _frame.Bottom - Math.Clamp((value - _low) / (_high - _low), 0, 1) * _frame.Height);
}
