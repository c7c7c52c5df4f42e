using System.Text.RegularExpressions;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Reports.Drawing;

/// <summary>A rectangle on a page, in points from its top left corner.</summary>
internal readonly record struct Box(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;

    public Box Inset(double margin) => new(Left + margin, Top + margin, Width - 2 * margin, Height - 2 * margin);

    public bool Overlaps(Box other) => Left < other.Right && other.Left < Right && Top < other.Bottom && other.Top < Bottom;

    public bool Contains(Box other) => Left <= other.Left && other.Right <= Right && Top <= other.Top && other.Bottom <= Bottom;
}

/// <summary>Lines or rings on a page, each as x and y in turn. Rings are filled by the non-zero rule: a hole runs the other way.</summary>
internal sealed record Figure(List<float[]> Parts, bool IsClosed)
{
    public static Figure Line(params double[] xy) => new([Array.ConvertAll(xy, value => (float)value)], false);

    public static Figure Ring(params double[] xy) => Line(xy) with { IsClosed = true };

    public static Figure Of(Box box) => Ring(box.Left, box.Top, box.Right, box.Top, box.Right, box.Bottom, box.Left, box.Bottom);

    /// <summary>A dot, as a ring of enough corners to look round at a few points across.</summary>
    public static Figure Dot(double x, double y, double radius)
    {
        const int Corners = 16;
        var angles = Enumerable.Range(0, Corners).Select(corner => corner * Math.Tau / Corners);
        return Ring([.. angles.SelectMany(angle => new[] { x + radius * Math.Cos(angle), y + radius * Math.Sin(angle) })]);
    }
}

/// <summary>The pattern of a broken line, in points. Dashes of no length are round dots.</summary>
internal readonly record struct Dashes(double Length, double Gap)
{
    public bool AreDots => Length == 0;

    public static Dashes Dots(double spacing) => new(0, spacing);
}

/// <summary>Size in points, weight and colour of text.</summary>
internal readonly record struct TextStyle(double Size, bool IsBold = false, Rgb Colour = default)
{
    /// <summary>Whether Lden and Ln are left as they are written, as in running text.</summary>
    public bool IsPlain { get; init; }

    /// <summary>From the top of a line to its baseline, in Liberation Sans.</summary>
    public double Ascent => 0.905 * Size;

    /// <summary>From the middle of a capital down to its baseline.</summary>
    public double HalfCapital => 0.34 * Size;
}

/// <summary>What every page, map and plot is drawn on, so that a PDF and a PNG come from the same code.</summary>
internal abstract partial class Canvas
{
    private const double SubscriptSize = 0.72, SubscriptDrop = 0.16;

    /// <summary>Fills rings, and outlines them if a width is given.</summary>
    public abstract void Fill(Figure figure, Rgb colour, Rgb outline = default, double outlineWidth = 0);

    /// <summary>Draws lines, whole or broken.</summary>
    public abstract void Stroke(Figure figure, Rgb colour, double width, Dashes? dashes = null);

    /// <summary>Runs a drawing of which only the part inside some rings shows.</summary>
    public abstract void Clipped(Figure figure, Action draw);

    /// <summary>
    /// Draws one line of text, with Lden and Ln subscripted. An anchor of 0 starts it at x, 0.5 centres it and 1 ends it.
    /// </summary>
    public void Text(string text, double x, double baseline, TextStyle style, double anchor = 0)
    {
        x -= anchor * Measure(text, style);
        foreach (var (run, runStyle, drop) in Runs(text, style))
        {
            DrawRun(run, x, baseline + drop, runStyle);
            x += MeasureRun(run, runStyle);
        }
    }

    public double Measure(string text, TextStyle style) => Runs(text, style).Sum(run => MeasureRun(run.Text, run.Style));

    protected abstract void DrawRun(string text, double x, double baseline, TextStyle style);

    protected abstract double MeasureRun(string text, TextStyle style);

    private static IEnumerable<(string Text, TextStyle Style, double Drop)> Runs(string text, TextStyle style)
    {
        // Splitting keeps the subscripts, as every second run.
        var runs = style.IsPlain ? [text] : Subscripts().Split(text);
        var small = style with { Size = style.Size * SubscriptSize };
        return runs.Select((run, index) => index % 2 == 0 ? (run, style, 0) : (run, small, style.Size * SubscriptDrop));
    }

    [GeneratedRegex(@"(?<=\bL)(den|n)\b")]
    private static partial Regex Subscripts();
}
