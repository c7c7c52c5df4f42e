using System.Runtime.InteropServices;
using NoiseGeo.Reports.Styles;
using SkiaSharp;

namespace NoiseGeo.Reports.Drawing;

/// <summary>Draws a page as a picture.</summary>
internal sealed class PngCanvas : Canvas
{
    private static readonly SKTypeface Regular = Load(bold: false), Bold = Load(bold: true);

    private readonly SKCanvas _canvas;

    private PngCanvas(SKCanvas canvas) => _canvas = canvas;

    /// <summary>Writes a page, whose size is in points, at a number of pixels to the inch.</summary>
    public static void Write(string path, double width, double height, double dpi, Action<Canvas> draw)
    {
        var scale = dpi / 72;
        using var bitmap = new SKBitmap((int)Math.Round(width * scale), (int)Math.Round(height * scale), isOpaque: true);
        using (var canvas = new SKCanvas(bitmap))
        {
            canvas.Clear(SKColors.White);
            canvas.Scale((float)scale);
            draw(new PngCanvas(canvas));
        }

        using var pixels = bitmap.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 4));
        using var file = File.Create(path);
        file.Write(png.AsSpan());
    }

    public override void Fill(Figure figure, Rgb colour, Rgb outline = default, double outlineWidth = 0)
    {
        using var path = PathOf(figure);
        using var paint = Paint(colour);
        _canvas.DrawPath(path, paint);
        if (outlineWidth > 0)
        {
            Stroke(figure, outline, outlineWidth);
        }
    }

    public override void Stroke(Figure figure, Rgb colour, double width, Dashes? dashes = null)
    {
        using var path = PathOf(figure);
        using var paint = Paint(colour);
        using var pattern = dashes is null ? null : SKPathEffect.CreateDash([(float)dashes.Value.Length, (float)dashes.Value.Gap], 0);
        paint.IsStroke = true;
        paint.StrokeWidth = (float)width;
        paint.StrokeJoin = SKStrokeJoin.Round;
        paint.StrokeCap = dashes?.AreDots == true ? SKStrokeCap.Round : SKStrokeCap.Butt;
        paint.PathEffect = pattern;
        _canvas.DrawPath(path, paint);
    }

    public override void Clipped(Figure figure, Action draw)
    {
        using var path = PathOf(figure);
        _canvas.Save();
        _canvas.ClipPath(path);
        draw();
        _canvas.Restore();
    }

    protected override void DrawRun(string text, double x, double baseline, TextStyle style)
    {
        using var paint = Paint(style);
        _canvas.DrawText(text, (float)x, (float)baseline, paint);
    }

    protected override double MeasureRun(string text, TextStyle style)
    {
        using var paint = Paint(style);
        return paint.MeasureText(text);
    }

    private static SKPaint Paint(Rgb colour) => new() { Color = new SKColor(colour.R, colour.G, colour.B), IsAntialias = true };

    private static SKPaint Paint(TextStyle style)
    {
        var paint = Paint(style.Colour);
        (paint.Typeface, paint.TextSize) = (style.IsBold ? Bold : Regular, (float)style.Size);
        (paint.SubpixelText, paint.IsLinearText, paint.HintingLevel) = (true, true, SKPaintHinting.NoHinting);
        return paint;
    }

    private static SKPath PathOf(Figure figure)
    {
        var path = new SKPath { FillType = SKPathFillType.Winding };
        foreach (var xy in figure.Parts)
        {
            path.AddPoly(MemoryMarshal.Cast<float, SKPoint>(xy.AsSpan()).ToArray(), figure.IsClosed);
        }

        return path;
    }

    private static SKTypeface Load(bool bold)
    {
        using var data = SKData.CreateCopy(FontFiles.Read(bold));
        return SKTypeface.FromData(data);
    }
}
