using NoiseGeo.Acoustics;
using NoiseGeo.Reports.Drawing;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Reports.Assessments;

/// <summary>A titled frame with a value axis, in which lines and bars are drawn. Positions across it run from 0 to 1.</summary>
internal sealed class Plot
{
    public static readonly Rgb Blue = new(28, 88, 150);
    public static readonly Rgb Pale = new(190, 208, 228);
    public static readonly Rgb Red = new(190, 60, 40);

    // In points.
    private const double AxisWidth = 0.5;
    private const double GridWidth = 0.4;
    private const double CurveWidth = 1.2;
    private const double DotRadius = 1.6;

    private static readonly Rgb AxisColour = Rgb.Grey(130);
    private static readonly Rgb GridColour = new(218, 221, 225);
    private static readonly TextStyle TitleStyle = new(9, IsBold: true) { IsPlain = true };
    private static readonly TextStyle LabelStyle = new(7) { IsPlain = true };

    private readonly Canvas _canvas;
    private readonly Box _frame;
    private readonly Language _language;
    private readonly double _low;
    private readonly double _high;
    private double _legendX;

    /// <summary>Draws the title, the grid and a value axis that holds all the values.</summary>
    public Plot(Canvas canvas, Box box, string title, IEnumerable<double> values, Language language)
    {
        _canvas = canvas;
        _language = language;
        _frame = new Box(box.Left + 24, box.Top + 17, box.Width - 30, box.Height - 47);
        _legendX = _frame.Left;

        // The axis goes a tenth of a step beyond the values, unless they start at 0.
        var finite = values.Where(double.IsFinite).DefaultIfEmpty().ToList();
        var step = StepFor(finite.Min(), finite.Max());
        _low = finite.Min() == 0 ? 0 : step * Math.Floor(finite.Min() / step - 0.1);
        _high = step * Math.Ceiling(finite.Max() / step + 0.1);

        var firstLine = TextWrap.Lines(title, box.Width, text => canvas.Measure(text, TitleStyle))[0];
        canvas.Text(firstLine, box.Left, box.Top + TitleStyle.Size, TitleStyle);
        for (var value = _low; value < _high + step / 2; value += step)
        {
            canvas.Stroke(Figure.Line(_frame.Left, Y(value), _frame.Right, Y(value)), GridColour, GridWidth);
            Label(Phrase.Format($"{value:0.##}", language), _frame.Left - 4, Y(value), anchor: 1);
        }

        canvas.Stroke(Figure.Of(_frame), AxisColour, AxisWidth);
    }

    private double LegendY => _frame.Bottom + 20;

    public static double BandPosition(int band, int count) => (band + 0.5) / count;

    public void Tick(double position, string label)
    {
        var x = X(position);
        _canvas.Stroke(Figure.Line(x, _frame.Bottom, x, _frame.Bottom + 2.5), AxisColour, AxisWidth);
        _canvas.Text(label, x, _frame.Bottom + 3 + LabelStyle.Ascent, LabelStyle, anchor: 0.5);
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

        Label("Hz", _frame.Right, LegendY, anchor: 1);
    }

    public void Line(IReadOnlyList<(double Position, double Value)> points, Rgb colour, bool dashed = false, double width = 1)
    {
        if (points.Count > 1)
        {
            var line = Figure.Line([.. points.SelectMany(point => new[] { X(point.Position), Y(point.Value) })]);
            _canvas.Stroke(line, colour, width, dashed ? new Dashes(3 * width, width) : null);
        }
    }

    /// <summary>One value a band, as a line with its entry in the legend.</summary>
    public void Curve(IReadOnlyList<double> values, Rgb colour, string label, bool dashed = false)
    {
        var points = values.Select((value, band) => (Position: BandPosition(band, values.Count), Value: value))
            .Where(point => point.Value >= _low)
            .ToList();
        Line(points, colour, dashed, CurveWidth);
        if (!dashed)
        {
            points.ForEach(point => _canvas.Fill(Figure.Dot(X(point.Position), Y(point.Value), DotRadius), colour));
        }

        Legend(colour, label);
    }

    /// <summary>Fills between two positions and two values; from the foot of the frame if the lower value is left out.</summary>
    public void Bar(double from, double to, double? low, double high, Rgb colour)
    {
        // The least size that still shows, in points.
        var width = Math.Max(0.5, X(to) - X(from));
        var height = Math.Max(0.8, Y(low ?? _low) - Y(high));
        _canvas.Fill(Figure.Of(new Box(X(from), Y(high), width, height)), colour);
    }

    public void Legend(Rgb colour, string label)
    {
        _canvas.Fill(Figure.Of(new Box(_legendX, LegendY - 2, 10, 4)), colour);
        Label(label, _legendX + 13, LegendY, anchor: 0);
        _legendX += 24 + _canvas.Measure(label, LabelStyle);
    }

    /// <summary>1, 2 or 5 times a power of ten, so that the axis has at most about seven steps.</summary>
    private static double StepFor(double lowest, double highest)
    {
        var leastRange = Math.Max(0.2, Math.Abs(highest) / 10);
        var wanted = Math.Max(highest - lowest, leastRange) / 7;
        var decade = Math.Pow(10, Math.Floor(Math.Log10(wanted)));
        return decade * new[] { 1, 2, 5, 10 }.First(factor => factor * decade >= wanted);
    }

    private void Label(string text, double x, double middle, double anchor) =>
        _canvas.Text(text, x, middle + LabelStyle.HalfCapital, LabelStyle, anchor);

    private double X(double position) => _frame.Left + position * _frame.Width;

    private double Y(double value) => _frame.Bottom - Math.Clamp((value - _low) / (_high - _low), 0, 1) * _frame.Height;
}
